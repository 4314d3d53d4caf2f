namespace CurveFit.Embedded;

/// <summary>
/// What a robust fit needs to know about a kind of shape. The points come as a view of any dimension, and the options
/// say what is known of the shape already.
/// </summary>
internal interface IRobustShape<TPoints, TFit>
    where TPoints : allows ref struct
    where TFit : struct
{
    static abstract SampleTraits Traits(in RobustOptions options);

    /// <summary>A shape through a sample.</summary>
    static abstract TFit Through(scoped in TPoints sample, in RobustOptions options);

    /// <summary>A quick fit. It may start from the previous one, if that is usable.</summary>
    static abstract TFit Guess(scoped in TPoints points, in TFit previous, in RobustOptions options);

    /// <summary>The geometric fit.</summary>
    static abstract TFit Refine(scoped in TPoints points, in TFit previous, in RobustOptions options);

    static abstract void Residuals(scoped in TPoints points, in TFit fit, Span<double> residuals);

    /// <summary>Writes residuals that need be right only near the shape, if this kind has a quicker way to.</summary>
    static virtual bool TryRoughResiduals(scoped in TPoints points, in TFit fit, Span<double> residuals) => false;

    /// <summary>What the checks of a fit say.</summary>
    static abstract FitWarnings Doubts(scoped in TPoints points, in TFit fit, double? sigma);

    static abstract FitStatus Status(in TFit fit);

    /// <summary>The least and the greatest radius or semi-axis, which are infinite for a flat shape.</summary>
    static abstract (double Least, double Greatest) Radii(in TFit fit);

    /// <summary>
    /// The fit under another status. It keeps its shape only if that is <see cref="FitStatus.NotConverged"/>.
    /// </summary>
    static abstract TFit Fail(in TFit fit, FitStatus status, long count);

    /// <summary>Scores the shapes through many samples at once, if this kind has a way to.</summary>
    static virtual bool TryScore(scoped in Round round, in RobustOptions options) => false;
}

/// <summary>How a kind of shape is sampled.</summary>
/// <param name="Parameters">How many points it can pass through exactly.</param>
/// <param name="Size">The points of a sample, which may have more to choose between several solutions.</param>
/// <param name="Yield">The chance that a sample of inliers gives the right shape.</param>
internal readonly record struct SampleTraits(int Parameters, int Size, double Yield = 1);
