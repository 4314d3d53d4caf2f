namespace CurveFit.Embedded.Benchmarks;

/// <summary>The time is for each set.</summary>
public class Batches
{
    private const int Sets = 200, Hits = 8;

    private readonly Arcs ragged = new(20, Sets);
    private readonly double[,] x = new double[Hits, Sets];
    private readonly double[,] y = new double[Hits, Sets];
    private readonly CircleFit[] fits = new CircleFit[Sets];

    public Batches()
    {
        var tracks = new Arcs(Hits, Sets);
        for (int i = 0; i < Hits * Sets; i++)
        {
            (x[i % Hits, i / Hits], y[i % Hits, i / Hits]) = tracks.All[i];
        }
    }

    [ParamsAllValues]
    public CircleMethod Estimator { get; set; }

    [Benchmark(OperationsPerInvoke = Sets)]
    public void Ragged20() => CircleFitter.Fit(PointSets.Ragged(ragged.All, ragged.Starts), fits, Estimator);

    [Benchmark(OperationsPerInvoke = Sets)]
    public void HitByHit8() => CircleFitter.Fit(PointSets.HitByHit<double>(x, y), fits, Estimator);
}
