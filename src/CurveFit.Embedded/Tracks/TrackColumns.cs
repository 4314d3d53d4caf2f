namespace CurveFit.Embedded;

/// <summary>
/// Where a batch of tracks writes its results, with one entry for each set in each column. A column that is left empty
/// is not worked out. A set whose fit failed gets NaN.
/// </summary>
public readonly ref struct TrackColumns
{
    /// <summary>How each fit ended.</summary>
    public Span<FitStatus> Status { get; init; }

    /// <summary>As <see cref="TrackParameters.Curvature"/>.</summary>
    public Span<double> Curvature { get; init; }

    /// <summary>As <see cref="TrackParameters.Direction"/>.</summary>
    public Span<double> Direction { get; init; }

    /// <summary>As <see cref="TrackParameters.ImpactParameter"/>.</summary>
    public Span<double> ImpactParameter { get; init; }

    /// <summary>The variance of the curvature.</summary>
    public Span<double> CurvatureVariance { get; init; }

    /// <summary>The variance of the direction.</summary>
    public Span<double> DirectionVariance { get; init; }

    /// <summary>The variance of the impact parameter.</summary>
    public Span<double> ImpactVariance { get; init; }

    /// <summary>The covariance of the curvature and the direction.</summary>
    public Span<double> CurvatureDirectionCovariance { get; init; }

    /// <summary>The covariance of the curvature and the impact parameter.</summary>
    public Span<double> CurvatureImpactCovariance { get; init; }

    /// <summary>The covariance of the direction and the impact parameter.</summary>
    public Span<double> DirectionImpactCovariance { get; init; }

    /// <summary>As <see cref="ResidualSummary.ChiSquare"/>.</summary>
    public Span<double> ChiSquare { get; init; }

    /// <summary>What to add to each status as it is written.</summary>
    internal int StatusOffset { get; init; }

    internal bool Suits(int sets) =>
        Status.Suits(sets)
        && Curvature.Suits(sets)
        && Direction.Suits(sets)
        && ImpactParameter.Suits(sets)
        && CurvatureVariance.Suits(sets)
        && DirectionVariance.Suits(sets)
        && ImpactVariance.Suits(sets)
        && CurvatureDirectionCovariance.Suits(sets)
        && CurvatureImpactCovariance.Suits(sets)
        && DirectionImpactCovariance.Suits(sets)
        && ChiSquare.Suits(sets);
}
