namespace CurveFit.Embedded;

internal readonly ref struct EllipseEstimator(Points points) : IRobustEstimator<EllipseEstimator, EllipseFit>
{
    private readonly Points points = points;

    public static int Parameters => 5;

    public static int DefaultTrials => 1024;

    public int Count => points.Count;

    public static FitStatus Status(in EllipseFit fit) => fit.Status;

    public static bool IsAllowed(in EllipseFit fit, in RobustOptions options) =>
        fit.IsUsable && options.Allows(fit.Ellipse.SemiMajor) && options.Allows(fit.Ellipse.SemiMinor);

    public static EllipseFit Fail(in EllipseFit fit, FitStatus status, long count) =>
        status is FitStatus.NotConverged or FitStatus.NotAnEllipse
            ? new(fit.Ellipse, fit.Conic, status, fit.Method, fit.Count, fit.Iterations)
            : EllipseFit.Failed(status, count);

    public static EllipseEstimator Subset(
        scoped in EllipseEstimator all,
        scoped ReadOnlySpan<int> indices,
        scoped ref Span<double> workspace
    ) => new(FlatData.Subset(all.points, indices, ref workspace));

    public double WeightAt(int index) => points.WeightAt(index);

    public FitStatus Check() => FlatData.Check(points, Parameters);

    public double Separation(int first, int second) => FlatData.Separation(points.At(first), points.At(second));

    public double DistancesFromMedian(scoped Span<double> distances) => FlatData.DistancesFromMedian(points, distances);

    public EllipseFit Guess() => EllipseFitter.Fit(points, EllipseMethod.Direct);

    public EllipseFit Refine(scoped ReadOnlySpan<double> weights, in EllipseFit previous) =>
        EllipseFitter.Fit(points.WithWeights(weights), EllipseMethod.Geometric);

    public void Residuals(in EllipseFit fit, scoped Span<double> residuals) =>
        EllipseFitter.Residuals(points, fit.Ellipse, residuals);
}
