namespace CurveFit.Embedded;

/// <summary>
/// What a circle fit minimises. The last four are algebraic: one pass over the points, and no iteration.
/// </summary>
public enum CircleMethod
{
    /// <summary>
    /// The sum of squared orthogonal distances: maximum likelihood under Gaussian noise. The default.
    /// </summary>
    Geometric = 0,

    /// <summary>The gradient-weighted algebraic fit: the true minimiser of Σ P² / ‖∇P‖².</summary>
    Graf = 1,

    /// <summary>Σ P² with A = 1. It is biased towards small circles on short arcs, and cannot give a line.</summary>
    Kasa = 2,

    /// <summary>Σ P² with B² + C² − 4AD = 1.</summary>
    Pratt = 3,

    /// <summary>Σ P² over the mean of ‖∇P‖². The usual choice when speed matters.</summary>
    Taubin = 4,

    /// <summary>Al-Sharadqah and Chernov's fit: Pratt's centre, with a radius that has no leading bias.</summary>
    Hyper = 5,
}

internal static class CircleMethods
{
    [MethodImpl(Inline)]
    public static bool IsIterative(this CircleMethod method) => method is CircleMethod.Geometric or CircleMethod.Graf;

    [MethodImpl(Inline)]
    public static bool IsDefined(this CircleMethod method) => (uint)method <= (uint)CircleMethod.Hyper;

    [MethodImpl(Inline)]
    public static void RequireDefined(this CircleMethod method) =>
        Require.That(method.IsDefined(), nameof(method), "There is no such method.");
}
