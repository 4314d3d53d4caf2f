namespace CurveFit.Embedded;

/// <summary>Samples of jurors, and all that is needed to score the shape through each.</summary>
internal readonly ref struct Trial(
    ReadOnlySpan<int> samples,
    ReadOnlySpan<double> rootWeights,
    double extent,
    (double Least, double Greatest) radii,
    Scoring scoring,
    Span<double> gains
)
{
    public readonly ReadOnlySpan<int> Samples = samples;
    public readonly ReadOnlySpan<double> RootWeights = rootWeights;
    public readonly double Extent = extent;
    public readonly (double Least, double Greatest) Radii = radii;
    public readonly Scoring Scoring = scoring;
    public readonly Span<double> Gains = gains;
}
