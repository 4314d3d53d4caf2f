namespace CurveFit.Embedded;

/// <summary>
/// Runs the two stages from each free point in turn, for one range of radii after another. A circle that is confirmed
/// takes its points out of the grid.
/// </summary>
internal ref struct Sweep(PointGrid grid, Criteria criteria, SearchBuffers buffers, in FindOptions options)
{
    /// <summary>
    /// The ranges of radii: each reaches half as far as the next, and down to a third of its own top.
    /// </summary>
    private const int MaxLevels = 16;

    /// <summary>A circle that lay hidden among others may stand out once they have gone.</summary>
    private const int MaxPasses = 4;

    /// <summary>
    /// A closed ring has no rival, and takes its points at once, if its chance is under e to this power. Nor has one
    /// that holds twice the points that it leaves, unless its band was free to grow over two rings.
    /// </summary>
    private const double LogCertain = -50;

    /// <summary>Points within this share of the greatest radius have nearly the same neighbours.</summary>
    private const double SameSeed = 0.15;

    private readonly SearchBuffers buffers = buffers;
    private PointGrid grid = grid;
    private SplitMix64 random = new(options.Seed);
    private long trialsLeft = options.MaxTrials > 0 ? options.MaxTrials : long.MaxValue;

    /// <summary>
    /// The rings that are accepted fill their buffer from the front, and those that wait from the back.
    /// </summary>
    private int found, waiting;

    /// <summary>Whether the caller's cap left a seed untried.</summary>
    public readonly bool IsCutShort => trialsLeft < 0;

    /// <returns>The number of rings.</returns>
    public int Run()
    {
        // A circle has six points within its diameter, so the fullest cell bounds the least, even if they form a line.
        double greatest = Math.Min(criteria.GreatestRadius, Math.Max(1, 2 * criteria.LeastRadius));
        double least = Math.Max(criteria.LeastRadius, grid.CellSize / grid.Fullest / 2);
        int levels = (int)Math.Clamp(Math.Ceiling(Math.Log2(greatest / least / 3.001)) + 1, 1, MaxLevels);

        // Small circles come first: a large one can be pieced together from them, but not the other way round.
        for (int pass = 0, before = -1; pass < MaxPasses && found > before; pass++)
        {
            before = found;
            for (int level = 1 - levels; level <= 0; level++)
            {
                double top = Math.ScaleB(greatest, level);
                TrySeeds((Math.Max(criteria.LeastRadius, top / 3), top));
            }

            JudgeWaiting();
        }

        return found;
    }

    private void TrySeeds((double Least, double Greatest) radii)
    {
        Span<int> isTried = buffers.Labels;
        isTried.Clear();
        for (int seed = 0; seed < grid.Count && !IsCutShort && grid.FreeCount >= Ring.LeastSupport; seed++)
        {
            if (found + waiting == buffers.Rings.Length)
            {
                JudgeWaiting();
            }

            if (isTried[seed] != 0 || !grid.IsFree(seed) || --trialsLeft < 0)
            {
                continue;
            }

            if (TryFind(seed, radii, out Ring ring, out bool isClosed))
            {
                bool holdsMost = criteria.Threshold > 0 && ring.Support > 2 * (grid.FreeCount - ring.Support);
                if (isClosed && (ring.Priority < LogCertain || holdsMost))
                {
                    Accept(ring);
                    continue;
                }

                buffers.Rings[^++waiting] = ring;
                if (criteria.Threshold > 0 && isClosed)
                {
                    MarkTried(ring.Center, ring.Inner, ring.Outer);
                }
            }

            // Close neighbours would propose the same circles as this seed did.
            MarkTried(grid[seed], 0, radii.Greatest * SameSeed);
        }
    }

    private readonly void MarkTried(Point2 center, double inner, double outer)
    {
        foreach (int point in grid.Within(center, inner, outer, buffers.List))
        {
            buffers.Labels[point] = 1;
        }
    }

    /// <summary>
    /// Judges the rings that wait once more, the most significant first, on the points that are left.
    /// </summary>
    private void JudgeWaiting()
    {
        Ring.Sort(buffers.Rings[^waiting..], bySupport: false, buffers.Patch);
        for (; waiting > 0; waiting--)
        {
            Ring ring = buffers.Rings[^waiting];
            if (found == 0 || Confirmation.Judge(ref ring, out _))
            {
                Accept(ring);
            }
        }
    }

    private void Accept(in Ring ring)
    {
        buffers.Rings[found++] = ring;
        foreach (int point in grid.Within(ring.Center, ring.Inner, ring.Outer, buffers.List))
        {
            grid.Take(point);
        }
    }

    private readonly Confirmation Confirmation => new(grid, criteria, buffers.List, buffers.Patch);

    [MethodImpl(Kernel)]
    private bool TryFind(int seed, (double Least, double Greatest) radii, out Ring ring, out bool isClosed)
    {
        (ring, isClosed) = (default, false);
        Span<int> near =
            grid.Within(grid[seed], 0, 2 * radii.Greatest, buffers.List, Proposal.MostNeighbours(criteria));
        if (near.Length < Ring.LeastSupport || found == buffers.Rings.Length)
        {
            return false;
        }

        near[Math.Max(0, near.IndexOf(seed))] = near[0];
        near[0] = seed;
        return Proposal.TryFrom(new(grid, near, buffers.Patch), radii, criteria, ref random, out ring)
            && Confirmation.Judge(ref ring, out isClosed);
    }
}
