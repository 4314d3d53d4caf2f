namespace CurveFit.Embedded;

/// <summary>
/// The figures of a <see cref="ResidualSummary"/> in each lane. A largest residual that is not known is NaN.
/// </summary>
internal struct ResidualFigures<T>
    where T : unmanaged, ILanes<T>
{
    public T Sigma, ChiSquare, DegreesOfFreedom, Rms, Largest;

    /// <summary>From Σ w·d² and Σ w. A sigma of zero is to be estimated.</summary>
    [MethodImpl(Inline)]
    public ResidualFigures(T squares, T weight, T freedom, T largest, double sigma)
    {
        DegreesOfFreedom = T.Max(freedom, default);
        Rms = T.Sqrt(squares / weight);
        Largest = largest;
        Sigma = sigma > 0 ? sigma : T.Select(freedom > 0.0, T.Sqrt(squares / freedom), double.PositiveInfinity);

        // One division serves every lane. It is kept finite, so that no residual at all gives zero.
        T inverse = double.MinNative(1 / sigma, double.MaxValue);
        ChiSquare = sigma > 0 ? squares * inverse * inverse : DegreesOfFreedom;
    }
}
