namespace CurveFit.Embedded;

/// <summary>
/// An ellipse, as the robust search sees it. In lanes, the axis holds the quadratic part of its conic.
/// </summary>
internal readonly struct RobustEllipse : IRobustShape<Points, EllipseFit>, ILaneShape
{
    public static int Dimensions => 2;

    public static SampleTraits Traits(in RobustOptions options) => new(5, 5);

    public static EllipseFit Through(scoped in Points sample, in RobustOptions options) =>
        Guess(sample, default, options);

    /// <summary>Taubin's fit does not shrink short arcs, and the direct one is always an ellipse.</summary>
    public static EllipseFit Guess(scoped in Points points, in EllipseFit previous, in RobustOptions options) =>
        EllipseFitter.Fit(points, EllipseMethod.Taubin) is var fit
        && fit.Status == FitStatus.NotAnEllipse
        && previous.IsUsable
            ? EllipseFitter.Fit(points, EllipseMethod.Direct)
            : fit;

    public static EllipseFit Refine(scoped in Points points, in EllipseFit previous, in RobustOptions options) =>
        EllipseFitter.Fit(points);

    public static void Residuals(scoped in Points points, in EllipseFit fit, Span<double> residuals) =>
        EllipseFitter.Residuals(points, fit.Ellipse, residuals);

    public static bool TryRoughResiduals(scoped in Points points, in EllipseFit fit, Span<double> residuals)
    {
        var pass = new RoughPass(fit.Ellipse, residuals);
        PointScan.RunOnDoubles(points, new(fit.Ellipse.Center), ref pass);
        return true;
    }

    public static FitStatus Status(in EllipseFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in EllipseFit fit) =>
        (fit.Ellipse.SemiMinor, fit.Ellipse.SemiMajor);

    public static EllipseFit Fail(in EllipseFit fit, FitStatus status, long count) =>
        status is FitStatus.NotConverged or FitStatus.NotAnEllipse
            ? new(fit.Ellipse, fit.Conic, status, fit.Method, fit.Count, fit.Iterations)
            : EllipseFit.Failed(status, count);

    public static FitWarnings Doubts(scoped in Points points, in EllipseFit fit, double? sigma) =>
        EllipseFitter.Uncertainty(points, fit, sigma).Warnings;

    public static bool TryScore(scoped in Round round, in RobustOptions options) => LaneScores<RobustEllipse>.Of(round);

    /// <summary>
    /// Each squared semi-axis is the depth of P at the centre over an eigenvalue of the quadratic part.
    /// </summary>
    [MethodImpl(Inline)]
    public static (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T>
    {
        LaneConic<T> c = LaneConic<T>.Through(others);
        shape.A = default;
        shape.Axis = new(c.A, c.B, c.C);
        shape.Normal = new(c.D, c.E, default);
        T determinant = c.A * c.C * 4.0 - c.B * c.B;
        T depth = T.Abs(c.A * c.E * c.E + c.C * c.D * c.D - c.B * c.D * c.E) / determinant;
        T larger = (T.Abs(c.A + c.C) + T.Sqrt((c.A - c.C) * (c.A - c.C) + c.B * c.B)) * 0.5;
        return (T.Sqrt(depth / larger), T.Sqrt(depth * larger * 4.0 / determinant));
    }

    /// <summary>P² / ‖∇P‖².</summary>
    [MethodImpl(Inline)]
    public static T Square<T>(in LaneCoefficients<T> shape, T u, T v, T w)
        where T : unmanaged, ILanes<T>
    {
        T timesU = T.MulAdd(shape.Axis.V0, u, T.MulAdd(shape.Axis.V1, v, shape.Normal.V0)),
            timesV = T.MulAdd(shape.Axis.V2, v, shape.Normal.V1);
        T p = T.MulAdd(timesU, u, timesV * v),
            byU = T.MulAdd(shape.Axis.V0, u, timesU),
            byV = T.MulAdd(shape.Axis.V2, v, T.MulAdd(shape.Axis.V1, u, timesV));
        return p * p / T.MulAdd(byU, byU, byV * byV);
    }

    /// <summary>
    /// With ρ² = (x/a)² + (y/b)², it writes (ρ − 1)/‖∇ρ‖, which is exact on the axes and for a circle.
    /// </summary>
    private readonly ref struct RoughPass(Ellipse ellipse, Span<double> residuals) : IPointPass
    {
        private readonly Span<double> residuals = residuals;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            (Rotation axes, double a, double b) = (ellipse.Axes, ellipse.SemiMajor, ellipse.SemiMinor);
            while (cursor.Next(out T x, out T y, out T w))
            {
                axes.Into(ref x, ref y);
                (x, y) = (x * (1 / a), y * (1 / b));
                T rho = T.Sqrt(T.MulAdd(x, x, y * y)), along = x * (b / a);
                cursor.Write(residuals, (rho - 1.0) * rho * b / T.Sqrt(T.MulAdd(along, along, y * y)), w);
            }
        }
    }
}
