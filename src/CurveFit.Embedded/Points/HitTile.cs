namespace CurveFit.Embedded;

/// <summary>
/// A group of ragged sets, copied hit by hit so that each lies in one lane. A row holds the x, the y and the weight of
/// one hit of every set. Past the end of its set, a lane holds anything.
/// </summary>
internal readonly struct HitTile : IPointLayout
{
    public static Demand Demand => Demand.Always;

    /// <summary>The longest set that a tile takes. A longer one fills the lanes by itself.</summary>
    public const int MaxHits = 64;

    public const int RowLength = 3;

    /// <summary>The values of each set that one transposition takes.</summary>
    private const int Run = 4;

    [MethodImpl(Inline)]
    public static T LoadOne<T>(ref byte values, nint index, nint stride, PointFormat format)
        where T : unmanaged, ILanes<T> => SeparateLayout<double>.LoadOne<T>(ref values, index, stride, format);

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
        T lengths = Lengths<T>(sets, first);
        int shortest = starts[1] - starts[0], hits = shortest;
        if ((T.Abs(lengths - hits) > 0.0).Any())
        {
            (shortest, hits) = Range(starts);
        }

        // A run may reach into the next set, but not out of the view.
        var copy = new Copy<T>(starts, tile, hits, Math.Min(hits + Run - 1, points.Count - starts[^2]) & -Run);
        switch (points.Format & PointFormat.Element)
        {
            case PointFormat.Double:
                copy.Coordinates<double>(points);
                break;
            case PointFormat.Single:
                copy.Coordinates<float>(points);
                break;
            case PointFormat.Int32:
                copy.Coordinates<int>(points);
                break;
            default:
                copy.Coordinates<short>(points);
                break;
        }

        if (points.HasWeights)
        {
            copy.Column(2, ref points.Weights, points.WeightStride);
        }

        return (shortest, hits);
    }

    /// <summary>By signs: comparisons would compile to branches, which ragged data makes unpredictable.</summary>
    [MethodImpl(Inline)]
    private static (int Shortest, int Longest) Range(ReadOnlySpan<int> starts)
    {
        int shortest = MaxHits, longest = 0;
        for (int set = 1; set < starts.Length; set++)
        {
            int length = starts[set] - starts[set - 1];
            length &= ~((MaxHits - length) >> 31);
            shortest += (length - shortest) & ((length - shortest) >> 31);
            longest -= (longest - length) & ((longest - length) >> 31);
        }

        return (shortest, longest);
    }

    /// <summary>Fills some rows of a tile, of which the first may be filled in runs.</summary>
    [method: MethodImpl(Inline)]
    private readonly ref struct Copy<T>(ReadOnlySpan<int> starts, Span<T> tile, int rows, int rowsInRuns)
        where T : unmanaged, ILanes<T>
    {
        private readonly ReadOnlySpan<int> starts = starts;
        private readonly ref T tile = ref MemoryMarshal.GetReference(tile[..(MaxHits * RowLength)]);

        [MethodImpl(Inline)]
        public void Coordinates<TElement>(scoped in Points points)
            where TElement : unmanaged
        {
            ref TElement x = ref Unsafe.As<byte, TElement>(ref points.X);
            ref TElement y = ref Unsafe.As<byte, TElement>(ref points.Y);
            if ((points.Format & PointFormat.Interleaved) != 0)
            {
                Pairs(ref x, points.Stride);
            }
            else
            {
                Column(0, ref x, points.Stride);
                Column(1, ref y, points.Stride);
            }
        }

        [MethodImpl(Kernel)]
        public void Column<TElement>(int column, ref TElement source, nint stride)
            where TElement : unmanaged
        {
            bool areAdjacent = stride == Unsafe.SizeOf<TElement>();
            if (areAdjacent)
            {
                InRuns(column, ref source, perHit: 1);
            }

            OneByOne(column, ref source, stride, areAdjacent ? rowsInRuns : 0);
        }

        [MethodImpl(Kernel)]
        private void Pairs<TElement>(ref TElement source, nint stride)
            where TElement : unmanaged
        {
            InRuns(0, ref source, perHit: 2);
            OneByOne(0, ref source, stride, rowsInRuns);
            OneByOne(1, ref Unsafe.Add(ref source, 1), stride, rowsInRuns);
        }

        /// <summary>Fills one column from adjacent values, or two from adjacent pairs.</summary>
        [MethodImpl(Inline)]
        private void InRuns<TElement>(int column, ref TElement source, int perHit)
            where TElement : unmanaged
        {
            ref T top = ref Unsafe.Add(ref tile, column);
            ref int offsets = ref MemoryMarshal.GetReference(starts);
            for (nint hit = 0, end = rowsInRuns; hit < end; hit += Run / perHit)
            {
                ref T row = ref Unsafe.Add(ref top, hit * RowLength);
                T.GatherRuns(
                    ref Unsafe.Add(ref source, hit * perHit),
                    ref offsets,
                    perHit,
                    out row,
                    out Unsafe.Add(ref row, 1 / perHit * RowLength + 1 % perHit),
                    out Unsafe.Add(ref row, 2 / perHit * RowLength),
                    out Unsafe.Add(ref row, 3 / perHit * RowLength + 3 % perHit)
                );
            }
        }

        [MethodImpl(Inline)]
        private void OneByOne<TElement>(int column, ref TElement source, nint stride, int from)
            where TElement : unmanaged
        {
            for (int lane = 0; from < rows && lane < T.Count; lane++)
            {
                int start = starts[lane];
                for (nint hit = from, end = Math.Min(rows, starts[lane + 1] - start); hit < end; hit++)
                {
                    ref T cell = ref Unsafe.Add(ref tile, hit * RowLength + column);
                    Unsafe.Add(ref Unsafe.As<T, double>(ref cell), lane) = Scalar.Read(
                        ref Unsafe.AddByteOffset(ref source, (start + hit) * stride)
                    );
                }
            }
        }
    }
}
