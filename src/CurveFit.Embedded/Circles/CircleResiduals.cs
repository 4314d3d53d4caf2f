namespace CurveFit.Embedded;

/// <summary>
/// A point's share f = w·r²/2 of the cost, differentiated with respect to P and to the bend. A bend changes A as well
/// as P, so the terms for it take z into account.
/// </summary>
internal struct CostSlope<T>
    where T : unmanaged, ILanes<T>
{
    public T ByP, ByBend;

    /// <summary>What the divider gave, kept for the second derivatives.</summary>
    public T Value, Inverse;
}

/// <summary>The second derivatives of that share, and the two sums that go with them.</summary>
internal struct CostCurvature<T>
    where T : unmanaged, ILanes<T>
{
    public T ByPP, ByPBend, ByBendBend;

    /// <summary>2f.</summary>
    public T Square;

    /// <summary>P·∂f/∂P + A·∂f/∂A: the change in f when all four coefficients grow together.</summary>
    public T ByScale;
}

/// <summary>The residual r of a point, as a function of P and Q² = 1 + 4AP.</summary>
internal interface ICircleResidual
{
    /// <summary>The first use of the divider. It is kept apart, so that it can run ahead of the rest.</summary>
    static abstract T Begin<T>(T qSquared)
        where T : unmanaged, ILanes<T>;

    static abstract CostSlope<T> Slope<T>(T p, T begun, T z, T w)
        where T : unmanaged, ILanes<T>;

    static abstract CostCurvature<T> Curvature<T>(T value, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The distance d = 2P / (1 + Q), for which ∂d/∂P = 1/Q and ∂d/∂A = −d²/Q.</summary>
internal readonly struct GeometricResidual : ICircleResidual
{
    [MethodImpl(Inline)]
    public static T Begin<T>(T qSquared)
        where T : unmanaged, ILanes<T> => T.Sqrt(qSquared);

    [MethodImpl(Inline)]
    public static CostSlope<T> Slope<T>(T p, T q, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        // One division gives both 1/Q and 1/(1 + Q).
        T both = 1.0 / T.MulAdd(q, q, q);
        T slope = (p + p) * both;
        CostSlope<T> f;
        f.Value = slope * q;
        f.Inverse = T.MulAdd(both, q, both);
        f.ByP = w * slope;
        f.ByBend = f.ByP * T.NegMulAdd(f.Value, f.Value, z);
        return f;
    }

    [MethodImpl(Inline)]
    public static CostCurvature<T> Curvature<T>(T d, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T dd = d * d;
        T lever = z - dd;
        T squared = inverse * inverse;
        CostCurvature<T> f;
        f.Square = w * dd;
        f.ByScale = f.Square * inverse;
        f.ByPP = w * inverse * squared;
        T cross = (f.Square + f.Square) * squared;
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
    public static CostSlope<T> Slope<T>(T p, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        CostSlope<T> f;
        f.Value = p;
        f.Inverse = inverse;
        T weighted = w * p * inverse;
        f.ByP = weighted * T.MulAdd(inverse, 0.5, 0.5);
        f.ByBend = T.NegMulAdd(weighted, (p + p) * p * inverse, f.ByP * z);
        return f;
    }

    [MethodImpl(Inline)]
    public static CostCurvature<T> Curvature<T>(T p, T inverse, T z, T w)
        where T : unmanaged, ILanes<T>
    {
        T e = p * inverse;
        CostCurvature<T> f;
        f.Square = w * p * e;
        f.ByScale = f.Square * inverse;
        f.ByPP = w * inverse * (inverse * inverse);
        T cross = f.ByScale * T.MulAdd(inverse, 4.0, 2.0);
        f.ByPBend = f.ByPP * z - cross;
        f.ByBendBend = T.MulAdd(f.ByPBend - cross, z, f.ByScale * (p * e * 16.0));
        return f;
    }
}
