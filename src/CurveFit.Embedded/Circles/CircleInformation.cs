namespace CurveFit.Embedded;

/// <summary>
/// Gathers the information matrix Σ w·∇θP·∇θPᵀ / ‖∇P‖² of one circle, whose inverse is the KCR bound.
/// </summary>
internal static class CircleInformation
{
    /// <summary>
    /// From the points, each projected onto the circle. The arc and the doubts are left out unless all is needed.
    /// </summary>
    [MethodImpl(Kernel)]
    public static FitStatus FromPoints(
        scoped in Points points,
        in CircleFit fit,
        double? sigma,
        bool needsAll,
        out CircleErrors<Scalar> errors
    )
    {
        Require.Positive(sigma);
        if (!fit.IsUsable || points.Count == 0)
        {
            return InCheckedFrame(points, fit, sigma, out errors);
        }

        Point2 middle = points.At(points.MiddleIndex());
        Unsafe.SkipInit(out errors);
        Unsafe.SkipInit(out Pass pass);
        AnchoredCircle<Scalar>.Anchor(fit.InPlace.In(new(middle)), out pass.Circle);
        errors.Circle = AnchoredCircle<Scalar>.Broadcast(pass.Circle);
        errors.Place(new(middle), fit.InPlace.Origin);
        var frame = new Frame(middle);
        PointScan.RunOnDoubles(points, frame, ref pass);
        if (!pass.Sums.Complete(fit.Model, sigma ?? 0, ref errors).Any())
        {
            return InCheckedFrame(points, fit, sigma, out errors);
        }

        if (needsAll)
        {
            double arc = pass.Sums.Arc(pass.Circle.A).Value;
            errors.Arc = double.IsNaN(arc) ? ArcCoverage.Quickly(points, frame, pass.Circle) : arc;
            Check(pass.Sums, fit, sigma ?? 0, points, ref errors);
        }

        return FitStatus.Ok;
    }

    /// <summary>
    /// From the moments that a fit was made of, if they tell the same as the points would, and otherwise from those. A
    /// sigma of zero is to be estimated.
    /// </summary>
    [MethodImpl(Kernel)]
    public static FitStatus OfOwnFit(
        scoped in Points points,
        in CircleFit fit,
        in CircleMoments moments,
        double sigma,
        out CircleErrors<Scalar> errors
    )
    {
        Unsafe.SkipInit(out errors);
        ref readonly Circle circle = ref fit.InPlace;
        AnchoredCircle<Scalar>.Anchor(circle.Coefficients, out errors.Circle);
        (errors.FrameX, errors.FrameY) = (circle.Origin.X, circle.Origin.Y);
        errors.OriginU = errors.OriginV = default;
        ErrorSums<Scalar>.Of(moments.Sums, errors.Circle, out ErrorSums<Scalar> sums);
        bool isOwn = circle.Origin.X == moments.Frame.Origin.X && circle.Origin.Y == moments.Frame.Origin.Y;
        return fit.IsUsable && isOwn && TryComplete(sums, sigma, ref errors)
            ? FitStatus.Ok
            : FromPoints(points, fit, sigma > 0 ? sigma : null, needsAll: true, out errors);
    }

