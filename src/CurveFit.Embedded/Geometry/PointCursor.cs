namespace CurveFit.Embedded;

/// <summary>Hands a kernel its points, a vector at a time.</summary>
internal interface IPointCursor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>If not, every weight is 1, or 0 in a lane that holds no point.</summary>
    static abstract bool IsWeighted { get; }

    /// <summary>
    /// The next points in the frame's coordinates. A lane that holds no point, or one without weight, has u = v = w =
    /// 0. A negative weight arrives as NaN.
    /// </summary>
    bool Next(out T u, out T v, out T w);

    /// <summary>
    /// The same, but it stops before any vector that needs a mask. A light kernel gains from a loop this plain.
    /// </summary>
    bool NextFull(out T u, out T v, out T w);

    /// <summary>The vectors that remain once <see cref="NextFull"/> has stopped.</summary>
    bool NextMasked(out T u, out T v, out T w);
}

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
    public readonly int Index => (int)Math.Min(next - T.Count, lastFull);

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

    /// <summary>The values that go with the points last read, from a span with one for each point.</summary>
    [MethodImpl(Inline)]
    public readonly T Read(ReadOnlySpan<double> source) => T.Load(ref Unsafe.AsRef(in source.Slice(Index, T.Count)[0]));

    /// <summary>Writes one value for each point last read whose weight <paramref name="w"/> is not zero.</summary>
    [MethodImpl(Inline)]
    public readonly void Write(Span<double> destination, T value, T w)
    {
        ref double target = ref destination.Slice(Index, T.Count)[0];
        Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref target), T.Select(w > 0.0, value, T.Load(ref target)));
    }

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

/// <summary>Whether a cursor applies weights and scales, known when it is compiled.</summary>
internal interface IWeighting
{
    static abstract bool IsWeighted { get; }
}

internal readonly struct Unweighted : IWeighting
{
    public static bool IsWeighted => false;
}

internal readonly struct Weighted : IWeighting
{
    public static bool IsWeighted => true;

    /// <summary>Blanks the points without weight, whatever they hold, and turns a negative weight into NaN.</summary>
    [MethodImpl(Inline)]
    public static void Screen<T>(ref T u, ref T v, ref T w)
        where T : unmanaged, ILanes<T>
    {
        T included = w > default(T);
        u &= included;
        v &= included;
        w |= w < default(T);
    }
}
