namespace CurveFit.Embedded;

/// <summary>
/// Algebraic ellipsoids. One with nine parameters has every term of a quadric, and one with six no mixed term.
/// </summary>
internal static class EllipsoidSolver
{
    /// <summary>The terms x, y, z, x², y² and z², and then the mixed ones.</summary>
    private static ReadOnlySpan<byte> Order => [0, 1, 2, 3, 6, 8, 4, 5, 7];

    /// <summary>Taubin's quadric: the least mean of P² for a given mean of ‖∇P‖².</summary>
    [MethodImpl(Kernel)]
    public static SurfaceFit Solve(in QuadricMoments central, in SurfaceTraits traits, SurfaceMethod method)
    {
        int terms = traits.Parameters;
        bool isSound = Ldl.TryInverseRoot(Some(central.Sums.TermGradients(), terms), out SmallMatrix root);
        SmallMatrix whitening =
            root.Transposed(), costs = Some(central.Sums.TermCovariance(), terms).Congruent(ref whitening);
        costs.Mirror();
        SmallMatrix vectors = costs.Diagonalise();
        (double least, double middle, _) = PrincipalAxes.Of(central.Sums.Scatter).Variances;

        // A ring leaves all but four terms free, and noise lets a very flat ellipsoid seem much the best of those.
        bool isRing = least < FitWarning.Thin * middle && costs[terms - 5, terms - 5] < 10 * least;
        bool isTied = FitWarning.AreTied(costs[0, 0], costs[1, 1], central.Count - terms);
        Span<double> q = stackalloc double[QuadricSums.Terms];
        q.Clear();
        root.Apply(vectors.Row(0), q);
        return isSound && !isRing && !isTied
            && costs[1, 1] > AlgebraicSolver.MinConditioning * costs[terms - 1, terms - 1]
            ? FromCoefficients(central, q, traits.Kind, method)
            : SurfaceFit.Failed(traits.Kind, FitStatus.Degenerate, central.Count);
    }

    /// <summary>
    /// The ellipsoid through a sample, with none of the tests of <see cref="Solve"/>. Its coefficients q are the null
    /// vector of their covariance C. With t·q the trace of the quadratic part, they solve (C + ttᵀ)·q = t.
    /// </summary>
    [MethodImpl(Kernel)]
    public static SurfaceFit Interpolate(scoped in Points3 sample, in SurfaceTraits traits)
    {
        FitStatus status = QuadricMoments.Of(sample, out QuadricMoments moments);
        SmallMatrix matrix = Some(moments.Sums.TermCovariance(), traits.Parameters);
        double scale = matrix[3, 3] + matrix[4, 4] + matrix[5, 5];
        for (int k = 0; k < 9; k++)
        {
            matrix[3 + k / 3, 3 + k % 3] += scale;
        }

        Unsafe.SkipInit(out Ldl factors);
        Span<double> q = [0, 0, 0, 1, 1, 1, 0, 0, 0];
        return status == FitStatus.Ok && factors.TryFactor(matrix) && factors.Solve(q) > 0
            ? FromCoefficients(moments, q, traits.Kind, SurfaceMethod.Taubin)
            : SurfaceFit.Failed(traits.Kind, FitStatus.Degenerate, sample.Count);
    }

    /// <summary>The rows and columns of the first few terms in our <see cref="Order"/>.</summary>
    private static SmallMatrix Some(in SmallMatrix all, int terms)
    {
        var some = new SmallMatrix(terms);
        for (int i = 0; i < terms; i++)
        {
            for (int j = 0; j < terms; j++)
            {
                some[i, j] = all.At(Order[i], Order[j]);
            }
        }

        return some;
    }

    /// <summary>The quadric with these nine coefficients whose mean over the points is zero.</summary>
    private static SurfaceFit FromCoefficients(
        in QuadricMoments moments,
        scoped Span<double> q,
        SurfaceKind kind,
        SurfaceMethod method
    )
    {
        double sign = Math.CopySign(1, q[3] + q[4] + q[5]), level = 0;
        for (int i = 0; i < q.Length; i++)
        {
            q[i] *= sign;
            level += q[i] * moments.Sums.Mean(Order[i], QuadricSums.Products);
        }

        // Along the axes of the quadratic part, P = Σ λ·(p − centre)² − depth.
        Symmetric3<Scalar> form;
        (form.M00, form.M11, form.M22, form.M01, form.M02, form.M12) = (q[3], q[4], q[5], q[6] / 2, q[7] / 2, q[8] / 2);
        var axes = Axes3.Principal(form, out Point3 steepness);
        Point3 linear = axes.Into(new Point3(q[0], q[1], q[2]));
        Point3 center = -0.5 * new Point3(linear.X / steepness.X, linear.Y / steepness.Y, linear.Z / steepness.Z);
        double depth = level - 0.5 * linear.Dot(center);
        var ellipsoid = new Surface(kind, axes.OutOf(center), axes)
        {
            SemiAxes =
                new(Math.Sqrt(depth / steepness.X), Math.Sqrt(depth / steepness.Y), Math.Sqrt(depth / steepness.Z)),
        };
        return steepness.X > AlgebraicSolver.MinConditioning * steepness.Z && depth > 0
            ? new(ellipsoid.InWorld(moments.Frame), method, moments.Count)
            : SurfaceFit.Failed(kind, FitStatus.NotAnEllipse, moments.Count);
    }
}
