namespace CurveFit.Embedded;

/// <summary>
/// The passes over points that every kind of surface shares. Surfaces are given in the frame's coordinates.
/// </summary>
internal readonly ref struct SurfaceModel(
    Points3 points,
    Frame3 frame,
    SurfaceKind kind,
    ResidualKind residual = default,
    int known = 0
) : ILocalModel<Surface>
{
    private readonly Points3 points = points;

    public int Parameters { get; } = kind.Traits().Parameters;

    /// <summary>The distance of one point, with its gradient.</summary>
    public static NormalTerm<Scalar> Term(in Surface surface, Point3 point)
    {
        NormalTerm<Scalar> term = new() { Weight = 1.0 };
        (term.G0, term.G1, term.G2) = (point.X, point.Y, point.Z);
        SurfaceStage<Scalar>.Measure(surface, ResidualKind.Distance, new(ref term));
        return term;
    }

    public Surface Moved(in Surface shape, scoped ReadOnlySpan<double> step) => shape.Moved(step);

    public void Sum(in Surface shape, ref NormalEquations sums)
    {
        scoped var pass = new SurfacePass(in shape, residual, ref sums);
        PointScan.Run(points, frame, ref pass);
        sums.Hold(known);
    }

    /// <summary>The points that lie lowest and highest.</summary>
    public Deviations Measure(in Surface shape)
    {
        var pass = new SurfacePass(in shape, default, ref Unsafe.NullRef<NormalEquations>());
        PointScan.Run(points, frame, ref pass);
        return pass.Extremes;
    }
}
