namespace CurveFit.Embedded.Benchmarks;

/// <summary>100 points round an ellipse.</summary>
public class EllipseMethods
{
    private readonly Arcs arcs = Arcs.InCache(100, Math.Tau, flattening: 0.6);

    [ParamsAllValues]
    public EllipseMethod Estimator { get; set; }

    [Benchmark]
    public EllipseFit Fit() => EllipseFitter.Fit(arcs.Next(), Estimator);
}
