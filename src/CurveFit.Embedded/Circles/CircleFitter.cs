namespace CurveFit.Embedded;

/// <summary>
/// Fits circles and lines. No method allocates, and all may be called from any number of threads.
/// Bad data gives a <see cref="FitStatus"/>; only a bad call throws.
/// </summary>
public static class CircleFitter
{
    /// <summary>Fits a circle to the points (x[i], y[i]).</summary>
    [MethodImpl(Inline)]
    public static CircleFit Fit(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        CircleMethod method = CircleMethod.Geometric
    ) => Fit(Points.Separate(x, y), method);

    /// <summary>Fits a circle to points in any layout.</summary>
    [MethodImpl(Inline)]
    public static CircleFit Fit(scoped in Points points, CircleMethod method = CircleMethod.Geometric)
    {
        method.RequireDefined();
        return Fit(points, method, out _);
    }

    /// <summary>
    /// A fit with its error bars, in no more passes over the points than the fit alone. They come from the fit's own
    /// sums, so they lack the arc and the largest residual, and see no pattern in the residuals. Where rounding or
    /// large noise would put them over about 2% off, they come from a second pass, as from
    /// <see cref="Uncertainty(in Points, in CircleFit, double?)"/>.
    /// </summary>
    /// <param name="points">The points, with their weights if they have any.</param>
    /// <param name="uncertainty">Receives the error bars.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="sigma">
    /// The noise in each coordinate of a point of weight 1. If absent, the residuals estimate it.
    /// </param>
    public static CircleFit FitWithUncertainty(
        scoped in Points points,
        out CircleUncertainty uncertainty,
        CircleMethod method = CircleMethod.Geometric,
        double? sigma = null
    )
    {
        method.RequireDefined();
        Require.Positive(sigma);
        CircleFit fit = Fit(points, method, out CircleMoments moments);
        FitStatus status =
            CircleInformation.OfOwnFit(points, fit, moments, sigma ?? 0, out CircleErrors<Scalar> errors);
        uncertainty = new(status, errors, sigma is null);
        return fit;
    }

    /// <summary>Fits a circle with a starting circle, a cap on the iterations or a known radius.</summary>
    [MethodImpl(Inline)]
    public static CircleFit Fit(scoped in Points points, in CircleFitOptions options) =>
        options.IsOnlyMethod ? Fit(points, options.Method) : FitAnyData(points, options);

    /// <summary>
    /// Fits many sets, several at a time across the SIMD lanes. Each gets its own status, and no bit of a result
    /// depends on the other sets or on their order.
    /// </summary>
    public static void Fit(
        scoped in PointSets sets,
        scoped Span<CircleFit> fits,
        CircleMethod method = CircleMethod.Geometric
    )
    {
        Require.That(fits.Length == sets.Count, nameof(fits), "There must be room for one fit for each set.");
        BatchFit<SpanSink>.Fit(sets, method, null, new(fits, default, null));
    }

    /// <summary>Fits many sets, and works out their error bars across the lanes too.</summary>
    /// <param name="sets">The points of each set.</param>
    /// <param name="fits">Receives each fit.</param>
    /// <param name="uncertainties">Receives the error bars of each.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="sigma">The noise of a point of weight 1. If absent, each set's residuals estimate it.</param>
    public static void FitWithUncertainty(
        scoped in PointSets sets,
        scoped Span<CircleFit> fits,
        scoped Span<CircleUncertainty> uncertainties,
        CircleMethod method = CircleMethod.Geometric,
        double? sigma = null
    )
    {
        RequireRoom(sets.Count, fits, uncertainties);
        BatchFit<SpanSink>.Fit(sets, method, sigma, new(fits, uncertainties, sigma));
    }

    /// <summary>The fastest batch: it works out and writes only the columns that are asked for.</summary>
    /// <param name="sets">The points of each set.</param>
    /// <param name="columns">Where the results go.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="sigma">The noise of a point of weight 1. If absent, each set's residuals estimate it.</param>
    public static void FitColumns(
        scoped in PointSets sets,
        scoped in CircleColumns columns,
        CircleMethod method = CircleMethod.Geometric,
        double? sigma = null
    )
    {
        ResultColumn.RequireFit(columns.Suits(sets.Count));
        BatchFit<ColumnSink>.Fit(sets, method, sigma, new(columns, sigma));
    }

    /// <summary>Fits the line that has the least sum of squared orthogonal distances.</summary>
    public static CircleFit FitLine(scoped in Points points)
    {
        FitStatus status = CircleMoments.Of(points, out CircleMoments moments);
        return status == FitStatus.Ok ? AlgebraicFit.Line(ref moments) : CircleFit.Failed(status, points.Count);
    }

