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

    /// <summary>Σ w·r².</summary>
    public T Cost;

    public Symmetric3<T> Hessian;

    /// <summary>The multiplier of the constraint B² + C² − 4AD = 1, whose curvature the Hessian still lacks.</summary>
    public T Multiplier;

    /// <summary>
    /// Sums a cursor's points lane by lane. Roots and sums run as short loops over a block: as one long chain, too few
    /// points would be in flight to hide the divider's latency, and the registers would not hold it.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Of<TResidual, TCursor>(
        ref TCursor points,
        in AnchoredCircle<T> circle,
        bool needsHessian,
        out NewtonSums<T> sums
    )
        where TResidual : ICircleResidual
        where TCursor : IPointCursor<T>, allows ref struct
    {
        Unsafe.SkipInit(out sums);
        Unsafe.SkipInit(out Block block);
        sums.Gradient.V0 = sums.Gradient.V1 = sums.Gradient.V2 = sums.Cost = sums.Multiplier = default;
        sums.Hessian.M00 =
            sums.Hessian.M01 =
            sums.Hessian.M02 =
            sums.Hessian.M11 =
            sums.Hessian.M12 =
            sums.Hessian.M22 =
                default;
        Span<Prepared> room = Lanes.Aligned<T, Prepared>(block);
        for (int filled = BlockLength; filled == BlockLength;)
        {
            filled = Begin<TResidual, TCursor>(ref points, circle, room);
            sums.AddGradient<TResidual>(room[..filled]);
            if (needsHessian)
            {
                sums.AddHessian<TResidual>(room[..filled]);
            }
        }
    }

    [MethodImpl(Kernel)]
    private static int Begin<TResidual, TCursor>(
        ref TCursor cursor,
        in AnchoredCircle<T> circle,
        scoped Span<Prepared> room
    )
        where TResidual : ICircleResidual
        where TCursor : IPointCursor<T>, allows ref struct
    {
        TCursor points = cursor;
        AnchoredCircle<T> local = circle;
        T a2 = local.A + local.A;
        T a4 = a2 + a2;
        int filled = 0;
        for (; filled < room.Length && points.Next(out T u, out T v, out T w); filled++)
        {
            ref Prepared point = ref room[filled];
            local.ToLocal(u, v, out T s, out T h);
            T z = T.MulAdd(s, s, h * h);
            T p = T.MulAdd(local.A, z, h);
            point.S = s;
            point.Weight = w;
            point.C = T.MulAdd(a2, h, 1.0);
            point.Z = z;
            point.Value = p;
            point.Inverse = TResidual.Begin(T.Max(T.MulAdd(a4, p, 1.0), MinQSquared));
        }

        cursor.Skip(filled);
        return filled;
    }

    /// <summary>The chain rule: a shift changes P by c, and a turn by s.</summary>
    [MethodImpl(Kernel)]
    private void AddGradient<TResidual>(Span<Prepared> points)
        where TResidual : ICircleResidual
    {
        T shift = Gradient.V0, turn = Gradient.V1, bend = Gradient.V2, cost = Cost, multiplier = Multiplier;
        foreach (ref Prepared point in points)
        {
            T value = TResidual.Prepare(point.Value, point.Inverse, out T inverse);
            CostTerms<T> f = TResidual.Terms(value, inverse, point.Z, point.Weight);
            point.Value = value;
            point.Inverse = inverse;
            shift = T.MulAdd(f.ByP, point.C, shift);
            turn = T.MulAdd(f.ByP, point.S, turn);
            bend += f.ByBend;
            cost += f.Square;
            multiplier += f.ByScale;
        }

        (Gradient.V0, Gradient.V1, Gradient.V2, Cost, Multiplier) = (shift, turn, bend, cost, multiplier);
    }

    [MethodImpl(Kernel)]
    private void AddHessian<TResidual>(ReadOnlySpan<Prepared> points)
        where TResidual : ICircleResidual
    {
        Symmetric3<T> sum = Hessian;
        foreach (ref readonly Prepared point in points)
        {
            CostTerms<T> f = TResidual.Terms(point.Value, point.Inverse, point.Z, point.Weight);
            T c = point.C, s = point.S, alongC = f.ByPP * c;
            sum.M00 = T.MulAdd(alongC, c, sum.M00);
            sum.M01 = T.MulAdd(alongC, s, sum.M01);
            sum.M11 = T.MulAdd(f.ByPP * s, s, sum.M11);
            sum.M02 = T.MulAdd(f.ByPBend, c, sum.M02);
            sum.M12 = T.MulAdd(f.ByPBend, s, sum.M12);
            sum.M22 += f.ByBendBend;
        }

        Hessian = sum;
    }

    private struct Prepared
    {
        public T C, S, Z, Weight, Value, Inverse;
    }

    /// <summary>One entry more than is used, to leave room for alignment.</summary>
    [InlineArray(BlockLength + 1)]
    private struct Block
    {
        private Prepared first;
    }
}

/// <summary>The pass that takes the Newton sums of one set of points.</summary>
internal readonly ref struct NewtonPass<TResidual> : IPointPass
    where TResidual : ICircleResidual
{
    private readonly ref readonly AnchoredCircle<Scalar> circle;
    private readonly ref NewtonSums<Scalar> total;
    private readonly bool needsHessian;

    [MethodImpl(Inline)]
    private NewtonPass(in AnchoredCircle<Scalar> circle, bool needsHessian, ref NewtonSums<Scalar> total)
    {
        this.circle = ref circle;
        this.total = ref total;
        this.needsHessian = needsHessian;
    }

    /// <summary>Fills in the sums. A Hessian that is not needed is left as it was.</summary>
    [MethodImpl(Inline)]
    public static void Sum(
        scoped in Points points,
        in Frame frame,
        in AnchoredCircle<Scalar> circle,
        bool needsHessian,
        ref NewtonSums<Scalar> sums
    )
    {
        var pass = new NewtonPass<TResidual>(in circle, needsHessian, ref sums);
        PointScan.RunSpecialised(points, frame, ref pass);
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        NewtonSums<T>.Of<TResidual, PointCursor<T, TLayout, TWeighting>>(
            ref cursor,
            AnchoredCircle<T>.Broadcast(circle),
            needsHessian,
            out NewtonSums<T> sums
        );
        Lanes.StoreTotals(sums.Gradient.V0, sums.Gradient.V1, ref total.Gradient.V0);
        Lanes.StoreTotals(sums.Gradient.V2, sums.Cost, ref total.Gradient.V2);
        total.Multiplier = sums.Multiplier.Total();
        if (needsHessian)
        {
            sums.Hessian.Total(out total.Hessian);
        }
    }
}
