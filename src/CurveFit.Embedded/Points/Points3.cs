namespace CurveFit.Embedded;

/// <summary>A view of points in space, as <see cref="Points"/> is in the plane.</summary>
public readonly ref struct Points3 : IPointView<Points3, Point3>
{
    /// <summary>The points seen along z. This holds the weights, and the stride and format of all three axes.</summary>
    internal readonly Points XY;

    internal readonly ref byte Z;

    [MethodImpl(Inline)]
    internal Points3(Points xy, ref byte z)
    {
        XY = xy;
        Z = ref z;
    }

    /// <inheritdoc cref="Points.Count"/>
    public int Count => XY.Count;

    /// <summary>Points whose x, y and z lie in three spans of the same length.</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    public static Points3 Separate<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, ReadOnlySpan<T> z)
        where T : unmanaged
    {
        Require.That(x.Length == z.Length, nameof(z), "There must be as many z as x.");
        return new(Points.Separate(x, y), ref Points.Separate(x, z).Y);
    }

    /// <summary>
    /// Points that are three fields of each record in a frame. The stride and the offsets count elements.
    /// </summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    public static Points3 Strided<T>(ReadOnlySpan<T> frame, int stride, int xOffset, int yOffset, int zOffset)
        where T : unmanaged
    {
        Points xy = Points.Strided(frame, stride, xOffset, yOffset);
        Points xz = Points.Strided(frame, stride, xOffset, zOffset);
        return new(xy.Slice(0, Math.Min(xy.Count, xz.Count)), ref xz.Y);
    }

    /// <inheritdoc cref="Points.WithWeights(ReadOnlySpan{double})"/>
    public Points3 WithWeights(ReadOnlySpan<double> weights) => new(XY.WithWeights(weights), ref Z);

    internal Points3 Slice(int start, int length) =>
        new(XY.Slice(start, length), ref Unsafe.Add(ref Z, start * XY.Stride));

    internal Points3 WithoutWeights() => new(XY.WithoutWeights(), ref Z);

    [MethodImpl(Inline)]
    internal Point3 At(int index)
    {
        (double x, double y) = XY.At(index);
        return new(x, y, XY.At(ref Z, ref Z, index).X);
    }

    [MethodImpl(Inline)]
    static int IPointView<Points3, Point3>.CountOf(scoped in Points3 points) => points.Count;

    static bool IPointView<Points3, Point3>.HasWeights(scoped in Points3 points) => points.XY.HasWeights;

    [MethodImpl(Inline)]
    static Point3 IPointView<Points3, Point3>.At(scoped in Points3 points, int index) => points.At(index);

    [MethodImpl(Inline)]
    static double IPointView<Points3, Point3>.WeightAt(scoped in Points3 points, int index) =>
        points.XY.WeightAt(index);

    [MethodImpl(Inline)]
    static Point3 IPointView<Points3, Point3>.Middle(scoped in Points3 points) => points.At(points.XY.MiddleIndex());

    static Points3 IPointView<Points3, Point3>.Slice(scoped in Points3 points, int start, int length) =>
        points.Slice(start, length);

    static Points3 IPointView<Points3, Point3>.WithWeights(scoped in Points3 points, ReadOnlySpan<double> weights) =>
        points.WithWeights(weights);

    static Points3 IPointView<Points3, Point3>.OverColumns(ReadOnlySpan<double> columns, int count) =>
        Separate(
            columns[..count],
            columns.Slice(columns.Length / 3, count),
            columns.Slice(columns.Length / 3 * 2, count)
        );
}
