namespace CurveFit.Embedded;

/// <summary>
/// A view of points in the caller's memory, with optional weights. Nothing is copied. Coordinates may be
/// <see cref="double"/>, <see cref="float"/>, <see cref="int"/> or <see cref="short"/>; arithmetic is always in double.
/// </summary>
public readonly ref struct Points : IPointView<Points, Point2>
{
    internal readonly ref byte X, Y;

    /// <summary>A null reference if there are no weights.</summary>
    internal readonly ref double Weights;

    /// <summary>Bytes from one point to the next, and from one weight to the next.</summary>
    internal readonly nint Stride, WeightStride;

    internal readonly PointFormat Format;

    [MethodImpl(Inline)]
    internal Points(
        ref byte x,
        ref byte y,
        nint stride,
        int count,
        PointFormat format,
        ref double weights,
        nint weightStride
    )
    {
        X = ref x;
        Y = ref y;
        Stride = stride;
        Count = count;
        Format = format;
        Weights = ref weights;
        WeightStride = weightStride;
    }

    /// <summary>The number of points, those of zero weight included.</summary>
    public int Count { get; }

    internal bool HasWeights => !Unsafe.IsNullRef(ref Weights);

    /// <summary>One point, converted to doubles.</summary>
    public Point2 this[int index]
    {
        [MethodImpl(Inline)]
        get
        {
            Require.That((uint)index < (uint)Count, nameof(index), "There is no point with this index.");
            return At(index);
        }
    }

    /// <summary>Points whose x and y lie in two spans of the same length.</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    [MethodImpl(Inline)]
    public static Points Separate<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y)
        where T : unmanaged
    {
        Require.That(x.Length == y.Length, nameof(y), "There must be as many y as x.");
        return Over(
            ref MemoryMarshal.GetReference(x),
            ref MemoryMarshal.GetReference(y),
            1,
            x.Length,
            PointFormat.Separate
        );
    }

    /// <summary>Points stored as x, y, x, y, ...</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    [MethodImpl(Inline)]
    public static Points Interleaved<T>(ReadOnlySpan<T> pairs)
        where T : unmanaged
    {
        Require.That(pairs.Length % 2 == 0, nameof(pairs), "Interleaved pairs need an even number of values.");
        return Strided(pairs, 2, 0, 1);
    }

    /// <summary>Points that are two fields of each record in a frame. The last record may end after them.</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    /// <param name="frame">The records.</param>
    /// <param name="stride">The length of a record, in elements.</param>
    /// <param name="xOffset">Where x lies in a record, in elements.</param>
    /// <param name="yOffset">Where y lies in a record, in elements.</param>
    [MethodImpl(Inline)]
    public static Points Strided<T>(ReadOnlySpan<T> frame, int stride, int xOffset, int yOffset)
        where T : unmanaged
    {
        Require.That(stride > 0, nameof(stride), "The stride must be positive.");
        Require.That((uint)xOffset < (uint)stride, nameof(xOffset), "The offset must lie within a record.");
        Require.That((uint)yOffset < (uint)stride, nameof(yOffset), "The offset must lie within a record.");
        int fromLastField = frame.Length - Math.Max(xOffset, yOffset);
        if (fromLastField <= 0)
        {
            return default;
        }

        ref T start = ref MemoryMarshal.GetReference(frame);
        return Over(
            ref Unsafe.Add(ref start, xOffset),
            ref Unsafe.Add(ref start, yOffset),
            stride,
            (fromLastField - 1) / stride + 1
        );
    }

    /// <summary>
    /// The same points with one weight each, in inverse proportion to the point's variance. A weight of zero excludes
    /// its point, even one that is NaN.
    /// </summary>
    [MethodImpl(Inline)]
    public Points WithWeights(ReadOnlySpan<double> weights)
    {
        Require.That(weights.Length == Count, nameof(weights), "There must be one weight for each point.");
        return WithWeights(ref MemoryMarshal.GetReference(weights), sizeof(double));
    }

    /// <summary>A run of the points, with their weights.</summary>
    [MethodImpl(Inline)]
    public Points Slice(int start, int length)
    {
        Require.That(
            (ulong)(uint)start + (uint)length <= (uint)Count,
            nameof(length),
            "The slice must lie within the points."
        );
        return UncheckedSlice(start, length);
    }

    /// <summary>A slice that is known to lie within the points.</summary>
    [MethodImpl(Inline)]
    internal Points UncheckedSlice(int start, int length) =>
        new(
            ref Unsafe.Add(ref X, start * Stride),
            ref Unsafe.Add(ref Y, start * Stride),
            Stride,
            length,
            Format,
            ref Unsafe.AddByteOffset(ref Weights, start * WeightStride),
            WeightStride
        );

    /// <summary>Points whose x and y each advance by <paramref name="stride"/> elements. Nothing is checked.</summary>
    [MethodImpl(Inline)]
    internal static Points Over<T>(ref T x, ref T y, nint stride, int count)
        where T : unmanaged =>
        Over(
            ref x,
            ref y,
            stride,
            count,
            LayoutOf(
                ref Unsafe.As<T, byte>(ref x),
                ref Unsafe.As<T, byte>(ref y),
                stride * Unsafe.SizeOf<T>(),
                Unsafe.SizeOf<T>()
            )
        );

    [MethodImpl(Inline)]
    internal static PointFormat LayoutOf(ref byte x, ref byte y, nint stride, int elementSize) =>
        stride == elementSize ? PointFormat.Separate
        : stride == 2 * elementSize && Unsafe.ByteOffset(ref x, ref y) == elementSize ? PointFormat.Interleaved
        : PointFormat.Strided;

    [MethodImpl(Inline)]
    internal Points WithWeights(ref double first, nint stride) =>
        new(ref X, ref Y, Stride, Count, Format, ref first, stride);

    /// <summary>Converts the coordinates to doubles.</summary>
    internal void CopyTo(Span<double> x, Span<double> y)
    {
        if (Format == PointFormat.Double)
        {
            MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref X), Count).CopyTo(x);
            MemoryMarshal.CreateSpan(ref Unsafe.As<byte, double>(ref Y), Count).CopyTo(y);
            return;
        }

        for (int i = 0; i < Count; i++)
        {
            (x[i], y[i]) = At(i);
        }
    }

    [MethodImpl(Inline)]
    internal Points WithWeightsOf(Points other) => WithWeights(ref other.Weights, other.WeightStride);

    internal Points WithoutWeights() => WithWeights(ref Unsafe.NullRef<double>(), 0);

    [MethodImpl(Inline)]
    internal Point2 At(int index) => At(ref X, ref Y, index);

    /// <summary>Two coordinates that are stored as x and y are.</summary>
    [MethodImpl(Inline)]
    internal Point2 At(ref byte xs, ref byte ys, int index)
    {
        ref byte x = ref Unsafe.Add(ref xs, index * Stride);
        ref byte y = ref Unsafe.Add(ref ys, index * Stride);
        PointFormat element = Format & PointFormat.Element;
        return element == PointFormat.Double ? Read<double>(ref x, ref y)
            : element == PointFormat.Single ? Read<float>(ref x, ref y)
            : element == PointFormat.Int32 ? Read<int>(ref x, ref y)
            : Read<short>(ref x, ref y);
    }

    /// <summary>The middle index or, if that point has no weight, the next that has.</summary>
    [MethodImpl(Inline)]
    internal int MiddleIndex()
    {
        int index = Count >> 1;
        while (HasWeights && index < Count - 1 && WeightAt(index) == 0)
        {
            index++;
        }

        return index;
    }

    [MethodImpl(Inline)]
    internal double WeightAt(int index) => HasWeights ? Unsafe.AddByteOffset(ref Weights, index * WeightStride) : 1;

    [MethodImpl(Inline)]
    private static Points Over<T>(ref T x, ref T y, nint stride, int count, PointFormat layout)
        where T : unmanaged
    {
        Require.That(
            typeof(T) == typeof(double)
                || typeof(T) == typeof(float)
                || typeof(T) == typeof(int)
                || typeof(T) == typeof(short),
            nameof(T),
            "Coordinates must be double, float, int or short."
        );
        PointFormat element =
            typeof(T) == typeof(double) ? PointFormat.Double
            : typeof(T) == typeof(float) ? PointFormat.Single
            : typeof(T) == typeof(int) ? PointFormat.Int32
            : PointFormat.Int16;
        return new(
            ref Unsafe.As<T, byte>(ref x),
            ref Unsafe.As<T, byte>(ref y),
            stride * Unsafe.SizeOf<T>(),
            count,
            layout | element,
            ref Unsafe.NullRef<double>(),
            0
        );
    }

    [MethodImpl(Inline)]
    private static Point2 Read<T>(ref byte x, ref byte y)
        where T : unmanaged =>
        new(Scalar.Read(ref Unsafe.As<byte, T>(ref x)), Scalar.Read(ref Unsafe.As<byte, T>(ref y)));

    [MethodImpl(Inline)]
    static int IPointView<Points, Point2>.CountOf(scoped in Points points) => points.Count;

    static bool IPointView<Points, Point2>.HasWeights(scoped in Points points) => points.HasWeights;

    [MethodImpl(Inline)]
    static Point2 IPointView<Points, Point2>.At(scoped in Points points, int index) => points.At(index);

    [MethodImpl(Inline)]
    static double IPointView<Points, Point2>.WeightAt(scoped in Points points, int index) => points.WeightAt(index);

    [MethodImpl(Inline)]
    static Point2 IPointView<Points, Point2>.Middle(scoped in Points points) => points.At(points.MiddleIndex());

    static Points IPointView<Points, Point2>.Slice(scoped in Points points, int start, int length) =>
        points.Slice(start, length);

    static Points IPointView<Points, Point2>.WithWeights(scoped in Points points, ReadOnlySpan<double> weights) =>
        points.WithWeights(weights);

    static Points IPointView<Points, Point2>.OverColumns(ReadOnlySpan<double> columns, int count) =>
        Separate(columns[..count], columns.Slice(columns.Length / 2, count));
}
