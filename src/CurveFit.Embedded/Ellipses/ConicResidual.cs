namespace CurveFit.Embedded;

/// <summary>
/// GRAF's or the geometric residual of any conic, for points that are still in the frame's coordinates.
/// </summary>
internal struct ConicResidual(ConicFrame frame, EllipseMethod method) : ICurveResidual
{
    /// <summary>The slowest start, at a cusp of the evolute, needs about half of these.</summary>
    private const int MaxSteps = 24;

    /// <summary>A step of this share leaves an error of its square.</summary>
    private const double LastStep = 1e-7;

    /// <summary>The axes of the quadratic part, and its eigenvalues along them.</summary>
    private Rotation axes;
    private double greater, lesser;

    public void Prepare(ReadOnlySpan<double> theta)
    {
        double gap = Symmetric2.MajorAxis(theta[0], theta[1] / 2, theta[2], out Point2 axis);
        (axes, greater, lesser) = (new(axis.X, axis.Y), (theta[0] + theta[2] + gap) / 2, (theta[0] + theta[2] - gap) / 2);
    }

    [MethodImpl(Kernel)]
    public readonly T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        frame.Enter(ref x, ref y);
        T p = default(ConicCurve).Evaluate(x, y, theta, out T gx, out T gy, gradient);
        T dx = default, dy = default;
        if (method != EllipseMethod.Graf)
        {
            FromFoot(p, gx, gy, out dx, out dy);
            p = default(ConicCurve).Evaluate(x - dx, y - dy, theta, out gx, out gy, gradient);
        }

        // What P has left at the foot corrects the distance. For GRAF it is the whole residual.
        T inverse = 1.0 / T.Sqrt(T.MulAdd(gx, gx, gy * gy)), residual = T.MulAdd(dx, gx, T.MulAdd(dy, gy, p)) * inverse;
        if (method == EllipseMethod.Graf)
        {
            // ∂‖∇P‖/∂θ is the derivative of each monomial along the unit normal.
            (dx, dy) = (gx * inverse * residual, gy * inverse * residual);
            gradient[0] -= (x + x) * dx;
            gradient[1] -= T.MulAdd(x, dy, y * dx);
            gradient[2] -= (y + y) * dy;
            (gradient[3], gradient[4]) = (x - dx, y - dy);
        }

        CurveCalculus.Scale(gradient, inverse);
        slopeSquared = 1.0;
        return residual;
    }

    /// <summary>
    /// The offset of a point from its nearest on the conic, given P and g = ∇P there. With the signs such that P > 0,
    /// and along the axes of the eigenvalues λa ≤ λb, it is t·gᵢ·uᵢ, where uᵢ = 1/(1 + 2λᵢt) and
    /// P = Σ gᵢ²·t·uᵢ(1 + uᵢ)/2. In w = t·ua(1 + ua)/2, the factor of ga², that equation has the slope
    /// ga² + gb²(ub/ua)³, which falls. So Newton's method rises to the root from w = 0, for every kind of conic.
    /// </summary>
    [MethodImpl(Kernel)]
    private readonly void FromFoot<T>(T p, T gx, T gy, out T dx, out T dy)
        where T : unmanaged, ILanes<T>
    {
        axes.Into(ref gx, ref gy);
        T isInside = p < default(T), a = T.Select(isInside, -greater, lesser), b = T.Select(isInside, -lesser, greater);

        // A point on an axis, between its two nearest, is moved off it by less than rounding.
        T ga = T.Select(isInside, gx, gy), gb = T.Select(isInside, gy, gx);
        ga = T.Max(T.Abs(ga), 1e-20).TimesSignOf(ga);
        T w = T.Abs(p) / T.MulAdd(ga, ga, gb * gb), t = default, ua = default, ub = default, active = Lanes.All<T>();
        for (int step = 0; ; step++)
        {
            ua = T.Sqrt(T.Max(T.NegMulAdd(a * 4.0, w, 1.0), 1e-30));
            T inverse = 1.0 / T.MulAdd(ua, ua, ua);
            t = (w + w) * inverse;
            ub = 1.0 / T.MulAdd(b + b, t, 1.0);
            if (step == MaxSteps || !active.Any())
            {
                break;
            }

            T ratio = ub * T.MulAdd(ua, inverse, inverse);
            T left = T.NegMulAdd(gb * gb * t, T.MulAdd(ub, ub, ub) * 0.5, T.NegMulAdd(ga * ga, w, T.Abs(p)));
            T rise = active & (left / T.MulAdd(gb * gb * ratio, ratio * ratio, ga * ga));
            (w, active) = (w + rise, active & (rise > w * LastStep));
        }

        (ga, gb) = (ga * ua * t.TimesSignOf(p), gb * ub * t.TimesSignOf(p));
        (dx, dy) = (T.Select(isInside, ga, gb), T.Select(isInside, gb, ga));
        new Rotation(axes.Cos, -axes.Sin).Into(ref dx, ref dy);
    }
}
