namespace CurveFit.Embedded;

/// <summary>
/// What a robust fit needs to know about a kind of shape. The points come as a view of any dimension.
/// </summary>
internal interface IRobustShape<TPoints, TFit>
    where TPoints : allows ref struct
    where TFit : struct
{
    /// <summary>How many points a shape can pass through exactly, which is the size of a sample.</summary>
    static abstract int Parameters { get; }

    /// <summary>Enough that, with half the points good, a few dozen samples hold only good ones.</summary>
    static abstract int DefaultTrials { get; }

    /// <summary>A quick fit that is exact on a sample. It may start from the previous fit, if that is usable.</summary>
    static abstract TFit Guess(scoped in TPoints points, in TFit previous);

    /// <summary>The geometric fit.</summary>
    static abstract TFit Refine(scoped in TPoints points, in TFit previous);

    static abstract void Residuals(scoped in TPoints points, in TFit fit, Span<double> residuals);

    static abstract FitStatus Status(in TFit fit);

    /// <summary>The least and the greatest radius or semi-axis, which are infinite for a flat shape.</summary>
    static abstract (double Least, double Greatest) Radii(in TFit fit);

    /// <summary>
    /// The fit under another status. It keeps its shape only if that is <see cref="FitStatus.NotConverged"/>.
    /// </summary>
    static abstract TFit Fail(in TFit fit, FitStatus status, long count);

    /// <summary>
    /// Scores the shapes through many samples at once, if this kind has a way to. The points are doubles.
    /// </summary>
    static virtual bool TryJudge(scoped in TPoints points, scoped in Trial trial) => false;
}
