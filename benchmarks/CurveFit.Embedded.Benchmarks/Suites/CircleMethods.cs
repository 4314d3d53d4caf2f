namespace CurveFit.Embedded.Benchmarks;

public class CircleMethods
{
    private Arcs arcs = Arcs.InCache(3);

    [Params(20, 1000)]
    public int Count { get; set; }

    [ParamsAllValues]
    public CircleMethod Estimator { get; set; }

    [GlobalSetup]
    public void Prepare() => arcs = Arcs.InCache(Count);

    [Benchmark]
    public CircleFit Fit() => CircleFitter.Fit(arcs.Next(), Estimator);
}
