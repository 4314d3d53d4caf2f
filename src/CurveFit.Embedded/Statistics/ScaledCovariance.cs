namespace CurveFit.Embedded;

/// <summary>
/// The covariance of three estimates in each lane, as a matrix of moderate size and a unit for each estimate, so that
/// nothing overflows before it must.
/// </summary>
internal struct ScaledCovariance<T>
    where T : unmanaged, ILanes<T>
{
    public Symmetric3<T> Matrix;
    public Triple<T> Units;

    /// <summary>Where the data determine the estimates.</summary>
    public readonly T IsKnown
    {
        [MethodImpl(Inline)]
        get =>
            (T.Min(Matrix.M00, T.Min(Matrix.M11, Matrix.M22)) >= default(T))
            & (Matrix.M00 + Matrix.M11 + Matrix.M22 <= double.MaxValue)
            & (T.Abs(Units.V1) <= double.MaxValue);
    }

    /// <summary>
    /// The covariances themselves. Where they are not known, the variances are infinite and the rest zero.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly void Entries(out Symmetric3<T> entries)
    {
        entries.M00 = Matrix.M00 * Units.V0 * Units.V0;
        entries.M11 = Matrix.M11 * Units.V1 * Units.V1;
        entries.M22 = Matrix.M22 * Units.V2 * Units.V2;
        entries.M01 = Matrix.M01 * Units.V0 * Units.V1;
        entries.M02 = Matrix.M02 * Units.V0 * Units.V2;
        entries.M12 = Matrix.M12 * Units.V1 * Units.V2;
        T isKnown = IsKnown;
        if ((~isKnown).Any())
        {
            entries.M00 = T.Select(isKnown, entries.M00, double.PositiveInfinity);
            entries.M11 = T.Select(isKnown, entries.M11, double.PositiveInfinity);
            entries.M22 = T.Select(isKnown, entries.M22, double.PositiveInfinity);
            (entries.M01, entries.M02, entries.M12) =
                (isKnown & entries.M01, isKnown & entries.M02, isKnown & entries.M12);
        }
    }
}
