using System.Runtime.Intrinsics.X86;

namespace CurveFit.Embedded;

/// <summary>
/// Kasa, Pratt, Taubin and Hyper as one solver. About the centroid, with m the mean of z, D can be eliminated, and
/// (A, B, C) is the null vector of
/// <code>
///        | Var z − 4mη − 4kη²   Cov uz        Cov vz      |
/// H(η) = | Cov uz               Var u − η     Cov uv      |
///        | Cov vz               Cov uv        Var v − η   |
/// </code>
/// at the smallest root η ≥ 0 of det H, which estimates σ². Taubin has k = 0 and D = −Am. Pratt and Hyper have k = 1
/// and D = −A(m ± 2η). Kasa takes η = 0 and satisfies only the last two rows.
/// </summary>
/// <remarks>
/// The work is in short stages, so that a batch can run each over several vectors of fits and keep them all in flight.
/// </remarks>
internal static class AlgebraicSolver
{
    /// <summary>
    /// Rounding error grows as 1e-16 over the conditioning. Under this, five digits cannot be promised.
    /// </summary>
    public const double MinConditioning = 1e-10;

    /// <summary>
    /// The quick root's error grows as the square of the conditioning. Evenly spread arcs have over 0.1.
    /// </summary>
    private const double GoodConditioning = 0.03;

    /// <summary>The polynomial's slope falls by this much only at a double root, where two circles tie.</summary>
    private const double MinSlopeShare = 1e-5;

    /// <summary>The bias of a start is predicted only for small noise, so it moves D/A by at most this share.</summary>
    private const double MaxShrinkage = 0.02;

    /// <summary>One fit, or the start of an iteration.</summary>
    /// <returns>Whether the sums determine one circle, provided that they are safe.</returns>
    [MethodImpl(Inline)]
    public static bool Solve(in MomentSums<Scalar> sums, CircleMethod method, out CircleSolution<Scalar> solution) =>
        // A vector whose lanes are all alike: for x64 the compiler copies a register at each scalar multiply-add.
        Sse2.IsSupported
            ? Solve(MomentSums<Lanes128>.Broadcast(sums), method, out solution)
            : Solve<Scalar>(sums, method, out solution);

    /// <summary>The root η: by the quick series where that holds, and otherwise by the careful iteration.</summary>
    /// <returns>Where it is wanted and determines one circle.</returns>
    [MethodImpl(Inline)]
    public static T Root<T>(in CentralMoments<T> central, CircleMethod method, T isWanted, out T eta)
        where T : unmanaged, ILanes<T>
    {
        T isSolved = QuickRoot(central, method, out eta);
        if ((isWanted & ~isSolved).Any())
        {
            // Only this copy need live in memory.
            CentralMoments<T> copy = central;
            T isDetermined = CarefulRoot(copy, method, out T careful);
            eta = T.Select(isSolved, eta, careful);
            isSolved |= isDetermined;
        }

        return isSolved & isWanted;
    }

    /// <summary>
    /// Taubin's root by one step of Halley's from zero: a little low, and good enough to rank fits by.
    /// </summary>
    [MethodImpl(Inline)]
    public static T RoughRoot<T>(in CentralMoments<T> central)
        where T : unmanaged, ILanes<T>
    {
        Quartic<T> p = Characteristic(central, central.Covariance.Adjugate(), CircleMethod.Taubin, out _);
        return T.Abs(p.HalleyStep(default, out _, out _));
    }

    /// <summary>The root for moderate noise on a well-spread arc.</summary>
    /// <returns>Where it holds and determines one circle. Elsewhere, ask <see cref="CarefulRoot"/>.</returns>
    [MethodImpl(Inline)]
    private static T QuickRoot<T>(in CentralMoments<T> central, CircleMethod method, out T eta)
        where T : unmanaged, ILanes<T>
    {
        Symmetric3<T> adjugate = central.Covariance.Adjugate();
        if (method == CircleMethod.Kasa)
        {
            return KasaRoot(central, adjugate, out eta);
        }

        Quartic<T> polynomial = Characteristic(central, adjugate, method, out T trace);
        T isWellPosed = polynomial.K1 < central.MeanZ * trace * -GoodConditioning;
        eta = polynomial.SmallRoot(out T share);
        T isAccurate = share < Quartic<T>.SmallShare;
        if ((~isAccurate).Any())
        {
            eta += ~isAccurate & polynomial.HalleyStep(eta, out _, out T isLast);
            isAccurate |= isLast & (share < Quartic<T>.ModerateShare);
        }

        return isWellPosed & isAccurate;
    }

