namespace CurveFit.Embedded;

internal readonly ref struct CircleEstimator(Points points) : IRobustEstimator<CircleEstimator, CircleFit>
{
    private readonly Points points = points;

    public static int Parameters => 3;

    public static int DefaultTrials => 256;

    public int Count => points.Count;

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static bool IsAllowed(in CircleFit fit, in RobustOptions options) =>
        fit.IsUsable && options.Allows(fit.Circle.Radius);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? new(fit.Circle, status, fit.Count, fit.Iterations)
            : CircleFit.Failed(status, count);

    public static CircleEstimator Subset(
        scoped in CircleEstimator all,
        scoped ReadOnlySpan<int> indices,
        scoped ref Span<double> workspace
    ) => new(FlatData.Subset(all.points, indices, ref workspace));

    public double WeightAt(int index) => points.WeightAt(index);

    public FitStatus Check() => FlatData.Check(points, Parameters);

    public double Separation(int first, int second) => FlatData.Separation(points.At(first), points.At(second));

    public double DistancesFromMedian(scoped Span<double> distances) => FlatData.DistancesFromMedian(points, distances);

    public CircleFit Guess() => CircleFitter.Fit(points, CircleMethod.Taubin);

    public CircleFit Refine(scoped ReadOnlySpan<double> weights, in CircleFit previous) =>
        CircleFitter.Fit(points.WithWeights(weights), new CircleFitOptions { Start = previous.Circle });

    public void Residuals(in CircleFit fit, scoped Span<double> residuals) =>
        CircleFitter.Residuals(points, fit.Circle, residuals);
}
