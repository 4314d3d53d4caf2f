namespace CurveFit.Embedded;

/// <summary>
/// A jury of points and a kind of shape, as the robust search sees them: by index and residual, and never by
/// coordinate. Every length is in units of the data's extent.
/// </summary>
internal interface IRobustEstimator<TFit>
    where TFit : struct
{
    static abstract int Parameters { get; }

    int Count { get; }

    /// <summary>The shape through a sample.</summary>
    TFit Candidate(scoped ReadOnlySpan<int> sample);

    /// <summary>Gives the gain of the shape through each sample, or −∞ where that is not allowed.</summary>
    void Judge(
        scoped ReadOnlySpan<int> samples,
        in Scoring scoring,
        scoped Span<double> gains,
        scoped Span<double> scratch
    );

    /// <summary>A quick fit with these weights, which it may overwrite.</summary>
    TFit Improve(scoped Span<double> weights, in TFit previous);

    /// <summary>Writes each juror's distance, times the root of its relative weight.</summary>
    void Residuals(in TFit fit, scoped Span<double> residuals);

    bool IsUsable(in TFit fit);

    bool IsAllowed(in TFit fit);

    /// <summary>The least radius of the shape.</summary>
    double Size(in TFit fit);
}
