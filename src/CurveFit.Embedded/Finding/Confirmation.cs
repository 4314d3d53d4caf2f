namespace CurveFit.Embedded;

/// <summary>
/// The second stage: settles a proposal on all the free points about it, and decides whether it is a circle.
/// </summary>
internal readonly ref struct Confirmation(PointGrid grid, Criteria criteria, Span<int> list, Span<double> room)
{
    /// <summary>This only bounds the time.</summary>
    private const int MaxRefits = 8;

    /// <summary>A band that grows to this many times the proposal's has left the circle that was proposed.</summary>
    private const double MostGrowth = 8;

    /// <summary>An oval is tried in two wider bands, each this many times the last.</summary>
    private const double Widening = 1.6;

    private readonly PointGrid grid = grid;
    private readonly Span<int> list = list;
    private readonly Span<double> room = room;

    /// <summary>Whether the ring, once settled, is a circle.</summary>
    /// <param name="ring">The proposal, and then the settled ring.</param>
    /// <param name="isClosed">Whether it goes all the way round in its first band, with no rival beside it.</param>
    [MethodImpl(Kernel)]
    public bool Judge(ref Ring ring, out bool isClosed)
    {
        // The surroundings hold ten times the band's area or more, so that their density is the better known.
        double reach = Math.Max(ring.Radius / 2, 10 * ring.Width);
        var patch = new Patch(grid, grid.Within(ring.Center, ring.Radius - reach, ring.Radius + reach, list), room);
        var alarms = new FalseAlarms(patch, criteria, grid.FreeCount, reach);
        isClosed = false;
        double widest = Math.Max(criteria.LeastWidth, ring.Width) * MostGrowth;
        if (
            !TrySettle(patch, ref ring, (criteria.LeastWidth, widest), out double rms)
            || !alarms.TryRate(ref ring, rms, ring.Width, out Coverage coverage)
        )
        {
            return false;
        }

        isClosed = coverage.IsWhole;

        // A band of unknown width can wander from one ring to the next, and then leaves the rest of both beside it.
        bool isAlone = criteria.Threshold > 0 || !ring.IsRivalledBy(patch.Within(FalseAlarms.Shell * ring.Width));
        double share = NoiseShare(patch, ring);
        bool isCircle =
            IsSignificant(ring, coverage) && (!(share < ResidualPattern.Dominant) || IsOval(ring, coverage, rms));

        // An oval runs out of its band, and closes in a wider one. Walls and corners do not.
        Ring oval = ring;
        for (
            int widening = 0; widening < 2 && !(isClosed && isCircle) && share < 1 && coverage.Share >= 0.5; widening++
        )
        {
            double width = Widening * oval.Width;
            if (
                !TrySettle(patch, ref oval, (width, width), out rms)
                || !alarms.TryRate(ref oval, rms, ring.Width, out coverage)
            )
            {
                break;
            }

            if (IsOval(oval, coverage, rms) && IsSignificant(oval, coverage))
            {
                (ring, isClosed) = (oval, false);
                return !IsHollow(patch, ring);
            }
        }

        isClosed &= isAlone;
        return isCircle && !IsHollow(patch, ring);
    }

    /// <summary>
    /// Whether a band has grown over two rings, so that few of its points lie near their own fit. Even an oval, whose
    /// residuals are a sine wave, has 23% within half their rms. Those of a pixel's size take only a few values.
    /// </summary>
    private bool IsHollow(scoped in Patch patch, in Ring ring)
    {
        if (criteria.Threshold > 0 || ring.Width < 2 * criteria.LeastWidth)
        {
            return false;
        }

        patch.Measure(ring);
        double rms = ring.Width * Math.Sqrt(patch.Measure(patch.Refit(ring)).Squares / ring.Support);
        return Chance.LogTail(ring.Support, ring.Support - patch.Within(rms / 2), 1 - 0.23) < Student.LogUnlikely;
    }

    private bool IsSignificant(in Ring ring, in Coverage coverage) =>
        coverage.Share >= criteria.LeastCoverage && ring.LogAlarms < criteria.LogFalseAlarms;

    /// <summary>Whether a pattern may be a round thing's form: it closes, and is smaller than a square's 11%.</summary>
    private static bool IsOval(in Ring ring, in Coverage coverage, double rms) =>
        coverage.IsWhole && rms < 3 * ResidualPattern.OtherShape * ring.Radius;

    /// <summary>The share of the inliers' variance that lies between neighbours. Too few count as all noise.</summary>
    private static double NoiseShare(scoped in Patch patch, in Ring ring) =>
        ring.Support < ResidualPattern.LeastPoints
            ? 1
            : ResidualPattern.NoiseShare<Points, Point2, CircleChecks>(
                patch.Inliers,
                new(Circle.FromCenter(ring.Center, ring.Radius))
            );

    /// <summary>
    /// Takes turns to refit the circle and, without a threshold, the width of its band. That follows the scatter of
    /// neighbouring points, so it does not grow along a wall.
    /// </summary>
    private bool TrySettle(scoped in Patch patch, ref Ring ring, (double Least, double Greatest) widths, out double rms)
    {
        rms = 0;
        double share = 1;
        ring = ring with { Width = Math.Max(ring.Width, widths.Least), Support = 0 };
        for (int refit = 0; criteria.Allows(ring.Radius) && ring.Width <= widths.Greatest; refit++)
        {
            Score score = patch.Measure(ring);
            (int before, double width) = (ring.Support, ring.Width);
            ring = ring with { Support = patch.Count - (int)score.Outliers };
            if (ring.Support < Ring.LeastSupport)
            {
                break;
            }

            rms = width * Math.Sqrt(score.Squares / (ring.Support - 3));
            if (refit == MaxRefits || (refit > 0 && Math.Abs(ring.Support - before) <= ring.Support / 50))
            {
                return criteria.Threshold > 0 || width < Criteria.Widest * ring.Radius;
            }

            if (criteria.Threshold == 0 && widths.Least < widths.Greatest)
            {
                share = refit == 1 || share < 1 ? NoiseShare(patch, ring) / ResidualPattern.Dominant : share;
                RobustWeightPass pass = RobustWeightPass.Over(patch.Residuals, RobustLoss.Tukey, width, patch.Weights);
                width = Criteria.Sigmas * pass.Scale(3, Criteria.Sigmas) * (share < 1 ? Math.Sqrt(share) : 1);

                // Few points may understate their noise: Student's t is z·(1 + (z² + 1)/4ν). That makes no blob.
                double student = width * (1 + (Criteria.Sigmas * Criteria.Sigmas + 1) / (4 * (ring.Support - 3)));
                width = Math.Max(Math.Max(widths.Least, width), Math.Min(student, 0.9 * Criteria.Widest * ring.Radius));
            }

            ring = patch.Refit(ring) with { Width = width };
        }

        return false;
    }
}
