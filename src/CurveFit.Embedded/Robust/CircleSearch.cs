using RingConsensus = CurveFit.Embedded.Consensus<
    CurveFit.Embedded.Estimator<
        CurveFit.Embedded.Points,
        CurveFit.Embedded.Point2,
        CurveFit.Embedded.RobustCircle,
        CurveFit.Embedded.CircleFit
    >,
    CurveFit.Embedded.CircleFit
>;

namespace CurveFit.Embedded;

/// <summary>
/// The search for several circles. Each free point in turn is a seed: samples from its neighbourhood propose a circle
/// through it, and a circle that stands out claims its points. It works in units of the data's extent.
/// </summary>
internal ref partial struct CircleSearch
{
    public const int WorkspacePerPoint = 9;

    /// <summary>A circle has at least this many points, which bounds the number of circles.</summary>
    private const int LeastSupport = 6;

    /// <summary>Each level of the search takes radii up to half those of the level above.</summary>
    private const int MaxLevels = 12,
        Probes = 256;

    /// <summary>A circle that lay hidden among others may stand out once they have gone.</summary>
    private const int MaxSweeps = 3;

    /// <summary>The most neighbours that judge the samples, and the most samples, for one seed.</summary>
    private const int MaxJury = 256,
        SamplesPerSeed = 48;

    /// <summary>
    /// The labels of a point that no circle has claimed: one that may be a seed, and one that has been.
    /// </summary>
    private const int Free = -1,
        Tried = -2;

    private readonly Points points;
    private readonly Span<int> labels,
        listed;
    private readonly Span<Ring> rings;
    private readonly FindOptions options;

    /// <summary>The free points, with NaN in place of the others.</summary>
    private readonly Span<double> x,
        y;

    /// <summary>Five values for each point, for whatever part of them is being looked at.</summary>
    private readonly Span<double> room;

    private Frame frame;
    private double floor;
    private int found;
    private SplitMix64 random;

    public CircleSearch(Points points, Span<int> labels, Span<double> workspace, scoped in FindOptions options)
    {
        int count = points.Count;
        Require.NoFault(options.Fault);
        Require.That(labels.Length == count, nameof(labels), "There must be room for one label for each point.");
        Workspace.RequireLength(workspace, CircleFinder.WorkspaceLength(count));
        this.points = points;
        this.labels = labels;
        this.options = options;
        x = Workspace.Take(ref workspace, count);
        y = Workspace.Take(ref workspace, count);
        room = Workspace.Take(ref workspace, 5 * count);
        listed = MemoryMarshal.Cast<double, int>(Workspace.Take(ref workspace, count));
        rings = MemoryMarshal.Cast<double, Ring>(workspace[..count])[..(count / LeastSupport)];
        random = new(options.Seed);
    }

    private readonly double LeastCoverage => options.MinCoverage ?? 0.5;

    private readonly Points FreePoints => Points.Separate<double>(x, y);

    /// <summary>Finds the circles, keeps the best that there is room for, and labels their points.</summary>
    public FitStatus Run(int capacity, out int count)
    {
        labels.Fill(Free);
        count = 0;
        FitStatus status = PointCheck.Of(points, out _);
        status = status == FitStatus.Ok ? PointSurvey.Explain(points, LeastSupport, status) : status;
        if (status != FitStatus.Ok)
        {
            return status;
        }

        var bearings = new Bearings<Points, Point2>(points, 2, x);
        (frame, floor) = (new(bearings.Middle, 1 / bearings.Extent, 1), bearings.Floor / bearings.Extent);
        FreeAll();
        double least = options.MinRadius * frame.Scale ?? 0,
            greatest = Math.Min(options.MaxRadius * frame.Scale ?? 1, Math.Max(1, 2 * least));
        int levels = CountLevels(least, greatest);
        for (int sweep = 0, before = -1; sweep < MaxSweeps && found > before; sweep++)
        {
            // Small circles come first: a large one can be pieced together from them, but not the other way round.
            before = found;
            for (int level = levels - 1; level >= 0; level--)
            {
                double top = Math.ScaleB(greatest, -level);
                Sweep(Math.Max(least, top / 3), top);
            }
        }

        Share();
        if (JoinHalves())
        {
            Share();
        }

        if (DropEchoes())
        {
            Share();
        }

        count = Rank(capacity);
        return found > 0 ? FitStatus.Ok : FitStatus.NoConsensus;
    }

    private readonly void FreeAll()
    {
        for (int i = 0; i < x.Length; i++)
        {
            (x[i], y[i]) = points.WeightAt(i) > 0 ? frame.ToLocal(points.At(i)) : new(double.NaN, double.NaN);
        }
    }

    /// <summary>
    /// How often the radius can be halved while some points still have enough neighbours for a circle.
    /// </summary>
    private readonly int CountLevels(double least, double greatest)
    {
        least = Math.Max(least, 2 * (options.Threshold * frame.Scale ?? floor));
        int levels = 1;
        for (int probe = 0; probe < x.Length; probe += 1 + x.Length / Probes)
        {
            while (
                levels < MaxLevels
                && Math.ScaleB(greatest, -levels) is var top
                && top > 1.4 * least
                && Neighbourhood.Of(FreePoints, new(x[probe], y[probe]), 0, 2 * top, listed).Length > 2 * LeastSupport
            )
            {
                levels++;
            }
        }

        return levels;
    }

    /// <summary>Tries the seeds for one range of radii.</summary>
    private void Sweep(double least, double greatest)
    {
        foreach (ref int label in labels)
        {
            label = label == Tried ? Free : label;
        }
        for (int seed = 0; seed < x.Length && found < rings.Length; seed++)
        {
            if (labels[seed] == Free && !double.IsNaN(x[seed]))
            {
                TrySeed(seed, least, greatest);
            }
        }
    }

    [MethodImpl(Kernel)]
    private void TrySeed(int seed, double least, double greatest)
    {
        var place = new Point2(x[seed], y[seed]);
        Span<int> near = Neighbourhood.Of(FreePoints, place, 0, 2 * greatest, listed);
        if (near.Length < LeastSupport)
        {
            return;
        }

        // Close neighbours would propose the same circles as this seed does.
        int seats = 0;
        ulong chance = (ulong)(Math.Min(1, (double)MaxJury / near.Length) * uint.MaxValue);
        foreach (int i in near)
        {
            labels[i] = Math.Abs(x[i] - place.X) + Math.Abs(y[i] - place.Y) < greatest / 5 ? Tried : labels[i];
            near[seats] = i;
            seats += i != seed & (near.Length <= MaxJury || random.Next() >> 32 <= chance) ? 1 : 0;
        }

        near[seats++] = seed;
        RingConsensus jury = Seat(near[..seats], least, greatest, out _);
        if (
            seats >= LeastSupport
            && jury.TryDraw(SamplesPerSeed, seats - 1, ref random, 2, out CircleFit candidate, out double gain)
        )
        {
            Band<CircleFit> band = jury.Settle(candidate, gain, isFinal: false);
            if (
                band.Kept >= LeastSupport
                && Significance.StandsOut(jury.Residuals, band.Rms, Near(band, greatest), 3, 0)
            )
            {
                TryClaim(band, greatest);
            }
        }
    }

    /// <summary>Settles a promising circle on all the free points about it, and claims them if it stands out.</summary>
    [MethodImpl(Kernel)]
    private void TryClaim(Band<CircleFit> band, double unit)
    {
        (Circle circle, double reach) = (band.Fit.Circle, 1.2 * unit * Near(band, unit));
        Span<int> near = Neighbourhood.Of(
            FreePoints,
            circle.Center,
            circle.Radius - reach,
            circle.Radius + reach,
            listed
        );
        double least = options.MinRadius * frame.Scale ?? 0,
            greatest = options.MaxRadius * frame.Scale ?? 1;
        RingConsensus jury = Seat(near, least, greatest, out Points jurors, unit);
        band = near.Length < LeastSupport ? default : jury.Settle(band with { Kept = 0 }, isFinal: false, floor / unit);
        double logShapes = Significance.LogChoose(x.Length, 3);
        if (
            band.Kept < LeastSupport
            || !Significance.StandsOut(jury.Residuals, band.Rms, Near(band, unit), 3, logShapes)
        )
        {
            return;
        }

        circle = band.Fit.Circle;
        if (Coverage.Of(jurors.WithWeights(jury.Weights), circle.Center, band.Kept) >= LeastCoverage)
        {
            for (int i = 0; i < near.Length; i++)
            {
                if (Math.Abs(jury.Residuals[i]) < band.Threshold)
                {
                    (labels[near[i]], x[near[i]]) = (found, double.NaN);
                }
            }

            rings[found++] = new(circle.Center, circle.Radius, band.Threshold * unit, band.Kept);
        }
    }

    /// <summary>How far from a circle its surroundings reach, in the jury's unit.</summary>
    private static double Near(in Band<CircleFit> band, double unit) => 0.6 * band.Fit.Circle.Radius / unit;

    /// <summary>A jury of some free points, which measures in the given unit, or else in the greatest radius.</summary>
    private readonly RingConsensus Seat(
        ReadOnlySpan<int> members,
        double least,
        double greatest,
        out Points jurors,
        double? unit = null
    )
    {
        Span<double> rest = room;
        Span<double> u = Workspace.Take(ref rest, members.Length),
            v = Workspace.Take(ref rest, members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            (u[i], v[i]) = (x[members[i]], y[members[i]]);
        }

        double length = unit ?? greatest;
        jurors = Points.Separate<double>(u, v);
        var scoring = new Scoring((options.Threshold * frame.Scale ?? 0) / length, floor / length);
        return new(new(jurors, default, length, (least, greatest)), scoring, rest, rest[(2 * members.Length)..]);
    }

    /// <summary>A circle that was found, in the search's frame.</summary>
    private record struct Ring(Point2 Center, double Radius, double Threshold, double Support);
}
