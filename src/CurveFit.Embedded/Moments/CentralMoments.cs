namespace CurveFit.Embedded;

/// <summary>The centroid of the points, and the covariance of (z, u, v) with all three measured from it.</summary>
internal readonly struct CentralMoments<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T MeanU, MeanV;
    public readonly Symmetric3<T> Covariance;

    [MethodImpl(Inline)]
    public CentralMoments(in MomentSums<T> sums)
    {
        T share = 1.0 / sums.W;
        T a = sums.U * share;
        T b = sums.V * share;
        T z = sums.Z * share;
        T a2 = a + a;
        T b2 = b + b;
        T uu = T.NegMulAdd(a, a, sums.UU * share);
        T uv = T.NegMulAdd(a, b, sums.UV * share);
        T vv = T.NegMulAdd(b, b, sums.VV * share);

        // Covariances with the z about the origin. The central z is that less 2(au + bv), plus a constant.
        T uz = T.NegMulAdd(a, z, sums.UZ * share);
        T vz = T.NegMulAdd(b, z, sums.VZ * share);
        T zz = T.NegMulAdd(z, z, sums.ZZ * share);
        Covariance.M01 = T.NegMulAdd(a2, uu, T.NegMulAdd(b2, uv, uz));
        Covariance.M02 = T.NegMulAdd(a2, uv, T.NegMulAdd(b2, vv, vz));
        Covariance.M00 = T.NegMulAdd(a2, uz + Covariance.M01, T.NegMulAdd(b2, vz + Covariance.M02, zz));
        Covariance.M11 = uu;
        Covariance.M12 = uv;
        Covariance.M22 = vv;
        MeanU = a;
        MeanV = b;
    }

    /// <summary>For points whose centroid is the origin.</summary>
    [MethodImpl(Inline)]
    public CentralMoments(in Symmetric3<T> covariance) => Covariance = covariance;

    /// <summary>The mean squared distance from the centroid.</summary>
    public T MeanZ
    {
        [MethodImpl(Inline)]
        get => Covariance.M11 + Covariance.M22;
    }
}
