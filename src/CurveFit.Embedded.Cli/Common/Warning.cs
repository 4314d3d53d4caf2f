namespace CurveFit.Embedded.Cli;

/// <summary>Something doubtful, with a code for programs that never changes and a sentence for people.</summary>
internal sealed record Warning(string Code, string Text)
{
    public static readonly Warning NotProven = new(
        "notProven",
        "the form is that of the narrowest zone found. The search could not prove that none is narrower, so the part "
            + "may yet be within the tolerance."
    );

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
            new(
                "tooFewToJudge",
                "there are too few points to judge an outlier, or one point alone fixes the shape, so an outlier may "
                    + "have been kept. Measure at more places."
            )
        ),
        (
            FitWarnings.Ambiguous,
            new(
                "ambiguous",
                "a quite different shape fits as well, as far as the noise can tell. Measure more points, at other "
                    + "places, or give what you know, as with --axis or --start-axis for a cylinder. A known "
                    + "radius allows a mirror image unless the points spread round the shape."
            )
        ),
        (
            FitWarnings.Undetermined,
            new(
                "undetermined",
                "the points do not determine the shape: only noise sets them apart from a layout that many shapes fit, "
                    + "such as a few spots, one line or one ring. Measure at more places."
            )
        ),
        (
            FitWarnings.ResidualPattern,
            new(
                "residualPattern",
                "the residuals are a pattern, not noise: the part has form error, or is another shape. The error bars "
                    + "are too small. Look at --report, and cover as much of the part as you can."
            )
        ),
        (
            FitWarnings.ThresholdTooFine,
            new(
                "thresholdTooFine",
                "the threshold is finer than the steps of the data, so the fit follows one step. Raise --threshold, or "
                    + "leave it out."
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

    public static Warning NoVerdict(int points, string noun) =>
        new("noVerdict", $"there is no verdict, since {noun} passes through any {points} points. Measure more.");

    public static IEnumerable<Warning> Of(FitWarnings flags) =>
        OfLibrary.Where(each => flags.HasFlag(each.Flag)).Select(each => each.Warning);
}
