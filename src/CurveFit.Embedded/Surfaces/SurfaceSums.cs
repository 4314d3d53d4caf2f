namespace CurveFit.Embedded;

/// <summary>
/// The passes over points that every kind of surface shares. Surfaces are given in the frame's coordinates.
/// </summary>
internal readonly ref struct SurfaceSums(
    Points3 points,
    Frame3 frame,
    SurfaceKind kind,
    ResidualKind residual = default,
    int known = 0
) : ILocalModel<Surface>
{
    private readonly Points3 points = points;

    public int Parameters { get; } = SurfaceSteps.Count(kind);

    public static Surface Moved(in Surface shape, ReadOnlySpan<double> step) => SurfaceSteps.Moved(shape, step);

    public static SurfaceTerm<Scalar> Term(in Surface surface, Point3 point)
    {
        (double x, double y, double z) = surface.Axes.Into(point.Plus(-1, surface.Origin));
        SurfaceTerm<Scalar> term = default;
        switch (surface.Kind)
        {
            case SurfaceKind.Cylinder:
                CylinderDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            case SurfaceKind.Line:
                LineDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            case SurfaceKind.Ellipsoid:
                EllipsoidDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
            default:
                SphereDistance.Measure<Scalar>(surface, x, y, z, ref term);
                break;
        }

        return term;
    }

    /// <summary>A parameter that is known gets the equation δ = 0.</summary>
    public void Sum(in Surface shape, ref NormalEquations sums)
    {
        scoped var pass = new SurfacePass(in shape, residual, ref sums, default);
        PointScan.Run(points, frame, ref pass);
        for (int i = 0; known >> i != 0; i++)
        {
            for (int j = 0; j < Parameters && (known >> i & 1) != 0; j++)
            {
                (sums.Matrix[i, j], sums.Matrix[j, i], sums.Gradient[i]) = (i == j ? 1 : 0, i == j ? 1 : 0, 0);
            }
        }
    }

    /// <summary>
    /// The points that lie lowest and highest or, if there is room for them, each distance in the world's units.
    /// </summary>
    public Deviations Measure(in Surface shape, Span<double> distances = default)
    {
        var pass = new SurfacePass(in shape, default, ref Unsafe.NullRef<NormalEquations>(), distances);
        PointScan.Run(points, frame, ref pass);
        return pass.Extremes;
    }
}
