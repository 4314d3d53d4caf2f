namespace CurveFit.Embedded;

/// <summary>As many neighbouring sets of a batch as there are lanes, on their way from sums to circles.</summary>
internal struct SetGroup<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many groups go through each stage together.</summary>
    public const int InFlight = 8;

    public MomentSums<T> Sums;
    public T OriginX, OriginY;
    public CentralMoments<T> Central;
    public T Root, IsSolved, Passes;
    public CircleCoefficients<T> Circles;

    /// <summary>Where a group starts. The last overlaps the one before it, and gives the same bits again.</summary>
    [MethodImpl(Inline)]
    public static int First(int start, int group, int sets) => Math.Min(start + group * T.Count, sets - T.Count);
}

/// <summary>The passes over one layout of a batch.</summary>
internal interface ISetLayout<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Sums each set of some groups about one of its own points.</summary>
    static abstract void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups);

    static abstract void SumNewton<TResidual>(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        in AnchoredCircle<T> circle,
        T active,
        out NewtonSums<T> sums
    )
        where TResidual : ICircleResidual;
}

/// <summary>Ragged sets. Each is summed with its points across the lanes, and the totals are then transposed.</summary>
internal readonly struct RaggedSets<T> : ISetLayout<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Kernel)]
    public static void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups)
    {
        int first = SetGroup<T>.First(start, 0, sets.Count);
        int end = SetGroup<T>.First(start, groups.Length - 1, sets.Count) + T.Count;
        Span<SummedSet> summed = stackalloc SummedSet[SetGroup<T>.InFlight * T.Count];
        RaggedMomentPass.Sum(sets, first, summed[..(end - first)]);
        for (int group = 0; group < groups.Length; group++)
        {
            // A summed set is laid out as the start of a group is.
            Lanes.Transpose(ref summed[SetGroup<T>.First(start, group, sets.Count) - first], ref groups[group].Sums.U);
        }
    }

    [MethodImpl(Kernel)]
    public static void SumNewton<TResidual>(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        in AnchoredCircle<T> circle,
        T active,
        out NewtonSums<T> sums
    )
        where TResidual : ICircleResidual
    {
        Unsafe.SkipInit(out PerLane<NewtonSums<Scalar>> each);
        Unsafe.SkipInit(out sums);
        for (int lane = 0; lane < T.Count; lane++)
        {
            each[lane] = default;
            if ((T.Bits(active) >> lane & 1) != 0)
            {
                var one = new AnchoredCircle<Scalar>
                {
                    A = Lanes.At(circle.A, lane),
                    NormalX = Lanes.At(circle.NormalX, lane),
                    NormalY = Lanes.At(circle.NormalY, lane),
                    Offset = Lanes.At(circle.Offset, lane),
                };
                NewtonPass<TResidual>.Sum(
                    sets[first + lane],
                    new(new(Lanes.At(group.OriginX, lane), Lanes.At(group.OriginY, lane))),
                    one,
                    needsHessian: true,
                    ref each[lane]
                );
            }
        }

        Lanes.Transpose(ref each[0], ref sums.Gradient.V0);
    }
}

/// <summary>Sets stored hit by hit, which arrive with one set in each lane.</summary>
internal readonly struct HitByHitSets<T, TLayout, TWeighting> : ISetLayout<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    [MethodImpl(Kernel)]
    public static void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups)
    {
        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            Points points = sets.Column(SetGroup<T>.First(start, index, sets.Count));
            new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, default, default).FindOrigins(
                out T x,
                out T y
            );
            var cursor = new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, x, y);
            MomentSums<T>.Of(ref cursor, out MomentSums<T> sums);
            if (!TWeighting.IsWeighted)
            {
                sums.W = sums.Count = points.Count;
            }

            sums.CopyTo(out group.Sums);
            (group.OriginX, group.OriginY) = (x, y);
        }
    }

    [MethodImpl(Kernel)]
    public static void SumNewton<TResidual>(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        in AnchoredCircle<T> circle,
        T active,
        out NewtonSums<T> sums
    )
        where TResidual : ICircleResidual
    {
        var cursor = new HitCursor<T, TLayout, TWeighting>(
            sets.Column(first),
            sets.ElementSize,
            group.OriginX,
            group.OriginY
        );
        NewtonSums<T>.Of<TResidual, HitCursor<T, TLayout, TWeighting>>(
            ref cursor,
            circle,
            needsHessian: true,
            out sums
        );
    }
}
