namespace CurveFit.Embedded;

/// <summary>
/// A point's share f = w·r²/2 of the cost, differentiated with respect to P and to the bend. A bend changes A as well
/// as P, so the terms for it take z into account. A pass that uses only some of them pays only for those.
/// </summary>
internal struct CostTerms<T>
    where T : unmanaged, ILanes<T>
{
    public T ByP, ByBend, ByPP, ByPBend, ByBendBend;

    /// <summary>2f.</summary>
    public T Square;

    /// <summary>P·∂f/∂P + A·∂f/∂A: the change in f when all four coefficients grow together.</summary>
    public T ByScale;
}

/// <summary>The residual r of a point, as a function of P and Q² = 1 + 4AP.</summary>
internal interface ICircleResidual
{
    /// <summary>All that needs the divider. It is kept apart, so that it can run ahead of the rest.</summary>
    static abstract void Divide<T>(T p, T qSquared, out T value, out T inverse)
        where T : unmanaged, ILanes<T>;

    static abstract CostTerms<T> Terms<T>(T value, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The distance d = 2P / (1 + Q), for which ∂d/∂P = 1/Q and ∂d/∂A = −d²/Q.</summary>
internal readonly struct GeometricResidual : ICircleResidual
{
    /// <summary>Gives d and 1/Q, from one division.</summary>
    [MethodImpl(Inline)]
    public static void Divide<T>(T p, T qSquared, out T d, out T inverse)
        where T : unmanaged, ILanes<T>
    {
        T q = T.Sqrt(qSquared);
        T both = 1.0 / (qSquared + q);
        d = (p + p) * q * both;
        inverse = T.MulAdd(both, q, both);
    }

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T d, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T lever = T.NegMulAdd(d, d, z);
        T weighted = w * d;
        CostTerms<T> f;
        f.ByP = weighted * inverse;
        f.ByBend = f.ByP * lever;
        f.Square = weighted * d;
        f.ByScale = f.ByP * d;
        f.ByPP = w * inverse * (inverse * inverse);
        T cross = f.ByScale * (inverse + inverse);
        f.ByPBend = f.ByPP * lever - cross;
        f.ByBendBend = (f.ByPBend - cross) * lever;
        return f;
    }
}

/// <summary>The gradient-weighted residual P / Q. Its square is rational, so it needs no root.</summary>
internal readonly struct GrafResidual : ICircleResidual
{
    /// <summary>Gives P and 1/Q².</summary>
    [MethodImpl(Inline)]
    public static void Divide<T>(T p, T qSquared, out T value, out T inverse)
        where T : unmanaged, ILanes<T> => (value, inverse) = (p, 1.0 / qSquared);

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T p, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T share = w * inverse;
        T weighted = share * p;
        T ratio = p * p * inverse;
        T twice = ratio + ratio;
        CostTerms<T> f;
        f.ByP = weighted * T.MulAdd(inverse, 0.5, 0.5);
        f.ByBend = T.NegMulAdd(weighted, twice, f.ByP * z);
        f.Square = weighted * p;
        f.ByScale = share * ratio;
        f.ByPP = share * (inverse * inverse);
        T cross = f.ByScale * T.MulAdd(inverse, 4.0, 2.0);
        f.ByPBend = f.ByPP * z - cross;
        f.ByBendBend = T.MulAdd(f.ByPBend - cross, z, f.ByScale * (ratio * 16.0));
        return f;
    }
}
