namespace CurveFit.Embedded;

/// <summary>Which way a row of hits runs round a circle.</summary>
internal static class Travel
{
    /// <summary>
    /// The steps from hit to hit, projected onto the clockwise tangent and added up. Each lane is one set.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Clockwise<T, TCursor>(ref TCursor hits, CircleCoefficients<T> circle)
        where T : unmanaged, ILanes<T>
        where TCursor : IPointCursor<T>, allows ref struct
    {
        T travel = default, previousU = default, previousV = default, tangentU = default, tangentV = default;
        while (hits.Next(out T u, out T v, out T w))
        {
            CircleCoefficients<T> here = circle.About(u, v);
            T step = T.MulAdd(tangentU, u - previousU, tangentV * (v - previousV));
            if (T.Count == 1 && !TCursor.IsWeighted)
            {
                (travel, previousU, previousV, tangentU, tangentV) = (travel + step, u, v, here.C, -here.B);
                continue;
            }

            T isHit = w > default(T);
            travel += isHit & step;
            (previousU, previousV) = (T.Select(isHit, u, previousU), T.Select(isHit, v, previousV));
            (tangentU, tangentV) = (T.Select(isHit, here.C, tangentU), T.Select(isHit, -here.B, tangentV));
        }

        return travel;
    }
}
