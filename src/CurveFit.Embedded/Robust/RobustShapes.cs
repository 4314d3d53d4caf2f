namespace CurveFit.Embedded;

/// <summary>What the robust machinery needs from a kind of curve.</summary>
internal interface IRobustShape<TFit>
    where TFit : struct
{
    static abstract int Parameters { get; }

    /// <summary>Enough that, with half the points good, a dozen or more samples hold only good ones.</summary>
    static abstract int DefaultTrials { get; }

    /// <summary>A quick fit that is exact on a minimal sample.</summary>
    static abstract TFit Guess(scoped in Points points);

    static abstract TFit Refine(scoped in Points points, in TFit previous);

    static abstract void Residuals(scoped in Points points, in TFit fit, Span<double> residuals);

    static abstract FitStatus Status(in TFit fit);

    static abstract bool IsAllowed(in TFit fit, in RobustOptions options);

    /// <summary>
    /// The fit under another status. It keeps its curve only if that is <see cref="FitStatus.NotConverged"/>.
    /// </summary>
    static abstract TFit Fail(in TFit fit, FitStatus status, long count);
}

internal readonly struct RobustCircle : IRobustShape<CircleFit>
{
    public static int Parameters => 3;

    public static int DefaultTrials => 256;

    public static CircleFit Guess(scoped in Points points) => CircleFitter.Fit(points, CircleMethod.Taubin);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous) =>
        CircleFitter.Fit(points, new CircleFitOptions { Start = previous.Circle });

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        CircleFitter.Residuals(points, fit.Circle, residuals);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static bool IsAllowed(in CircleFit fit, in RobustOptions options) =>
        fit.IsUsable && options.Allows(fit.Circle.Radius);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? new(fit.Circle, status, fit.Count, fit.Iterations)
            : CircleFit.Failed(status, count);
}

internal readonly struct RobustEllipse : IRobustShape<EllipseFit>
{
    public static int Parameters => 5;

    public static int DefaultTrials => 1024;

    public static EllipseFit Guess(scoped in Points points) => EllipseFitter.Fit(points, EllipseMethod.Direct);

    public static EllipseFit Refine(scoped in Points points, in EllipseFit previous) => EllipseFitter.Fit(points);

    public static void Residuals(scoped in Points points, in EllipseFit fit, Span<double> residuals) =>
        EllipseFitter.Residuals(points, fit.Ellipse, residuals);

    public static FitStatus Status(in EllipseFit fit) => fit.Status;

    public static bool IsAllowed(in EllipseFit fit, in RobustOptions options) =>
        fit.IsUsable && options.Allows(fit.Ellipse.SemiMajor) && options.Allows(fit.Ellipse.SemiMinor);

    public static EllipseFit Fail(in EllipseFit fit, FitStatus status, long count) =>
        status is FitStatus.NotConverged or FitStatus.NotAnEllipse
            ? new(fit.Ellipse, fit.Conic, status, fit.Method, fit.Count, fit.Iterations)
            : EllipseFit.Failed(status, count);
}
