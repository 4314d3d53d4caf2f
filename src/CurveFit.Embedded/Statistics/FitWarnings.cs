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

    /// <summary>A quite different cylinder fits about as well.</summary>
    Ambiguous = 32,

    /// <summary>
    /// The points cover too few of an ellipsoid's directions, so noise is much magnified in its figures.
    /// </summary>
    FewDirections = 64,
}
