namespace CurveFit.Embedded;

/// <summary>The result of a robust fit of a circle in space.</summary>
public readonly struct RobustCircle3Fit
{
    /// <summary>The fit. Its count is the number of points kept.</summary>
    public Circle3Fit Fit { get; internal init; }

    /// <summary>The residual figures of the kept points, and error bars that allow for the reweighting.</summary>
    public CircleUncertainty Uncertainty { get; internal init; }

    /// <summary>The standard errors of the normal.</summary>
    public Point3 NormalError { get; internal init; }

    /// <summary>The distance beyond which a point of weight 1 was rejected.</summary>
    public double Threshold { get; internal init; }

    /// <summary>The number of samples that the search tried.</summary>
    public int Trials { get; internal init; }

    /// <summary>Whether the fit succeeded.</summary>
    public bool IsUsable => Fit.IsUsable;
}
