namespace CurveFit.Embedded;

/// <summary>
/// The covariance of ξ = (x², xy, y², x, y), where x and y are measured from the centroid and each is divided by its
/// own rms. With F eliminated, Σ w·P² is the quadratic form of this matrix. The algebraic conic fits differ in its
/// constraint.
/// </summary>
internal readonly struct ConicScatter
{
    /// <summary>A determinant this small, against the size of its matrix, is rounding noise.</summary>
    private const double Singular = 1e-13;

    private const int MaxHyperSteps = 12, MaxEliminations = 8;

    /// <summary>
    /// A second root this far off, against the size of the matrix, leaves the null vector 1e-13 of error.
    /// </summary>
    private const double ClearGap = 1e-3;

    /// <summary>A root that is this share of the gap from the true one turns the null vector by as little.</summary>
    private const double SettledShare = 1e-13;

    /// <summary>The correlation of x and y.</summary>
    private readonly double rho;

    /// <summary>The covariance of the three squares, and theirs with x and with y.</summary>
    private readonly Symmetric3<Scalar> squares;

    private readonly Triple<Scalar> withX, withY;

    /// <summary>What is left of the squares' covariance once D and E are eliminated too, and its adjugate.</summary>
    private readonly Symmetric3<Scalar> reduced, adjugate;

    /// <summary>The regression of the squares on x and y: the best (D, E) is −(onX, onY)·(A, B, C).</summary>
    private readonly Triple<Scalar> onX, onY;

    [MethodImpl(Kernel)]
    public ConicScatter(in ConicSums<Scalar> sums)
    {
        double share = 1 / sums.W.Value;
        Mean = new(sums.U.Value * share, sums.V.Value * share);
        ConicSums<Scalar> s = sums.About(Mean);
        Spread = new(Math.Sqrt(s.UU.Value * share), Math.Sqrt(s.VV.Value * share));
        double x = 1 / Spread.X;
        double y = 1 / Spread.Y;
        double xx = x * x * share;
        double xy = x * y * share;
        double yy = y * y * share;
        rho = s.UV.Value * xy;
        withX = new(s.UUU.Value * xx * x, s.UUV.Value * xx * y, s.UVV.Value * yy * x);
        withY = new(withX.V1, withX.V2, s.VVV.Value * yy * y);
        double mixed = s.UUVV.Value * xx * y * y;
        squares = new()
        {
            M00 = s.UUUU.Value * xx * x * x - 1,
            M01 = s.UUUV.Value * xx * x * y - rho,
            M02 = mixed - 1,
            M11 = mixed - rho * rho,
            M12 = s.UVVV.Value * yy * x * y - rho,
            M22 = s.VVVV.Value * yy * y * y - 1,
        };

        // y − ρx is uncorrelated with x, so the two can be eliminated one after the other.
        Scalar inverse = 1 / (1 - rho * rho);
        Triple<Scalar> rest = new(withY.V0 - withX.V0 * rho, withY.V1 - withX.V1 * rho, withY.V2 - withX.V2 * rho);
        onY = new(rest.V0 * inverse, rest.V1 * inverse, rest.V2 * inverse);
        onX = new(withX.V0 - onY.V0 * rho, withX.V1 - onY.V1 * rho, withX.V2 - onY.V2 * rho);
        Symmetric3<Scalar> left = squares;
        left.AddOuter(-1.0, withX.V0, withX.V1, withX.V2);
        left.AddOuter(-inverse, rest.V0, rest.V1, rest.V2);
        reduced = left;
        adjugate = left.Adjugate();
    }

    /// <summary>The centroid, and the rms about it along each axis, in the coordinates of the sums.</summary>
    public Point2 Mean { get; }

    public Point2 Spread { get; }

    /// <summary>1 − ρ²: zero for points on a slanted line.</summary>
    public double Independence => 1 - rho * rho;

    /// <summary>
    /// Whether one conic stands out. With under five distinct points, or four of five in line, many fit exactly.
    /// </summary>
    public bool IsDetermined =>
        adjugate.Trace.Value > AlgebraicSolver.MinConditioning * Size * Size / Independence && reduced.Trace.Value > 0;

    private double Size => squares.Trace.Value + 1;

    /// <summary>Gives the conic through all the points, if there is one.</summary>
    public bool TryExact(out LocalConic conic)
    {
        if (!(Determinant(reduced, adjugate) < Singular * Size * adjugate.Trace.Value))
        {
            conic = default;
            return false;
        }

        Complete(adjugate.DominantColumn(1.0), out conic);
        return true;
    }

    /// <summary>
    /// The fit of Fitzgibbon, Pilu and Fisher: 4AC − B² = 1. With K the matrix of that form, it is the null vector at
    /// the largest root of det(S − λK), which is approached from above: the cost of any ellipse is an upper bound.
    /// </summary>
    [MethodImpl(Kernel)]
    public void Direct(out LocalConic conic)
    {
        Triple<Scalar> inertia = new(1.0, -2 * rho, 1.0);
        Scalar bound =
            (
                reduced.M00
                + reduced.M22
                + reduced.M02 * 2.0
                + inertia.V1 * (inertia.V1 * reduced.M11 + (reduced.M01 + reduced.M12) * 2.0)
            ) / (4 * Independence);
        Symmetric3<Scalar> s = Shifted(reduced, bound);
        Symmetric3<Scalar> cofactors = s.Adjugate();
        var polynomial = new Quartic<Scalar>
        {
            K0 = s.Determinant(cofactors),
            K1 = cofactors.M11 - cofactors.M02 * 4.0,
            K2 = (s.M02 - s.M11) * 4.0,
            K3 = -4.0,
        };
        Complete(Shifted(s, polynomial.RootNearZero(out _)).Adjugate().DominantColumn(1.0), out conic);

        [MethodImpl(Inline)]
        static Symmetric3<Scalar> Shifted(in Symmetric3<Scalar> m, Scalar lambda) =>
            m with
            {
                M02 = m.M02 - lambda * 2.0,
                M11 = m.M11 + lambda,
            };
    }

    /// <summary>
    /// Taubin's fit, whose constraint N is the mean of ‖∇P‖², or the hyper-accurate fit of Kanatani and Rangarajan,
    /// which adds 2(A + C)·mean P to cancel the bias that does not shrink with more points. That makes the problem (M −
    /// ηN − η²eeᵀ)θ = 0 with e·θ = A + C, solved by iterating on its Rayleigh quotient.
    /// </summary>
    public LocalConic GradientNormalised(bool isHyper)
    {
        // The true gradient weights the two axes by the inverse squares of their units.
        double gx = Spread.Y / Spread.X;
        double gy = Spread.X / Spread.Y;
        return TryByElimination(gx, gy, isHyper, out LocalConic conic) ? conic : ByRotations(gx, gy, isHyper);
    }

    /// <summary>
    /// At a given η, D and E can be eliminated, which leaves a 3×3 matrix whose null vector is (A, B, C). Each round
    /// squares the error in η. The root is the least one if both blocks are then positive but for that vector.
    /// </summary>
    [MethodImpl(Kernel)]
    private bool TryByElimination(double gx, double gy, bool isHyper, out LocalConic conic)
    {
        Unsafe.SkipInit(out conic);
        double eta = 0;
        for (int round = 0; round < MaxEliminations; round++)
        {
            double xx = 1 - eta * gx, byXX = 1 / xx, slope = rho * byXX, byRest = 1 / (1 - eta * gy - rho * slope);
            Triple<Scalar> rest = withY;
            rest.AddTimes(-slope, withX);
            double second = isHyper ? eta * eta : 0;
            Symmetric3<Scalar> m = squares;
            (m.M00, m.M22) = (m.M00 - (4 * eta + second * gx) * gx, m.M22 - (4 * eta + second * gy) * gy);
            (m.M01, m.M12) = (m.M01 - 2 * eta * rho * gx, m.M12 - 2 * eta * rho * gy);
            (m.M11, m.M02) = (m.M11 - eta * (gx + gy), m.M02 - second);
            m.AddOuter(-byXX, withX.V0, withX.V1, withX.V2);
            m.AddOuter(-byRest, rest.V0, rest.V1, rest.V2);
            Symmetric3<Scalar> cofactors = m.Adjugate();
            double gap = cofactors.Trace.Value / m.Trace.Value;
            if (!(xx > 0 && byRest > 0 && m.Trace.Value > 0 && gap > ClearGap * Size * byRest))
            {
                return false;
            }

            Triple<Scalar> abc = cofactors.DominantColumn(1.0);
            (double a, double b, double c) = abc.ToPoint();
            double e = -rest.Dot(abc).Value * byRest, d = -withX.Dot(abc).Value * byXX - slope * e;
            double norm = gx * (4 * a * (a + rho * b) + b * b + d * d) + gy * (4 * c * (c + rho * b) + b * b + e * e);
            double trace = isHyper ? gx * a + gy * c : 0;

            // What is left of the form at this η, over its slope.
            double left = abc.Dot(m.Times(abc)).Value;
            double change = left / (norm + 2 * eta * trace * trace);
            if (Math.Abs(left) <= SettledShare * gap * abc.Dot(abc).Value)
            {
                (conic[0], conic[1], conic[2], conic[3], conic[4]) = (a, b, c, d, e);
                conic[5] = eta * trace - (a + b * rho + c);
                return true;
            }

            eta += change;
        }

        return false;
    }

    /// <summary>The same by Jacobi's method, which needs no gap between the roots.</summary>
    [MethodImpl(Rare)]
    private LocalConic ByRotations(double gx, double gy, bool isHyper)
    {
        SmallMatrix m = Covariance();
        SmallMatrix n = new(5);
        (n[0, 0], n[1, 1], n[2, 2], n[3, 3], n[4, 4]) = (4 * gx, gx + gy, 4 * gy, gx, gy);
        (n[1, 0], n[2, 1]) = (2 * rho * gx, 2 * rho * gy);
        n.Mirror();
        Ldl.TryInverseRoot(n, out SmallMatrix back);
        SmallMatrix whitening = back.Transposed();

        LocalConic conic = default;
        double eta = 0, trace = 0;
        for (int step = 0; step < MaxHyperSteps; step++)
        {
            SmallMatrix h = m;
            h[0, 0] -= eta * eta * gx * gx;
            h[2, 2] -= eta * eta * gy * gy;
            h[0, 2] = h[2, 0] -= eta * eta * gx * gy;
            h = h.Congruent(ref whitening);
            SmallMatrix vectors = h.Diagonalise();
            back.Apply(vectors.Row(0), conic);
            trace = isHyper ? gx * conic[0] + gy * conic[2] : 0;
            double cost = Math.Max(0, m.Form(conic));
            double before = eta;
            eta = 2 * cost / (1 + Math.Sqrt(1 + 4 * cost * trace * trace));
            if (!(Math.Abs(eta * eta - before * before) * trace * trace > 1e-15 * h[1, 1]))
            {
                break;
            }
        }

        conic[5] = eta * trace - (conic[0] + conic[1] * rho + conic[2]);
        return conic;
    }

    /// <summary>From adj(adj M) = det M · M, which stays accurate near rank one.</summary>
    [MethodImpl(Inline)]
    private static double Determinant(in Symmetric3<Scalar> m, in Symmetric3<Scalar> adjugate) =>
        adjugate.Adjugate().Trace.Value / m.Trace.Value;

    [MethodImpl(Inline)]
    private void Complete(in Triple<Scalar> abc, out LocalConic conic)
    {
        Unsafe.SkipInit(out conic);
        (conic[0], conic[1], conic[2]) = (abc.V0.Value, abc.V1.Value, abc.V2.Value);
        conic[3] = -onX.Dot(abc).Value;
        conic[4] = -onY.Dot(abc).Value;
        conic[5] = -(abc.V0 + abc.V1 * rho + abc.V2).Value;
    }

    private SmallMatrix Covariance()
    {
        var m = new SmallMatrix(5);
        (m[0, 0], m[1, 0], m[1, 1]) = (squares.M00.Value, squares.M01.Value, squares.M11.Value);
        (m[2, 0], m[2, 1], m[2, 2]) = (squares.M02.Value, squares.M12.Value, squares.M22.Value);
        (m[3, 0], m[3, 1], m[3, 2], m[3, 3]) = (withX.V0.Value, withX.V1.Value, withX.V2.Value, 1);
        (m[4, 0], m[4, 1], m[4, 2], m[4, 3], m[4, 4]) = (withY.V0.Value, withY.V1.Value, withY.V2.Value, rho, 1);
        m.Mirror();
        return m;
    }
}
