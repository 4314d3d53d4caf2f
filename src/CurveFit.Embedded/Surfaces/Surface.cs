namespace CurveFit.Embedded;

/// <summary>
/// A sphere, plane, line, cylinder, cone or ellipsoid. A curved one is held as a point on it, the normal there and its
/// curvature, so it stays exact however flat it is: with p measured from <see cref="Origin"/>, a sphere is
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

    /// <summary>
    /// That at the origin: 1 / <see cref="Radius"/>, times cos(angle/2) for a cone. It is zero if flat.
    /// </summary>
    public double Curvature { get; internal init; }

    /// <summary>An ellipsoid's three semi-axes, the longest first.</summary>
    public Point3 SemiAxes { get; internal init; }

    /// <summary>The radius of a sphere or a cylinder, or that of a cone at its centre: +∞ if it is flat.</summary>
    public double Radius => this.Figures().Radius;

    /// <summary>
    /// The centre of a sphere or an ellipsoid. For the others, the point of the plane, line or axis that is nearest to
    /// the centroid of the data. Every coordinate is +∞ where the radius is.
    /// </summary>
    public Point3 Center => this.Figures().Center;

    /// <summary>
    /// The outward unit normal at <see cref="Origin"/>. A plane's has its largest component positive.
    /// </summary>
    public Point3 Normal => this.Figures().Normal;

    /// <summary>
    /// The unit vector along a line, a cylinder's axis or an ellipsoid's longest axis, its largest component positive.
    /// Along a cone's axis, it points to the growing radius.
    /// </summary>
    public Point3 Direction => this.Figures().Direction;

    /// <summary>A cone's full angle, in radians: 0 for a cylinder, and π for a plane.</summary>
    public double Angle => this.Figures().Angle;

    /// <summary>A cone's apex. Every coordinate is +∞ if it is a cylinder.</summary>
    public Point3 Apex => double.IsNaN(Angle) ? Point3.Undefined : ConeSurface.Apex(this);

    /// <summary>The surface's own axes, as its <see cref="ISurface"/> lays them. The third is any normal.</summary>
    internal Axes3 Axes { get; init; }

    /// <summary>How fast the curvature falls along the first axis, as a share of itself.</summary>
    internal double Taper { get; init; }

    /// <summary>The least and the greatest radius or semi-axis, which are infinite for a plane or a line.</summary>
    internal (double Least, double Greatest) Radii =>
        double.IsNaN(SemiAxes.X)
        && 1 / (Taper == 0 ? Math.Abs(Curvature) : double.Hypot(Curvature, Taper)) is var radius
            ? (radius, radius)
            : (SemiAxes.Z, SemiAxes.X);

    /// <summary>Whether doubles hold all that is reported of it. Only a flat one has infinite figures.</summary>
    internal bool IsInRange
    {
        [MethodImpl(Inline)]
        get =>
            (
                Math.Abs(Origin.X) + Math.Abs(Origin.Y) + Math.Abs(Origin.Z) + Curvature + Axes.Second.X < 1e200
                && Taper == 0
                && (Curvature > 1e-200 || (Curvature == 0 && !Kind.Traits().Has(Figure.SemiAxes)))
            ) || HasFiniteFigures();
    }

    /// <summary>The unit vector along one of an ellipsoid's semi-axes, its largest component positive.</summary>
    /// <param name="index">From 0 for the longest to 2 for the shortest.</param>
    public Point3 SemiAxisDirection(int index)
    {
        Require.That((uint)index < 3, nameof(index), "The axes run from 0 to 2.");
        return Kind == default || double.IsNaN(SemiAxes.X) ? Point3.Undefined : Axes[index].Upright();
    }

    /// <summary>A point's distance, positive outside or along the normal. That from a line is never negative.</summary>
    public double SignedDistance(Point3 point)
    {
        // In units of the point's offset. A shape under 1e-30 of that is a point, and is kept at that size.
        Point3 half = 0.5 * point - 0.5 * Origin;
        double reach = Math.Max(Math.Abs(half.X), Math.Max(Math.Abs(half.Y), Math.Abs(half.Z)));
        double size = double.IsNaN(SemiAxes.X) ? 0 : SemiAxes.X, scale = Scales.For(Math.Max(reach, size));
        Surface local = this with { Origin = default };
        if (Radii.Greatest is < double.PositiveInfinity and var radius)
        {
            double scaled = Math.Max(radius * scale, 1e-30 * reach * scale);
            local = local with
            {
                Curvature = Curvature * radius / scaled,
                Taper = Taper * radius / scaled,
                SemiAxes = SemiAxes * (1 / radius) * scaled,
            };
        }

        Point3 offset = reach > 1 ? half * scale * 2 : (point - Origin) * scale;
        return SurfaceModel.Term(local, offset).Residual.Value / scale;
    }

    [MethodImpl(Inline)]
    internal Surface InFrame(in Frame3 frame) =>
        this with
        {
            Origin = frame.ToLocal(Origin),
            Curvature = Curvature / frame.Scale,
            Taper = Taper / frame.Scale,
            SemiAxes = SemiAxes * frame.Scale,
        };

    [MethodImpl(Inline)]
    internal Surface InWorld(in Frame3 frame) =>
        this with
        {
            Origin = frame.ToWorld(Origin),
            Curvature = Curvature * frame.Scale,
            Taper = Taper * frame.Scale,
            SemiAxes = SemiAxes * (1 / frame.Scale),
        };

    [MethodImpl(Rare)]
    private bool HasFiniteFigures() =>
        Origin.IsFinite
        && Axes.Second.IsFinite
        && double.IsFinite(double.Hypot(Curvature, Taper))
        && ((Curvature == 0 && Taper == 0) || Center.IsFinite)
        && (!Kind.Traits().Has(Figure.SemiAxes) || (SemiAxes.IsFinite && double.IsNormal(SemiAxes.Z)));

    /// <summary>The parallel surface at this distance along the normal. It is NaN beyond the centre.</summary>
    internal Surface Offset(double distance)
    {
        double growth = 1 + distance * Curvature, shrink = growth > 0 ? 1 / growth : double.NaN;
        return this with
        {
            Origin = Origin + distance * Axes.Third,
            Curvature = Curvature * shrink,
            Taper = Taper * shrink,
        };
    }

    /// <summary>The same shape with its normal outwards.</summary>
    internal Surface Outwards() =>
        Curvature < 0 ? this with { Axes = Axes3.Of(Axes.First, -Axes.Third), Curvature = -Curvature } : this;

    /// <summary>That, with its origin level with a point along any axis.</summary>
    internal Surface Canonical(Point3 centroid) => Outwards().LevelWith(centroid);
}
