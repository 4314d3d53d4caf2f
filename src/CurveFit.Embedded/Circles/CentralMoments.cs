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
        T share = 1.0 / sums.W, a = sums.U * share, b = sums.V * share, z = sums.Z * share, minusA = -a, minusB = -b;
        T uu = T.MulAdd(minusA, a, sums.UU * share), uv = T.MulAdd(minusA, b, sums.UV * share);
        T vv = T.MulAdd(minusB, b, sums.VV * share);

        // Covariances with the z about the origin. The central z is that less 2(au + bv), plus a constant.
        T uz = T.MulAdd(minusA, z, sums.UZ * share), vz = T.MulAdd(minusB, z, sums.VZ * share);
        T zz = T.MulAdd(-z, z, sums.ZZ * share), a2 = minusA + minusA, b2 = minusB + minusB;
        Covariance.M01 = T.MulAdd(a2, uu, T.MulAdd(b2, uv, uz));
        Covariance.M02 = T.MulAdd(a2, uv, T.MulAdd(b2, vv, vz));
        Covariance.M00 = T.MulAdd(a2, uz + Covariance.M01, T.MulAdd(b2, vz + Covariance.M02, zz));
        Covariance.M11 = uu;
        Covariance.M12 = uv;
        Covariance.M22 = vv;
        MeanU = a;
        MeanV = b;
    }

    /// <summary>The mean squared distance from the centroid.</summary>
    public T MeanZ
    {
        [MethodImpl(Inline)]
        get => Covariance.M11 + Covariance.M22;
    }
}
