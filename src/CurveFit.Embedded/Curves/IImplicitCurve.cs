namespace CurveFit.Embedded;

/// <summary>
/// A family of curves P(x, y; θ) = 0. Implement it on a struct, and <see cref="CurveFitter"/> fits it.
/// </summary>
public interface IImplicitCurve
{
    /// <summary>The length of θ, from 1 to <see cref="CurveFitter.MaxParameters"/>.</summary>
    int ParameterCount { get; }

    /// <summary>Whether every multiple of θ is the same curve, as for a conic. Fits then keep ‖θ‖ = 1.</summary>
    bool IsScaleFree { get; }

    /// <summary>Returns P, and gives its gradients. <see cref="CurveFitter.GradientError"/> checks them.</summary>
    /// <typeparam name="T">A number type that the library chooses: usually a SIMD vector of points.</typeparam>
    /// <param name="x">The point's x.</param>
    /// <param name="y">The point's y.</param>
    /// <param name="theta">The parameters.</param>
    /// <param name="byX">∂P/∂x.</param>
    /// <param name="byY">∂P/∂y.</param>
    /// <param name="byTheta">Receives ∂P/∂θ, one entry for each parameter.</param>
    T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
        where T : unmanaged, IReal<T>;
}

/// <summary>
/// The weight w(x, y; θ) of a weighted algebraic fit, which minimises Σ w·P². It must be smooth and not negative.
/// </summary>
public interface IWeightFunction
{
    /// <summary>The weight of a point. The library works out its derivatives.</summary>
    /// <typeparam name="T">A number type that the library chooses.</typeparam>
    /// <param name="x">The point's x.</param>
    /// <param name="y">The point's y.</param>
    /// <param name="theta">The parameters.</param>
    /// <param name="gradientSquared">‖∇P‖² at the point. Its reciprocal is the efficient weight.</param>
    T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
        where T : unmanaged, IReal<T>;
}

/// <summary>What a fit of an implicit curve minimises.</summary>
public enum CurveMethod
{
    /// <summary>The sum of squared orthogonal distances. The default.</summary>
    Geometric = 0,

    /// <summary>Σ P² / ‖∇P‖². It is as efficient at small noise, and needs no projection onto the curve.</summary>
    Graf = 1,

    /// <summary>
    /// Σ P². It is the most forgiving of a poor start, but is efficient only where ‖∇P‖ is constant on the curve.
    /// </summary>
    Algebraic = 2,
}

/// <summary>How a fit of an implicit curve ended. The parameters themselves are in the caller's span.</summary>
public readonly record struct ImplicitFit
{
    internal ImplicitFit(FitStatus status, long count, int iterations = 0, double sumOfSquares = double.NaN) =>
        (Status, Count, Iterations, SumOfSquares) = (status, count, iterations, sumOfSquares);

    /// <summary>How the fit ended.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the fit converged.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The number of points that had weight.</summary>
    public long Count { get; }

    /// <summary>The passes over the points that the iteration made.</summary>
    public int Iterations { get; }

    /// <summary>The value of the method's objective.</summary>
    public double SumOfSquares { get; }
}
