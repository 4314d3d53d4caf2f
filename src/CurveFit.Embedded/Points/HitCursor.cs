namespace CurveFit.Embedded;

/// <summary>
/// The loop over a group of sets, hit by hit: each lane follows one set, about its own origin. Ragged sets go through a
/// <see cref="HitTile"/>. A lane whose set has ended adds zeros, so the lengths of its neighbours change no bit.
/// </summary>
internal ref struct HitCursor<T, TLayout, TWeighting> : IPointCursor<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    public readonly T Lengths;
    public T OriginX, OriginY;

    private readonly ref byte x, y;
    private readonly ref double weights;
    private readonly nint stride, weightStride, elementSize, shortest, hits;
    private readonly PointFormat format;
    private nint next;

    [MethodImpl(Inline)]
    public HitCursor(scoped in PointSets sets, int first, Span<T> tile, (int Shortest, int Longest) range)
    {
        Points firstSet = IsRagged ? HitTile.FirstLane(tile, range.Longest) : sets.Column(first);
        shortest = IsRagged ? range.Shortest : firstSet.Count;
        x = ref firstSet.X;
        y = ref firstSet.Y;
        weights = ref firstSet.Weights;
        stride = firstSet.Stride;
        weightStride = firstSet.WeightStride;
        hits = firstSet.Count;
        format = firstSet.Format;
        elementSize = sets.ElementSize;
        Lengths = IsRagged ? HitTile.Lengths<T>(sets, first) : firstSet.Count;
        OriginX = OriginY = default;
        next = 0;
    }

    public static bool IsWeighted => TWeighting.IsWeighted;

    private static bool IsRagged
    {
        [MethodImpl(Inline)]
        get => typeof(TLayout) == typeof(HitTile);
    }

    [MethodImpl(Inline)]
    public bool Next(out T u, out T v, out T w)
    {
        if (next >= hits)
        {
            u = v = w = default;
            return false;
        }

        Read(next++, out u, out v, out w);
        return true;
    }

    [MethodImpl(Inline)]
    public bool NextMasked(out T u, out T v, out T w) => Next(out u, out v, out w);

    [MethodImpl(Inline)]
    public bool NextFull(out T u, out T v, out T w)
    {
        if (next >= shortest)
        {
            u = v = w = default;
            return false;
        }

        Read(next++, out u, out v, out w, isFull: true);
        return true;
    }

    /// <summary>Puts each origin at the middle hit of its set, and gives the weights of those.</summary>
    [MethodImpl(Inline)]
    public T FindMiddles()
    {
        Read(shortest >> 1, out T u, out T v, out T heaviest);
        for (nint hit = (shortest >> 1) + 1; IsRagged && hit <= hits >> 1; hit++)
        {
            Read(hit, out T otherU, out T otherV, out T weight);
            T isMiddleOrBefore = Lengths >= (double)(2 * hit);
            u = T.Select(isMiddleOrBefore, otherU, u);
            v = T.Select(isMiddleOrBefore, otherV, v);
            heaviest = T.Select(isMiddleOrBefore, weight, heaviest);
        }

        (OriginX, OriginY) = (u, v);
        return heaviest;
    }

    /// <summary>Moves the origins of some lanes to their heaviest hits.</summary>
    [MethodImpl(Inline)]
    public void MoveToHeaviest(T lanes, T originWeight)
    {
        (T u, T v, T heaviest) = (OriginX, OriginY, originWeight);
        OriginX = OriginY = default;
        for (nint hit = 0; hit < hits; hit++)
        {
            Read(hit, out T otherU, out T otherV, out T weight);
            T heavier = lanes & (weight > heaviest);
            u = T.Select(heavier, otherU, u);
            v = T.Select(heavier, otherV, v);
            heaviest = T.Select(heavier, weight, heaviest);
        }

        (OriginX, OriginY) = (u, v);
    }

    [MethodImpl(Inline)]
    private readonly void Read(nint hit, out T u, out T v, out T w, bool isFull = false)
    {
        TLayout.Load(
            ref Unsafe.Add(ref x, hit * stride),
            ref Unsafe.Add(ref y, hit * stride),
            0,
            elementSize,
            format,
            out u,
            out v
        );
        u -= OriginX;
        v -= OriginY;
        w = IsWeighted && weightStride != 0 ? T.Load(ref Unsafe.AddByteOffset(ref weights, hit * weightStride)) : 1.0;
        if (IsRagged && !isFull && hit >= shortest)
        {
            T isPresent = Lengths > (double)hit;
            u &= isPresent;
            v &= isPresent;
            w &= isPresent;
        }

        if (IsWeighted)
        {
            Weighted.Screen(ref u, ref v, ref w);
        }
    }
}
