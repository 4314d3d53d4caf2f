namespace CurveFit.Embedded;

/// <summary>How a robust fit weights a point by its residual. Both are 95% efficient on clean Gaussian data.</summary>
public enum RobustLoss
{
    /// <summary>Tukey's biweight, which falls smoothly to zero at the threshold. The default.</summary>
    Tukey = 0,

    /// <summary>
    /// Huber's weight, 1 near the curve and then in inverse proportion to the distance, cut off at the threshold.
    /// </summary>
    Huber = 1,
}
