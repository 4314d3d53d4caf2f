namespace CurveFit.Embedded;

/// <summary>
/// The minimum zone of some points, which is the narrowest gap between two like surfaces that holds them all. Or an
/// envelope: a surface that touches them and has all on one side.
/// </summary>
public readonly struct FormResult
{
    /// <summary>How the search ended. After a failure the figures are NaN.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>
    /// The flatness, sphericity, cylindricity, conicity or straightness. That of a line in space is the diameter of the
    /// thinnest cylinder that holds the points. For an envelope it is the distance of the furthest point.
    /// </summary>
    public double Width { get; internal init; }

    /// <summary>
    /// The middle of the zone, or the envelope, with any probe radius allowed for. A line in the plane is an upright
    /// plane.
    /// </summary>
    public Surface Surface { get; internal init; }

    /// <summary>The points that touch the zone and fix it.</summary>
    public ContactPoints Contacts { get; internal init; }

    /// <summary>
    /// Whether no other zone or envelope about the fit can be better by a thousandth of the width. If not, this is the
    /// best that was found. It still holds all the points, so it errs on the safe side.
    /// </summary>
    public bool IsProven { get; internal init; }
}
