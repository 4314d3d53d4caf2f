namespace CurveFit.Embedded;

/// <summary>The point of an ellipse that is nearest to a given point, in the ellipse's own axes.</summary>
internal readonly struct EllipseFoot<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The slowest start, at the cusp of the evolute, gains a factor of 2.25 a step.</summary>
    private const int MaxSteps = 64;

    /// <summary>A turn of this share of b/a leaves an error of about its square.</summary>
    private const double LastTurn = 3e-7;

    public const int NearSteps = 4;

    /// <summary>The foot is (a·Cos, b·Sin).</summary>
    public readonly T Cos, Sin;

    /// <summary>The outward unit normal there.</summary>
    public readonly T NormalX, NormalY;

    /// <summary>The signed distance, positive outside.</summary>
    public readonly T Distance;

    /// <summary>From the end of the search near by, where that found the foot, and otherwise from anywhere.</summary>
    [MethodImpl(Inline)]
    public EllipseFoot(T x, T y, T cos, T sin, T isLast, in EllipseAxes axes)
    {
        // The point's own quadrant holds only one root: the nearest point.
        T isUnit = T.Abs(T.MulAdd(cos, cos, T.MulAdd(sin, sin, -1.0))) < 1e-15;
        T isFound = isLast & isUnit & (cos * x > default(T)) & (sin * y > default(T));
        if ((~isFound).Any())
        {
            FromAnywhere(x, y, axes.Major, axes.Minor, out T farCos, out T farSin);
            (cos, sin) = (T.Select(isFound, cos, farCos), T.Select(isFound, sin, farSin));
        }

        T narrowed = cos * axes.Ratio;
        T inverse = 1.0 / T.Sqrt(T.MulAdd(narrowed, narrowed, sin * sin));
        (Cos, Sin, NormalX, NormalY) = (cos, sin, narrowed * inverse, sin * inverse);
        Distance = T.MulAdd(T.NegMulAdd(cos, axes.Major, x), NormalX, T.NegMulAdd(sin, axes.Minor, y) * NormalY);
    }

    /// <summary>
    /// The foot of one vector of points. Many are quicker with <see cref="Start"/> and <see cref="Turn"/> in stages.
    /// </summary>
    [MethodImpl(Kernel)]
    public static EllipseFoot<T> Of(T x, T y, in EllipseAxes axes)
    {
        Start(x, y, axes, out T cos, out T sin);
        T isLast = default;
        for (int step = 0; step < NearSteps && (~isLast).Any(); step++)
        {
            isLast = Turn(x, y, axes, ref cos, ref sin);
        }

        return new(x, y, cos, sin, isLast, axes);
    }

    /// <summary>Starts the search near by, from the foot to first order in the distance.</summary>
    [MethodImpl(Inline)]
    public static void Start(T x, T y, in EllipseAxes axes, out T cos, out T sin)
    {
        T p = x * axes.InverseMajor, q = y * axes.InverseMinor;
        T narrowed = p * (axes.Ratio * axes.Ratio);
        T slope = T.MulAdd(narrowed, p, q * q), excess = T.MulAdd(p, p, T.MulAdd(q, q, -1.0)) * 0.5;
        T along = T.NegMulAdd(excess, narrowed, p * slope), across = q * (slope - excess);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(along, along, across * across));
        (cos, sin) = (along * inverse, across * inverse);
    }

    /// <summary>
    /// One step of Newton's method on the angle t of (a cos t, b sin t). In units of a, with r = b/a, it solves
    /// (1 − r²) cos t sin t − x sin t + r·y cos t = 0.
    /// </summary>
    /// <returns>Where the step leaves nothing to do.</returns>
    [MethodImpl(Inline)]
    public static T Turn(T x, T y, in EllipseAxes axes, ref T cos, ref T sin)
    {
        double focal = (1 - axes.Ratio) * (1 + axes.Ratio);
        T lever = T.NegMulAdd(x, axes.InverseMajor, cos * focal), across = y * (axes.InverseMajor * axes.Ratio);
        T turn = T.MulAdd(lever, sin, across * cos) / T.NegMulAdd(lever, cos, T.MulAdd(sin, focal, across) * sin);

        // A step along the tangent, and the series for the root that restores the length, whatever spoiled it.
        T over = T.MulAdd(T.MulAdd(cos, cos, sin * sin), T.MulAdd(turn, turn, 1.0), -1.0);
        T scale = T.MulAdd(T.MulAdd(over, 0.375, -0.5), over, 1.0);
        (cos, sin) = (T.NegMulAdd(turn, sin, cos) * scale, T.MulAdd(turn, cos, sin) * scale);
        return T.Abs(turn) < LastTurn * axes.Ratio;
    }

    /// <summary>
    /// In units of a, with r = b/a, the foot has cos = |x| / (s + 1 − r²) and sin = r|y| / s for the one s > 0 that
    /// makes them a unit vector (D. Eberly, "Distance from a point to an ellipse"). The reciprocal of that vector's
    /// length is concave and nearly linear in s, so Newton's method rises to the root from a lower bound.
    /// </summary>
    [MethodImpl(Kernel)]
    private static void FromAnywhere(T x, T y, double a, double b, out T footCos, out T footSin)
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

        (footCos, footSin) = (cos.TimesSignOf(x), sin.TimesSignOf(y));
    }
}

/// <summary>The semi-axes of an ellipse, with the quotients that each projection needs.</summary>
internal readonly struct EllipseAxes(double major, double minor)
{
    public readonly double Major = major, Minor = minor;
    public readonly double InverseMajor = 1 / major, InverseMinor = 1 / minor, Ratio = minor / major;
}
