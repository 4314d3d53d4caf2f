using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// The points that circles have yet to claim, sorted into the cells of a square grid row by row. A search about one
/// place then reads one run of points from each row that it reaches. Each point is known by its place in that order.
/// </summary>
internal ref struct PointGrid
{
    /// <summary>Two coordinates, and two indices in the room of a third.</summary>
    public const int WorkspacePerPoint = 3;

    /// <summary>A cell holds about a vector of points. The table of cells then has room to spare.</summary>
    private const int PointsPerCell = 8;

    /// <summary>The coordinates in the frame. A point that is taken, or has no weight, has NaN for its x.</summary>
    private readonly Span<double> x, y;

    /// <summary>Each point's index among the caller's, and where each cell starts.</summary>
    private readonly Span<int> sources, starts;

    private readonly Points points;
    private readonly Frame frame;
    private readonly int side;

    /// <param name="points">At least two valid points.</param>
    /// <param name="frame">One in which nearly all of them lie within a half of the origin.</param>
    /// <param name="workspace"><see cref="WorkspacePerPoint"/> values for each point.</param>
    /// <param name="cells">Room for an index for each point, which is free again afterwards.</param>
    [MethodImpl(Kernel)]
    public PointGrid(Points points, Frame frame, Span<double> workspace, scoped Span<int> cells)
    {
        int count = points.Count;
        this.points = points;
        (this.frame, side) = (frame, count < PointsPerCell * PointsPerCell ? 1 : (int)Math.Sqrt(count / PointsPerCell));
        x = Workspace.Take(ref workspace, count);
        y = Workspace.Take(ref workspace, count);
        sources = MemoryMarshal.Cast<double, int>(workspace)[..count];
        starts = MemoryMarshal.Cast<double, int>(workspace).Slice(count, side * side + 1);

        // A counting sort. Each entry runs from the end of its cell back to the start.
        starts.Clear();
        (Point2 low, Point2 high) = (new(1, 1), new(-1, -1));
        for (int source = 0; source < count; source++)
        {
            Point2 p = Place(source);
            starts[cells[source] = Line(p.Y) * side + Line(p.X)]++;
            if (Math.Abs(p.X) < 1 && Math.Abs(p.Y) < 1)
            {
                (low, high) = (
                    new(double.MinNative(low.X, p.X), double.MinNative(low.Y, p.Y)),
                    new(double.MaxNative(high.X, p.X), double.MaxNative(high.Y, p.Y))
                );
            }
        }

        BoundingArea = (high.X - low.X) * (high.Y - low.Y);
        for (int cell = 0, end = 0; cell < starts.Length; cell++)
        {
            Fullest = Math.Max(Fullest, starts[cell]);
            starts[cell] = end += starts[cell];
        }

        for (int source = count - 1; source >= 0; source--)
        {
            sources[--starts[cells[source]]] = source;
        }

        FreeAll();
    }

    public readonly int Count => x.Length;

    public int FreeCount { get; private set; }

    /// <summary>That of the box round all but wild points.</summary>
    public double BoundingArea { get; }

    /// <summary>The most points in one cell.</summary>
    public int Fullest { get; }

    public readonly double CellSize => 1.0 / side;

    public readonly Point2 this[int index] => new(x[index], y[index]);

    /// <summary>The index of a point among the caller's.</summary>
    public readonly int SourceOf(int index) => sources[index];

    public readonly bool IsFree(int index) => !double.IsNaN(x[index]);

    public void Take(int index) => (x[index], FreeCount) = (double.NaN, FreeCount - 1);

    public void FreeAll()
    {
        FreeCount = 0;
        for (int index = 0; index < Count; index++)
        {
            (x[index], y[index]) = Place(sources[index]);
            FreeCount += IsFree(index) ? 1 : 0;
        }
    }

    /// <summary>Lists the free points between two radii from a centre.</summary>
    /// <param name="center">The centre.</param>
    /// <param name="inner">The least distance, which may be negative.</param>
    /// <param name="outer">The greatest.</param>
    /// <param name="list">Room for every point.</param>
    /// <param name="budget">About the most free points to read. Of more, it reads an even selection.</param>
    public readonly Span<int> Within(
        Point2 center,
        double inner,
        double outer,
        Span<int> list,
        int budget = int.MaxValue
    )
    {
        budget = double.ConvertToIntegerNative<int>(Math.Min(int.MaxValue, (double)budget * Count / (FreeCount + 1)));
        scoped var query = new Query(this, center, Math.Max(0, inner), outer, list, budget);
        Lanes.Run(ref query, Count);
        return list[..query.Found];
    }

    private readonly Point2 Place(int source) =>
        points.WeightAt(source) > 0 ? frame.ToLocal(points.At(source)) : new(double.NaN, 0);

    /// <summary>The row or column of a coordinate. Those on the rim take all that lies beyond.</summary>
    [MethodImpl(Inline)]
    private readonly int Line(double coordinate) =>
        coordinate > -0.5
            ? double.ConvertToIntegerNative<int>(double.MinNative((coordinate + 0.5) * side, side - 1))
            : 0;

    private ref struct Query(
        PointGrid grid,
        Point2 center,
        double inner,
        double outer,
        Span<int> list,
        int budget
    ) : ILaneWork
    {
        public int Found;

        private readonly PointGrid grid = grid;
        private readonly Span<int> list = list;

        [MethodImpl(Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            (int top, int bottom) = (grid.Line(center.Y - outer), grid.Line(center.Y + outer));
            (int left, int right) = (grid.Line(center.X - outer), grid.Line(center.X + outer) + 1);
            ReadOnlySpan<int> starts = grid.starts;
            ReadOnlySpan<double> x = grid.x, y = grid.y;
            int total = 0, side = grid.side, found = 0;
            for (int row = top; row <= bottom && budget < x.Length; row++)
            {
                total += starts[row * side + right] - starts[row * side + left];
            }

            // After each run of points a gap is skipped, which carries over from row to row. A run has the length of
            // the widest vector, so that every CPU reads the same points.
            const int run = 8;
            int gap = run * Integers.Quotient(total, budget), skip = 0;
            T centerX = center.X, centerY = center.Y, least = inner * inner, most = outer * outer;
            for (int row = top; row <= bottom; row++)
            {
                int start = starts[row * side + left] + skip, end = starts[row * side + right];
                for (int index = start; index < end; index += T.Count)
                {
                    int first = Math.Min(index, x.Length - T.Count);
                    T u = Lanes.Load<T>(x, first) - centerX, v = Lanes.Load<T>(y, first) - centerY,
                        square = T.MulAdd(u, u, v * v);
                    uint bits = T.Bits((square >= least) & (square < most)) >> (index - first);
                    for (bits &= (1u << Math.Min(end - index, T.Count)) - 1; bits != 0; bits &= bits - 1)
                    {
                        list[found++] = index + BitOperations.TrailingZeroCount(bits);
                    }

                    if (gap > 0 && index + T.Count == start + run)
                    {
                        (start, index) = (start + run + gap, index + gap);
                    }
                }

                skip = gap == 0 ? 0 : start - end + (start < end ? run + gap : 0);
            }

            Found = found;
        }
    }
}
