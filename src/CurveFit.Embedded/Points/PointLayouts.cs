namespace CurveFit.Embedded;

/// <summary>How often points come in a layout, which decides what deserves a compiled copy for it.</summary>
internal enum Demand
{
    /// <summary>Or else a layout whose loads are slow in any copy, as those of records are.</summary>
    Seldom,

    /// <summary>Floats in columns, and pairs of doubles, of floats or of a converter's 16 bits.</summary>
    Often,

    /// <summary>Columns of doubles, and the layout that serves all others.</summary>
    Always,
}

/// <summary>How to load a vector of points from one arrangement in memory.</summary>
internal interface IPointLayout
{
    static abstract Demand Demand { get; }

    /// <summary>Loads one coordinate.</summary>
    static abstract T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T>;

    /// <summary>Loads x and y.</summary>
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
    public static Demand Demand
    {
        [MethodImpl(Inline)]
        get =>
            typeof(TElement) == typeof(double) ? Demand.Always
            : typeof(TElement) == typeof(float) ? Demand.Often
            : Demand.Seldom;
    }

    [MethodImpl(Inline)]
    public static T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> =>
        T.Load(ref Unsafe.Add(ref Unsafe.As<byte, TElement>(ref values), index));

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
    public static Demand Demand
    {
        [MethodImpl(Inline)]
        get => typeof(TElement) == typeof(int) ? Demand.Seldom : Demand.Often;
    }

    [MethodImpl(Inline)]
    public static T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> =>
        StridedLayout<TElement>.LoadOne<T>(ref values, index, stride, format);

    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T> =>
        T.LoadPairs(ref Unsafe.Add(ref Unsafe.As<byte, TElement>(ref xs), 2 * index), out x, out y);
}

internal readonly struct StridedLayout<TElement> : IPointLayout
    where TElement : unmanaged
{
    public static Demand Demand => Demand.Seldom;

    [MethodImpl(Inline)]
    public static T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> =>
        T.Gather(ref Unsafe.As<byte, TElement>(ref Unsafe.Add(ref values, index * stride)), stride);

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
    public static Demand Demand => Demand.Always;

    [MethodImpl(Kernel)]
    public static T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> =>
        (format & PointFormat.Element) switch
        {
            PointFormat.Double => StridedLayout<double>.LoadOne<T>(ref values, index, stride, format),
            PointFormat.Single => StridedLayout<float>.LoadOne<T>(ref values, index, stride, format),
            PointFormat.Int32 => StridedLayout<int>.LoadOne<T>(ref values, index, stride, format),
            _ => StridedLayout<short>.LoadOne<T>(ref values, index, stride, format),
        };

    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T>
    {
        x = LoadOne<T>(ref xs, index, stride, format);
        y = LoadOne<T>(ref ys, index, stride, format);
    }
}
