namespace CurveFit.Embedded;

internal readonly struct RobustEllipse : IRobustShape<Points, EllipseFit>, ILaneCurve
{
    public static int Parameters => 5;

    public static int SampleSize => Parameters;

    public static int DefaultTrials => 1024;

    /// <summary>Taubin's fit does not shrink short arcs, and the direct one is always an ellipse.</summary>
    public static EllipseFit Guess(scoped in Points points, in EllipseFit previous) =>
        EllipseFitter.Fit(points, EllipseMethod.Taubin) is var fit
        && fit.Status == FitStatus.NotAnEllipse
        && previous.IsUsable
            ? EllipseFitter.Fit(points, EllipseMethod.Direct)
            : fit;

    public static EllipseFit Refine(scoped in Points points, in EllipseFit previous) => EllipseFitter.Fit(points);

    public static void Residuals(scoped in Points points, in EllipseFit fit, Span<double> residuals) =>
        EllipseFitter.Residuals(points, fit.Ellipse, residuals);

    public static FitStatus Status(in EllipseFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in EllipseFit fit) =>
        (fit.Ellipse.SemiMinor, fit.Ellipse.SemiMajor);

    public static EllipseFit Fail(in EllipseFit fit, FitStatus status, long count) =>
        status is FitStatus.NotConverged or FitStatus.NotAnEllipse
            ? new(fit.Ellipse, fit.Conic, status, fit.Method, fit.Count, fit.Iterations)
            : EllipseFit.Failed(status, count);

    public static bool TryJudge(scoped in Points points, scoped in Trial trial) =>
        LaneTrials<RobustEllipse>.Judge(points, trial);

    /// <summary>
    /// Each squared semi-axis is the depth of P at the centre over an eigenvalue of the quadratic part.
    /// </summary>
    [MethodImpl(Inline)]
    public static (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneConic<T> curve)
        where T : unmanaged, ILanes<T>
    {
        LaneConic<T> c = curve = LaneConic<T>.Through(others);
        T determinant = c.A * c.C * 4.0 - c.B * c.B;
        T depth = T.Abs(c.A * c.E * c.E + c.C * c.D * c.D - c.B * c.D * c.E) / determinant;
        T larger = (T.Abs(c.A + c.C) + T.Sqrt((c.A - c.C) * (c.A - c.C) + c.B * c.B)) * 0.5;
        return (T.Sqrt(depth / larger), T.Sqrt(depth * larger * 4.0 / determinant));
    }

    /// <summary>P² / ‖∇P‖².</summary>
    [MethodImpl(Inline)]
    public static T Square<T>(in LaneConic<T> curve, T u, T v)
        where T : unmanaged, ILanes<T>
    {
        T timesU = T.MulAdd(curve.A, u, T.MulAdd(curve.B, v, curve.D)),
            timesV = T.MulAdd(curve.C, v, curve.E);
        T p = T.MulAdd(timesU, u, timesV * v),
            byU = T.MulAdd(curve.A, u, timesU),
            byV = T.MulAdd(curve.C, v, T.MulAdd(curve.B, u, timesV));
        return p * p / T.MulAdd(byU, byU, byV * byV);
    }
}
