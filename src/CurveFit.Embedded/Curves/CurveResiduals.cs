namespace CurveFit.Embedded;

/// <summary>One method's residual for one family of curves.</summary>
internal interface ICurveResidual
{
    /// <summary>Called before each pass, for work that does not depend on the point.</summary>
    void Prepare(ReadOnlySpan<double> theta);

    /// <summary>
    /// Returns the residual, and gives its gradient in θ and the square of its slope across the curve.
    /// </summary>
    T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>;
}

/// <summary>What the residuals need from a curve beyond P and its gradients.</summary>
internal static class CurveCalculus
{
    /// <summary>Gives ∂/∂t of ∇P and of ∂P/∂θ, as the point moves by t·(dx, dy).</summary>
    public static void Along<T, TCurve>(
        ref TCurve curve,
        T x,
        T y,
        T dx,
        T dy,
        ReadOnlySpan<T> theta,
        out T byX,
        out T byY,
        out PerParameter<Dual<T>> byTheta
    )
        where T : unmanaged, ILanes<T>
        where TCurve : struct, IImplicitCurve
    {
        Lift(theta, -1, out PerParameter<Dual<T>> lifted);
        byTheta = default;
        curve.Evaluate<Dual<T>>(
            new(x, dx),
            new(y, dy),
            lifted[..theta.Length],
            out Dual<T> gx,
            out Dual<T> gy,
            byTheta[..theta.Length]
        );
        (byX, byY) = (gx.Slope, gy.Slope);
    }

    /// <summary>θ as dual numbers that vary along one parameter, or along none.</summary>
    [MethodImpl(Inline)]
    public static void Lift<T>(ReadOnlySpan<T> theta, int varying, out PerParameter<Dual<T>> lifted)
        where T : unmanaged, ILanes<T>
    {
        Unsafe.SkipInit(out lifted);
        for (int j = 0; j < theta.Length; j++)
        {
            lifted[j] = new(theta[j], j == varying ? 1.0 : 0.0);
        }
    }

    [MethodImpl(Inline)]
    public static void Scale<T>(Span<T> values, T factor)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref T value in values)
        {
            value *= factor;
        }
    }
}

/// <summary>P itself.</summary>
internal struct AlgebraicResidual<TCurve>(TCurve curve) : ICurveResidual
    where TCurve : struct, IImplicitCurve
{
    public readonly void Prepare(ReadOnlySpan<double> theta) { }

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        T p = curve.Evaluate(x, y, theta, out T gx, out T gy, gradient);
        slopeSquared = T.MulAdd(gx, gx, gy * gy);
        return p;
    }
}

/// <summary>
/// √w·P. The gradient includes that of w, so the fit finds the true minimiser and not a fixed point of reweighting.
/// </summary>
internal struct WeightedResidual<TCurve, TWeight>(TCurve curve, TWeight weight) : ICurveResidual
    where TCurve : struct, IImplicitCurve
    where TWeight : struct, IWeightFunction
{
    public readonly void Prepare(ReadOnlySpan<double> theta) { }

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        T residual = slopeSquared = default;
        PerParameter<Dual<T>> unused = default;
        for (int j = 0; j < theta.Length; j++)
        {
            CurveCalculus.Lift(theta, j, out PerParameter<Dual<T>> lifted);
            Dual<T> px = new(x, default);
            Dual<T> py = new(y, default);
            Dual<T> p = curve.Evaluate(
                px,
                py,
                lifted[..theta.Length],
                out Dual<T> gx,
                out Dual<T> gy,
                unused[..theta.Length]
            );
            Dual<T> squared = gx * gx + gy * gy;
            Dual<T> w = weight.Weight(px, py, lifted[..theta.Length], squared);
            Dual<T> r = Dual<T>.Sqrt(w) * p;
            (residual, gradient[j], slopeSquared) = (r.Value, r.Slope & (w.Value > 0.0), w.Value * squared.Value);
        }

        return residual;
    }
}

/// <summary>P / ‖∇P‖.</summary>
internal struct GradientResidual<TCurve>(TCurve curve) : ICurveResidual
    where TCurve : struct, IImplicitCurve
{
    public readonly void Prepare(ReadOnlySpan<double> theta) { }

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        T p = curve.Evaluate(x, y, theta, out T gx, out T gy, gradient);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(gx, gx, gy * gy));
        T residual = p * inverse;

        // Mixed derivatives commute, so ∂‖∇P‖/∂θ is the derivative of ∂P/∂θ along the unit normal.
        CurveCalculus.Along(
            ref curve,
            x,
            y,
            gx * inverse,
            gy * inverse,
            theta,
            out _,
            out _,
            out PerParameter<Dual<T>> mixed
        );
        for (int j = 0; j < gradient.Length; j++)
        {
            gradient[j] = (gradient[j] - residual * mixed[j].Slope) * inverse;
        }

        slopeSquared = 1.0;
        return residual;
    }
}

/// <summary>
/// The distance to the foot point that Newton's method reaches from the point itself, which is the nearest one when the
/// point is closer to the curve than its radius of curvature. Its gradient is ∂P/∂θ / ‖∇P‖ at the foot.
/// </summary>
internal struct OrthogonalResidual<TCurve>(TCurve curve) : ICurveResidual
    where TCurve : struct, IImplicitCurve
{
    private const int MaxSteps = 60;

    /// <summary>A move of this share of the distance leaves an error of its square.</summary>
    private const double LastMove = 1e-7;

    public readonly void Prepare(ReadOnlySpan<double> theta) { }

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, Span<T> gradient, out T slopeSquared)
        where T : unmanaged, ILanes<T>
    {
        T footX = x;
        T footY = y;
        T active = Lanes.All<T>();
        T previous = double.PositiveInfinity;
        T size = T.Abs(x) + T.Abs(y);
        for (int step = 0; ; step++)
        {
            T p = curve.Evaluate(footX, footY, theta, out T gx, out T gy, gradient);
            T inverse = 1.0 / T.Sqrt(T.MulAdd(gx, gx, gy * gy));
            T nx = gx * inverse;
            T ny = gy * inverse;
            T off = p * inverse;
            T distance = (x - footX) * nx + (y - footY) * ny + off;
            if (!active.Any() || step == MaxSteps)
            {
                CurveCalculus.Scale(gradient, inverse);
                slopeSquared = 1.0;
                return distance | active;
            }

            // Sliding along the tangent closes the gap at the rate 1 + curvature·distance. No slide exceeds half a
            // radian.
            CurveCalculus.Along(ref curve, footX, footY, -ny, nx, theta, out T turnX, out T turnY, out _);
            T curvature = (turnY * nx - turnX * ny) * inverse;
            T gap = (y - footY) * nx - (x - footX) * ny;
            T slide = T.Min(T.Abs(gap) / T.Max(T.MulAdd(curvature, distance, 1.0), 0.05), 0.5 / T.Abs(curvature))
                .TimesSignOf(gap);
            footX -= active & (off * nx + slide * ny);
            footY -= active & (off * ny - slide * nx);

            T move = T.Abs(off) + T.Abs(slide);
            active &=
                (move > T.MulAdd(T.Abs(distance), LastMove, size * 1e-15))
                & ((move < previous) | (move > size * 1e-10));
            previous = move;
        }
    }
}
