namespace CurveFit.Embedded;

/// <summary>Reasons to doubt a fit that succeeded. Good data give none.</summary>
[Flags]
public enum FitWarnings
{
    /// <summary>Nothing is known against the fit.</summary>
    None = 0,

    /// <summary>
    /// The rms residual is over a fifth of the least radius: the points fill a region, and trace no outline.
    /// </summary>
    Blob = 1,

    /// <summary>A much larger or a flat shape fits nearly as well, so the error bars understate the doubt.</summary>
    SizeNotDetermined = 2,

    /// <summary>The points of a circle in space lie in no plane.</summary>
    NotPlanar = 4,

    /// <summary>The residuals are too large for the given sigma, so the error bars are too small.</summary>
    ResidualsAboveSigma = 8,

    /// <summary>A robust fit had so few points that an outlier among them could have been kept.</summary>
    TooFewToJudge = 16,

    /// <summary>A quite different shape fits as well, as far as the noise can tell.</summary>
    Ambiguous = 32,

    /// <summary>
    /// The points cover too few of an ellipsoid's directions, so noise is much magnified in its figures.
    /// </summary>
    FewDirections = 64,

    /// <summary>
    /// To within the noise, the points lie in a layout that does not fix the shape, such as one ring for a sphere.
    /// </summary>
    Undetermined = 128,

    /// <summary>
    /// The residuals are a pattern and not noise, and the points cover only a part of the shape. The fit has absorbed
    /// some of that form error, so its error bars are too small.
    /// </summary>
    ResidualPattern = 256,

    /// <summary>A robust fit's threshold is finer than the steps of the data, so it kept only one step.</summary>
    ThresholdTooFine = 512,
}
