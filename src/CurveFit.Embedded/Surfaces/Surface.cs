namespace CurveFit.Embedded;

/// <summary>
/// A sphere, plane, line, cylinder or ellipsoid. A sphere or a cylinder is held as a point on it, the normal there and
/// its curvature, so it stays exact however flat it is: with p measured from <see cref="Origin"/>, a sphere is
/// A·‖p‖² + Normal·p = 0, where A is half the curvature. What does not apply to a kind is NaN.
/// </summary>
public readonly record struct Surface
{
    [MethodImpl(Inline)]
    internal Surface(SurfaceKind kind, Point3 origin, in Axes3 axes, double curvature = 0) =>
        (Kind, Origin, Axes, Curvature, SemiAxes) = (kind, origin, axes, curvature, Point3.Undefined);

    /// <summary>Which shape this is.</summary>
    public SurfaceKind Kind { get; }

    /// <summary>A point of the shape near the data, or an ellipsoid's centre.</summary>
    public Point3 Origin { get; internal init; }

    /// <summary>1 / <see cref="Radius"/>, which is zero for a flat shape.</summary>
    public double Curvature { get; internal init; }

    /// <summary>An ellipsoid's three semi-axes, the longest first.</summary>
    public Point3 SemiAxes { get; internal init; }

    /// <summary>The radius of a sphere or a cylinder: +∞ if it is flat.</summary>
    public double Radius
    {
        [MethodImpl(Inline)]
        get => HasRadius ? 1 / Curvature : double.NaN;
    }

    /// <summary>
    /// The centre of a sphere or an ellipsoid. For the others, the point of the plane, line or axis that is nearest to
    /// the centroid of the data. Every coordinate is +∞ for a flat sphere.
    /// </summary>
    public Point3 Center
    {
        [MethodImpl(Inline)]
        get =>
            !HasRadius ? Origin
            : Curvature == 0 ? new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity)
            : Origin.Plus(-Radius, Axes.Third);
    }

    /// <summary>
    /// The outward unit normal at <see cref="Origin"/>. A plane's has its largest component positive.
    /// </summary>
    public Point3 Normal => HasRadius || Kind == SurfaceKind.Plane ? Axes.Third : Point3.Undefined;

    /// <summary>
    /// The unit vector along a line, a cylinder's axis or an ellipsoid's longest axis, its largest component positive.
    /// </summary>
    public Point3 Direction =>
        Kind is SurfaceKind.Sphere or SurfaceKind.Plane ? Point3.Undefined : Axes.First.Upright();

    /// <summary>
    /// The first lies along any axis, and the third is the normal. An ellipsoid's are those of its semi-axes.
    /// </summary>
    internal Axes3 Axes { get; init; }

    internal bool HasRadius => Kind is SurfaceKind.Sphere or SurfaceKind.Cylinder;

    /// <summary>The least and the greatest radius or semi-axis, which are infinite for a plane or a line.</summary>
    internal (double Least, double Greatest) Radii =>
        Kind == SurfaceKind.Ellipsoid ? (SemiAxes.Z, SemiAxes.X) : (1 / Curvature, 1 / Curvature);

    /// <summary>A point's distance, positive outside or along the normal. That from a line is never negative.</summary>
    public double SignedDistance(Point3 point) => SurfaceDistance.Term(this, point).Distance.Value;

    [MethodImpl(Inline)]
    internal Surface InFrame(in Frame3 frame) =>
        this with
        {
            Origin = frame.ToLocal(Origin),
            Curvature = Curvature / frame.Scale,
            SemiAxes = SemiAxes.Times(frame.Scale),
        };

    [MethodImpl(Inline)]
    internal Surface InWorld(in Frame3 frame) =>
        frame.Scale == 1
            ? this with
            {
                Origin = frame.Origin.Plus(1, Origin),
            }
            : this with
            {
                Origin = frame.ToWorld(Origin),
                Curvature = Curvature * frame.Scale,
                SemiAxes = SemiAxes.Times(1 / frame.Scale),
            };

    /// <summary>
    /// The same shape with its normal outwards, and with a cylinder's or a line's origin level with a point.
    /// </summary>
    internal Surface Canonical(Point3 centroid) =>
        this with
        {
            Origin = Kind is SurfaceKind.Cylinder or SurfaceKind.Line
                ? Origin.Plus(centroid.Plus(-1, Origin).Dot(Axes.First), Axes.First)
                : Origin,
            Axes = Curvature < 0 ? new(Axes.First, Axes.Second.Times(-1), Axes.Third.Times(-1)) : Axes,
            Curvature = Math.Abs(Curvature),
        };
}
