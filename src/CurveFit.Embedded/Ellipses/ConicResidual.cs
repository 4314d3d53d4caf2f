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
        var foot = EllipseFoot<T>.Of(along, across, new(semiMajor, semiMinor));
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
