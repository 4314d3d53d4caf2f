namespace CurveFit.Embedded;

/// <summary>Taubin's quadric: the least mean of P² for a given mean of ‖∇P‖².</summary>
internal static class EllipsoidSolver
{
    /// <summary>The ellipsoid in the frame of the sums, which should be about their centroid.</summary>
    [MethodImpl(Kernel)]
    public static FitStatus Solve(in QuadricSums sums, out Surface ellipsoid)
    {
        ellipsoid = default;
        if (!sums.TermGradients().TryWhiten(out SmallMatrix whitening))
        {
            return FitStatus.Degenerate;
        }

        SmallMatrix costs = sums.TermCovariance().Congruent(ref whitening);
        costs.Mirror();
        SmallMatrix vectors = costs.Diagonalise();
        var scatter = new SmallMatrix(sums.Scatter.Covariance);
        scatter.Diagonalise();

        // Five quadrics pass through a ring, and noise lets a very flat ellipsoid among them seem much the best.
        bool isRing = scatter[0, 0] < 0.01 * scatter[1, 1] && costs[4, 4] < 10 * scatter[0, 0];
        bool isTied = FitWarning.AreTied(costs[0, 0], costs[1, 1], sums.PointCount - 9);
        if (isRing || isTied || !(costs[1, 1] > AlgebraicSolver.MinConditioning * costs[8, 8]))
        {
            return FitStatus.Degenerate;
        }

        Span<double> q = stackalloc double[QuadricSums.Terms];
        whitening.Transposed().Apply(vectors.Row(0), q);
        return FromCoefficients(sums, q, out ellipsoid);
    }

    /// <summary>
    /// The ellipsoid through nine points, with none of the tests of <see cref="Solve"/>. Its coefficients q are the
    /// null vector of their covariance C. With t·q the trace of the quadratic part, they solve (C + ttᵀ)·q = t.
    /// </summary>
    [MethodImpl(Kernel)]
    public static FitStatus Interpolate(in QuadricSums sums, out Surface ellipsoid)
    {
        SmallMatrix matrix = sums.TermCovariance();
        double scale = matrix[3, 3] + matrix[6, 6] + matrix[8, 8];
        Span<double> q = [0, 0, 0, 1, 0, 0, 1, 0, 1];
        for (int i = 0; i < q.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                matrix[i, j] += scale * q[i] * q[j];
            }
        }

        ellipsoid = default;
        return matrix.Solve(q) > 0 ? FromCoefficients(sums, q, out ellipsoid) : FitStatus.Degenerate;
    }

    /// <summary>The quadric with these nine coefficients whose mean over the points is zero.</summary>
    private static FitStatus FromCoefficients(in QuadricSums sums, scoped Span<double> q, out Surface ellipsoid)
    {
        double sign = Math.CopySign(1, q[3] + q[6] + q[8]),
            level = 0;
        for (int i = 0; i < q.Length; i++)
        {
            q[i] *= sign;
            level += q[i] * sums.Mean(i, QuadricSums.Products);
        }

        // Along the axes of the quadratic part, P = Σ λ·(p − centre)² − depth.
        var form = new SmallMatrix(
            new Symmetric3<Scalar>
            {
                M00 = q[3],
                M01 = q[4] / 2,
                M02 = q[5] / 2,
                M11 = q[6],
                M12 = q[7] / 2,
                M22 = q[8],
            }
        );
        SmallMatrix turn = form.Diagonalise();
        var axes = new Axes3(turn.Point(0), turn.Point(1), turn.Point(2));
        Point3 linear = axes.Into(new Point3(q[0], q[1], q[2]));
        Point3 center = new Point3(linear.X / form[0, 0], linear.Y / form[1, 1], linear.Z / form[2, 2]).Times(-0.5);
        double depth = level - 0.5 * linear.Dot(center);
        ellipsoid = new(SurfaceKind.Ellipsoid, axes.OutOf(center), axes)
        {
            SemiAxes = new(Math.Sqrt(depth / form[0, 0]), Math.Sqrt(depth / form[1, 1]), Math.Sqrt(depth / form[2, 2])),
        };
        return form[0, 0] > AlgebraicSolver.MinConditioning * form[2, 2] && depth > 0
            ? FitStatus.Ok
            : FitStatus.NotAnEllipse;
    }
}
