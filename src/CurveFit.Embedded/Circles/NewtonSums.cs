namespace CurveFit.Embedded;

/// <summary>The cost of a circle, with its gradient and Hessian in the coordinates (shift, turn, bend).</summary>
internal struct NewtonSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Keeps the terms finite at the centre, where the cost has a peak that the iteration then leaves.
    /// </summary>
    private const double MinQSquared = 1e-12;

    private const int BlockLength = 16;

    public Triple<T> Gradient;

    /// <summary>The multiplier of the constraint B² + C² − 4AD = 1, whose curvature the Hessian still lacks.</summary>
    public T Multiplier;

    public Symmetric3<T> Hessian;

    /// <summary>Σ w·r².</summary>
    public T Cost;

    /// <summary>Sums the gradient alone, lane by lane.</summary>
    [MethodImpl(Inline)]
    public static Triple<T> GradientOf<TResidual, TCursor>(ref TCursor points, in AnchoredCircle<T> circle)
        where TResidual : ICircleResidual
        where TCursor : IPointCursor<T>, allows ref struct
    {
        var gradient = new Triple<T>(default, default, default);
        T u, v, w;
        while (points.NextFull(out u, out v, out w))
        {
            AddSlope<TResidual>(Prepare<TResidual>(circle, u, v, w), ref gradient);
        }

        if (points.Next(out u, out v, out w))
        {
            AddSlope<TResidual>(Prepare<TResidual>(circle, u, v, w), ref gradient);
        }

        return gradient;
    }

    /// <summary>
    /// Sums everything, lane by lane. The roots of a block are a loop of their own: as one long chain, too few points
    /// would be in flight to hide the divider's latency, and the registers would not hold it.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Of<TResidual, TCursor>(ref TCursor points, in AnchoredCircle<T> circle, out NewtonSums<T> sums)
        where TResidual : ICircleResidual
        where TCursor : IPointCursor<T>, allows ref struct
    {
        Unsafe.SkipInit(out Block block);
        sums.Gradient.V0 = sums.Gradient.V1 = sums.Gradient.V2 = sums.Cost = sums.Multiplier = default;
        sums.Hessian.M00 = sums.Hessian.M01 = sums.Hessian.M02 = default;
        sums.Hessian.M11 = sums.Hessian.M12 = sums.Hessian.M22 = default;
        Span<Prepared> room = Lanes.Aligned<T, Prepared>(block);
        for (int filled = BlockLength; filled == BlockLength;)
        {
            for (filled = 0; filled < room.Length && points.Next(out T u, out T v, out T w); filled++)
            {
                room[filled] = Prepare<TResidual>(circle, u, v, w);
            }

            sums.Add<TResidual>(room[..filled]);
        }
    }

    /// <summary>
    /// The Hessian with the constraint, which adds −multiplier·(4A²·shift² + turn² − 4·shift·bend) to the quadratic
    /// model.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly Symmetric3<T> Constrained(T a, T multiplier)
    {
        Symmetric3<T> hessian = Hessian;
        hessian.M00 = T.NegMulAdd(multiplier, (a + a) * (a + a), hessian.M00);
        hessian.M02 = T.MulAdd(multiplier, 2.0, hessian.M02);
        hessian.M11 -= multiplier;
        return hessian;
    }

    [MethodImpl(Inline)]
    private static Prepared Prepare<TResidual>(in AnchoredCircle<T> circle, T u, T v, T w)
        where TResidual : ICircleResidual
    {
        Prepared point;
        circle.ToLocal(u, v, out point.S, out T h);
        point.Z = T.MulAdd(point.S, point.S, h * h);
        point.P = T.MulAdd(circle.A, point.Z, h);
        point.C = T.MulAdd(circle.A + circle.A, h, 1.0);
        point.Weight = w;
        point.Begun = TResidual.Begin(T.Max(T.MulAdd(circle.A * 4.0, point.P, 1.0), MinQSquared));
        return point;
    }

    /// <summary>The chain rule: a shift changes P by c = 1 + 2Ah, and a turn by s.</summary>
    [MethodImpl(Inline)]
    private static CostSlope<T> AddSlope<TResidual>(in Prepared point, ref Triple<T> gradient)
        where TResidual : ICircleResidual
    {
        CostSlope<T> f = TResidual.Slope(point.P, point.Begun, point.Z, point.Weight);
        gradient.V0 = T.MulAdd(f.ByP, point.C, gradient.V0);
        gradient.V1 = T.MulAdd(f.ByP, point.S, gradient.V1);
        gradient.V2 += f.ByBend;
        return f;
    }

    [MethodImpl(Kernel)]
    private void Add<TResidual>(ReadOnlySpan<Prepared> points)
        where TResidual : ICircleResidual
    {
        Triple<T> gradient = Gradient;
        Symmetric3<T> sum = Hessian;
        foreach (ref readonly Prepared point in points)
        {
            CostSlope<T> slope = AddSlope<TResidual>(point, ref gradient);
            CostCurvature<T> f = TResidual.Curvature(slope.Value, slope.Inverse, point.Z, point.Weight);
            Cost += f.Square;
            Multiplier += f.ByScale;
            sum.M22 += f.ByBendBend;
            T c = point.C, s = point.S;
            sum.M02 = T.MulAdd(f.ByPBend, c, sum.M02);
            sum.M12 = T.MulAdd(f.ByPBend, s, sum.M12);
            T alongC = f.ByPP * c;
            sum.M00 = T.MulAdd(alongC, c, sum.M00);
            sum.M01 = T.MulAdd(alongC, s, sum.M01);
            sum.M11 = T.MulAdd(f.ByPP * s, s, sum.M11);
        }

        Gradient = gradient;
        Hessian = sum;
    }

    private struct Prepared
    {
        public T C, S, Z, Weight, P, Begun;
    }

    /// <summary>One entry more than is used, to leave room for alignment.</summary>
    [InlineArray(BlockLength + 1)]
    private struct Block
    {
        private Prepared first;
    }
}
