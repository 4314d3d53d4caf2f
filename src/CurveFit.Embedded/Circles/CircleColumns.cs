namespace CurveFit.Embedded;

/// <summary>
/// Where a batch of circles writes its results, with one entry for each set in each column. A column that is left empty
/// is not worked out. A set whose fit failed gets NaN.
/// </summary>
public readonly ref struct CircleColumns
{
    /// <summary>How each fit ended.</summary>
    public Span<FitStatus> Status { get; init; }

    /// <summary>The centre's x, which is +∞ for a line.</summary>
    public Span<double> CenterX { get; init; }

    /// <summary>The centre's y, which is +∞ for a line.</summary>
    public Span<double> CenterY { get; init; }

    /// <summary>The radius, which is +∞ for a line.</summary>
    public Span<double> Radius { get; init; }

    /// <summary>The reciprocal of the radius.</summary>
    public Span<double> Curvature { get; init; }

    /// <summary>The variance of the centre's x.</summary>
    public Span<double> CenterXVariance { get; init; }

    /// <summary>The variance of the centre's y.</summary>
    public Span<double> CenterYVariance { get; init; }

    /// <summary>The variance of the radius.</summary>
    public Span<double> RadiusVariance { get; init; }

    /// <summary>The variance of the curvature, which is finite for a line too.</summary>
    public Span<double> CurvatureVariance { get; init; }

    /// <summary>As <see cref="ResidualSummary.ChiSquare"/>.</summary>
    public Span<double> ChiSquare { get; init; }

    /// <summary>As <see cref="ResidualSummary.Rms"/>.</summary>
    public Span<double> Rms { get; init; }

    /// <summary>What to add to each status as it is written.</summary>
    internal int StatusOffset { get; init; }

    internal bool Suits(int sets) =>
        Status.Suits(sets)
        && CenterX.Suits(sets)
        && CenterY.Suits(sets)
        && Radius.Suits(sets)
        && Curvature.Suits(sets)
        && CenterXVariance.Suits(sets)
        && CenterYVariance.Suits(sets)
        && RadiusVariance.Suits(sets)
        && CurvatureVariance.Suits(sets)
        && ChiSquare.Suits(sets)
        && Rms.Suits(sets);
}
