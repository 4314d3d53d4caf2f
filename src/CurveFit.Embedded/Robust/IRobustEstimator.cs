namespace CurveFit.Embedded;

/// <summary>
/// A set of points and a kind of shape, as the robust search sees them: by index, weight and residual, and never by
/// coordinate.
/// </summary>
internal interface IRobustEstimator<TSelf, TFit>
    where TSelf : IRobustEstimator<TSelf, TFit>, allows ref struct
    where TFit : struct
{
    static abstract int Parameters { get; }

    /// <summary>Enough that, with half the points good, a dozen or more samples hold only good ones.</summary>
    static abstract int DefaultTrials { get; }

    int Count { get; }

    static abstract FitStatus Status(in TFit fit);

    static abstract bool IsAllowed(in TFit fit, in RobustOptions options);

    /// <summary>
    /// The fit under another status. It keeps its curve only if that is <see cref="FitStatus.NotConverged"/>.
    /// </summary>
    static abstract TFit Fail(in TFit fit, FitStatus status, long count);

    /// <summary>Some of the points, copied without their weights into the front of the workspace.</summary>
    static abstract TSelf Subset(scoped in TSelf all, scoped ReadOnlySpan<int> indices, scoped ref Span<double> workspace);

    double WeightAt(int index);

    /// <summary>What is wrong with the points, if anything.</summary>
    FitStatus Check();

    /// <summary>The distance between two points, as the sum of their differences along the axes.</summary>
    double Separation(int first, int second);

    /// <summary>Writes each point's distance from the median point, and returns that of the median from zero.</summary>
    double DistancesFromMedian(scoped Span<double> distances);

    /// <summary>A quick fit that is exact on a minimal sample.</summary>
    TFit Guess();

    TFit Refine(scoped ReadOnlySpan<double> weights, in TFit previous);

    void Residuals(in TFit fit, scoped Span<double> residuals);
}
