namespace CurveFit.Embedded;

internal readonly struct RobustEllipse : IRobustShape<Points, EllipseFit>
{
    public static int Parameters => 5;

    public static int DefaultTrials => 1024;

    /// <summary>Taubin's fit does not shrink short arcs, and the direct one is always an ellipse.</summary>
    public static EllipseFit Guess(scoped in Points points, in EllipseFit previous) =>
        EllipseFitter.Fit(points, EllipseMethod.Taubin) is var fit && fit.Status == FitStatus.NotAnEllipse && previous.IsUsable
            ? EllipseFitter.Fit(points, EllipseMethod.Direct)
            : fit;

    public static EllipseFit Refine(scoped in Points points, in EllipseFit previous) => EllipseFitter.Fit(points);

    public static void Residuals(scoped in Points points, in EllipseFit fit, Span<double> residuals) =>
        EllipseFitter.Residuals(points, fit.Ellipse, residuals);

    public static FitStatus Status(in EllipseFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in EllipseFit fit) => (fit.Ellipse.SemiMinor, fit.Ellipse.SemiMajor);

    public static EllipseFit Fail(in EllipseFit fit, FitStatus status, long count) =>
        status is FitStatus.NotConverged or FitStatus.NotAnEllipse
            ? new(fit.Ellipse, fit.Conic, status, fit.Method, fit.Count, fit.Iterations)
            : EllipseFit.Failed(status, count);
}
