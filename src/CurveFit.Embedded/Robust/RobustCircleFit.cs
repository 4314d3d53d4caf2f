namespace CurveFit.Embedded;

/// <summary>The result of a robust circle fit.</summary>
public readonly struct RobustCircleFit
{
    /// <summary>The fit. Its count is the number of points kept.</summary>
    public CircleFit Fit { get; internal init; }

    /// <summary>The residual figures of the kept points, and error bars that allow for the reweighting.</summary>
    public CircleUncertainty Uncertainty { get; internal init; }

    /// <summary>The distance beyond which a point of weight 1 was rejected.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The number of samples that the search tried.</summary>
    public int Trials { get; internal init; }

    /// <summary>Whether the fit succeeded.</summary>
    public bool IsUsable => Fit.IsUsable;
}
