namespace CurveFit.Embedded.Benchmarks;

/// <summary>A scan of 3,600 points.</summary>
public class Measurements
{
    private const int Count = 3600;

    private readonly Arcs scan = new(Count, 1, Math.Tau, noise: 0.001);
    private readonly double[] workspace = new double[
        Math.Max(RobustFitter.WorkspaceLength(Count), Roundness.WorkspaceLength(Count))
    ];
    private readonly double[] first = new double[Count];
    private readonly double[] second = new double[Count];

    [Benchmark]
    public RobustCircleFit RobustCircle() => RobustFitter.FitCircle(scan.All, first, workspace);

    [Benchmark]
    public RobustEllipseFit RobustEllipse() => RobustFitter.FitEllipse(scan.All, first, workspace);

    [Benchmark]
    public RoundnessResult ReferenceCircles() => Roundness.Evaluate(scan.All);

    [Benchmark]
    public FitStatus GaussianFilter() => Roundness.Filter(scan.All, 50, first, second, workspace);

    [Benchmark]
    public FitStatus Harmonics() => Roundness.Harmonics(scan.All, first.AsSpan(0, 51), workspace);

    /// <summary>Taking z = x tilts the plane.</summary>
    [Benchmark]
    public Circle3Fit CircleInSpace() => Circle3Fitter.Fit(Points3.Separate<double>(scan.X, scan.Y, scan.X), workspace);
}
