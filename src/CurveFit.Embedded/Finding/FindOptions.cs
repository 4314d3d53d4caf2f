namespace CurveFit.Embedded;

/// <summary>
/// Settings for a search for several circles. The <see langword="default"/> works, but limits make it quicker.
/// </summary>
public readonly record struct FindOptions
{
    /// <summary>How far a point may lie from its circle. If absent, each circle's own points decide.</summary>
    public double? Threshold { get; init; }

    /// <summary>The least radius allowed.</summary>
    public double? MinRadius { get; init; }

    /// <summary>The greatest radius allowed. If absent, the size of the data.</summary>
    public double? MaxRadius { get; init; }

    /// <summary>The least <see cref="FoundCircle.Coverage"/>, above 0 and at most 1. If absent, one half.</summary>
    public double? MinCoverage { get; init; }

    /// <summary>
    /// The area of the frame that the points could have fallen in. If absent, that of the box round them. A few hits
    /// fill their own box, and stand out only against the empty detector about them.
    /// </summary>
    public double? Area { get; init; }

    /// <summary>
    /// How many false circles are put up with in a frame of pure noise, on average. If absent, 0.001.
    /// </summary>
    public double? FalseAlarms { get; init; }

    /// <summary>
    /// A cap on the points that searches start from, or zero for as many as it takes. At the cap the status is
    /// <see cref="FitStatus.NotConverged"/>, and the circles found so far are written.
    /// </summary>
    public int MaxTrials { get; init; }

    /// <summary>Seeds the search. The same points and options always give the same result.</summary>
    public ulong Seed { get; init; }

    /// <summary>
    /// The noise of a point of weight 1, for the error bars. If absent, each circle's points estimate it.
    /// </summary>
    public double? Sigma { get; init; }

    internal string? Fault =>
        MinCoverage is not (null or (> 0 and <= 1))
            ? "MinCoverage must be above 0 and at most 1."
            : !(
                Require.IsPositive(Area) && Require.IsPositive(FalseAlarms)
            ) ? "Area and FalseAlarms must be positive and finite."
            : new RobustOptions
            {
                Threshold = Threshold,
                MinRadius = MinRadius,
                MaxRadius = MaxRadius,
                Sigma = Sigma,
                MaxTrials = MaxTrials,
            }.Fault;
}
