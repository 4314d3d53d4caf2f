using System.Runtime.Intrinsics;

namespace CurveFit.Embedded;

/// <summary>
/// The algebraic spheres, as <see cref="AlgebraicSolver"/> gives the circles. About the centroid, with z = ‖p‖², m its
/// mean, c its covariance with p and S that of p, (A, b) is the null vector of
/// <code>
/// H(η) = | Var z − 4mη − j²η²   cᵀ     |
///        | c                    S − ηI |
/// </code>
/// at the least root of det H, and the constant term is A·(jη − m). Taubin has j = 0, Pratt −2, and Hyper 3.
/// </summary>
internal static class SphereSolver
{
    /// <summary>The term in η⁵ is moved to the constant, which converges in a few rounds even for a blob.</summary>
    private const int MaxRounds = 20;

    /// <summary>The series leaves that term out, so with it the series has only this share of its range.</summary>
    private const double FifthTermShare = 0.1;

    /// <summary>Each step at least halves the distance to a root, even a triple one, so these come within 2%.</summary>
    private const int RivalSteps = 6;

    /// <summary>The sphere in the frame of the sums.</summary>
    /// <returns>False if a second sphere fits as well, as when the points lie on one circle.</returns>
    [MethodImpl(Inline)]
    public static bool TrySolve(in ScatterSums sums, SurfaceMethod method, out SphereEquation sphere) =>
        // A vector whose lanes are all alike, for the reason that the circle's solver gives.
        Vector128.IsHardwareAccelerated
            ? TrySolve<Lanes128>(sums, method, out sphere)
            : TrySolve<Scalar>(sums, method, out sphere);

    [MethodImpl(Inline)]
    private static bool TrySolve<T>(in ScatterSums sums, SurfaceMethod method, out SphereEquation sphere)
        where T : unmanaged, ILanes<T>
    {
        double j = method == SurfaceMethod.Pratt ? -2 : method == SurfaceMethod.Hyper ? 3 : 0;
        bool isDetermined = FindRoot(sums, j * j, out Root<T> root);
        return NullVector(root, j, out sphere) & isDetermined;
    }

    /// <returns>Whether the root is clear of the next.</returns>
    [MethodImpl(Kernel)]
    private static bool FindRoot<T>(in ScatterSums sums, double jj, out Root<T> root)
        where T : unmanaged, ILanes<T>
    {
        T share = 1 / sums.Weight.Value, rawZ = share * sums.Squares.Trace.Value;
        Symmetric3<T> s = sums.CovarianceIn(out Triple<T> mean);

        // Covariances with the z about the frame's origin. The central z is that less 2·mean·p, plus a constant.
        Triple<T> raw = Triple<T>.Of(sums.Cubes) * share;
        raw.AddTimes(-rawZ, mean);
        Triple<T> c = raw;
        c.AddTimes(-2.0, s.Times(mean));
        T zz = T.NegMulAdd(rawZ, rawZ, share * sums.Fourths.Value);
        zz = T.NegMulAdd(2.0, mean.Dot(c), T.NegMulAdd(2.0, mean.Dot(raw), zz));

        // det H = (Var z − 4mη − j²η²)·det(S − ηI) − cᵀ·adj(S − ηI)·c.
        Symmetric3<T> adjugate = s.Adjugate();
        T d0 = s.Determinant(adjugate), d1 = adjugate.Trace, m = s.Trace, m4 = m * 4.0, cc = c.Dot(c);
        T across = T.NegMulAdd(m, cc, c.Dot(s.Times(c)));
        Quartic<T> det;
        det.K0 = zz * d0 - c.Dot(adjugate.Times(c));
        det.K1 = T.NegMulAdd(zz, d1, m4 * -d0) - across;
        T k2 = T.MulAdd(zz, m, T.MulAdd(m4, d1, -cc)), k3 = T.NegMulAdd(m4, m, -zz);
        (det.K2, det.K3) = (T.NegMulAdd(jj, d0, k2), T.MulAdd(jj, d1, k3));
        det.K4 = T.NegMulAdd(jj, m, m4);
        s.CopyTo(out root.S);
        (root.C.V0, root.C.V1, root.C.V2, root.VarianceOfZ) = (c.V0, c.V1, c.V2, zz);
        (root.Mean.V0, root.Mean.V1, root.Mean.V2) = (mean.V0, mean.V1, mean.V2);
        T least = m * AlgebraicSolver.MinConditioning;
        bool isClear = ((det.K1 < -least * det.K2) & (det.K2 > least * m * m)).Any();
        root.Eta = det.SmallRoot(out T nearness);
        if (!(T.First(nearness) < (jj == 0 ? 1 : FifthTermShare) * Quartic<T>.SmallShare))
        {
            root.Eta = CarefulRoot(det, jj);
            isClear &= !HasTie(det with { K2 = k2, K3 = k3, K4 = m4 }, T.First(m), sums.Count.Value - 4);
        }

        return isClear;
    }

