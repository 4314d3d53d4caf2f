namespace CurveFit.Embedded;

/// <summary>How far the points lie from a fitted curve, and the noise that the error bars rest on.</summary>
public readonly record struct ResidualSummary
{
    /// <summary>
    /// Summarises sums that were taken in a frame, given its scales. The largest residual is in its units.
    /// </summary>
    internal ResidualSummary(
        (double Length, double Weight) scales,
        double squares,
        double weight,
        double degreesOfFreedom,
        double? largest,
        double? sigma
    )
        : this(new(squares, weight, degreesOfFreedom, largest ?? double.NaN, 0), sigma is null)
    {
        double norm = Math.Sqrt(squares) / Math.Sqrt(scales.Weight) / scales.Length;
        (Rms, Largest) = (Rms / scales.Length, Largest / scales.Length);
        Sigma = sigma ?? Sigma / Math.Sqrt(scales.Weight) / scales.Length;
        ChiSquare = sigma is { } given ? norm / given * (norm / given) : ChiSquare;
    }

    [MethodImpl(Inline)]
    internal ResidualSummary(in ResidualFigures<Scalar> figures, bool isSigmaEstimated)
    {
        (Sigma, ChiSquare, Rms) = (figures.Sigma.Value, figures.ChiSquare.Value, figures.Rms.Value);
        (DegreesOfFreedom, IsSigmaEstimated) = (figures.DegreesOfFreedom.Value, isSigmaEstimated);
        Largest = double.IsNaN(figures.Largest.Value) ? null : figures.Largest.Value;
    }

    /// <summary>
    /// The noise in each coordinate of a point of weight 1, as given or as estimated. It is +∞ if it had to be
    /// estimated with no degree of freedom.
    /// </summary>
    public double Sigma { get; }

    /// <summary>Whether <see cref="Sigma"/> comes from the residuals.</summary>
    public bool IsSigmaEstimated { get; }

    /// <summary>
    /// The factor that turns a standard error into half of a 95% interval: 1.96 for a given sigma, and Student's t for
    /// an estimated one. It is 12.7 with one degree of freedom, and under 2.3 from nine on.
    /// </summary>
    public double CoverageFactor => IsSigmaEstimated ? Student.ForNinetyFive(DegreesOfFreedom) : Student.NinetyFive;

    /// <summary>Σ w·d² / σ². With an estimated sigma it equals the degrees of freedom, and tests nothing.</summary>
    public double ChiSquare { get; }

    /// <summary>
    /// The number of points that have weight, less the parameters fitted. It is fractional under forgetting.
    /// </summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// √(Σ w·d² / Σ w). Where it comes from sums alone, it cannot fall under about 1e-8 of the data's spread.
    /// </summary>
    public double Rms { get; }

    /// <summary>The largest distance of a point that has weight, or null where only sums were kept.</summary>
    public double? Largest { get; }

    internal ResidualFigures<Scalar> Figures =>
        new()
        {
            Sigma = Sigma,
            ChiSquare = ChiSquare,
            DegreesOfFreedom = DegreesOfFreedom,
            Rms = Rms,
            Largest = Largest ?? double.NaN,
        };
}
