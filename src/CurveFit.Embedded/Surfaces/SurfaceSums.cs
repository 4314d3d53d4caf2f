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

    /// <summary>A parameter that is known gets the equation δ = 0.</summary>
    public void Sum(in Surface shape, ref NormalEquations sums)
    {
        scoped var pass = new SurfacePass(in shape, residual, ref sums);
        PointScan.Run(points, frame, ref pass);
        for (int i = 0; known >> i != 0; i++)
        {
            for (int j = 0; j < Parameters && (known >> i & 1) != 0; j++)
            {
                (sums.Matrix[i, j], sums.Matrix[j, i], sums.Gradient[i]) = (i == j ? 1 : 0, i == j ? 1 : 0, 0);
            }
        }
    }

    /// <summary>The points that lie lowest and highest.</summary>
    public Deviations Measure(in Surface shape)
    {
        var pass = new SurfacePass(in shape, default, ref Unsafe.NullRef<NormalEquations>());
        PointScan.Run(points, frame, ref pass);
        return pass.Extremes;
    }
}
