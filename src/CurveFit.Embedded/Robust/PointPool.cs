namespace CurveFit.Embedded;

/// <summary>
/// The points that circles have yet to claim. They are sorted into horizontal strips, so that a search about one place
/// reads only the strips that it reaches. Each point is known by its place in that order.
/// </summary>
internal ref struct PointPool
{
    public const int WorkspacePerPoint = 3;

    private const int Strips = 256;

    private readonly Points points;
    private readonly Frame frame;

    /// <summary>The coordinates in the frame. A point that is taken, or has no weight, has NaN for its x.</summary>
    private readonly Span<double> x,
        y;
    private readonly Span<int> sources,
        listed;
    private StripEnds ends;

    /// <param name="points">Valid points.</param>
    /// <param name="frame">One in which nearly all of them lie within a half of the origin.</param>
    /// <param name="workspace"><see cref="WorkspacePerPoint"/> values for each point.</param>
    public PointPool(Points points, Frame frame, Span<double> workspace)
    {
        this.points = points;
        this.frame = frame;
        x = Workspace.Take(ref workspace, points.Count);
        y = Workspace.Take(ref workspace, points.Count);
        Span<int> indices = MemoryMarshal.Cast<double, int>(Workspace.Take(ref workspace, points.Count));
        sources = indices[..points.Count];
        listed = indices[points.Count..];

        // A counting sort. Each entry is the start of its strip until that has been filled.
        for (int source = 0; source < points.Count; source++)
        {
            ends[listed[source] = StripOf(frame.ToLocal(points.At(source)).Y)]++;
        }

        for (int strip = 0, start = 0; strip < Strips; strip++)
        {
            (ends[strip], start) = (start, start + ends[strip]);
        }

        for (int source = 0; source < points.Count; source++)
        {
            sources[ends[listed[source]]++] = source;
        }

        FreeAll();
    }

    public readonly int Count => x.Length;

    public readonly Point2 this[int index] => new(x[index], y[index]);

    /// <summary>The index of a point among the caller's.</summary>
    public readonly int SourceOf(int index) => sources[index];

    public readonly bool IsFree(int index) => !double.IsNaN(x[index]);

    public readonly void Take(int index) => x[index] = double.NaN;

    public readonly void Free(int index) =>
        (x[index], y[index]) =
            points.WeightAt(sources[index]) > 0 ? frame.ToLocal(points.At(sources[index])) : new(double.NaN, 0);

    public readonly void FreeAll()
    {
        for (int index = 0; index < Count; index++)
        {
            Free(index);
        }
    }

    /// <summary>
    /// Lists the free points between two radii from a centre, in their order. The next call overwrites the list.
    /// </summary>
    public readonly Span<int> Within(Point2 center, double inner, double outer)
    {
        int first = StripOf(center.Y - outer),
            start = first == 0 ? 0 : ends[first - 1];
        int end = Math.Max(start, ends[StripOf(center.Y + outer)]);
        return Neighbourhood.Of(
            Points.Separate<double>(x[start..end], y[start..end]),
            center,
            inner,
            outer,
            start,
            listed
        );
    }

    /// <summary>Copies some points to the start of the columns, all their x and then all their y.</summary>
    public readonly Points Copy(scoped ReadOnlySpan<int> members, Span<double> columns)
    {
        Span<double> u = columns[..members.Length],
            v = columns.Slice(members.Length, members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            (u[i], v[i]) = (x[members[i]], y[members[i]]);
        }

        return Points.Separate<double>(u, v);
    }

    /// <summary>Moves a value for each point into the caller's order.</summary>
    public readonly void Unsort(Span<int> values)
    {
        values.CopyTo(listed);
        for (int index = 0; index < Count; index++)
        {
            values[sources[index]] = listed[index];
        }
    }

    private static int StripOf(double y) => y > -0.5 ? (int)Math.Min((y + 0.5) * Strips, Strips - 1) : 0;

    [InlineArray(Strips)]
    private struct StripEnds
    {
        private int first;
    }
}
