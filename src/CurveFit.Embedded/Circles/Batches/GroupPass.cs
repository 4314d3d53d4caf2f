namespace CurveFit.Embedded;

/// <summary>The passes over the groups of a batch, with one set in each lane.</summary>
internal static class GroupPass<T, TLayout, TWeighting>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    /// <summary>Sums each set of some groups about one of its own points.</summary>
    [MethodImpl(Kernel)]
    public static void SumMoments(
        in PointSets sets,
        int start,
        scoped Span<SetGroup<T>> groups,
        scoped Span<T> tile,
        bool keepsTiles
    )
    {
        int free = 0;
        bool areAllKept = keepsTiles;
        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            if (typeof(TLayout) == typeof(HitTile))
            {
                (group.Slot.Row, group.Slot.IsKept) = (free, false);
            }

            int first = SetGroup<T>.First(start, index, sets.Count);
            var cursor = Open(sets, first, ref group.Slot, tile);
            T middleWeight = cursor.FindMiddles();
            Sum(ref cursor, ref group);

            // The middle hit may be missing, or most of the weight may lie far from it.
            if (TWeighting.IsWeighted && (~group.Sums.IsSafe | ~(middleWeight > default(T))).Any())
            {
                SumAboutHeaviest(sets, first, ref group, tile);
            }

            // Once one group has to share, a later one must not keep rows under it. The last may keep whatever it got.
            if (typeof(TLayout) == typeof(HitTile) && areAllKept)
            {
                free = group.Slot.TryKeep();
                areAllKept = group.Slot.IsKept |= index == groups.Length - 1;
            }
        }
    }

    /// <summary>The sums for the error bars of a group's circles.</summary>
    [MethodImpl(Kernel)]
    public static void SumErrors(in PointSets sets, int first, ref SetGroup<T> group, Span<T> tile)
    {
        var cursor = Open(sets, first, ref group.Slot, tile);
        (cursor.OriginX, cursor.OriginY) = (group.OriginX, group.OriginY);
        AnchoredCircle<T> circle = group.Errors.Circle;
        ErrorSums<T>.Of(ref cursor, circle, out ErrorSums<T> sums);
        sums.CopyTo(out group.ErrorSums);
    }

    /// <summary>The same in some lanes. The others keep their sums, so that no set's bits depend on another.</summary>
    [MethodImpl(Rare)]
    public static void SumErrorsWhere(T isNeeded, in PointSets sets, int first, ref SetGroup<T> group, Span<T> tile)
    {
        ErrorSums<T> before = group.ErrorSums;
        SumErrors(sets, first, ref group, tile);
        Span<T> old = MemoryMarshal.Cast<ErrorSums<T>, T>(new Span<ErrorSums<T>>(ref before));
        Span<T> sums = MemoryMarshal.Cast<ErrorSums<T>, T>(new Span<ErrorSums<T>>(ref group.ErrorSums));
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = T.Select(isNeeded, sums[i], old[i]);
        }
    }

    /// <summary>
    /// Finds which way the hits run. A set that is too long for a tile gives zero, as one that has no way does.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void SumTravel(in PointSets sets, int first, ref SetGroup<T> group, Span<T> tile)
    {
        var cursor = Open(sets, first, ref group.Slot, tile);
        (cursor.OriginX, cursor.OriginY) = (group.OriginX, group.OriginY);
        group.Travel = Travel.Clockwise(ref cursor, group.Circles);
        group.IsFinished &= T.Abs(group.Travel) > default(T);
    }

    /// <summary>One pass and one step of a group's descent.</summary>
    [MethodImpl(Inline)]
    public static void Descend(in PointSets sets, int first, ref SetGroup<T> group, CircleMethod method, Span<T> tile)
    {
        NewtonSums<T> sums;
        if (method == CircleMethod.Graf)
        {
            SumNewton<GrafResidual>(sets, first, ref group, tile, out sums);
        }
        else
        {
            SumNewton<GeometricResidual>(sets, first, ref group, tile, out sums);
        }

        if (method == CircleMethod.Geometric && group.Descent.IsFirstPass)
        {
            group.Descent.Active &= ~FurtherStarts.AreNeeded(group.Sums, sums.Cost);
        }

        group.Descent.Step(sums, ref group.Trial);
    }

    [MethodImpl(Inline)]
    private static HitCursor<T, TLayout, TWeighting> Open(
        in PointSets sets,
        int first,
        scoped ref TileSlot slot,
        Span<T> tiles
    )
    {
        if (typeof(TLayout) != typeof(HitTile))
        {
            return new(sets, first, default, default);
        }

        Span<T> tile = tiles[(slot.Row * HitTile.RowLength)..];
        if (!slot.IsKept)
        {
            slot.Range = HitTile.Fill(sets, first, tile);
        }

        return new(sets, first, tile, slot.Range);
    }

    [MethodImpl(Inline)]
    private static void Sum(ref HitCursor<T, TLayout, TWeighting> cursor, ref SetGroup<T> group)
    {
        MomentSums<T>.Of(ref cursor, out MomentSums<T> sums);
        if (!TWeighting.IsWeighted)
        {
            sums.W = sums.Count = cursor.Lengths;
        }

        sums.CopyTo(out group.Sums);
        (group.OriginX, group.OriginY) = (cursor.OriginX, cursor.OriginY);
    }

    /// <summary>A lane that was well placed keeps its origin, and so gets the same bits again.</summary>
    [MethodImpl(Kernel)]
    private static void SumAboutHeaviest(in PointSets sets, int first, ref SetGroup<T> group, Span<T> tile)
    {
        var cursor = Open(sets, first, ref group.Slot, tile);
        T middleWeight = cursor.FindMiddles();
        cursor.MoveToHeaviest(~group.Sums.IsSafe | ~(middleWeight > default(T)), middleWeight);
        Sum(ref cursor, ref group);
    }

    /// <summary>Lanes that are not active may get anything.</summary>
    [MethodImpl(Kernel)]
    private static void SumNewton<TResidual>(
        in PointSets sets,
        int first,
        ref SetGroup<T> group,
        scoped Span<T> tile,
        out NewtonSums<T> total
    )
        where TResidual : ICircleResidual
    {
        var cursor = Open(sets, first, ref group.Slot, tile);
        (cursor.OriginX, cursor.OriginY) = (group.OriginX, group.OriginY);
        AnchoredCircle<T> circle = group.Trial;
        NewtonSums<T>.Of<TResidual, HitCursor<T, TLayout, TWeighting>>(
            ref cursor,
            circle,
            group.Descent.NeedsHessian,
            out NewtonSums<T> sums
        );
        sums.CopyTo(out total);
    }
}
