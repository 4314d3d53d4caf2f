namespace CurveFit.Embedded;

/// <summary>The minimum zone of some points: the narrowest gap between two like surfaces that holds them all.</summary>
public readonly struct FormResult
{
    /// <summary>How the search ended. After a failure the figures are NaN.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>
    /// The flatness, sphericity, cylindricity, conicity or straightness. That of a line in space is the diameter of the
    /// thinnest cylinder that holds the points.
    /// </summary>
    public double Width { get; internal init; }

    /// <summary>
    /// The middle of the zone, with any probe radius allowed for. A line in the plane is an upright plane.
    /// </summary>
    public Surface Surface { get; internal init; }

    /// <summary>The points that touch the zone and fix it.</summary>
    public ContactPoints Contacts { get; internal init; }
}
