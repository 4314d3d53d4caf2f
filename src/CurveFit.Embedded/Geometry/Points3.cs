namespace CurveFit.Embedded;

/// <summary>A view of points in space, as <see cref="Points"/> is in the plane.</summary>
public readonly ref struct Points3
{
    /// <summary>The points seen along z and along y. Both carry the weights.</summary>
    internal readonly Points XY, XZ;

    private Points3(Points xy, Points xz)
    {
        XY = xy.Slice(0, Math.Min(xy.Count, xz.Count));
        XZ = xz.Slice(0, XY.Count);
    }

    /// <inheritdoc cref="Points.Count"/>
    public int Count => XY.Count;

    /// <summary>Points whose x, y and z lie in three spans of the same length.</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    public static Points3 Separate<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> y, ReadOnlySpan<T> z)
        where T : unmanaged => new(Points.Separate(x, y), Points.Separate(x, z));

    /// <summary>
    /// Points that are three fields of each record in a frame. The stride and the offsets count elements.
    /// </summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    public static Points3 Strided<T>(ReadOnlySpan<T> frame, int stride, int xOffset, int yOffset, int zOffset)
        where T : unmanaged =>
        new(Points.Strided(frame, stride, xOffset, yOffset), Points.Strided(frame, stride, xOffset, zOffset));

    /// <inheritdoc cref="Points.WithWeights(ReadOnlySpan{double})"/>
    public Points3 WithWeights(ReadOnlySpan<double> weights) => new(XY.WithWeights(weights), XZ.WithWeights(weights));

    internal static Points3 From(Points xy, Points xz) => new(xy, xz);
}
