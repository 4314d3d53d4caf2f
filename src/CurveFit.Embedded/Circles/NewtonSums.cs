using System.Runtime.InteropServices;

namespace CurveFit.Embedded;

/// <summary>The cost of a circle, with its gradient and Hessian in the coordinates (shift, turn, bend).</summary>
internal struct NewtonSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps the terms finite at the centre, where the cost has a peak that the iteration then leaves.</summary>
    private const double MinQSquared = 1e-12;

    public Symmetric3<T> Hessian;
    public Triple<T> Gradient;

    /// <summary>Σ w·r².</summary>
    public T Cost;

    /// <summary>The multiplier of the constraint B² + C² − 4AD = 1, whose curvature the Hessian still lacks.</summary>
    public T Multiplier;

    /// <summary>
    /// Sums a cursor's points lane by lane. Roots and sums run as two short loops over a block: as one long chain, too
    /// few points would be in flight to hide the divider's latency, and the registers would not hold it.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Of<TResidual, TCursor>(ref TCursor points, in AnchoredCircle<T> circle, out NewtonSums<T> sums)
        where TResidual : ICircleResidual
        where TCursor : IPointCursor<T>, allows ref struct
    {
        sums = default;
        Unsafe.SkipInit(out Block block);
        T a2 = circle.A + circle.A, a4 = a2 + a2;
        int filled;
        do
        {
            for (filled = 0; filled < Block.Length && points.Next(out T u, out T v, out T w); filled++)
            {
                ref Prepared point = ref block[filled];
                circle.ToLocal(u, v, out T s, out T h);
                T z = T.MulAdd(s, s, h * h), p = T.MulAdd(circle.A, z, h);
                (point.C, point.S, point.Z, point.Weight) = (T.MulAdd(a2, h, 1.0), s, z, w);
                point.Value = TResidual.Prepare(p, T.Max(T.MulAdd(a4, p, 1.0), MinQSquared), out point.Inverse);
            }

            sums.Add<TResidual>(MemoryMarshal.CreateReadOnlySpan(in block[0], filled));
        }
        while (filled == Block.Length);
    }

    [MethodImpl(Kernel)]
    private void Add<TResidual>(ReadOnlySpan<Prepared> points)
        where TResidual : ICircleResidual
    {
        foreach (ref readonly Prepared point in points)
        {
            Add(TResidual.Terms(point.Value, point.Inverse, point.Weight), point.C, point.S, point.Z);
        }
    }

    /// <summary>The chain rule: a step changes P by (c, s, z)·step, and A by the bend.</summary>
    [MethodImpl(Inline)]
    private void Add(in CostTerms<T> f, T c, T s, T z)
    {
        T alongC = f.ByPP * c, alongZ = T.MulAdd(f.ByPP, z, f.ByPA);
        Hessian.M00 = T.MulAdd(alongC, c, Hessian.M00);
        Hessian.M01 = T.MulAdd(alongC, s, Hessian.M01);
        Hessian.M11 = T.MulAdd(f.ByPP * s, s, Hessian.M11);
        Hessian.M02 = T.MulAdd(alongZ, c, Hessian.M02);
        Hessian.M12 = T.MulAdd(alongZ, s, Hessian.M12);
        Hessian.M22 += T.MulAdd(alongZ + f.ByPA, z, f.ByAA);
        Gradient.V0 = T.MulAdd(f.ByP, c, Gradient.V0);
        Gradient.V1 = T.MulAdd(f.ByP, s, Gradient.V1);
        Gradient.V2 += T.MulAdd(f.ByP, z, f.ByA);
        Cost += f.Square;
        Multiplier += f.ByScale;
    }

    private struct Prepared
    {
        public T C, S, Z, Weight, Value, Inverse;
    }

    [InlineArray(Length)]
    private struct Block
    {
        public const int Length = 32;

        private Prepared first;
    }
}

/// <summary>The pass that takes the Newton sums of one set of points.</summary>
internal struct NewtonPass<TResidual> : IPointPass
    where TResidual : ICircleResidual
{
    public AnchoredCircle<Scalar> Circle;
    public NewtonSums<Scalar> Total;

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        AnchoredCircle<T> circle = AnchoredCircle<T>.Broadcast(Circle);
        NewtonSums<T>.Of<TResidual, PointCursor<T, TLayout, TWeighting>>(ref cursor, circle, out NewtonSums<T> sums);
        sums.Hessian.Total(out Total.Hessian);
        Lanes.StoreTotals(sums.Gradient.V0, sums.Gradient.V1, ref Total.Gradient.V0);
        Lanes.StoreTotals(sums.Gradient.V2, sums.Cost, ref Total.Gradient.V2);
        Total.Multiplier = sums.Multiplier.Total();
    }
}
