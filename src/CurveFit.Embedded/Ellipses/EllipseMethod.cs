namespace CurveFit.Embedded;

/// <summary>What an ellipse fit minimises. The last three are algebraic, and need only sums.</summary>
public enum EllipseMethod
{
    /// <summary>
    /// The sum of squared orthogonal distances: maximum likelihood under Gaussian noise. The default.
    /// </summary>
    Geometric = 0,

    /// <summary>The gradient-weighted algebraic fit: the true minimiser of Σ P² / ‖∇P‖².</summary>
    Graf = 1,

    /// <summary>
    /// Fitzgibbon, Pilu and Fisher's fit. It is always an ellipse and the fastest, but shrinks short arcs.
    /// </summary>
    Direct = 2,

    /// <summary>Σ P² over the mean of ‖∇P‖².</summary>
    Taubin = 3,

    /// <summary>Taubin's fit without its leading bias, after Kanatani and Rangarajan.</summary>
    Hyper = 4,
}

internal static class EllipseMethods
{
    public static bool IsIterative(this EllipseMethod method) =>
        method is EllipseMethod.Geometric or EllipseMethod.Graf;
}
