namespace CurveFit.Embedded;

/// <summary>
/// The search for several circles. Each free point in turn is a seed: samples from its neighbourhood propose a circle
/// through it, and a circle that stands out claims its points. It works in units of the data's extent.
/// </summary>
internal ref partial struct CircleSearch
{
    public const int WorkspacePerPoint = PointPool.WorkspacePerPoint + 6;

    /// <summary>Each level of the search takes radii up to half those of the level above.</summary>
    private const int MaxLevels = 12,
        Probes = 256;

    /// <summary>A circle that lay hidden among others may stand out once they have gone.</summary>
    private const int MaxSweeps = 3;

    /// <summary>
    /// The labels of a point that no circle has claimed: one that may be a seed, and one that has been.
    /// </summary>
    private const int Free = -1,
        Tried = -2;

    private readonly Points points;

    /// <summary>In the pool's order, until the search ends.</summary>
    private readonly Span<int> labels;
    private readonly Span<Ring> rings;
    private readonly FindOptions options;

    /// <summary>Five values for each point, for whatever part of them is being looked at.</summary>
    private readonly Span<double> room;
    private readonly Span<double> poolRoom;

    private PointPool pool;
    private RingSeeker seeker;
    private Frame frame;
    private int found;

    public CircleSearch(Points points, Span<int> labels, Span<double> workspace, scoped in FindOptions options)
    {
        int count = points.Count;
        Require.NoFault(options.Fault);
        Require.That(labels.Length == count, nameof(labels), "There must be room for one label for each point.");
        Workspace.RequireLength(workspace, CircleFinder.WorkspaceLength(count));
        this.points = points;
        this.labels = labels;
        this.options = options;
        poolRoom = Workspace.Take(ref workspace, PointPool.WorkspacePerPoint * count);
        room = Workspace.Take(ref workspace, 5 * count);
        rings = MemoryMarshal.Cast<double, Ring>(workspace[..count])[..(count / Ring.LeastSupport)];
    }

    /// <summary>Finds the circles, keeps the best that there is room for, and labels their points.</summary>
    public FitStatus Run(int capacity, out int count)
    {
        labels.Fill(Free);
        count = 0;
        FitStatus status = PointCheck.Of(points, out _);
        status = status == FitStatus.Ok ? PointSurvey.Explain(points, Ring.LeastSupport, status) : status;
        if (status != FitStatus.Ok)
        {
            return status;
        }

        var bearings = new Bearings<Points, Point2>(points, 2, room[..points.Count]);
        frame = new(bearings.Middle, 1 / bearings.Extent, 1);
        pool = new(points, frame, poolRoom);
        seeker = new(room, bearings.Floor * frame.Scale, options, frame.Scale);
        SweepAll();
        if (options.Threshold is null && found > 0)
        {
            seeker.Threshold = UsualThreshold();
            SplitBlends();
            SweepAll();
            WidenThinBands();
        }

        Share();
        if (CompleteOvals())
        {
            Share();
        }

        if (DropEchoes())
        {
            Share();
        }

        count = Rank(capacity);
        pool.Unsort(labels);
        return found > 0 ? FitStatus.Ok : FitStatus.NoConsensus;
    }

    private void SweepAll()
    {
        double least = seeker.Radii.Least, greatest = Math.Min(seeker.Radii.Greatest, Math.Max(1, 2 * least));
        int levels = CountLevels(least, greatest);
        for (int step = 0, fruitless = 0; step < MaxSweeps * levels && fruitless < levels; step++)
        {
            // Small circles come first: a large one can be pieced together from them, but not the other way round.
            (double top, int before) = (Math.ScaleB(greatest, step % levels + 1 - levels), found);
            Relabel(Tried, Free);
            TrySeeds(Math.Max(least, top / 3), top);
            fruitless = found > before ? 0 : fruitless + 1;
        }
    }

    /// <summary>
    /// How often the radius can be halved while some points still have enough neighbours for a circle.
    /// </summary>
    private readonly int CountLevels(double least, double greatest)
    {
        least = Math.Max(least, seeker.Resolution);
        int levels = 1;
        for (int probe = 0; probe < pool.Count; probe += 1 + pool.Count / Probes)
        {
            while (
                levels < MaxLevels
                && Math.ScaleB(greatest, -levels) is var top
                && top > 1.4 * least
                && pool.Within(pool[probe], 0, 2 * top).Length > 2 * Ring.LeastSupport
            )
            {
                levels++;
            }
        }

        return levels;
    }

    /// <summary>Tries the seeds for one range of radii.</summary>
    private void TrySeeds(double least, double greatest)
    {
        for (int seed = 0; seed < pool.Count && found < rings.Length; seed++)
        {
            if (labels[seed] != Free || !pool.IsFree(seed))
            {
                continue;
            }

            // Close neighbours would propose the same circles as this seed does.
            foreach (int i in pool.Within(pool[seed], 0, greatest / 6))
            {
                labels[i] = Tried;
            }

            if (seeker.TryFind(pool, seed, least, greatest, out rings[found]))
            {
                Claim(found++);
            }
        }
    }

    private readonly void Relabel(int from, int to)
    {
        foreach (ref int label in labels)
        {
            label = label == from ? to : label;
        }
    }

    private readonly void Claim(int index)
    {
        Ring ring = rings[index];
        foreach (int i in pool.Within(ring.Center, ring.Radius - ring.Threshold, ring.Radius + ring.Threshold))
        {
            labels[i] = index;
            pool.Take(i);
        }
    }
}
