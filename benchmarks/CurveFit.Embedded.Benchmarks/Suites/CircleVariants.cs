namespace CurveFit.Embedded.Benchmarks;

/// <summary>The other ways to fit 100 points, and what a .NET user would write without this library.</summary>
public class CircleVariants
{
    private const int Count = 100;

    private readonly Arcs arcs = Arcs.InCache(Count);
    private readonly double[] weights = [.. Enumerable.Range(0, Count).Select(i => 1.0 + i % 3)];
    private readonly double[] residuals = new double[Count];
    private readonly float[] pairs;
    private readonly short[] records;
    private readonly CircleFit first;

    public CircleVariants()
    {
        pairs = [.. arcs.X.Zip(arcs.Y).SelectMany(point => new[] { (float)point.First, (float)point.Second })];
        records =
        [
            .. pairs.Chunk(2).SelectMany(pair => new short[] { 0, (short)(500 * pair[0]), (short)(500 * pair[1]) }),
        ];
        first = CircleFitter.Fit(First);
    }

    private Points First => arcs.All.Slice(0, Count);

    [Benchmark]
    public CircleFit Kasa() => CircleFitter.Fit(arcs.Next(), CircleMethod.Kasa);

    [Benchmark]
    public double KasaByMathNet() => MathNetKasa.Radius(arcs.Next());

    [Benchmark]
    public CircleFit TaubinWeighted() => CircleFitter.Fit(arcs.Next().WithWeights(weights), CircleMethod.Taubin);

    [Benchmark]
    public CircleFit TaubinInterleavedFloat() =>
        CircleFitter.Fit(Points.Interleaved<float>(pairs.AsSpan(2 * arcs.NextStart(), 2 * Count)), CircleMethod.Taubin);

    [Benchmark]
    public CircleFit TaubinStridedShort() =>
        CircleFitter.Fit(
            Points.Strided<short>(records.AsSpan(3 * arcs.NextStart(), 3 * Count), 3, 1, 2),
            CircleMethod.Taubin
        );

    [Benchmark]
    public CircleFit Line() => CircleFitter.FitLine(arcs.Next());

    [Benchmark]
    public CircleFit KnownRadius() =>
        CircleFitter.Fit(First, new CircleFitOptions { Radius = first.Circle.Radius * 1.01 });

    [Benchmark]
    public void Residuals() => CircleFitter.Residuals(First, first.Circle, residuals);

    [Benchmark]
    public CircleUncertainty Uncertainty() => CircleFitter.Uncertainty(First, first);

    [Benchmark]
    public TrackParameters Track() => TrackParameters.From(First, first);
}
