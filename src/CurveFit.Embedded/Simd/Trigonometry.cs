namespace CurveFit.Embedded;

/// <summary>What the framework's vectors lack.</summary>
internal static class Trigonometry
{
    private const double TanEighthTurn = 0.41421356237309503;

    /// <summary>
    /// The angle of (x, y) in [−π, π], to a few ulps. It is 0 for (0, 0), and NaN for NaN or two infinities.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, ILanes<T>
    {
        // Folded into the first octant, and then about its middle, the tangent is at most tan(π/8).
        T isSteep = T.Abs(y) > T.Abs(x);
        T small = T.Select(isSteep, T.Abs(x), T.Abs(y)), large = T.Select(isSteep, T.Abs(y), T.Abs(x));
        T isFolded = small > large * TanEighthTurn;
        T t = (small - (isFolded & large)) / ((large + (isFolded & small)) | ((large <= default(T)) & 1.0));
        T angle = SmallAtan(t) + (isFolded & (Math.PI / 4));
        angle = T.Select(isSteep, Math.PI / 2 - angle, angle);
        return T.Select(x < default(T), Math.PI - angle, angle).TimesSignOf(y);
    }

    /// <summary>t + t³·p(t²), where p is a Chebyshev fit that is good to 1e-17 for |t| ≤ tan(π/8).</summary>
    [MethodImpl(Inline)]
    private static T SmallAtan<T>(T t)
        where T : unmanaged, ILanes<T>
    {
        T z = t * t, z2 = z * z, z4 = z2 * z2;
        T low = T.MulAdd(
            T.MulAdd(z, 0.11111111015146714, -0.1428571428466518),
            z2,
            T.MulAdd(z, 0.19999999999995513, -0.3333333333333333)
        );
        T middle = T.MulAdd(
            T.MulAdd(z, 0.058581362519061465, -0.06664509989818045),
            z2,
            T.MulAdd(z, 0.07692183087342026, -0.0909090457366906)
        );
        T high = T.MulAdd(z2, -0.019174543572021332, T.MulAdd(z, 0.03922974453661223, -0.05085383488842831));
        return T.MulAdd(t * z, T.MulAdd(T.MulAdd(high, z4, middle), z4, low), t);
    }
}
