using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace CurveFit.Embedded;

/// <summary>
/// A view of many sets of points in the caller's memory, to be fitted in one call. Nothing is copied.
/// </summary>
public readonly ref struct PointSets
{
    /// <summary>All the points of ragged sets, or the first of the sets that are stored hit by hit.</summary>
    internal readonly Points Points;

    internal readonly ReadOnlySpan<int> Starts;

    private PointSets(Points points, ReadOnlySpan<int> starts, int count, int elementSize)
    {
        Points = points;
        Starts = starts;
        Count = count;
        ElementSize = elementSize;
    }

    /// <summary>The number of sets.</summary>
    public int Count { get; }

    /// <summary>A cap on the passes that GRAF or the geometric fit makes over each set. Zero means 200.</summary>
    public int MaxIterations { get; init; }

    /// <summary>The bytes from one set to the next if they are stored hit by hit, and otherwise zero.</summary>
    internal int ElementSize { get; }

    /// <summary>One of the sets.</summary>
    public Points this[int index]
    {
        [MethodImpl(Inline)]
        get
        {
            Require.That((uint)index < (uint)Count, nameof(index), "There is no set with this index.");
            return ElementSize == 0 ? Points.Slice(Starts[index], Starts[index + 1] - Starts[index]) : Column(index);
        }
    }

    /// <summary>Sets of any sizes, one after another: set i is the points from starts[i] up to starts[i + 1].</summary>
    /// <param name="points">The points of all the sets, with their weights if they have any.</param>
    /// <param name="starts">One more entry than there are sets. They must not decrease.</param>
    public static PointSets Ragged(Points points, ReadOnlySpan<int> starts)
    {
        Require.That(
            AreOrdered(starts, points.Count),
            nameof(starts),
            "The starts must not decrease, and must lie within the points."
        );
        return UncheckedRagged(points, starts);
    }

    /// <summary>
    /// Sets of one size, with a row for each hit and a column for each set. A vector load then takes one hit of several
    /// sets, which makes this the fastest layout.
    /// </summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    /// <param name="x">The x of each hit.</param>
    /// <param name="y">The y of each hit, with the same shape and pitch.</param>
    public static PointSets HitByHit<T>(ReadOnlySpan2D<T> x, ReadOnlySpan2D<T> y)
        where T : unmanaged
    {
        Require.That(
            x.Height == y.Height && x.Width == y.Width && RowStride(x) == RowStride(y),
            nameof(y),
            "x and y must have the same shape and pitch."
        );
        var first = Points.Over(ref x.DangerousGetReference(), ref y.DangerousGetReference(), RowStride(x), x.Height);
        return UncheckedHitByHit(first, x.Width, Unsafe.SizeOf<T>());
    }

    /// <summary>As the overload without weights. A weight of zero marks a missing hit.</summary>
    /// <typeparam name="T">Double, float, int or short.</typeparam>
    public static PointSets HitByHit<T>(ReadOnlySpan2D<T> x, ReadOnlySpan2D<T> y, ReadOnlySpan2D<double> weights)
        where T : unmanaged
    {
        Require.That(
            weights.Height == x.Height && weights.Width == x.Width,
            nameof(weights),
            "There must be one weight for each hit."
        );
        return UncheckedHitByHit(
            HitByHit(x, y).Points.WithWeights(ref weights.DangerousGetReference(), RowStride(weights) * sizeof(double)),
            x.Width,
            Unsafe.SizeOf<T>()
        );
    }

    /// <summary>Ragged sets whose starts are known to be ordered.</summary>
    internal static PointSets UncheckedRagged(Points points, ReadOnlySpan<int> starts) =>
        new(points, starts, Math.Max(0, starts.Length - 1), 0);

    /// <summary>Sets stored hit by hit, each one element after the one before. Nothing is checked.</summary>
    internal static PointSets UncheckedHitByHit(Points first, int count, int elementSize) =>
        new(first, default, count, elementSize);

    /// <summary>One of the sets that are stored hit by hit.</summary>
    [MethodImpl(Inline)]
    internal Points Column(int index) =>
        new(
            ref Unsafe.Add(ref Points.X, (nint)index * ElementSize),
            ref Unsafe.Add(ref Points.Y, (nint)index * ElementSize),
            Points.Stride,
            Points.Count,
            Points.Format,
            ref Unsafe.Add(ref Points.Weights, Points.HasWeights ? index : 0),
            Points.WeightStride
        );

    internal static bool AreOrdered(ReadOnlySpan<int> starts, int limit)
    {
        // With no negative start, a difference cannot overflow, so one sign bit gathers every fault.
        int index = 1, signs = starts.IsEmpty ? 0 : starts[0] | (limit - starts[^1]);
        Vector<int> wideSigns = default;
        for (; index <= starts.Length - Vector<int>.Count; index += Vector<int>.Count)
        {
            var next = new Vector<int>(starts[index..]);
            wideSigns |= next | (next - new Vector<int>(starts[(index - 1)..]));
        }

        for (; index < starts.Length; index++)
        {
            signs |= starts[index] | (starts[index] - starts[index - 1]);
        }

        return signs >= 0 && Vector.GreaterThanOrEqualAll(wideSigns, Vector<int>.Zero);
    }

    private static nint RowStride<T>(ReadOnlySpan2D<T> table) =>
        table.Height < 2 || table.IsEmpty
            ? Math.Max(1, table.Width)
            : Unsafe.ByteOffset(ref table.DangerousGetReference(), ref table.DangerousGetReferenceAt(1, 0))
                / Unsafe.SizeOf<T>();
}
