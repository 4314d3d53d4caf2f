using System.Runtime.InteropServices;

namespace CurveFit.Embedded;

/// <summary>
/// A group of ragged sets, copied hit by hit so that each lies in one lane. A row holds the x, the y and the weight of
/// one hit of every set. Past the end of its set, a lane holds anything.
/// </summary>
internal readonly struct HitTile : IPointLayout
{
    /// <summary>The longest set that a tile takes. A longer one fills the lanes by itself.</summary>
    public const int MaxHits = 64;

    public const int RowLength = 3;

    /// <summary>The rows that one transposition fills.</summary>
    private const int Run = 4;

    [MethodImpl(Inline)]
    public static void Load<T>(ref byte xs, ref byte ys, nint index, nint stride, PointFormat format, out T x, out T y)
        where T : unmanaged, ILanes<T> =>
        SeparateLayout<double>.Load(ref xs, ref ys, index, stride, format, out x, out y);

    /// <summary>The number of hits in each lane, which is zero for a set that is too long.</summary>
    [MethodImpl(Inline)]
    public static T Lengths<T>(in PointSets sets, int first)
        where T : unmanaged, ILanes<T>
    {
        ref int starts = ref MemoryMarshal.GetReference(sets.Starts.Slice(first, T.Count + 1));
        T lengths = T.Load(ref Unsafe.Add(ref starts, 1)) - T.Load(ref starts);
        return lengths & (lengths <= MaxHits);
    }

    /// <summary>The first lane of a tile, as a set.</summary>
    [MethodImpl(Inline)]
    public static Points FirstLane<T>(Span<T> tile, int hits)
        where T : unmanaged, ILanes<T>
    {
        nint stride = RowLength * Unsafe.SizeOf<T>();
        ref T row = ref MemoryMarshal.GetReference(tile);
        return new(
            ref Unsafe.As<T, byte>(ref row),
            ref Unsafe.As<T, byte>(ref Unsafe.Add(ref row, 1)),
            stride,
            hits,
            PointFormat.Double,
            ref Unsafe.As<T, double>(ref Unsafe.Add(ref row, 2)),
            stride
        );
    }

    /// <summary>Copies a group into a tile, and gives the least and the greatest of its lengths.</summary>
    [MethodImpl(Kernel)]
    public static (int Shortest, int Longest) Fill<T>(scoped in PointSets sets, int first, Span<T> tile)
        where T : unmanaged, ILanes<T>
    {
        ref readonly Points points = ref sets.Points;
        ReadOnlySpan<int> starts = sets.Starts.Slice(first, T.Count + 1);
        int shortest = MaxHits, hits = 0;
        for (int lane = 0; lane < T.Count; lane++)
        {
            // Signs, where comparisons would be compiled to branches that ragged data makes unpredictable.
            int length = starts[lane + 1] - starts[lane];
            length &= ~((MaxHits - length) >> 31);
            shortest += (length - shortest) & ((length - shortest) >> 31);
            hits -= (hits - length) & ((hits - length) >> 31);
        }

        // A run may reach into the next set, but not out of the view.
        bool areAdjacent = points.Format <= PointFormat.Element && points.WeightStride is 0 or sizeof(double);
        int inRuns = areAdjacent ? Math.Min(hits + Run - 1, points.Count - starts[^2]) & -Run : 0;
        Span<T> rows = tile[..(inRuns * RowLength)];
        switch (points.Format)
        {
            case PointFormat.Double:
                CopyRuns<T, double>(points, starts, rows);
                break;
            case PointFormat.Single:
                CopyRuns<T, float>(points, starts, rows);
                break;
            case PointFormat.Int32:
                CopyRuns<T, int>(points, starts, rows);
                break;
            case PointFormat.Int16:
                CopyRuns<T, short>(points, starts, rows);
                break;
        }

        if (inRuns < hits)
        {
            CopyRest(points, starts, inRuns, hits, tile);
        }

        return (shortest, hits);
    }

    [MethodImpl(Inline)]
    private static void CopyRuns<T, TElement>(scoped in Points points, ReadOnlySpan<int> starts, Span<T> rows)
        where T : unmanaged, ILanes<T>
        where TElement : unmanaged
    {
        CopyColumn(ref Unsafe.As<byte, TElement>(ref points.X), starts, rows, 0);
        CopyColumn(ref Unsafe.As<byte, TElement>(ref points.Y), starts, rows, 1);
        if (points.HasWeights)
        {
            CopyColumn(ref points.Weights, starts, rows, 2);
        }
    }

    [MethodImpl(Kernel)]
    private static void CopyColumn<T, TElement>(ref TElement source, ReadOnlySpan<int> starts, Span<T> rows, int column)
        where T : unmanaged, ILanes<T>
        where TElement : unmanaged
    {
        for (nint hit = 0; hit * RowLength < rows.Length; hit += Run)
        {
            ref T row = ref Unsafe.Add(ref MemoryMarshal.GetReference(rows), hit * RowLength + column);
            T.GatherRuns(
                ref Unsafe.Add(ref source, hit),
                ref MemoryMarshal.GetReference(starts),
                out row,
                out Unsafe.Add(ref row, RowLength),
                out Unsafe.Add(ref row, 2 * RowLength),
                out Unsafe.Add(ref row, 3 * RowLength)
            );
        }
    }

    /// <summary>Point by point, for any format.</summary>
    [MethodImpl(Kernel)]
    private static void CopyRest<T>(scoped in Points points, ReadOnlySpan<int> starts, int from, int hits, Span<T> tile)
        where T : unmanaged, ILanes<T>
    {
        Span<double> cells = MemoryMarshal.Cast<T, double>(tile);
        for (int lane = 0; lane < T.Count; lane++)
        {
            for (int hit = from, end = Math.Min(hits, starts[lane + 1] - starts[lane]); hit < end; hit++)
            {
                int cell = hit * RowLength * T.Count + lane;
                (cells[cell], cells[cell + T.Count]) = points.At(starts[lane] + hit);
                cells[cell + 2 * T.Count] = points.WeightAt(starts[lane] + hit);
            }
        }
    }
}
