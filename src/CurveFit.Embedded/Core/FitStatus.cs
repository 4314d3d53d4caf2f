namespace CurveFit.Embedded;

/// <summary>How a fit ended. Bad data gives one of these, never an exception.</summary>
public enum FitStatus
{
    /// <summary>No fit was made. This is the status of a <see langword="default"/> result.</summary>
    None = 0,

    /// <summary>The result can be used. A straight line is a success too.</summary>
    Ok = 1,

    /// <summary>Too few distinct points have weight: a circle needs three, a line two and an ellipse five.</summary>
    TooFewPoints = 2,

    /// <summary>A point that has weight has a NaN or infinite coordinate.</summary>
    NotFinite = 3,

    /// <summary>A weight is negative, NaN or infinite, or all weights are zero.</summary>
    InvalidWeights = 4,

    /// <summary>The points lie on a straight line, which this method or shape cannot represent.</summary>
    Collinear = 5,

    /// <summary>Several curves fit equally well, or rounding alone would choose between them.</summary>
    Degenerate = 6,

    /// <summary>The iteration reached its cap. The result holds the best curve found so far.</summary>
    NotConverged = 7,

    /// <summary>The size of the data or of the result lies beyond what a double can hold.</summary>
    OutOfRange = 8,

    /// <summary>
    /// The best conic is no ellipse, or the best quadric no ellipsoid. An ellipse fit's conic says what it is.
    /// </summary>
    NotAnEllipse = 9,

    /// <summary>A robust fit found no curve within the allowed radii that enough points agree on.</summary>
    NoConsensus = 10,

    /// <summary>The points do not surround a centre, so they hold no inscribed circle or envelope.</summary>
    NotSurrounded = 11,

    /// <summary>The points are too few, or leave too wide a gap, for the cut-off or the harmonics asked for.</summary>
    Undersampled = 12,

    /// <summary>A track's hits are not in the order of travel, or all come before its reference point.</summary>
    OutOfOrder = 13,

    /// <summary>A hit's covariance is zero, or is not positive semidefinite.</summary>
    InvalidCovariance = 14,

    /// <summary>A sensor has a negative thickness, or a normal of no length.</summary>
    InvalidSensor = 15,

    /// <summary>A track runs along a sensor: the cosine of its angle to the normal is under 0.01.</summary>
    Grazing = 16,
}
