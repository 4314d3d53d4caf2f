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

    /// <summary>The sphere in the frame of the sums.</summary>
    /// <returns>False if a second sphere fits as well, as when the points lie on one circle.</returns>
    [MethodImpl(Kernel)]
    public static bool TrySolve(in ScatterSums sums, SurfaceMethod method, out Surface sphere)
    {
        double j = method == SurfaceMethod.Pratt ? -2
            : method == SurfaceMethod.Hyper ? 3
            : 0,
            share = 1 / sums.Weight.Value;
        Symmetric3<Scalar> s = sums.Covariance;
        Point3 mean = sums.First.ToPoint().Times(share);
        double rawZ = sums.Squares.Trace.Value * share,
            m = s.Trace.Value;
        Point3 raw = sums.Cubes.ToPoint().Times(share).Plus(-rawZ, mean),
            c = raw.Plus(-2, Times(s, mean));
        double zz = sums.Fourths.Value * share - rawZ * rawZ - 2 * mean.Dot(raw.Plus(1, c));

        // det H = (Var z − 4mη − j²η²)·det(S − ηI) − cᵀ·adj(S − ηI)·c.
        Symmetric3<Scalar> adjugate = s.Adjugate();
        double d0 = s.Determinant(adjugate).Value,
            d1 = adjugate.Trace.Value,
            cc = c.Dot(c),
            jj = j * j;
        var det = new Quartic<Scalar>
        {
            K0 = zz * d0 - c.Dot(Times(adjugate, c)),
            K1 = m * cc - c.Dot(Times(s, c)) - zz * d1 - 4 * m * d0,
            K2 = zz * m + 4 * m * d1 - jj * d0 - cc,
            K3 = jj * d1 - zz - 4 * m * m,
            K4 = (4 - jj) * m,
        };
        double eta = det.SmallRoot(out Scalar nearness).Value;
        if (!(nearness.Value < 0.1 * Quartic<Scalar>.SmallShare))
        {
            eta = CarefulRoot(det, jj, sums.Count.Value - 4);
        }

        double h = zz - eta * (4 * m + jj * eta);
        (s.M00, s.M11, s.M22) = (s.M00 - eta, s.M11 - eta, s.M22 - eta);
        (double a, Point3 b) = NullVector(h, c, ref s, m);
        sphere = Anchored(SurfaceKind.Sphere, a, b, a * (j * eta - m), mean, null);
        return -det.K1.Value > AlgebraicSolver.MinConditioning * m * det.K2.Value
            && det.K2.Value > AlgebraicSolver.MinConditioning * m * m * m
            && double.IsFinite(sphere.Curvature);
    }

    /// <summary>
    /// The surface A·‖p‖² + b·p + e = 0, with p from a point, held at its place nearest to that point.
    /// </summary>
    [MethodImpl(Kernel)]
    public static Surface Anchored(SurfaceKind kind, double a, in Point3 b, double e, in Point3 point, Point3? axis)
    {
        double square = b.Dot(b),
            scale = Math.CopySign(1 / Math.Sqrt(square - 4 * a * e), a),
            slope = Math.Sqrt(square);
        Point3 normal =
            slope * Math.Abs(scale) > 1e-100
                ? b.Times(Math.CopySign(1 / slope, a))
                : Axes3.About(axis ?? new(1, 0, 0)).First;
        Axes3 axes = axis is { } along ? new(along, normal.Cross(along), normal) : Axes3.About(normal);
        return new(kind, point.Plus(-2 * e * scale / (1 + slope * Math.Abs(scale)), normal), axes, 2 * a * scale);
    }

    [MethodImpl(Inline)]
    private static Point3 Times(in Symmetric3<Scalar> matrix, Point3 v) => matrix.Times(new(v.X, v.Y, v.Z)).ToPoint();

    /// <summary>
    /// NaN if the next root, which the slope and the bend there foretell, is within the noise of this one.
    /// </summary>
    [MethodImpl(Kernel)]
    private static double CarefulRoot(Quartic<Scalar> det, double fifth, double freedom)
    {
        (double constant, double eta, double slope) = (det.K0.Value, 0, 0);
        for (int round = 0; round < MaxRounds; round++)
        {
            double next = det.RootNearZero(out Scalar there).Value,
                change = next - eta;
            (eta, slope, det.K0) = (next, there.Value, constant + fifth * (next * next) * (next * next) * next);
            if (fifth == 0 || !(Math.Abs(change) > 1e-12 * eta))
            {
                break;
            }
        }

        double bend = det.K2.Value + eta * (3 * det.K3.Value + 6 * eta * det.K4.Value);
        return FitWarning.AreTied(eta, eta + Math.Abs(slope / bend), freedom) ? double.NaN : eta;
    }

    /// <summary>
    /// Eliminates b or A, whichever leaves the larger cofactor: a plane has no A, and a whole sphere no b.
    /// </summary>
    [MethodImpl(Kernel)]
    private static (double A, Point3 B) NullVector(double h, in Point3 c, ref Symmetric3<Scalar> s, double m)
    {
        Symmetric3<Scalar> adjugate = s.Adjugate();
        double determinant = s.Determinant(adjugate).Value;
        if (4 * m * determinant >= h * adjugate.Trace.Value - s.Trace.Value * c.Dot(c) + c.Dot(Times(s, c)))
        {
            return (determinant, Times(adjugate, c).Times(-1));
        }

        s.AddOuter(-1 / h, c.X, c.Y, c.Z);
        Point3 b = s.Adjugate().DominantColumn(1.0).ToPoint();
        return (-c.Dot(b) / h, b);
    }
}
