namespace CurveFit.Embedded;

/// <summary>How to load a vector of points from one arrangement in memory.</summary>
internal interface IPointLayout
{
    static abstract void Load<T>(
        ref byte xs,
        ref byte ys,
        nint index,
        nint stride,
        PointFormat format,
        out T x,
        out T y
    )
        where T : unmanaged, ILanes<T>;
}

internal readonly struct SeparateLayout<TElement> : IPointLayout
    where TElement : unmanaged
{
    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        x = T.Load(ref Unsafe.Add(ref Unsafe.As<byte, TElement>(ref xs), index));
        y = T.Load(ref Unsafe.Add(ref Unsafe.As<byte, TElement>(ref ys), index));
    }
}

internal readonly struct InterleavedLayout<TElement> : IPointLayout
    where TElement : unmanaged
{
    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T> =>
        T.LoadPairs(ref Unsafe.Add(ref Unsafe.As<byte, TElement>(ref xs), 2 * index), out x, out y);
}

internal readonly struct StridedLayout<TElement> : IPointLayout
    where TElement : unmanaged
{
    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        x = T.Gather(ref Unsafe.As<byte, TElement>(ref Unsafe.Add(ref xs, index * stride)), stride);
        y = T.Gather(ref Unsafe.As<byte, TElement>(ref Unsafe.Add(ref ys, index * stride)), stride);
    }
}

/// <summary>Any format, chosen at each load. Slower, but one copy of a kernel serves them all.</summary>
internal readonly struct AnyLayout : IPointLayout
{
    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        x = Gather<T>(ref Unsafe.Add(ref xs, index * stride), stride, format);
        y = Gather<T>(ref Unsafe.Add(ref ys, index * stride), stride, format);
    }

    [MethodImpl(Kernel)]
    private static T Gather<T>(ref byte source, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> =>
        (format & PointFormat.Element) switch
        {
            PointFormat.Double => T.Gather(ref Unsafe.As<byte, double>(ref source), stride),
            PointFormat.Single => T.Gather(ref Unsafe.As<byte, float>(ref source), stride),
            PointFormat.Int32 => T.Gather(ref Unsafe.As<byte, int>(ref source), stride),
            _ => T.Gather(ref Unsafe.As<byte, short>(ref source), stride),
        };
}
