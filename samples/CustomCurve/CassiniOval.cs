using CurveFit.Embedded;

namespace CustomCurve;

/// <summary>
/// The points whose distances to two foci have the product b². The foci lie at ±a along x from the centre (cx, cy), so
/// P = (u² + v²)² − 2a²(u² − v²) + a⁴ − b⁴, with θ = (cx, cy, a, b).
/// </summary>
internal readonly struct CassiniOval : IImplicitCurve
{
    public int ParameterCount => 4;

    public bool IsScaleFree => false;

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
        where T : unmanaged, IReal<T>
    {
        T u = x - theta[0];
        T v = y - theta[1];
        T a = theta[2];
        T b = theta[3];
        T z = u * u + v * v;
        T skew = u * u - v * v;
        T aa = a * a;
        byX = 4 * u * (z - aa);
        byY = 4 * v * (z + aa);
        byTheta[0] = -byX;
        byTheta[1] = -byY;
        byTheta[2] = 4 * a * (aa - skew);
        byTheta[3] = -4 * b * b * b;
        return z * z - 2 * aa * skew + aa * aa - b * b * b * b;
    }
}
