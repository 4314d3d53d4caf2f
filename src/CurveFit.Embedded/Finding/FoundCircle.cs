namespace CurveFit.Embedded;

/// <summary>One of the circles in a frame.</summary>
public readonly struct FoundCircle
{
    /// <summary>The geometric fit of its points. Their number, the circle's support, is its count.</summary>
    public CircleFit Fit { get; internal init; }

    /// <summary>The error bars of those points, widened for their having been chosen, and their residuals.</summary>
    public CircleUncertainty Uncertainty { get; internal init; }

    /// <summary>
    /// The share of the circumference that has points. The circle is cut into equal sectors, one for every three points
    /// and from 8 to 64 of them, and those that hold a point are counted.
    /// </summary>
    public double Coverage { get; internal init; }

    /// <summary>The distance within which its points lie.</summary>
    public double Threshold { get; internal init; }
}
