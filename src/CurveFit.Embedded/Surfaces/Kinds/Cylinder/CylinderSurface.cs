namespace CurveFit.Embedded;

/// <summary>
/// The sphere's section at x = 0, drawn out along x. Its steps are the sphere's, and then a turn about z.
/// </summary>
internal readonly struct CylinderSurface : ISurface
{
    public const SurfaceKind Kind = SurfaceKind.Cylinder;

    public static SurfaceTraits Traits =>
        new(Kind, 5, Figure.Direction | Figure.Radius | Figure.Curvature)
        {
            Yield = FivePointCylinder.Yield,
            SolvesLanes = true,
            RadiusSteps = 1 << 3,
            AxisSteps = 1 << 2 | 1 << 4,
            TakesStartAxis = true,
        };

    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options) =>
        AxialFit<CircleView>.Fit(points, Kind, options);

    public static SurfaceFit Through(scoped in Points3 sample)
    {
        Point3 origin = sample.At(0), first = sample.At(1) - origin;
        double size = Math.Abs(first.X) + Math.Abs(first.Y) + Math.Abs(first.Z);
        Span<Point3> others = stackalloc Point3[4];
        for (int i = 0; i < others.Length; i++)
        {
            others[i] = (sample.At(i + 1) - origin) * (1 / size);
        }

        Through<Scalar>(MemoryMarshal.Cast<Point3, Scalar>(others), out LaneCoefficients<Scalar> c);
        var cylinder = new Surface(Kind, origin, Axes3.Of(c.Axis.ToPoint(), c.Normal.ToPoint()), 2 * c.A.Value / size);
        return double.IsFinite(cylinder.Curvature)
            ? new(cylinder.Canonical(origin), SurfaceMethod.Geometric, sample.Count)
            : SurfaceFit.Failed(Kind, FitStatus.Degenerate, sample.Count);
    }

    public static void Through<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T> => FivePointCylinder.Solve(others, out shape);

    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        SphereSurface.Measure(surface, ResidualKind.Distance, default, y, z, ref term);
        (term.G2, term.G4) = (-x * term.G0, x * term.G1 * surface.Curvature);
    }

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) =>
        new Motion(step, step[4]).Apply(surface, step[3]);

    public static Surface LevelWith(in Surface surface, Point3 point) => LineSurface.LevelWith(surface, point);

    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(in Surface surface) =>
        SphereSurface.Figures(surface) with { Direction = surface.Axes.First.Upright() };

    /// <summary>The turn about y slides the axis along itself, which is no change.</summary>
    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step) =>
        SphereSurface.Effect(surface, [step[0], step[1], 0, step[3]]) with
        {
            Vector = new Motion(step, step[4]).OfDirection(surface.Axes),
        };

    /// <summary>The cylinder of this section, along a unit vector that is square to its B.</summary>
    public static Surface Of(in SphereEquation section, Point3 axis)
    {
        Point3 foot = section.Foot(Axes3.About(axis).First, out Point3 normal, out double curvature);
        return new(Kind, foot, Axes3.Of(axis, normal), curvature);
    }
}
