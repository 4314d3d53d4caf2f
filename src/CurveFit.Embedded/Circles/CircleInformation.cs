namespace CurveFit.Embedded;

/// <summary>Gathers the information matrix Σ w·∇θP·∇θPᵀ / ‖∇P‖² of a circle, whose inverse is the KCR bound.</summary>
internal static class CircleInformation
{
    /// <summary>From the points, each projected onto the circle.</summary>
    public static CircleUncertainty FromPoints(scoped in Points points, in CircleFit fit, double? sigma)
    {
        Require.Positive(sigma);
        if (!fit.IsUsable)
        {
            return new(fit.Status);
        }

        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point2> found);
        if (status != FitStatus.Ok)
        {
            return new(status);
        }

        var pass = new Pass { Circle = fit.Circle.AnchoredIn(found.Frame) };
        PointScan.Run(points, found.Frame, ref pass);
        var residuals = new ResidualSummary(
            found.Frame,
            pass.Squares,
            found.Weight,
            found.Count - Parameters(fit),
            pass.Largest,
            sigma
        );
        return new(
            fit,
            found.Frame,
            pass.Information,
            residuals,
            ArcCoverage.Measure(points, found.Frame, pass.Circle)
        );
    }

    /// <summary>
    /// From the sums, which leave the points where they are. That is the same to leading order in the noise.
    /// </summary>
    /// <remarks>
    /// If the weights are not the inverse variances, <paramref name="noise"/> holds the sums with weights w²·variance.
    /// The covariance is then the paper's D₂ = J⁻¹·J_noise·J⁻¹.
    /// </remarks>
    public static CircleUncertainty FromMoments(
        CircleMoments moments,
        double count,
        in CircleFit fit,
        double? sigma,
        MomentSums<Scalar>? noise = null
    )
    {
        Require.Positive(sigma);
        if (!fit.IsUsable || !moments.IsSafe)
        {
            return new(fit.IsUsable ? FitStatus.TooFewPoints : fit.Status);
        }

        MomentSums<Scalar> sums = moments.Sums;
        AnchoredCircle<Scalar> circle = fit.Circle.AnchoredIn(moments.Frame);
        Symmetric3<Scalar> information = Matrix(sums, circle, fit.Model);
        if (noise is { } noiseSums)
        {
            information = Sandwich.Information(information, Matrix(noiseSums, circle, fit.Model));
        }

        // The cost is a difference of sums of the size of Σz. Under their rounding it is noise, and must not pass for
        // zero.
        double squares = Math.Max(sums.TaubinCost(circle.Coefficients).Value, 2e-16 * sums.Z.Value);
        return new(
            fit,
            moments.Frame,
            information,
            new(moments.Frame, squares, sums.W.Value, count - Parameters(fit), null, sigma),
            null
        );
    }

    private static Symmetric3<Scalar> Matrix(
        in MomentSums<Scalar> sums,
        in AnchoredCircle<Scalar> circle,
        CircleModel model
    )
    {
        CircleCoefficients<Scalar> shift = circle.FromLocal(0, 0, circle.A + circle.A, 1);
        CircleCoefficients<Scalar> turn = circle.FromLocal(0, 1, 0, 0);
        CircleCoefficients<Scalar> bend = circle.FromLocal(1, 0, 0, 0);
        bool bends = model == CircleModel.Free;
        return new()
        {
            M00 = sums.Product(shift, shift),
            M01 = sums.Product(shift, turn),
            M11 = sums.Product(turn, turn),
            M02 = bends ? sums.Product(shift, bend) : 0,
            M12 = bends ? sums.Product(turn, bend) : 0,
            M22 = bends ? sums.Product(bend, bend) : 1,
        };
    }

    private static int Parameters(in CircleFit fit) => fit.Model == CircleModel.Free ? 3 : 2;

    private struct Pass : IPointPass
    {
        public AnchoredCircle<Scalar> Circle;
        public Symmetric3<Scalar> Information;
        public double Squares, Largest;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            AnchoredCircle<T> circle = AnchoredCircle<T>.Broadcast(Circle);
            Symmetric3<T> information = default;
            T squares = default, largest = default;
            while (cursor.Next(out T u, out T v, out T w))
            {
                circle.ToLocal(u, v, out T s, out T h);
                Triple<T> gradient = circle.Project(s, h, out T distance);
                information.AddOuter(w, gradient.V0, gradient.V1, gradient.V2);
                squares = T.MulAdd(w * distance, distance, squares);
                largest = T.Max(largest, T.Abs(distance) & (w > 0.0));
            }

            information.Total(out Information);
            Squares = squares.Total();
            Largest = largest.Largest();
        }
    }
}
