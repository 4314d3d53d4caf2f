namespace CurveFit.Embedded;

/// <summary>How far the points lie from a fitted curve, and the noise that the error bars rest on.</summary>
public readonly record struct ResidualSummary
{
    /// <summary>
    /// Summarises sums that were taken in a frame. <paramref name="largest"/> is in the frame's units too.
    /// </summary>
    internal ResidualSummary(
        in Frame frame,
        double squares,
        double weight,
        double degreesOfFreedom,
        double? largest,
        double? sigma
    )
    {
        double norm = Math.Sqrt(squares) / Math.Sqrt(frame.WeightScale) / frame.Scale;
        DegreesOfFreedom = Math.Max(0, degreesOfFreedom);
        Rms = Math.Sqrt(squares / weight) / frame.Scale;
        Largest = largest / frame.Scale;
        IsSigmaEstimated = sigma is null;
        Sigma = sigma ?? (DegreesOfFreedom > 0 ? norm / Math.Sqrt(DegreesOfFreedom) : double.PositiveInfinity);
        ChiSquare = sigma is { } given ? norm / given * (norm / given) : DegreesOfFreedom;
    }

    /// <summary>
    /// The noise in each coordinate of a point of weight 1, as given or as estimated. It is +∞ if it had to be
    /// estimated with no degree of freedom.
    /// </summary>
    public double Sigma { get; }

    /// <summary>Whether <see cref="Sigma"/> comes from the residuals.</summary>
    public bool IsSigmaEstimated { get; }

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
}
