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
