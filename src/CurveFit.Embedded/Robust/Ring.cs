namespace CurveFit.Embedded;

/// <summary>A circle that a search has found, in the search's frame. Its support is the number of its points.</summary>
internal readonly record struct Ring(Point2 Center, double Radius, double Threshold, double Support, double Rms)
{
    /// <summary>A circle has at least this many points, which bounds the number of circles.</summary>
    public const int LeastSupport = 6;

    /// <summary>The circle once it has been given up. It keeps its place in the list, and gets no points.</summary>
    public Ring Dropped => this with { Threshold = 0, Support = 0 };

    /// <summary>The log of the number of its points for each unit of area, but for a constant.</summary>
    public double LogDensity => Math.Log(Support / (Radius * Rms));

    public bool IsCloseTo(in Ring other) => Center.DistanceTo(other.Center) < 0.75 * Math.Max(Radius, other.Radius);
}