    /// <summary>
    /// From the sums, which leave the points where they are. That is the same to leading order in the noise.
    /// </summary>
    /// <remarks>
    /// If the weights are not the inverse variances, <paramref name="noise"/> holds the sums with weights w²·variance.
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
            return new(fit.IsUsable ? FitStatus.TooFewPoints : fit.Status, CircleErrors<Scalar>.Unknown, false);
        }

        MomentSums<Scalar> sums = moments.Sums;
        AnchoredCircle<Scalar> circle = fit.Circle.AnchoredIn(moments.Frame);
        ErrorSums<Scalar>.Of(sums, circle, out ErrorSums<Scalar> layout);
        Symmetric3<Scalar> information = layout.Information;
        if (noise is { } noiseSums)
        {
            ErrorSums<Scalar>.Of(noiseSums, circle, out ErrorSums<Scalar> spread);
            information = Sandwich.Information(Fitted(information, fit), Fitted(spread.Information, fit));
        }

        // The cost is a difference of sums of the size of Σz. Under their rounding it is noise, and must not pass for
        // zero.
        double squares = Math.Max(sums.TaubinCost(circle.Coefficients).Value, 2e-16 * sums.Z.Value);
        var residuals = new ResidualSummary(
            moments.Frame.Scales,
            squares,
            sums.W.Value,
            count - fit.Parameters,
            null,
            sigma
        );
        CircleErrors<Scalar> errors = Assemble(fit, moments.Frame, circle, information, residuals, double.NaN);
        (layout.Squares, layout.Count) = (squares, count);
        Check(layout, fit, sigma is null ? 0 : errors.Noise.Value, default, ref errors);
        return new(FitStatus.Ok, errors, sigma is null);
    }

    /// <summary>In one method with its caller, this would outgrow what the compiler is willing to inline.</summary>
    [MethodImpl(Kernel)]
    private static bool TryComplete(in ErrorSums<Scalar> sums, double sigma, ref CircleErrors<Scalar> errors)
    {
        Scalar isSound = sums.CompleteInLine(CircleModel.Free, sigma, ref errors);
        errors.Doubts = sums.DoubtsInLine(errors.Circle.A, sigma, bends: true);
        return isSound.Any() && sums.AgreeWithPoints(errors).Any();
    }

    [MethodImpl(Rare)]
    private static FitStatus InCheckedFrame(
        scoped in Points points,
        in CircleFit fit,
        double? sigma,
        out CircleErrors<Scalar> errors
    )
    {
        CheckedPoints<Point2> found = default;
        FitStatus status = fit.IsUsable ? PointCheck.Of(points, out found) : fit.Status;
        if (status != FitStatus.Ok)
        {
            errors = CircleErrors<Scalar>.Unknown;
            return status;
        }

        var pass = new Pass { Circle = fit.Circle.AnchoredIn(found.Frame) };
        PointScan.RunOnDoubles(points, found.Frame, ref pass);
        var residuals = new ResidualSummary(
            found.Frame.Scales,
            pass.Sums.Squares.Value,
            found.Weight,
            found.Count - fit.Parameters,
            pass.Sums.Largest.Value,
            sigma
        );
        double arc = ArcCoverage.Measure(points, found.Frame, pass.Circle);
        errors = Assemble(fit, found.Frame, pass.Circle, pass.Sums.Information, residuals, arc);
        Check(pass.Sums, fit, sigma is null ? 0 : errors.Noise.Value, points, ref errors);
        return status;
    }

    /// <summary>
    /// Sets the doubts, given any sigma in the frame's units. Without points, no pattern can be seen.
    /// </summary>
    [MethodImpl(Inline)]
    private static void Check(
        in ErrorSums<Scalar> sums,
        in CircleFit fit,
        double sigma,
        scoped in Points points,
        ref CircleErrors<Scalar> errors
    )
    {
        Scalar a = errors.Circle.A;
        errors.Doubts = sums.Doubts(a, sigma, fit.Model == CircleModel.Free);
        if (fit.Model == CircleModel.KnownRadius)
        {
            // Two spots leave the curvature free, and so its sign, whatever their noise seems to say.
            errors.Doubts +=
                sums.Doubts(a, sigma, bends: true).Value > errors.Doubts.Value
                    ? (int)FitWarnings.Ambiguous
                    : CircleChecks.OfMirrorImage(sums.Information, a.Value, errors.Noise.Value);
        }

        if (points.Count >= ResidualPattern.LeastPoints && CircleChecks.CanPatternMislead(sums, a).Any())
        {
            errors.Doubts += CircleChecks.OfPattern(points, fit.InPlace);
        }
    }

    private static CircleErrors<Scalar> Assemble(
        in CircleFit fit,
        in Frame frame,
        in AnchoredCircle<Scalar> circle,
        in Symmetric3<Scalar> information,
        in ResidualSummary residuals,
        double arc
    )
    {
        CircleErrors<Scalar> errors = default;
        errors.Place(frame, fit.Circle.Origin);
        ErrorSums<Scalar>.Factor(information, fit.Model == CircleModel.Free, ref errors);
        (errors.Circle, errors.Residuals, errors.Arc) = (circle, residuals.Figures, arc);
        (errors.Noise, errors.Unit) = (residuals.Sigma * frame.Scale * Math.Sqrt(frame.WeightScale), 1 / frame.Scale);
        return errors;
    }

    private static Symmetric3<Scalar> Fitted(in Symmetric3<Scalar> matrix, in CircleFit fit) =>
        fit.Model == CircleModel.Free ? matrix : matrix with { M02 = 0, M12 = 0, M22 = 1 };

    private struct Pass : IPointPass
    {
        public AnchoredCircle<Scalar> Circle;
        public ErrorSums<Scalar> Sums;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            ErrorSums<T>.Of(ref cursor, AnchoredCircle<T>.Broadcast(Circle), out ErrorSums<T> s);
            T.StoreTotals(
                s.Information.M00,
                s.Information.M01,
                s.Information.M02,
                s.Information.M11,
                ref Sums.Information.M00
            );
            T.StoreTotals(s.Information.M12, s.Information.M22, s.Squares, s.Weight, ref Sums.Information.M12);
            Sums.Count = TWeighting.IsWeighted ? s.Count.Total() : points.Count;
            (Sums.Largest, Sums.Ahead, Sums.Behind) = (s.Largest.Largest(), s.Ahead.Largest(), s.Behind.Largest());
        }
    }
}
