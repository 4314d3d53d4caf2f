namespace CurveFit.Embedded.Cli;

/// <summary>Something doubtful, with a code for programs that never changes and a sentence for people.</summary>
internal sealed record Warning(string Code, string Text)
{
    private static readonly (FitWarnings Flag, Warning Warning)[] OfLibrary =
    [
        (
            FitWarnings.NotPlanar,
            new("notPlanar", "the points lie in no plane, so the plane and all that is measured in it mean little.")
        ),
        (
            FitWarnings.Blob,
            new(
                "blob",
                "the points fill a region and trace no outline: their rms distance from the fit is over a fifth of "
                    + "its radius."
            )
        ),
        (
            FitWarnings.SizeNotDetermined,
            new("sizeNotDetermined", "the size is not determined by the data: a much larger shape fits nearly as well.")
        ),
        (
            FitWarnings.ResidualsAboveSigma,
            new(
                "residualsAboveSigma",
                "the residuals are too large for the given sigma, so the error bars are too small."
            )
        ),
        (
            FitWarnings.TooFewToJudge,
            new("tooFewToJudge", "there are too few points to judge an outlier, so one may have been kept.")
        ),
        (
            FitWarnings.Ambiguous,
            new(
                "ambiguous",
                "a quite different cylinder fits about as well. Measure more points, or give --start-axis."
            )
        ),
        (
            FitWarnings.FewDirections,
            new(
                "fewDirections",
                "the points cover too few directions of the ellipsoid. Turn the sensor about every axis."
            )
        ),
    ];

    public static IEnumerable<Warning> Of(FitWarnings flags) =>
        OfLibrary.Where(each => flags.HasFlag(each.Flag)).Select(each => each.Warning);
}
