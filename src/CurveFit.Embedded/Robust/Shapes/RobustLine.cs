namespace CurveFit.Embedded;

/// <summary>A line in the plane, as the robust search sees it.</summary>
internal readonly struct RobustLine : IRobustShape<Points, CircleFit>
{
    public static SampleTraits Traits(in RobustOptions options) => new(2, 2);

    public static CircleFit Through(scoped in Points sample, in RobustOptions options) => CircleFitter.FitLine(sample);

    public static CircleFit Guess(scoped in Points points, in CircleFit previous, in RobustOptions options) =>
        CircleFitter.FitLine(points);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous, in RobustOptions options) =>
        CircleFitter.FitLine(points);

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        RobustCircle.Residuals(points, fit, residuals);

    public static FitWarnings Doubts(scoped in Points points, in CircleFit fit, double? sigma) =>
        RobustCircle.Doubts(points, fit, sigma);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in CircleFit fit) => RobustCircle.Radii(fit);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) => CircleFit.Failed(status, count);
}
