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

    /// <summary>The known radius of a circle, a sphere or a cylinder.</summary>
    public double? Radius { get; init; }

    /// <summary>The known direction of a cylinder's axis, of any length.</summary>
    public Point3? Axis { get; init; }

    /// <summary>
    /// The most samples that a fit may try: 16,384 if zero. It stops sooner once a better shape is unlikely.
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
            && Require.IsPositive(Radius)
            && Require.IsPositive(Sigma)
        )
            ? "The threshold, the radii and sigma must be positive and finite."
        : null;

    internal (double Least, double Greatest) Radii => (MinRadius ?? 0, MaxRadius ?? double.PositiveInfinity);

    /// <summary>The default is enough to find a circle that holds a tenth of the points.</summary>
    internal int TrialCap => MaxTrials == 0 ? 16384 : MaxTrials;

    /// <summary>What is known of a surface.</summary>
    internal SurfaceOptions Known => new() { Radius = Radius, Axis = Axis };

    /// <summary>What is wrong with these settings for a curve, which takes no axis and may take no radius.</summary>
    internal string? FaultForCurve(bool takesRadius) =>
        Axis is not null ? "An axis applies only to a cylinder."
        : Radius is not null && !takesRadius ? "A radius applies only to a circle, a sphere or a cylinder."
        : null;

    internal bool Allows((double Least, double Greatest) radii) =>
        radii.Least >= Radii.Least && radii.Greatest <= Radii.Greatest;
}
