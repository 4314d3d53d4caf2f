namespace CurveFit.Embedded;

/// <summary>The loop over sets that are stored hit by hit: each lane follows one set, about its own origin.</summary>
internal ref struct HitCursor<T, TLayout, TWeighting> : IPointCursor<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    private readonly ref byte x, y;
    private readonly ref double weights;
    private readonly nint stride, weightStride, elementSize, hits;
    private readonly PointFormat format;
    private readonly T originX, originY;
    private nint next;

    [MethodImpl(Inline)]
    public HitCursor(scoped in Points firstSet, int elementSize, T originX, T originY)
    {
        x = ref firstSet.X;
        y = ref firstSet.Y;
        weights = ref firstSet.Weights;
        stride = firstSet.Stride;
        weightStride = firstSet.WeightStride;
        hits = firstSet.Count;
        format = firstSet.Format;
        this.elementSize = elementSize;
        this.originX = originX;
        this.originY = originY;
        next = 0;
    }

    public static bool IsWeighted => TWeighting.IsWeighted;

    [MethodImpl(Inline)]
    public bool Next(out T u, out T v, out T w) => NextFull(out u, out v, out w);

    [MethodImpl(Inline)]
    public bool NextFull(out T u, out T v, out T w)
    {
        if (next == hits)
        {
            u = v = w = default;
            return false;
        }

        Read(next++, out u, out v, out w);
        return true;
    }

    /// <summary>The middle hit of each set, or with weights the heaviest. There must be a hit.</summary>
    [MethodImpl(Inline)]
    public readonly void FindOrigins(out T u, out T v)
    {
        Read(hits >> 1, out u, out v, out T heaviest);
        for (nint hit = 0; IsWeighted && hit < hits; hit++)
        {
            Read(hit, out T otherU, out T otherV, out T weight);
            T heavier = weight > heaviest;
            u = T.Select(heavier, otherU, u);
            v = T.Select(heavier, otherV, v);
            heaviest = T.Select(heavier, weight, heaviest);
        }
    }

    [MethodImpl(Inline)]
    private readonly void Read(nint hit, out T u, out T v, out T w)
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
        u -= originX;
        v -= originY;
        w = 1.0;
        if (IsWeighted && weightStride != 0)
        {
            w = T.Load(ref Unsafe.AddByteOffset(ref weights, hit * weightStride));
            Weighted.Screen(ref u, ref v, ref w);
        }
    }
}