    /// <summary>
    /// Writes each point's signed distance from a circle. Weights play no part; a NaN point gives NaN.
    /// </summary>
    public static void Residuals(scoped in Points points, in Circle circle, Span<double> residuals)
    {
        Require.That(
            residuals.Length == points.Count,
            nameof(residuals),
            "There must be room for one residual for each point."
        );
        var pass = new ResidualPass(circle.Coefficients, residuals);
        PointScan.RunOnDoubles(points.WithoutWeights(), new(circle.Origin), ref pass);
    }

    /// <summary>The error bars and the residual figures of a fit.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their fit. If it failed, the result has its status.</param>
    /// <param name="sigma">
    /// The noise in each coordinate of a point of weight 1. If absent, the residuals estimate it.
    /// </param>
    public static CircleUncertainty Uncertainty(scoped in Points points, in CircleFit fit, double? sigma = null)
    {
        FitStatus status = CircleInformation.FromPoints(
            points,
            fit,
            sigma,
            needsAll: true,
            out CircleErrors<Scalar> errors
        );
        return new(status, errors, sigma is null);
    }

    /// <summary>
    /// The error bars of each fit of a batch, set by set. <c>FitWithUncertainty</c> is faster.
    /// </summary>
    public static void Uncertainty(
        scoped in PointSets sets,
        ReadOnlySpan<CircleFit> fits,
        Span<CircleUncertainty> uncertainties,
        double? sigma = null
    )
    {
        RequireRoom(sets.Count, fits, uncertainties);
        for (int i = 0; i < fits.Length; i++)
        {
            uncertainties[i] = Uncertainty(sets[i], fits[i], sigma);
        }
    }

    /// <summary>A fit that keeps its sums. If they are not safe, it was made from others.</summary>
    [MethodImpl(Kernel)]
    internal static CircleFit Fit(scoped in Points points, CircleMethod method, out CircleMoments moments)
    {
        if (points.Count < 3)
        {
            moments = default;
            return FitAnyData(points, method);
        }

        CircleMoments.Unchecked(points, out moments);
        return !moments.IsSafe ? FitAnyData(points, method)
            : method == CircleMethod.Taubin ? FitSafeSums<FixedMethod.Taubin>(points, ref moments, method)
            : method == CircleMethod.Hyper ? FitSafeSums<FixedMethod.Hyper>(points, ref moments, method)
            : FitSafeSums<FixedMethod.None>(points, ref moments, method);
    }

    private static void RequireRoom(int sets, ReadOnlySpan<CircleFit> fits, Span<CircleUncertainty> uncertainties) =>
        Require.That(
            fits.Length == sets && uncertainties.Length == sets,
            nameof(uncertainties),
            "There must be one fit, and room for one uncertainty, for each set."
        );

    /// <summary>The usual case: sums that need no scaling.</summary>
    [MethodImpl(Kernel)]
    private static CircleFit FitSafeSums<TFixed>(scoped in Points points, ref CircleMoments moments, CircleMethod given)
        where TFixed : struct, IFixedMethod
    {
        CircleMethod method = TFixed.Or(given);
        if (!AlgebraicSolver.Solve(moments.Sums, method, out CircleSolution<Scalar> solution))
        {
            return FitAnyData(points, method);
        }

        if (typeof(TFixed) == typeof(FixedMethod.None) && method.IsIterative())
        {
            return IterativeFit.Refine(points, ref moments, solution, method);
        }

        return new(Circle.About(moments.Frame.Origin, solution.Canonical), FitStatus.Ok, moments.Count);
    }

    [MethodImpl(Rare)]
    private static CircleFit FitAnyData(scoped in Points points, CircleMethod method) =>
        FitAnyData(points, new CircleFitOptions { Method = method });

    [MethodImpl(Kernel)]
    private static CircleFit FitAnyData(scoped in Points points, in CircleFitOptions options)
    {
        Require.NoFault(options.Fault);
        FitStatus status = CircleMoments.Of(points, out CircleMoments moments);
        if (status != FitStatus.Ok)
        {
            return CircleFit.Failed(status, points.Count);
        }

        CircleFit fit = AlgebraicFit.ByAnyMethod(ref moments, options.Method);
        if (!fit.IsUsable)
        {
            return CircleFit.Failed(PointSurvey.Explain(points, 3, fit.Status), fit.Count);
        }

        if (options.Radius is { } radius)
        {
            return KnownRadiusFit.Fit(points, ref moments, fit.Circle, radius, options);
        }

        return options.Method.IsIterative()
            ? IterativeFit.Refine(
                points,
                ref moments,
                new((options.Start ?? fit.Circle).In(moments.Frame)),
                options.Method,
                options.MaxPasses,
                staysNear: options.Start is not null
            )
            : fit;
    }
}
