namespace CurveFit.Embedded;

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
