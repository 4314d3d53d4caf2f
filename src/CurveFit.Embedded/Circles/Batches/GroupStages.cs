using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Takes a few groups of sets from their points to their results. Each stage runs over all the groups before the next
/// starts, so that the CPU has several chains of work in flight.
/// </summary>
internal readonly ref struct GroupStages(PointSets sets, CircleMethod method, BatchNeeds needs, double sigma)
{
    private readonly PointSets sets = sets;

    public void Run<T>(int start, scoped Span<SetGroup<T>> groups, scoped Span<T> tile)
        where T : unmanaged, ILanes<T>
    {
        PointFormat element = sets.Points.Format & PointFormat.Element;
        if (sets.ElementSize == 0 && sets.Points.HasWeights)
        {
            Run<T, HitTile, Weighted>(start, groups, tile);
        }
        else if (sets.ElementSize == 0)
        {
            Run<T, HitTile, Unweighted>(start, groups, tile);
        }
        else if (element == PointFormat.Double && sets.Points.HasWeights)
        {
            Run<T, SeparateLayout<double>, Weighted>(start, groups, tile);
        }
        else if (element == PointFormat.Double)
        {
            Run<T, SeparateLayout<double>, Unweighted>(start, groups, tile);
        }
        else if (element == PointFormat.Single && !sets.Points.HasWeights)
        {
            Run<T, SeparateLayout<float>, Unweighted>(start, groups, tile);
        }
        else
        {
            Run<T, AnyLayout, Weighted>(start, groups, tile);
        }
    }

    [MethodImpl(Kernel)]
    private void Run<T, TLayout, TWeighting>(int start, scoped Span<SetGroup<T>> groups, scoped Span<T> tile)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        GroupPass<T, TLayout, TWeighting>.SumMoments(
            sets,
            start,
            groups,
            tile,
            method.IsIterative() || needs != BatchNeeds.None
        );
        for (int index = 0; typeof(TLayout) == typeof(HitTile) && index < groups.Length; index++)
        {
            if (groups[index].Slot.Range.Shortest == 0 && !method.IsIterative())
            {
                SumLongSets(SetGroup<T>.First(start, index, sets.Count), ref groups[index]);
            }
        }

        Center(groups);
        FindRoots(groups);
        FindCircles(groups);
        if (method.IsIterative())
        {
            Refine<T, TLayout, TWeighting>(start, groups, tile);
        }

        if ((needs & BatchNeeds.FirstOrder) != 0)
        {
            Anchor(groups);
            ErrorsFromMoments<T, TLayout, TWeighting>(start, groups, tile);
        }
        else if ((needs & BatchNeeds.Errors) != 0)
        {
            Anchor(groups);
            for (int index = 0; index < groups.Length; index++)
            {
                int first = SetGroup<T>.First(start, index, sets.Count);
                GroupPass<T, TLayout, TWeighting>.SumErrors(sets, first, ref groups[index], tile);
            }

            CompleteErrors(start, groups);
        }

        for (int index = 0; index < groups.Length && (needs & BatchNeeds.Travel) != 0; index++)
        {
            int first = SetGroup<T>.First(start, index, sets.Count);
            GroupPass<T, TLayout, TWeighting>.SumTravel(sets, first, ref groups[index], tile);
        }
    }

    [MethodImpl(Kernel)]
    private static void Anchor<T>(Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            AnchoredCircle<T>.Anchor(group.Circles, out group.Errors.Circle);
            (group.Errors.FrameX, group.Errors.FrameY) = (group.OriginX, group.OriginY);
            group.Errors.OriginU = group.Errors.OriginV = default;
        }
    }

    [MethodImpl(Kernel)]
    private void ErrorsFromMoments<T, TLayout, TWeighting>(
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
            ErrorSums<T>.Of(group.Sums, group.Errors.Circle, out group.ErrorSums);
        }

        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            T isSound = group.ErrorSums.Complete(CircleModel.Free, sigma, ref group.Errors);
            T agrees = isSound & group.ErrorSums.AgreeWithPoints(group.Errors);
            if ((group.IsFinished & ~agrees).Any())
            {
                int first = SetGroup<T>.First(start, index, sets.Count);
                GroupPass<T, TLayout, TWeighting>.SumErrorsWhere(~agrees, sets, first, ref group, tile);
                group.IsFinished &= group.ErrorSums.Complete(CircleModel.Free, sigma, ref group.Errors);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void CompleteErrors<T>(int start, scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.IsFinished &= group.ErrorSums.Complete(CircleModel.Free, sigma, ref group.Errors);
        }

        if ((needs & BatchNeeds.ArcAndDoubts) == 0)
        {
            return;
        }

        foreach (ref SetGroup<T> group in groups)
        {
            group.Errors.Arc = group.ErrorSums.Arc(group.Circles.A);
            group.Errors.Doubts = group.ErrorSums.Doubts(group.Circles.A, sigma, bends: true);
        }

        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            if ((~(group.Errors.Arc >= 0.0) | (group.ErrorSums.Count >= ResidualPattern.LeastPoints)).Any())
            {
                RevisitPoints(SetGroup<T>.First(start, index, sets.Count), ref group);
            }
        }
    }

    /// <summary>Finds, set by set, each arc and each pattern that the sums cannot show.</summary>
    [MethodImpl(Kernel)]
    private void RevisitPoints<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        uint arcs = T.Bits(~(group.Errors.Arc >= 0.0));
        uint patterns = T.Bits(CircleChecks.CanPatternMislead(group.ErrorSums, group.Circles.A));
        for (uint left = T.Bits(group.IsFinished) & (arcs | patterns); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            Circle circle = group.FitAt(lane).Circle;
            Points set = sets[first + lane];
            ref double arc = ref Lanes.AsDoubles(ref group.Errors.Arc)[lane];
            arc = arc >= 0 ? arc : ArcCoverage.Quickly(set, new(circle.Origin), new(circle.Coefficients));
            Lanes.AsDoubles(ref group.Errors.Doubts)[lane] +=
                (patterns >> lane & 1) == 0 ? 0 : CircleChecks.OfPattern(set, circle);
        }
    }

    /// <summary>Sums each set that is too long for a tile, and puts the totals in its lane.</summary>
    [MethodImpl(Kernel)]
    private void SumLongSets<T>(int first, ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        for (uint empty = T.Bits(group.Sums.Count < 1.0); empty != 0; empty &= empty - 1)
        {
            int lane = BitOperations.TrailingZeroCount(empty);
            Points set = sets[first + lane];
            if (set.Count > HitTile.MaxHits)
            {
                CircleMoments.Unchecked(set, out CircleMoments moments);
                group.Put(lane, ref moments);
            }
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
    private void FindRoots<T>(scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            T isSound = group.Sums.IsSafe & (group.Sums.Count > 2.0);
            group.IsSolved = AlgebraicSolver.Root(group.Central, method, isSound, out group.Root);
            group.IsFinished = group.IsSolved;
        }
    }

    [MethodImpl(Kernel)]
    private void FindCircles<T>(scoped Span<SetGroup<T>> groups)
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
    private void Refine<T, TLayout, TWeighting>(int start, scoped Span<SetGroup<T>> groups, scoped Span<T> tile)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.Descent.Start(group.Sums, group.IsSolved);
        }

        // The step of one group overlaps the sums of the next.
        int cap = Math.Min(QuickDescent<T>.MaxPasses, DampedLeastSquares.Cap(sets.MaxIterations));
        for (int pass = 0; pass < cap; pass++)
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
            group.IsSolved = group.IsFinished = group.Descent.Converged;
        }
    }
}
