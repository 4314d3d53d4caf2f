namespace CurveFit.Embedded.Benchmarks;

public class Streams
{
    private const int FrameLength = 1000;

    private readonly Arcs frame = new(FrameLength, 1, Math.Tau, flattening: 0.9);
    private readonly double[] storage = new double[CircleWindow.StorageLength(FrameLength)];
    private CircleAccumulator lasting;
    private CircleAccumulator fading = new(0.999);
    private EllipseAccumulator ellipse;
    private int next;

    public Streams()
    {
        new CircleWindow(storage).Add(frame.All);
        lasting.Add(frame.All);
        fading.Add(frame.All);
        ellipse.Add(frame.All);
    }

    [Benchmark]
    public bool AccumulatorAdd() => lasting.Add(frame.X[Advance()], frame.Y[next]);

    [Benchmark(OperationsPerInvoke = FrameLength)]
    public int AccumulatorAddFrame() => lasting.Add(frame.All);

    [Benchmark]
    public bool ForgettingAdd() => fading.Add(frame.X[Advance()], frame.Y[next]);

    [Benchmark]
    public CircleFit AccumulatorFit() => lasting.Fit();

    [Benchmark]
    public CircleUncertainty AccumulatorFitWithUncertainty() => lasting.Uncertainty(lasting.Fit());

    [Benchmark]
    public CircleFit AccumulatorFitLine() => lasting.FitLine();

    [Benchmark]
    public EllipseFit EllipseAccumulatorFit() => ellipse.Fit();

    [Benchmark]
    [Arguments(CircleMethod.Taubin)]
    [Arguments(CircleMethod.Geometric)]
    public CircleFit WindowAddAndFit(CircleMethod method)
    {
        var window = CircleWindow.Attach(storage);
        window.Add(frame.X[Advance()], frame.Y[next]);
        return window.Fit(method);
    }

    private int Advance() => next = next + 1 == FrameLength ? 0 : next + 1;
}
