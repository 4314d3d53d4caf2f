namespace CurveFit.Embedded;

/// <summary>Settings for a robust fit. The <see langword="default"/> needs no tuning.</summary>
public readonly record struct RobustOptions
{
    /// <summary>The weight function.</summary>
    public RobustLoss Loss { get; init; }

    /// <summary>
    /// The distance beyond which a point of weight 1 is rejected. If absent, it is 4.685 robust standard deviations, or
    /// more for a small set, and over half the points must be good. With a threshold, a minority of good points will
    /// do.
    /// </summary>
    public double? Threshold { get; init; }

    /// <summary>The least radius allowed; for an ellipse, the least semi-axis.</summary>
    public double? MinRadius { get; init; }

    /// <summary>The greatest radius allowed; for an ellipse, the greatest semi-axis.</summary>
    public double? MaxRadius { get; init; }

    /// <summary>
    /// The most samples that one search may try. Zero means 256 for a circle and 1024 for an ellipse, or 16384 with a
    /// threshold. It stops sooner once a better shape is unlikely.
    /// </summary>
    public int MaxTrials { get; init; }

    /// <summary>Seeds the search. The same points and options always give the same result.</summary>
    public ulong Seed { get; init; }

    /// <summary>
    /// The noise of a good point of weight 1, for the error bars. If absent, the kept points estimate it.
    /// </summary>
    public double? Sigma { get; init; }

    internal string? Fault =>
        Loss is not (RobustLoss.Tukey or RobustLoss.Huber) ? "There is no such loss."
        : MaxTrials < 0 ? "MaxTrials must not be negative."
        : MinRadius > MaxRadius ? "MinRadius must not exceed MaxRadius."
        : !(
            Require.IsPositive(Threshold)
            && Require.IsPositive(MinRadius)
            && Require.IsPositive(MaxRadius)
            && Require.IsPositive(Sigma)
        )
            ? "The threshold, the radii and sigma must be positive and finite."
        : null;

    internal (double Least, double Greatest) Radii => (MinRadius ?? 0, MaxRadius ?? double.PositiveInfinity);
}
