namespace CurveFit.Embedded;

/// <summary>The four reference circles of ISO 12181. Each has its own status.</summary>
public readonly struct RoundnessResult
{
    /// <summary>The circle with the least sum of squared deviations.</summary>
    public ReferenceCircle LeastSquares { get; internal init; }

    /// <summary>The circle midway between the two concentric circles that enclose the points most narrowly.</summary>
    public ReferenceCircle MinimumZone { get; internal init; }

    /// <summary>The largest circle that the points hold in place from outside, with none inside it.</summary>
    public ReferenceCircle MaximumInscribed { get; internal init; }

    /// <summary>The smallest circle that contains all the points.</summary>
    public ReferenceCircle MinimumCircumscribed { get; internal init; }
}
