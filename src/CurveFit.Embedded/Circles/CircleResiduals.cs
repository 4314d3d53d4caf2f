namespace CurveFit.Embedded;

/// <summary>
/// A point's share f = w·r²/2 of the cost, differentiated with respect to P and to the bend. A bend changes A as well
/// as P, so the terms for it take z into account.
/// </summary>
internal struct CostTerms<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>2f.</summary>
    public T Square;

    public T ByP, ByBend, ByPP, ByPBend, ByBendBend;

    /// <summary>P·∂f/∂P + A·∂f/∂A: the change in f when all four coefficients grow together.</summary>
    public T ByScale;
}

/// <summary>The residual r of a point, as a function of P, A and Q² = 1 + 4AP.</summary>
internal interface ICircleResidual
{
    /// <summary>The first use of the divider. Its second is kept apart, so that each overlaps other work.</summary>
    static abstract T Begin<T>(T qSquared)
        where T : unmanaged, ILanes<T>;

    /// <summary>Gives the two values that <see cref="Terms"/> works from.</summary>
    static abstract T Prepare<T>(T p, T begun, out T inverse)
        where T : unmanaged, ILanes<T>;

    static abstract CostTerms<T> Terms<T>(T prepared, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The distance d = 2P / (1 + Q), for which ∂d/∂P = 1/Q and ∂d/∂A = −d²/Q.</summary>
internal readonly struct GeometricResidual : ICircleResidual
{
    [MethodImpl(Inline)]
    public static T Begin<T>(T qSquared)
        where T : unmanaged, ILanes<T> => T.Sqrt(qSquared);

    [MethodImpl(Inline)]
    public static T Prepare<T>(T p, T q, out T inverse)
        where T : unmanaged, ILanes<T>
    {
        // One division gives both 1/Q and 1/(1 + Q).
        T both = 1.0 / T.MulAdd(q, q, q);
        inverse = T.MulAdd(both, q, both);
        return (p + p) * q * both;
    }

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T d, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T dd = d * d;
        T lever = z - dd;
        T weighted = w * inverse;
        T curved = weighted * inverse;
        T cross = (dd + dd) * curved;
        CostTerms<T> f;
        f.Square = w * dd;
        f.ByScale = weighted * dd;
        f.ByP = weighted * d;
        f.ByBend = f.ByP * lever;
        f.ByPP = curved * inverse;
        f.ByPBend = f.ByPP * lever - cross;
        f.ByBendBend = (f.ByPBend - cross) * lever;
        return f;
    }
}

/// <summary>The gradient-weighted residual P / Q. Its square is rational, so it needs no root.</summary>
internal readonly struct GrafResidual : ICircleResidual
{
    [MethodImpl(Inline)]
    public static T Begin<T>(T qSquared)
        where T : unmanaged, ILanes<T> => 1.0 / qSquared;

    [MethodImpl(Inline)]
    public static T Prepare<T>(T p, T begun, out T inverse)
        where T : unmanaged, ILanes<T>
    {
        inverse = begun;
        return p;
    }

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T p, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T e = p * inverse;
        T we = w * e;
        T ee = we * e;
        T minusByA = ee * (p + p);
        T minusByPA = ee * T.MulAdd(inverse, 4.0, 2.0);
        CostTerms<T> f;
        f.Square = we * p;
        f.ByScale = ee;
        f.ByP = we * T.MulAdd(inverse, 0.5, 0.5);
        f.ByBend = f.ByP * z - minusByA;
        f.ByPP = w * inverse * (inverse * inverse);
        f.ByPBend = f.ByPP * z - minusByPA;
        f.ByBendBend = T.MulAdd(f.ByPBend - minusByPA, z, minusByA * (e * 8.0));
        return f;
    }
}
