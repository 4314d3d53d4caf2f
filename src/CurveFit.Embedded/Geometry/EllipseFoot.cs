namespace CurveFit.Embedded;

/// <summary>The point of an ellipse that is nearest to a given point, in the ellipse's own axes.</summary>
internal readonly struct EllipseFoot<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The slowest start, at the cusp of the evolute, gains a factor of 2.25 a step.</summary>
    private const int MaxSteps = 64;

    /// <summary>The foot is (a·Cos, b·Sin).</summary>
    public readonly T Cos, Sin;

    /// <summary>The outward unit normal there.</summary>
    public readonly T NormalX, NormalY;

    /// <summary>The signed distance, positive outside.</summary>
    public readonly T Distance;

    /// <summary>
    /// In units of a, with r = b/a, the foot has cos = |x| / (s + 1 − r²) and sin = r|y| / s for the one s > 0 that
    /// makes them a unit vector (D. Eberly, "Distance from a point to an ellipse"). The reciprocal of that vector's
    /// length is concave and nearly linear in s, so Newton's method rises to the root from a lower bound.
    /// </summary>
    [MethodImpl(Kernel)]
    public EllipseFoot(T x, T y, double a, double b)
    {
        double ratio = b / a;
        double focal = (1 - ratio) * (1 + ratio);
        T along = T.Abs(x) / a;
        T across = T.Max(T.Abs(y) / a * ratio, 1e-200);
        T s = T.Max(across, along - focal);
        T cos = default;
        T sin = default;
        T active = Lanes.All<T>();
        for (int step = 0; step < MaxSteps && active.Any(); step++)
        {
            T first = 1.0 / (s + focal);
            T second = 1.0 / s;
            T c = along * first;
            T n = across * second;
            T squared = T.MulAdd(c, c, n * n);
            T norm = T.Sqrt(squared);
            (cos, sin) = (c / norm, n / norm);
            active &= norm > 1 + 1e-15;
            s += active & ((norm - 1.0) * squared / T.MulAdd(c * c, first, n * n * second));
        }

        Cos = cos.TimesSignOf(x);
        Sin = sin.TimesSignOf(y);
        T narrowed = Cos * ratio;
        T inverse = 1.0 / T.Sqrt(T.MulAdd(narrowed, narrowed, Sin * Sin));
        NormalX = narrowed * inverse;
        NormalY = Sin * inverse;
        Distance = T.MulAdd(x - Cos * a, NormalX, (y - Sin * b) * NormalY);
    }
}
