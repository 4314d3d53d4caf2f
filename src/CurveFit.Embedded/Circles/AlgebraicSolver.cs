namespace CurveFit.Embedded;

/// <summary>
/// Kasa, Pratt, Taubin and Hyper as one solver. About the centroid, with m the mean of z, D can be eliminated, and
/// (A, B, C) is the null vector of
/// <code>
///        | Var z − 4mη − 4kη²   Cov uz        Cov vz      |
/// H(η) = | Cov uz               Var u − η     Cov uv      |
///        | Cov vz               Cov uv        Var v − η   |
/// </code>
/// at the smallest root η ≥ 0 of det H. Taubin has k = 0 and D = −Am. Pratt and Hyper have k = 1 and D = −A(m ± 2η).
/// Kasa takes η = 0 and satisfies only the last two rows.
/// </summary>
internal static class AlgebraicSolver
{
    /// <summary>Rounding error grows as 1e-16 over the conditioning. Under this, five digits cannot be promised.</summary>
    public const double MinConditioning = 1e-10;

    /// <summary>The polynomial's slope falls by this much only at a double root, where two circles tie.</summary>
    private const double MinSlopeShare = 1e-5;

    /// <summary>Gives the canonical coefficients in the frame of the sums. GRAF and geometric get Taubin's.</summary>
    /// <returns>The mask of the lanes whose sums determine one circle, provided that they are safe.</returns>
    [MethodImpl(Kernel)]
    public static T Solve<T>(in MomentSums<T> sums, CircleMethod method, out CircleCoefficients<T> circle)
        where T : unmanaged, ILanes<T>
    {
        var central = new CentralMoments<T>(sums);
        Symmetric3<T> h = central.Covariance, adjugate = h.Adjugate();
        T m = central.MeanZ, m4 = m * 4.0, determined, dOverA = -m;
        Triple<T> abc;
        if (method == CircleMethod.Kasa)
        {
            abc = new(adjugate.M00, adjugate.M01, adjugate.M02);
            determined = adjugate.M00 > m * m * MinConditioning;
        }
        else
        {
            T k4 = method is CircleMethod.Pratt or CircleMethod.Hyper ? 4.0 : 0.0;
            T eta = SmallestRoot(h, adjugate, m, k4, out determined);
            h.M00 -= eta * T.MulAdd(k4, eta, m4);
            h.M11 -= eta;
            h.M22 -= eta;

            // Dividing by the usual determinant, adjugate.M00, would fail for a line.
            abc = h.Adjugate().DominantColumn(m4);
            dOverA = T.MulAdd(eta * k4, method == CircleMethod.Pratt ? -0.5 : 0.5, dOverA);
        }

        var centred = new CircleCoefficients<T>(abc.V0, abc.V1, abc.V2, abc.V0 * dOverA);
        circle = centred.About(-central.MeanU, -central.MeanV).Canonical(centred.Discriminant, m);
        return determined;
    }

    [MethodImpl(Inline)]
    private static T SmallestRoot<T>(in Symmetric3<T> h, in Symmetric3<T> adjugate, T m, T k4, out T determined)
        where T : unmanaged, ILanes<T>
    {
        // The determinant comes from adj(adj H) = det H · H. Expanding along a row would lose twice as many digits
        // when the points form two tight clusters.
        T m4 = m * 4.0, trace = T.MulAdd(m4, m, h.M00);
        Symmetric3<T> twice = adjugate.Adjugate();
        Quartic<T> p;
        p.K0 = T.MulAdd(m4, twice.M11 + twice.M22, twice.M00) * (1.0 / trace);
        p.K1 = -T.MulAdd(m4, adjugate.M00, adjugate.M11 + adjugate.M22);
        p.K2 = trace - k4 * adjugate.M00;
        p.K3 = T.MulAdd(k4, m, -m4);
        p.K4 = -k4;
        T eta = p.RootNearZero(out T slope);
        determined = (p.K1 < m * trace * -MinConditioning) & (slope < p.K1 * MinSlopeShare);
        return eta;
    }
}
