namespace CurveFit.Embedded;

/// <summary>
/// The weighted sums of the products of three coordinates, up to degree two, and those that a sphere needs.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ScatterSums : ISums<Point3>
{
    public Symmetric3<Scalar> Squares;
    public Triple<Scalar> First;

    /// <summary>Σ w·‖p‖²·p.</summary>
    public Triple<Scalar> Cubes;
    public Scalar Fourths, Weight, Count;

    public readonly Spread<Point3> Spread
    {
        [MethodImpl(Inline)]
        get => new(Weight.Value, First.ToPoint(), Squares.Trace.Value, Fourths.Value);
    }

    public readonly Symmetric3<Scalar> Covariance
    {
        [MethodImpl(Inline)]
        get => CovarianceIn<Scalar>(out _);
    }

    /// <summary>The covariance and the centroid, alike in every lane.</summary>
    [MethodImpl(Inline)]
    public readonly Symmetric3<T> CovarianceIn<T>(out Triple<T> mean)
        where T : unmanaged, ILanes<T>
    {
        T share = 1 / Weight.Value;
        mean = Triple<T>.Of(First) * share;
        Symmetric3<T> s;
        s.M00 = T.NegMulAdd(mean.V0, mean.V0, share * Squares.M00.Value);
        s.M01 = T.NegMulAdd(mean.V0, mean.V1, share * Squares.M01.Value);
        s.M02 = T.NegMulAdd(mean.V0, mean.V2, share * Squares.M02.Value);
        s.M11 = T.NegMulAdd(mean.V1, mean.V1, share * Squares.M11.Value);
        s.M12 = T.NegMulAdd(mean.V1, mean.V2, share * Squares.M12.Value);
        s.M22 = T.NegMulAdd(mean.V2, mean.V2, share * Squares.M22.Value);
        return s;
    }
}
