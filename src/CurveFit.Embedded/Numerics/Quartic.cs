namespace CurveFit.Embedded;

/// <summary>A characteristic polynomial K0 + K1·x + ... + K4·x⁴, whose roots are all real.</summary>
internal struct Quartic<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A double root, the slowest case, draws nearer by a factor of three a step.</summary>
    private const int MaxSteps = 40;

    /// <summary>A step of this share of the gap to the next root leaves an error of its cube: 1e-15.</summary>
    private const double LastStep = 1e-5;

    /// <summary>A root within this share of the gap to the next is found by the series to 3e-14 of that gap.</summary>
    public const double SmallShare = 6e-3;

    /// <summary>
    /// Within this share the series is good to 1e-5 of the gap, and one step of Halley's finishes it.
    /// </summary>
    public const double ModerateShare = 0.1;

    public T K0, K1, K2, K3, K4;

    /// <summary>
    /// A root that is much nearer zero than the others, with one division and no loop. It solves x = e + k₂x² + k₃x³ +
    /// k₄x⁴, where each coefficient is divided by −K1. With t = k₂e and u = k₃e², the series x = e(1 + t + 2t² + u) and
    /// a Newton step whose slope is a series too leave an error of 100·t⁶·e.
    /// </summary>
    /// <param name="share">
    /// |t|: the root over the gap to the next. Up to <see cref="SmallShare"/> the result is exact.
    /// </param>
    [MethodImpl(Inline)]
    public readonly T SmallRoot(out T share)
    {
        T inverse = -1.0 / K1;
        T e = K0 * inverse;
        T k2 = K2 * inverse, k3 = K3 * inverse;
        T t = k2 * e;
        T square = e * e;
        T u = k3 * square;
        T slope = T.MulAdd(t, 2.0, 1.0);
        T x = T.MulAdd(k2 * square, slope, T.MulAdd(u, e, e));
        T xx = x * x;
        share = T.Abs(t);
        T residual = T.MulAdd(xx, T.MulAdd(xx, K4 * inverse, T.MulAdd(k3, x, k2)), e - x);
        return T.MulAdd(residual, T.MulAdd(T.MulAdd(t + t, t, u), 3.0, slope), x);
    }

    /// <summary>
    /// The root downhill from zero, by Halley's method, which approaches it from one side when all roots are real.
    /// </summary>
    /// <param name="slope">The derivative near the root. It vanishes at a double root.</param>
    [MethodImpl(Inline)]
    public readonly T RootNearZero(out T slope)
    {
        T root = K0 * K1 / T.MulAdd(K0, K2, -(K1 * K1));
        T active = Lanes.All<T>();
        T lastSlope = K1;
        for (int i = 0; i < MaxSteps; i++)
        {
            T step = HalleyStep(root, out T first, out T isLast);
            root += active & step;
            lastSlope = T.Select(active, first, lastSlope);
            active &= ~isLast;
            if (!active.Any())
            {
                break;
            }
        }

        slope = lastSlope;
        return root;
    }

    /// <summary>The step from x, with the slope there, and where the step leaves nothing to do.</summary>
    [MethodImpl(Inline)]
    public readonly T HalleyStep(T x, out T slope, out T isLast)
    {
        // Horner's scheme, repeated, gives p, p′ and p″/2.
        T lead = K4 * x;
        T a3 = lead + K3;
        T a2 = T.MulAdd(a3, x, K2);
        T a1 = T.MulAdd(a2, x, K1);
        T b3 = a3 + lead;
        T b2 = T.MulAdd(b3, x, a2);
        T value = T.MulAdd(a1, x, K0);
        slope = T.MulAdd(b2, x, a1);
        T bend = value * T.MulAdd(b3 + lead, x, b2);
        T square = slope * slope;
        isLast = ~(T.Abs(bend) > square * LastStep);
        return value * slope / (bend - square);
    }
}
