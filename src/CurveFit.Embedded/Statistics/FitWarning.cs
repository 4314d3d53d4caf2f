namespace CurveFit.Embedded;

/// <summary>The tests behind those <see cref="FitWarnings"/> that all shapes share.</summary>
internal static class FitWarning
{
    /// <summary>A filled disc has an rms residual of 0.35 radii.</summary>
    public const double BlobShare = 0.2;

    /// <summary>A mean square under this share of another belongs to a spread under a tenth as wide.</summary>
    public const double Thin = 0.01;

    /// <summary>
    /// Where chi-square is over four standard deviations too large. An estimated sigma gives χ² = ν, and so never does.
    /// </summary>
    [MethodImpl(Inline)]
    public static T AreResidualsTooLarge<T>(T chiSquare, T freedom)
        where T : unmanaged, ILanes<T> =>
            (chiSquare > freedom * Chance.ChiSquareOverFreedom(freedom, 4)) & (freedom >= 1.0);

    public static FitWarnings OfResiduals(in ResidualSummary residuals, double leastRadius) =>
        FitWarnings.Blob.If(residuals.Rms > BlobShare * leastRadius)
        | FitWarnings.ResidualsAboveSigma.If(
            AreResidualsTooLarge<Scalar>(residuals.ChiSquare, residuals.DegreesOfFreedom).Any()
        );

    /// <summary>Gives one warning for one cause: points that fill a region fail the other checks too.</summary>
    public static FitWarnings Merged(FitWarnings all) =>
        (all & FitWarnings.Blob) == 0 ? all : all & ~(FitWarnings.Undetermined | FitWarnings.ResidualPattern);

    [MethodImpl(Inline)]
    public static FitWarnings If(this FitWarnings warning, bool holds) => holds ? warning : FitWarnings.None;

    /// <summary>
    /// Whether a mean square is within what noise could make of the least one. Two that share a cause can differ by a
    /// factor of two, and by more when few points estimate them.
    /// </summary>
    [MethodImpl(Inline)]
    public static bool AreTied(double least, double rival, double freedom) =>
        freedom > 0 && rival < 12.2 * least && rival < (2.2 + 10 / Math.Sqrt(freedom)) * least;
}