    [MethodImpl(Kernel)]
    private static double CarefulRoot<T>(Quartic<T> det, double fifth)
        where T : unmanaged, ILanes<T>
    {
        (double constant, double eta) = (T.First(det.K0), 0);
        for (int round = 0; round < MaxRounds; round++)
        {
            double next = T.First(det.RootNearZero(out _)),
                change = next - eta;
            (eta, det.K0) = (next, constant + fifth * (next * next) * (next * next) * next);
            if (fifth == 0 || !(Math.Abs(change) > 1e-12 * eta))
            {
                break;
            }
        }

        return eta;
    }

    /// <summary>
    /// Whether Taubin's second root is within the noise of his first, and either both are thin beside the mean z, as
    /// for a ring, or both are thick, as for a blob.
    /// </summary>
    [MethodImpl(Kernel)]
    private static bool HasTie<T>(Quartic<T> det, double meanZ, double freedom)
        where T : unmanaged, ILanes<T>
    {
        // Dividing by (x − η) leaves the other roots. The slope and bend at η would tell only their harmonic sum, which
        // for a whole sphere is a third of each.
        T eta = det.RootNearZero(out _), rival = default;
        Quartic<T> others;
        (others.K4, others.K3, others.K2) = (default, det.K4, T.MulAdd(det.K4, eta, det.K3));
        others.K1 = T.MulAdd(others.K2, eta, det.K2);
        others.K0 = T.MulAdd(others.K1, eta, det.K1);
        for (int step = 0; step < RivalSteps; step++)
        {
            rival += others.HalleyStep(rival, out _, out _);
        }

        (double least, double next) = (T.First(eta), T.First(rival));
        return FitWarning.AreTied(least, next, freedom)
            && (next < FitWarning.Thin * meanZ || least > FitWarning.BlobShare * FitWarning.BlobShare * meanZ);
    }

    /// <summary>
    /// Eliminates b or A, whichever leaves the larger cofactor: a plane has no A, and a whole sphere no b.
    /// </summary>
    /// <returns>Whether the result is a real sphere.</returns>
    [MethodImpl(Kernel)]
    private static bool NullVector<T>(in Root<T> root, double j, out SphereEquation sphere)
        where T : unmanaged, ILanes<T>
    {
        root.S.CopyTo(out Symmetric3<T> s);
        T eta = root.Eta, m = s.Trace, h = T.NegMulAdd(eta, T.MulAdd(j * j, eta, m * 4.0), root.VarianceOfZ);
        (s.M00, s.M11, s.M22) = (s.M00 - eta, s.M11 - eta, s.M22 - eta);
        Symmetric3<T> adjugate = s.Adjugate();
        T a = -s.Determinant(adjugate);
        Triple<T> b = adjugate.Times(root.C);

        T others = T.MulAdd(h, adjugate.Trace, T.NegMulAdd(s.Trace, root.C.Dot(root.C), root.C.Dot(s.Times(root.C))));
        if (!(T.MulAdd(m * 4.0, a, others) <= default(T)).Any())
        {
            T inverse = -1.0 / h;
            s.AddOuter(inverse, root.C.V0, root.C.V1, root.C.V2);
            b = s.Adjugate().DominantColumn(1.0);
            a = root.C.Dot(b) * inverse;
        }

        sphere = new(T.First(a), b.ToPoint(), T.First(a * T.MulAdd(eta, j, -m)), root.Mean.ToPoint());
        return sphere.Discriminant is > 0 and <= double.MaxValue;
    }

    /// <summary>η, with the entries of H(0) and the centroid.</summary>
    private struct Root<T>
        where T : unmanaged, ILanes<T>
    {
        public Symmetric3<T> S;
        public Triple<T> C, Mean;
        public T VarianceOfZ, Eta;
    }
}
