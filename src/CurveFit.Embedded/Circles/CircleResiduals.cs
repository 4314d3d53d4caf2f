namespace CurveFit.Embedded;

/// <summary>A point's share f = w·r²/2 of the cost, differentiated with respect to P and A.</summary>
internal struct CostTerms<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>2f.</summary>
    public T Square;

    public T ByP, ByA, ByPP, ByPA, ByAA;

    /// <summary>P·∂f/∂P + A·∂f/∂A: the change in f when all four coefficients grow together.</summary>
    public T ByScale;
}

/// <summary>The residual r of a point, as a function of P, A and Q² = 1 + 4AP.</summary>
internal interface ICircleResidual
{
    /// <summary>The slow part, with the root and the division: two values for <see cref="Terms"/> to work from.</summary>
    static abstract T Prepare<T>(T p, T qSquared, out T inverse)
        where T : unmanaged, ILanes<T>;

    static abstract CostTerms<T> Terms<T>(T prepared, T inverse, T w)
        where T : unmanaged, ILanes<T>;
}

/// <summary>The distance d = 2P / (1 + Q), for which ∂d/∂P = 1/Q and ∂d/∂A = −d²/Q.</summary>
internal readonly struct GeometricResidual : ICircleResidual
{
    [MethodImpl(Inline)]
    public static T Prepare<T>(T p, T qSquared, out T inverse)
        where T : unmanaged, ILanes<T>
    {
        // One division gives both 1/Q and 1/(1 + Q).
        T q = T.Sqrt(qSquared), both = 1.0 / (q + qSquared);
        inverse = T.MulAdd(both, q, both);
        return (p + p) * q * both;
    }

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T d, T inverse, T w)
        where T : unmanaged, ILanes<T>
    {
        T dd = d * d, weighted = w * inverse, curved = weighted * inverse, bent = dd * curved;
        CostTerms<T> f;
        f.Square = w * dd;
        f.ByP = d * weighted;
        f.ByA = -(dd * f.ByP);
        f.ByPP = curved * inverse;
        f.ByPA = bent * (-2.0 - inverse);
        f.ByAA = dd * bent * (inverse + 4.0);
        f.ByScale = d * f.ByP;
        return f;
    }
}

/// <summary>The gradient-weighted residual P / Q. Its square is rational, so it needs no root.</summary>
internal readonly struct GrafResidual : ICircleResidual
{
    [MethodImpl(Inline)]
    public static T Prepare<T>(T p, T qSquared, out T inverse)
        where T : unmanaged, ILanes<T>
    {
        inverse = 1.0 / qSquared;
        return p;
    }

    [MethodImpl(Inline)]
    public static CostTerms<T> Terms<T>(T p, T inverse, T w)
        where T : unmanaged, ILanes<T>
    {
        T weighted = w * inverse, e = p * inverse, we = w * e, ee = we * e;
        CostTerms<T> f;
        f.Square = we * p;
        f.ByP = we * T.MulAdd(inverse, 0.5, 0.5);
        f.ByA = ee * (p * -2.0);
        f.ByPP = weighted * inverse * inverse;
        f.ByPA = ee * T.MulAdd(inverse, -4.0, -2.0);
        f.ByAA = f.ByA * (e * -8.0);
        f.ByScale = f.Square * inverse;
        return f;
    }
}
