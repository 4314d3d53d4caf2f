using System.Runtime.Intrinsics.X86;

namespace CurveFit.Embedded;

/// <summary>The cost of a circle, with its gradient and Hessian in the coordinates (shift, turn, bend).</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NewtonSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps the terms finite at the centre, where the cost has a peak that the iteration leaves.</summary>
    private const double MinQSquared = 1e-12;

    /// <summary>How many vectors the divider may run ahead of the sums. A power of two.</summary>
    private const int Lead = 16;

    public Triple<T> Gradient;

    /// <summary>The multiplier of the constraint B² + C² − 4AD = 1, whose curvature the Hessian still lacks.</summary>
    public T Multiplier;

    public Symmetric3<T> Hessian;

    /// <summary>Σ w·r².</summary>
    public T Cost;

    /// <summary>Sums a cursor's points lane by lane: everything, or the gradient alone.</summary>
    /// <remarks>
    /// With the Hessian, so many sums would wait for each root that they would fill an x64's scheduler. So the roots
    /// run ahead there: through a ring with the 32 registers of AVX-512, and otherwise a block at a time.
    /// </remarks>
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
        sums.Gradient.V0 = sums.Gradient.V1 = sums.Gradient.V2 = sums.Cost = sums.Multiplier = default;
        sums.Hessian.M00 = sums.Hessian.M01 = sums.Hessian.M02 = default;
        sums.Hessian.M11 = sums.Hessian.M12 = sums.Hessian.M22 = default;
        T u, v, w;
        if (!X86Base.IsSupported)
        {
            // Whole vectors of points without weights have a loop of their own, in which the weights fold away.
            while (!TCursor.IsWeighted && T.Count > 1 && points.NextFull(out u, out v, out _))
            {
                sums.Add<TResidual>(Prepare<TResidual>(circle, u, v, 1.0), needsHessian);
            }

            while (points.Next(out u, out v, out w))
            {
                sums.Add<TResidual>(Prepare<TResidual>(circle, u, v, w), needsHessian);
            }

            return;
        }

        // Apart from the loops above, which would take this method past the compiler's budget for inlining.
        if (!needsHessian)
        {
            while (points.Next(out u, out v, out w))
            {
                sums.Add<TResidual>(Prepare<TResidual>(circle, u, v, w), needsHessian: false);
            }

            return;
        }

        Unsafe.SkipInit(out Room room);
        Span<Prepared> ahead = Lanes.Aligned<T, Prepared>(room);
        if (typeof(T) == typeof(Lanes512))
        {
            for (int prepared = 0, added = 0; ; added++)
            {
                while (prepared - added < Lead && points.Next(out u, out v, out w))
                {
                    ahead[prepared++ & (Lead - 1)] = Prepare<TResidual>(circle, u, v, w);
                }

                if (added == prepared)
                {
                    return;
                }

                sums.Add<TResidual>(ahead[added & (Lead - 1)], needsHessian: true);
            }
        }

        sums.CopyTo(out NewtonSums<T> inMemory);
        for (int filled = Lead; filled == Lead;)
        {
            for (filled = 0; filled < ahead.Length && points.Next(out u, out v, out w); filled++)
            {
                ahead[filled] = Prepare<TResidual>(circle, u, v, w);
            }

            inMemory.AddBlock<TResidual>(ahead[..filled]);
        }

        inMemory.CopyTo(out sums);
    }

    /// <summary>Copies field by field. Copied whole, the sums would be kept in memory while they are taken.</summary>
    [MethodImpl(Inline)]
    public readonly void CopyTo(out NewtonSums<T> other)
    {
        other.Gradient = new(Gradient.V0, Gradient.V1, Gradient.V2);
        (other.Multiplier, other.Cost) = (Multiplier, Cost);
        Hessian.CopyTo(out other.Hessian);
    }

    /// <summary>
    /// The Hessian with the constraint, which adds −multiplier·(4A²·shift² + turn² − 4·shift·bend) to the quadratic
    /// model.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly Symmetric3<T> Constrained(T a, bool isRadiusFixed)
    {
        // With A held, the gradient along the bend pulls on the constraint too.
        T multiplier = isRadiusFixed ? T.NegMulAdd(a, Gradient.V2, Multiplier) : Multiplier;
        Symmetric3<T> hessian = Hessian;
        hessian.M00 = T.NegMulAdd(multiplier, (a + a) * (a + a), hessian.M00);
        hessian.M02 = T.MulAdd(multiplier, 2.0, hessian.M02);
        hessian.M11 -= multiplier;
        if (isRadiusFixed)
        {
            (hessian.M02, hessian.M12, hessian.M22) = (default, default, 1.0);
        }

        return hessian;
    }

    /// <summary>The gradient in the coordinates that are free.</summary>
    [MethodImpl(Inline)]
    public readonly Triple<T> FreeGradient(bool isRadiusFixed) =>
        new(Gradient.V0, Gradient.V1, isRadiusFixed ? default : Gradient.V2);

    [MethodImpl(Inline)]
    private static Prepared Prepare<TResidual>(in AnchoredCircle<T> circle, T u, T v, T w)
        where TResidual : ICircleResidual
    {
        Prepared point;
        circle.ToLocal(u, v, out point.S, out T h);
        point.Z = T.MulAdd(point.S, point.S, h * h);
        T a2 = circle.A + circle.A;
        point.C = T.MulAdd(a2, h, 1.0);
        point.Weight = w;
        T p = T.MulAdd(circle.A, point.Z, h);
        TResidual.Divide(p, T.Max(T.MulAdd(a2 + a2, p, 1.0), MinQSquared), out point.Value, out point.Inverse);
        return point;
    }

    /// <summary>The chain rule: a shift changes P by c = 1 + 2Ah, and a turn by s.</summary>
    [MethodImpl(Inline)]
    private void Add<TResidual>(in Prepared point, bool needsHessian)
        where TResidual : ICircleResidual
    {
        CostTerms<T> f = TResidual.Terms(point.Value, point.Inverse, point.Z, point.Weight);
        T c = point.C, s = point.S;
        Gradient.V0 = T.MulAdd(f.ByP, c, Gradient.V0);
        Gradient.V1 = T.MulAdd(f.ByP, s, Gradient.V1);
        Gradient.V2 += f.ByBend;
        if (needsHessian)
        {
            Cost += f.Square;
            Multiplier += f.ByScale;
            T alongC = f.ByPP * c;
            Hessian.M00 = T.MulAdd(alongC, c, Hessian.M00);
            Hessian.M01 = T.MulAdd(alongC, s, Hessian.M01);
            Hessian.M11 = T.MulAdd(f.ByPP, s * s, Hessian.M11);
            Hessian.M02 = T.MulAdd(f.ByPBend, c, Hessian.M02);
            Hessian.M12 = T.MulAdd(f.ByPBend, s, Hessian.M12);
            Hessian.M22 += f.ByBendBend;
        }
    }

    [MethodImpl(Kernel)]
    private void AddBlock<TResidual>(ReadOnlySpan<Prepared> points)
        where TResidual : ICircleResidual
    {
        CopyTo(out NewtonSums<T> inRegisters);
        foreach (ref readonly Prepared point in points)
        {
            inRegisters.Add<TResidual>(point, needsHessian: true);
        }

        inRegisters.CopyTo(out this);
    }

    private struct Prepared
    {
        public T C, S, Z, Weight, Value, Inverse;
    }

    /// <summary>One entry more than is used, to leave room for alignment.</summary>
    [InlineArray(Lead + 1)]
    private struct Room
    {
        private Prepared first;
    }
}
