using RingConsensus = CurveFit.Embedded.Consensus<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.RobustCircle,
    CurveFit.Embedded.CircleFit
>;

namespace CurveFit.Embedded;

/// <summary>Looks among the free points of a pool for a circle through one of them, the seed.</summary>
/// <param name="room">Five values for each point of the pool.</param>
/// <param name="floor">The least scale that the data can show.</param>
/// <param name="options">The caller's settings.</param>
/// <param name="scale">Brings their lengths into the pool's frame.</param>
internal ref struct RingSeeker(Span<double> room, double floor, FindOptions options, double scale)
{
    /// <summary>The most neighbours that judge the samples, and the samples, for one seed.</summary>
    private const int MaxJury = 256,
        Samples = 48;

    /// <summary>
    /// What a circle must pay, as a log of odds, for each of its points up to a limit. Edge pixels come in chains and
    /// not one by one, so a circle pieced together from a few chains looks less likely than it is.
    /// </summary>
    private const double ChainToll = 0.17,
        MaxTolled = 150;

    /// <summary>
    /// Most triples of points give circles that are alike, so there are fewer by a factor of this log.
    /// </summary>
    private const double LogAlike = 7;

    /// <summary>The quick score that makes a sample worth settling, with a threshold and without.</summary>
    private const double LeastGain = 2.5,
        LeastFreeGain = 12;

    public readonly (double Least, double Greatest) Radii = (
        options.MinRadius * scale ?? 0,
        options.MaxRadius * scale ?? 1
    );
    public readonly double LeastCoverage = options.MinCoverage ?? 0.5;

    /// <summary>That of the next circles, or zero if each is to find its own.</summary>
    public double Threshold = options.Threshold * scale ?? 0;

    private readonly Span<double> room = room;
    private SplitMix64 random = new(options.Seed);

    /// <summary>The least radius that can be told from a blob.</summary>
    public readonly double Resolution => 2 * (Threshold > 0 ? Threshold : floor);

    /// <summary>
    /// Samples of the seed's neighbours propose a circle in a range of radii, and all points judge it.
    /// </summary>
    [MethodImpl(Kernel)]
    public bool TryFind(scoped in PointPool pool, int seed, double least, double greatest, out Ring ring)
    {
        ring = default;
        Span<int> near = pool.Within(pool[seed], 0, 2 * greatest);
        if (near.Length < Ring.LeastSupport)
        {
            return false;
        }

        // In a crowd, one of each equal run of neighbours is seated. The seed takes a seat if it has none.
        int seats = Math.Min(near.Length, MaxJury);
        for (int seat = 0; seat < seats && seats < near.Length; seat++)
        {
            near[seat] = near[(int)(((long)seat * near.Length + random.Below(near.Length)) / MaxJury)];
        }

        int anchor = Math.Max(0, near[..seats].IndexOf(seed));
        near[anchor] = seed;
        RingConsensus jury = Seat(pool, near[..seats], (least, greatest), greatest, out _);
        jury.TryPropose(Samples, anchor, ref random, Threshold > 0 ? LeastGain : LeastFreeGain, out var band);
        if (!StandsOut(jury, band, greatest, 0) || !TryConfirm(pool, band, greatest, out ring, out jury))
        {
            return false;
        }

        // The first circle to stand out may be a mix of two, or one end of an oval.
        band = jury.Challenge(Samples, ref random);
        ring = band.Kept > 0 && TryConfirm(pool, band, greatest, out Ring rival, out _) ? rival : ring;
        return true;
    }

    /// <summary>How far from a circle its surroundings reach.</summary>
    private static double Surroundings(in Band<CircleFit> band) => 0.6 * band.Fit.Circle.Radius;

    private static bool StandsOut(in RingConsensus jury, in Band<CircleFit> band, double unit, double logShapes) =>
        band.Kept >= Ring.LeastSupport
        && Significance.StandsOut(jury.Residuals, band.Rms, Surroundings(band) / unit, 3, logShapes);

    /// <summary>Settles a promising circle on all the free points about it, and says whether it stands out.</summary>
    [MethodImpl(Kernel)]
    private readonly bool TryConfirm(
        scoped in PointPool pool,
        Band<CircleFit> band,
        double unit,
        out Ring ring,
        out RingConsensus jury
    )
    {
        ring = default;
        (Circle circle, double reach) = (band.Fit.Circle, 1.2 * Surroundings(band));
        Span<int> near = pool.Within(circle.Center, circle.Radius - reach, circle.Radius + reach);
        jury = Seat(pool, near, Radii, unit, out Points jurors);
        band.Kept = 0;
        band = near.Length < Ring.LeastSupport ? default : jury.Settle(band, isFinal: false, floor / unit);
        double logShapes = Significance.LogChoose(pool.Count, 3) - LogAlike;
        if (!StandsOut(jury, band, unit, logShapes + ChainToll * Math.Min(band.Kept, MaxTolled)))
        {
            return false;
        }

        // A broad band about part of a circle is more often a row of other objects.
        ring = new(band.Fit.Circle.Center, band.Fit.Circle.Radius, band.Threshold * unit, band.Kept, band.Rms * unit);
        var coverage = Coverage.Of(jurors.WithWeights(jury.Weights), ring.Center, band.Kept);
        return coverage.Share >= LeastCoverage && (coverage.IsWhole || Threshold > 0 || ring.Rms < ring.Radius / 12);
    }

    /// <summary>A jury of some free points, which measures in the given unit.</summary>
    private readonly RingConsensus Seat(
        scoped in PointPool pool,
        scoped ReadOnlySpan<int> members,
        (double Least, double Greatest) radii,
        double unit,
        out Points jurors
    )
    {
        Span<double> rest = room;
        jurors = pool.Copy(members, Workspace.Take(ref rest, 2 * members.Length));
        var scoring = new Scoring(Threshold / unit, floor / unit);
        return new(new(jurors, default, unit, radii), scoring, rest, rest[(2 * members.Length)..]);
    }
}
