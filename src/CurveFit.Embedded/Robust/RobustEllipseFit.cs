namespace CurveFit.Embedded;

/// <summary>The result of a robust ellipse fit.</summary>
public readonly struct RobustEllipseFit
{
    /// <inheritdoc cref="RobustCircleFit.Fit"/>
    public EllipseFit Fit { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.Uncertainty"/>
    public EllipseUncertainty Uncertainty { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.Threshold"/>
    public double Threshold { get; internal init; }

    /// <summary>The number of samples that the search tried.</summary>
    public int Trials { get; internal init; }

    /// <inheritdoc cref="RobustCircleFit.IsUsable"/>
    public bool IsUsable => Fit.IsUsable;
}
