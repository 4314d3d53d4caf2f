namespace CurveFit.Embedded;

/// <summary>A line in the plane, as the robust search sees it.</summary>
internal readonly struct RobustLine : IRobustShape<Points, CircleFit>
{
    public static int Parameters => 2;

    public static int DefaultTrials => 128;

    public static CircleFit Guess(scoped in Points points, in CircleFit previous) => CircleFitter.FitLine(points);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous) => CircleFitter.FitLine(points);

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        RobustCircle.Residuals(points, fit, residuals);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in CircleFit fit) => RobustCircle.Radii(fit);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) => CircleFit.Failed(status, count);
}
