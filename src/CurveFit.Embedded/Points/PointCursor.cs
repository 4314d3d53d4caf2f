namespace CurveFit.Embedded;

/// <summary>
/// The one loop over a set of points, which it spreads across the lanes. It finishes by reloading the last full vector
/// under a mask, so it never reads outside the view, and needs at least one full vector.
/// </summary>
internal ref struct PointCursor<T, TLayout, TWeighting> : IPointCursor<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    private readonly ref byte x, y;
    private readonly ref double weights;
    private readonly nint stride, weightStride, lastFull;
    private readonly PointFormat format;
    private readonly T originX, originY, scale, weightScale;
    private nint next;

    [MethodImpl(Inline)]
    public PointCursor(scoped in Points points, scoped in Frame frame)
    {
        x = ref points.X;
        y = ref points.Y;
        weights = ref points.Weights;
        stride = points.Stride;
        weightStride = points.WeightStride;
        format = points.Format;
        lastFull = points.Count - T.Count;
        originX = frame.Origin.X;
        originY = frame.Origin.Y;
        scale = frame.Scale;
        weightScale = frame.WeightScale;
        next = 0;
    }

    public static bool IsWeighted => TWeighting.IsWeighted;

    /// <summary>The index of the point in the first lane of the vector last read.</summary>
    public readonly int Index
    {
        [MethodImpl(Inline)]
        get => (int)Math.Min(next - T.Count, lastFull);
    }

    [MethodImpl(Inline)]
    public bool NextFull(out T u, out T v, out T w)
    {
        if (next > lastFull)
        {
            u = v = w = default;
            return false;
        }

        Read(next, out u, out v, out w);
        next += T.Count;
        return true;
    }

    [MethodImpl(Inline)]
    public bool Next(out T u, out T v, out T w) => NextFull(out u, out v, out w) || NextMasked(out u, out v, out w);

    [MethodImpl(Inline)]
    public bool NextMasked(out T u, out T v, out T w)
    {
        nint seen = next - lastFull;
        next += T.Count;
        if (T.Count == 1 || seen >= T.Count)
        {
            u = v = w = default;
            return false;
        }

        Read(lastFull, out u, out v, out w);
        T unseen = T.Indices >= (double)(int)seen;
        u &= unseen;
        v &= unseen;
        w &= unseen;
        return true;
    }

    /// <summary>Another coordinate of the points last read, which is stored as x and y are.</summary>
    [MethodImpl(Inline)]
    public readonly T ReadCoordinate(ref byte values, T origin)
    {
        T value = TLayout.LoadOne<T>(ref values, Math.Min(next - T.Count, lastFull), stride, format) - origin;
        return IsWeighted ? value * scale : value;
    }

    /// <summary>The values that go with the points last read, from a span with one for each point.</summary>
    [MethodImpl(Inline)]
    public readonly T Read(ReadOnlySpan<double> source) => Lanes.Load<T>(source, Index);

    /// <summary>Writes one value for each point last read whose weight <paramref name="w"/> is not zero.</summary>
    [MethodImpl(Inline)]
    public readonly void Write(Span<double> destination, T value, T w) =>
        T.Select(w > 0.0, value, Read(destination)).Store(destination, Index);

    [MethodImpl(Inline)]
    private readonly void Read(nint index, out T u, out T v, out T w)
    {
        TLayout.Load(ref x, ref y, index, stride, format, out u, out v);
        u -= originX;
        v -= originY;
        w = 1.0;
        if (TWeighting.IsWeighted)
        {
            if (weightStride == sizeof(double))
            {
                w = T.Load(ref Unsafe.Add(ref weights, index));
            }
            else if (weightStride != 0)
            {
                w = T.Gather(ref Unsafe.AddByteOffset(ref weights, index * weightStride), weightStride);
            }

            u *= scale;
            v *= scale;
            w *= weightScale;
            Weighted.Screen(ref u, ref v, ref w);
        }
    }
}
