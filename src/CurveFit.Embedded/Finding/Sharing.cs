namespace CurveFit.Embedded;

/// <summary>
/// The third stage. The first circle to be found took every point in its band, where others cross it too. So each point
/// now goes to the nearest circle.
/// </summary>
internal readonly ref struct Sharing(PointGrid grid, SearchBuffers buffers)
{
    public const int Unlabelled = -1;

    private readonly PointGrid grid = grid;
    private readonly SearchBuffers buffers = buffers;

    /// <summary>Labels every point, and leaves the rings in order of their support.</summary>
    /// <returns>How many still have enough.</returns>
    public int Run(Span<Ring> rings)
    {
        Label(rings);
        return Rank(rings);
    }

    /// <summary>The points of one ring, by their places in the grid.</summary>
    public Span<int> Members(in Ring ring, int label)
    {
        Span<int> band = grid.Within(ring.Center, ring.Inner, ring.Outer, buffers.List);
        int count = 0;
        foreach (int point in band)
        {
            band[count] = point;
            count += buffers.Labels[point] == label ? 1 : 0;
        }

        return band[..count];
    }

    private void Label(Span<Ring> rings)
    {
        Span<int> labels = buffers.Labels;
        labels.Fill(Unlabelled);
        buffers.Claims.Clear();
        for (int index = 0; index < rings.Length; index++)
        {
            Ring ring = rings[index];
            int support = 0;
            foreach (int point in grid.Within(ring.Center, ring.Inner, ring.Outer, buffers.List))
            {
                int owner = labels[point];
                buffers.Claims[point]++;
                if (owner != Unlabelled)
                {
                    if (rings[owner].Distance(grid[point]) <= ring.Distance(grid[point]))
                    {
                        continue;
                    }

                    rings[owner] = rings[owner] with { Support = rings[owner].Support - 1 };
                }

                (labels[point], support) = (index, support + 1);
            }

            rings[index] = ring with { Support = support };
        }
    }

    private int Rank(Span<Ring> rings)
    {
        Span<int> ranks = buffers.List;
        int kept = 0;
        foreach ((double negatedSupport, double index) in Ring.Sort(rings, bySupport: true, buffers.Patch))
        {
            ranks[(int)index] = -negatedSupport >= Ring.LeastSupport ? kept++ : Unlabelled;
        }

        foreach (ref int label in buffers.Labels)
        {
            label = label == Unlabelled ? label : ranks[label];
        }

        return kept;
    }
}
