using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Fits many sets, one in each lane. Every lane sees the same operations whatever its neighbours hold, and a set that
/// the quick paths cannot finish is fitted alone, so a result depends on nothing but its own set.
/// </summary>
internal ref struct BatchFit<TSink>(PointSets sets, CircleMethod method, TSink sink) : ILaneWork
    where TSink : IFitSink, allows ref struct
{
    private readonly PointSets sets = sets;
    private readonly TSink sink = sink;

    public readonly void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        PointFormat element = sets.Points.Format & PointFormat.Element;
        if (sets.ElementSize == 0 && sets.Points.HasWeights)
        {
            Run<T, HitTile, Weighted>();
        }
        else if (sets.ElementSize == 0)
        {
            Run<T, HitTile, Unweighted>();
        }
        else if (sets.Points.Count is < 3 or > MomentPass.BlockLength)
        {
            for (int index = 0; index < sets.Count; index++)
            {
                FitAlone(index);
            }
        }
        else if (element == PointFormat.Double && sets.Points.HasWeights)
        {
            Run<T, SeparateLayout<double>, Weighted>();
        }
        else if (element == PointFormat.Double)
        {
            Run<T, SeparateLayout<double>, Unweighted>();
        }
        else if (element == PointFormat.Single && !sets.Points.HasWeights)
        {
            Run<T, SeparateLayout<float>, Unweighted>();
        }
        else
        {
            Run<T, AnyLayout, Weighted>();
        }
    }

    [MethodImpl(Kernel)]
    private static void Center<T>(Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.Central = new(group.Sums);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Run<T, TLayout, TWeighting>()
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        Span<SetGroup<T>> room = Lanes.Aligned<T, SetGroup<T>>(stackalloc SetGroup<T>[SetGroup<T>.InFlight + 1]);
        Span<T> tile = Lanes.Aligned<T, T>(stackalloc T[HitTile.MaxHits * HitTile.RowLength + 1]);
        for (int left = sets.Count; left > 0; left -= room.Length * T.Count)
        {
            int start = sets.Count - left;
            Span<SetGroup<T>> groups = room[..Math.Min(room.Length, (left - 1) / T.Count + 1)];
            GroupPass<T, TLayout, TWeighting>.SumMoments(sets, start, groups, tile);
            if (typeof(TLayout) == typeof(HitTile) && !method.IsIterative())
            {
                SumLongSets(start, groups);
            }

            Center(groups);
            FindRoots(groups);
            FindCircles(groups);
            if (method.IsIterative())
            {
                Refine<T, TLayout, TWeighting>(start, groups, tile);
            }

            Deliver<T>(start, groups);
        }
    }

    /// <summary>Sums each set that is too long for a tile, and puts the totals in its lane.</summary>
    [MethodImpl(Kernel)]
    private readonly void SumLongSets<T>(int start, scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            for (uint empty = T.Bits(group.Sums.Count < 1.0); empty != 0; empty &= empty - 1)
            {
                int lane = BitOperations.TrailingZeroCount(empty);
                Points set = sets[SetGroup<T>.First(start, index, sets.Count) + lane];
                if (set.Count > HitTile.MaxHits)
                {
                    CircleMoments.Unchecked(set, out CircleMoments moments);
                    group.Put(lane, ref moments);
                }
            }
        }
    }

    [MethodImpl(Kernel)]
    private readonly void FindRoots<T>(scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            T isSound = group.Sums.IsSafe & (group.Sums.Count > 2.0);
            group.IsSolved = AlgebraicSolver.Root(group.Central, method, isSound, out group.Root);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void FindCircles<T>(scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            CircleSolution<T> solution = AlgebraicSolver.NullVector(group.Central, method, group.Root);
            group.Passes = default;
            if (method.IsIterative())
            {
                solution.Anchor(out group.Trial);
            }
            else
            {
                group.Circles = solution.Canonical;
            }
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Refine<T, TLayout, TWeighting>(
        int start,
        scoped Span<SetGroup<T>> groups,
        scoped Span<T> tile
    )
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.Descent.Start(group.Sums, group.IsSolved);
        }

        // The step of one group overlaps the sums of the next.
        for (int pass = 0; pass < QuickDescent<T>.MaxPasses; pass++)
        {
            for (int index = 0; index < groups.Length; index++)
            {
                ref SetGroup<T> group = ref groups[index];
                if (group.Descent.Active.Any())
                {
                    int first = SetGroup<T>.First(start, index, sets.Count);
                    GroupPass<T, TLayout, TWeighting>.Descend(sets, first, ref group, method, tile);
                }
            }
        }

        foreach (ref SetGroup<T> group in groups)
        {
            group.Circles = group.Descent.Result;
            group.Passes = group.Descent.Passes;
            group.IsSolved = group.Descent.Converged;
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Deliver<T>(int start, scoped ReadOnlySpan<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        TSink results = sink;
        for (int index = 0; index < groups.Length; index++)
        {
            ref readonly SetGroup<T> group = ref groups[index];
            int first = SetGroup<T>.First(start, index, sets.Count);
            for (int lane = 0; lane < T.Count; lane++)
            {
                long count = double.ConvertToIntegerNative<long>(Lanes.At(group.Sums.Count, lane));
                results.PutSuccess(
                    first + lane,
                    count,
                    double.ConvertToIntegerNative<int>(Lanes.At(group.Passes, lane))
                );
            }

            ref double circle = ref results.CircleAt(first);
            T.ScatterPairs(group.OriginX, group.OriginY, ref circle, TSink.Stride);
            T.ScatterPairs(group.Circles.A, group.Circles.B, ref Unsafe.Add(ref circle, 2), TSink.Stride);
            T.ScatterPairs(group.Circles.C, group.Circles.D, ref Unsafe.Add(ref circle, 4), TSink.Stride);
            for (uint unsolved = T.Bits(~group.IsSolved); unsolved != 0; unsolved &= unsolved - 1)
            {
                FitAlone(first + BitOperations.TrailingZeroCount(unsolved));
            }
        }
    }

    [MethodImpl(Rare)]
    private readonly void FitAlone(int index) => sink.Put(index, CircleFitter.Fit(sets[index], method));
}
