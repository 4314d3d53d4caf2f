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
    private const double SmallShare = 6e-3;

    public T K0, K1, K2, K3, K4;

    /// <summary>
    /// A root that is much nearer zero than the others, with one division and no loop. It is e·y, where e = −K0/K1 and
    /// y = 1 + ty² + uy³ + wy⁴. Three terms of the series for y, and a Newton step whose slope is a series too, leave
    /// an error of 100·t⁶.
    /// </summary>
    /// <param name="isAccurate">Where the root is small enough.</param>
    [MethodImpl(Inline)]
    public readonly T SmallRoot(out T isAccurate)
    {
        T inverse = -1.0 / K1;
        T e = K0 * inverse;
        T share = e * inverse;
        T t = K2 * share;
        T u = K3 * e * share;
        T second = T.MulAdd(t + t, t, u);
        T y = second + (t + 1.0);
        T higher = T.MulAdd(K4 * e * e, share * y, u);
        isAccurate = T.Abs(t) < SmallShare;
        return T.MulAdd(
            T.MulAdd(y * y, T.MulAdd(higher, y, t), 1.0 - y),
            T.MulAdd(second, 3.0, T.MulAdd(t, 2.0, 1.0)) * e,
            y * e
        );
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
            // Horner's scheme, repeated, gives p, p′ and p″/2.
            T lead = K4 * root;
            T a3 = lead + K3;
            T a2 = T.MulAdd(a3, root, K2);
            T a1 = T.MulAdd(a2, root, K1);
            T b3 = a3 + lead;
            T b2 = T.MulAdd(b3, root, a2);
            T value = T.MulAdd(a1, root, K0);
            T first = T.MulAdd(b2, root, a1);
            T second = T.MulAdd(b3 + lead, root, b2);
            T bend = value * second;
            T square = first * first;
            root += active & (value * first / (bend - square));
            lastSlope = T.Select(active, first, lastSlope);
            active &= T.Abs(bend) > square * LastStep;
            if (!active.Any())
            {
                break;
            }
        }

        slope = lastSlope;
        return root;
    }
}
