namespace CurveFit.Embedded;

/// <summary>
/// GRAF's or the geometric residual of a conic, for points that are still in the frame's coordinates.
/// </summary>
internal struct ConicResidual(ConicFrame frame, EllipseMethod method) : ICurveResidual
{
    private bool isEllipse;
    private Point2 center;
    private Rotation axes;
    private double semiMajor, semiMinor;

    public void Prepare(ReadOnlySpan<double> theta)
    {
        LocalConic conic = default;
        theta.CopyTo(conic);

        // A trial near a parabola has its centre so far off that the general projection is the more accurate.
        isEllipse = conic.TryGetEllipse(out center, out axes, out semiMajor, out semiMinor) && semiMajor < 1e3;
    }

    public readonly T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        frame.Enter(ref x, ref y);
        if (method == EllipseMethod.Graf)
        {
            return new GradientResidual<ConicCurve>(default).Evaluate(x, y, theta, gradient, out slopeSquared);
        }

        if (!isEllipse)
        {
            return new OrthogonalResidual<ConicCurve>(default).Evaluate(x, y, theta, gradient, out slopeSquared);
        }

        T along = x - center.X;
        T across = y - center.Y;
        axes.Into(ref along, ref across);
        var foot = new EllipseFoot<T>(along, across, semiMajor, semiMinor);
        (T nx, T ny) = (foot.NormalX, foot.NormalY);
        new Rotation(axes.Cos, -axes.Sin).Into(ref nx, ref ny);

        // The gradient of P at the foot lies along the normal. Dividing by that component gets the sign right too.
        T p = default(ConicCurve).Evaluate(
            x - foot.Distance * nx,
            y - foot.Distance * ny,
            theta,
            out T gx,
            out T gy,
            gradient
        );
        T inverse = 1.0 / T.MulAdd(gx, nx, gy * ny);
        CurveCalculus.Scale(gradient, inverse);
        slopeSquared = 1.0;
        return T.MulAdd(p, inverse, foot.Distance);
    }
}

/// <summary>
/// The distance from an ellipse about the frame's origin, with its gradient in (centre x, centre y, a, b, twist), where
/// twist = angle·(a² − b²)/a stays regular for a circle. An algebraic fit sees it scaled by ‖∇P‖.
/// </summary>
internal readonly struct EllipseShapeResidual(Rotation axes, double a, double b, bool isAlgebraic) : ICurveResidual
{
    public void Prepare(ReadOnlySpan<double> theta) { }

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        axes.Into(ref x, ref y);
        var foot = new EllipseFoot<T>(x, y, a, b);
        (gradient[0], gradient[1]) = (foot.NormalX, foot.NormalY);
        new Rotation(axes.Cos, -axes.Sin).Into(ref gradient[0], ref gradient[1]);
        gradient[2] = foot.NormalX * foot.Cos;
        gradient[3] = foot.NormalY * foot.Sin;
        gradient[4] = foot.NormalY * foot.Cos;
        slopeSquared = isAlgebraic ? T.MulAdd(foot.Cos * foot.Cos, b / a * (b / a), foot.Sin * foot.Sin) : 1.0;
        CurveCalculus.Scale(gradient, -T.Sqrt(slopeSquared));
        return foot.Distance;
    }
}

/// <summary>The pass that writes each point's signed distance from an ellipse about the frame's origin.</summary>
internal readonly ref struct EllipseDistancePass(Ellipse ellipse, Span<double> residuals) : IPointPass
{
    private readonly Span<double> residuals = residuals;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        Rotation axes = ellipse.Axes;
        while (cursor.Next(out T x, out T y, out T w))
        {
            axes.Into(ref x, ref y);
            cursor.Write(residuals, new EllipseFoot<T>(x, y, ellipse.SemiMajor, ellipse.SemiMinor).Distance, w);
        }
    }
}
