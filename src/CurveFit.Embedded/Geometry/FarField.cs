namespace CurveFit.Embedded;

/// <summary>From far enough, a closed curve is a point, and the squares in its own formula would overflow.</summary>
internal static class FarField
{
    /// <summary>The distance given, or else that of the point (u, v) from the origin where it is so far.</summary>
    [MethodImpl(Inline)]
    public static T Or<T>(T distance, T u, T v, double inverseSize)
        where T : unmanaged, ILanes<T>
    {
        T reach = T.Abs(u) * 0.5 + T.Abs(v) * 0.5, isFar = reach * inverseSize > 1e30;
        return isFar.Any() ? T.Select(isFar, Length(u / reach, v / reach) * reach, distance) : distance;

        static T Length(T x, T y) => T.Sqrt(T.MulAdd(x, x, y * y));
    }
}