    /// <summary>The root for any noise.</summary>
    /// <returns>Where it determines one circle.</returns>
    [MethodImpl(Kernel)]
    private static T CarefulRoot<T>(in CentralMoments<T> central, CircleMethod method, out T eta)
        where T : unmanaged, ILanes<T>
    {
        Symmetric3<T> adjugate = central.Covariance.Adjugate();
        if (method == CircleMethod.Kasa)
        {
            return KasaRoot(central, adjugate, out eta);
        }

        // The determinant comes from adj(adj H) = det H · H. Expanding along a row loses twice as many digits when the
        // points form two tight clusters.
        Symmetric3<T> twice = adjugate.Adjugate();
        Quartic<T> polynomial = Characteristic(central, adjugate, method, out T trace);
        polynomial.K0 = T.MulAdd(central.MeanZ * 4.0, twice.M11 + twice.M22, twice.M00) / trace;
        eta = polynomial.RootNearZero(out T slope);
        return (polynomial.K1 < central.MeanZ * trace * -MinConditioning) & (slope < polynomial.K1 * MinSlopeShare);
    }

    [MethodImpl(Inline)]
    public static CircleSolution<T> NullVector<T>(in CentralMoments<T> central, CircleMethod method, T eta)
        where T : unmanaged, ILanes<T>
    {
        Symmetric3<T> h = central.Covariance;
        T m = central.MeanZ;
        T m4 = m * 4.0;
        h.M00 = T.NegMulAdd(eta, IsQuadratic(method) ? T.MulAdd(4.0, eta, m4) : m4, h.M00);
        h.M11 -= eta;
        h.M22 -= eta;

        // Always taking the first column, as Kasa must, is dividing by the usual determinant, which vanishes for a
        // line.
        Triple<T> abc = h.Adjugate().DominantColumn(method == CircleMethod.Kasa ? double.PositiveInfinity : m4);
        T shrinkage = eta * Shrinkage(method);
        if (method.IsIterative())
        {
            shrinkage = T.Min(shrinkage, m * MaxShrinkage);
        }

        var centred = new CircleCoefficients<T>(abc.V0, abc.V1, abc.V2, abc.V0 * (shrinkage - m));
        return new(centred.About(-central.MeanU, -central.MeanV), centred.Discriminant, m);
    }

    /// <summary>
    /// The multiple j in D/A = −m + jη. The iterative methods start from Taubin's centre, with the radius that their
    /// own bias predicts, which usually saves a pass.
    /// </summary>
    [MethodImpl(Inline)]
    private static double Shrinkage(CircleMethod method) =>
        method == CircleMethod.Taubin ? 0
        : method == CircleMethod.Geometric ? 1
        : method == CircleMethod.Hyper ? 2
        : method == CircleMethod.Pratt ? -2
        : method == CircleMethod.Graf ? 4
        : 0;

    /// <summary>Whether k = 1.</summary>
    [MethodImpl(Inline)]
    private static bool IsQuadratic(CircleMethod method) => method is CircleMethod.Pratt or CircleMethod.Hyper;

    /// <summary>Zero, which determines a circle unless the points are collinear.</summary>
    [MethodImpl(Inline)]
    private static T KasaRoot<T>(in CentralMoments<T> central, in Symmetric3<T> adjugate, out T eta)
        where T : unmanaged, ILanes<T>
    {
        eta = default;
        return adjugate.M00 > central.MeanZ * central.MeanZ * MinConditioning;
    }

    /// <summary>det H(η). The conditioning of its root is −K1 / (m·trace).</summary>
    [MethodImpl(Inline)]
    private static Quartic<T> Characteristic<T>(
        in CentralMoments<T> central,
        in Symmetric3<T> adjugate,
        CircleMethod method,
        out T trace
    )
        where T : unmanaged, ILanes<T>
    {
        T m = central.MeanZ;
        T m4 = m * 4.0;
        trace = T.MulAdd(m4, m, central.Covariance.M00);
        Quartic<T> p;
        p.K0 = central.Covariance.Determinant(adjugate);
        p.K1 = T.NegMulAdd(m4, adjugate.M00, -adjugate.M11) - adjugate.M22;
        if (IsQuadratic(method))
        {
            (p.K2, p.K3, p.K4) = (T.NegMulAdd(4.0, adjugate.M00, trace), default, -4.0);
        }
        else
        {
            (p.K2, p.K3, p.K4) = (trace, -m4, default);
        }

        return p;
    }

    [MethodImpl(Inline)]
    private static bool Solve<T>(in MomentSums<T> sums, CircleMethod method, out CircleSolution<Scalar> solution)
        where T : unmanaged, ILanes<T>
    {
        var central = new CentralMoments<T>(sums);
        if (QuickRoot(central, method, out T eta).Any())
        {
            solution = NullVector(central, method, eta).First;
            return true;
        }

        // Nothing of the quick path is needed after this call, so that path keeps all its values in registers.
        CentralMoments<T> copy = central;
        bool isSolved = SolveWithCare(copy, method, out CircleSolution<Scalar> careful);
        solution = careful;
        return isSolved;
    }

    [MethodImpl(Kernel)]
    private static bool SolveWithCare<T>(
        in CentralMoments<T> central,
        CircleMethod method,
        out CircleSolution<Scalar> solution
    )
        where T : unmanaged, ILanes<T>
    {
        T isSolved = CarefulRoot(central, method, out T eta);
        solution = NullVector(central, method, eta).First;
        return isSolved.Any();
    }
}
