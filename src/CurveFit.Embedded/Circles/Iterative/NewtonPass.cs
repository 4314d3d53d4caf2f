namespace CurveFit.Embedded;

/// <summary>The pass that takes the Newton sums of one set of points.</summary>
internal struct NewtonPass : IPointPass
{
    public AnchoredCircle<Scalar> Circle;
    public NewtonSums<Scalar> Sums;
    public bool IsGraf;

    /// <summary>If not, only the gradient is summed.</summary>
    public bool NeedsHessian;

    [MethodImpl(Inline)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        // These are the largest kernels that a circle links, so only the likely ones are compiled for the layout.
        if (IsGraf && TLayout.Demand == Demand.Always)
        {
            Sum<T, TLayout, TWeighting, GrafResidual>(points, frame);
        }
        else if (IsGraf)
        {
            Sum<T, AnyLayout, Weighted, GrafResidual>(points, frame);
        }
        else if (TLayout.Demand != Demand.Seldom)
        {
            Sum<T, TLayout, TWeighting, GeometricResidual>(points, frame);
        }
        else
        {
            Sum<T, AnyLayout, Weighted, GeometricResidual>(points, frame);
        }
    }

    [MethodImpl(Inline)]
    private void Sum<T, TLayout, TWeighting, TResidual>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
        where TResidual : ICircleResidual
    {
        if (NeedsHessian || typeof(TLayout) != typeof(SeparateLayout<double>))
        {
            SumAll<T, TLayout, TWeighting, TResidual>(points, frame);
        }
        else
        {
            SumGradient<T, TLayout, TWeighting, TResidual>(points, frame);
        }
    }

    [MethodImpl(Kernel)]
    private void SumGradient<T, TLayout, TWeighting, TResidual>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
        where TResidual : ICircleResidual
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        NewtonSums<T>.Of<TResidual, PointCursor<T, TLayout, TWeighting>>(
            ref cursor,
            AnchoredCircle<T>.Broadcast(Circle),
            needsHessian: false,
            out NewtonSums<T> sums
        );
        T.StoreTotals(sums.Gradient.V0, sums.Gradient.V1, sums.Gradient.V2, default, ref Sums.Gradient.V0);
    }

    [MethodImpl(Kernel)]
    private void SumAll<T, TLayout, TWeighting, TResidual>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
        where TResidual : ICircleResidual
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        NewtonSums<T>.Of<TResidual, PointCursor<T, TLayout, TWeighting>>(
            ref cursor,
            AnchoredCircle<T>.Broadcast(Circle),
            needsHessian: true,
            out NewtonSums<T> sums
        );
        T.StoreTotals(sums.Gradient.V0, sums.Gradient.V1, sums.Gradient.V2, sums.Multiplier, ref Sums.Gradient.V0);
        if (!NeedsHessian)
        {
            // As after the gradient alone, so that every layout gives the same bits.
            Sums.Multiplier = default;
            return;
        }

        T.StoreTotals(sums.Hessian.M00, sums.Hessian.M01, sums.Hessian.M02, sums.Hessian.M11, ref Sums.Hessian.M00);
        Lanes.StoreTotals(sums.Hessian.M12, sums.Hessian.M22, ref Sums.Hessian.M12);
        Sums.Cost = sums.Cost.Total();
    }
}
