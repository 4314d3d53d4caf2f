namespace CurveFit.Embedded;

/// <summary>Any kind of surface, as the robust search sees it.</summary>
internal readonly struct RobustSurface<TSurface> : IRobustShape<Points3, SurfaceFit>, ILaneShape
    where TSurface : ISurface
{
    /// <summary>The passes of a quick fit that iterates: each of its two steps about squares the error.</summary>
    private const int QuickPasses = 3;

    public static int Dimensions => 3;

    /// <summary>Along a known axis, a sample need only give a circle.</summary>
    public static SampleTraits Traits(in RobustOptions options)
    {
        SurfaceTraits traits = TSurface.Traits;
        int parameters = traits.PointsFor(options.Known.FreeParameters(traits.Kind));
        return options.Axis is null ? new(parameters, traits.SampleSize, traits.Yield) : new(parameters, 3);
    }

    public static SurfaceFit Through(scoped in Points3 sample, in RobustOptions options) =>
        options.Axis is not null ? TSurface.Fit(sample, options.Known)
        : TSurface.Through(sample) is var fit && fit.IsUsable && options.Radius is not null
            ? Guess(sample, fit, options)
        : fit;

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous, in RobustOptions options) =>
        options.Radius is null && TSurface.Traits.Offers(SurfaceMethod.Taubin)
            ? TSurface.Fit(points, new() { Method = SurfaceMethod.Taubin })
        : previous.IsUsable && TSurface.Traits.Has(Figure.Radius)
            ? SurfaceFitter.Improve(points, previous.Surface, options.Known with { MaxIterations = QuickPasses })
        : TSurface.Fit(points, options.Known);

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous, in RobustOptions options) =>
        TSurface.Fit(
            points,
            TSurface.Traits.TakesStartAxis
                ? options.Known with { StartAxis = previous.Surface.Direction, SeeksRival = true }
                : options.Known
        );

    public static void Residuals(scoped in Points3 points, in SurfaceFit fit, Span<double> residuals) =>
        SurfaceFitter.Residuals(points, fit.Surface, residuals);

    public static FitWarnings Doubts(scoped in Points3 points, in SurfaceFit fit, double? sigma) =>
        SurfaceFitter.Uncertainty(points, fit, sigma).Warnings;

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? fit with { Status = status }
            : SurfaceFit.Failed(TSurface.Traits.Kind, status, count);

    public static bool TryScore(scoped in Round round, in RobustOptions options) =>
        TSurface.Traits.SolvesLanes && options is { Radius: null, Axis: null }
        && LaneScores<RobustSurface<TSurface>>.Of(round);

    public static (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T>
    {
        TSurface.Through(others, out shape);
        T radius = 0.5 / T.Abs(shape.A);
        return (radius, radius);
    }

    [MethodImpl(Inline)]
    public static T Square<T>(in LaneCoefficients<T> shape, T u, T v, T w)
        where T : unmanaged, ILanes<T>
    {
        Triple<T> point = new(u, v, w);
        T along = point.Dot(shape.Axis),
            p = T.MulAdd(shape.A, T.NegMulAdd(along, along, point.Dot(point)), point.Dot(shape.Normal));
        return p * p;
    }
}
