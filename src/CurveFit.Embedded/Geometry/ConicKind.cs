namespace CurveFit.Embedded;

/// <summary>The kinds of conic section.</summary>
public enum ConicKind
{
    /// <summary>No conic was found.</summary>
    None = 0,

    /// <summary>An ellipse, or a circle.</summary>
    Ellipse = 1,

    /// <summary>A parabola, to within rounding.</summary>
    Parabola = 2,

    /// <summary>A hyperbola.</summary>
    Hyperbola = 3,

    /// <summary>Two lines, crossing or parallel, to within rounding.</summary>
    LinePair = 4,

    /// <summary>An equation that at most one real point satisfies.</summary>
    Empty = 5,
}
