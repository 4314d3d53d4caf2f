namespace CurveFit.Embedded;

/// <summary>
/// The largest empty circle that three points hold in place, by forming no obtuse triangle, and that contains the
/// least-squares centre.
/// </summary>
/// <remarks>
/// A working set may hold no such circle while the whole profile does. So the centre is confined to a polygon of
/// outermost points, and circles centred on its edge compete too. If one of those wins, a circle can slip out between
/// the points.
/// </remarks>
internal ref struct MaximumInscribed(Profile profile)
{
    /// <summary>A profile of up to this many points is searched whole, with no polygon.</summary>
    private const int SearchedWhole = WorkingSet.Capacity;

    private const int PolygonCorners = 16;

    private readonly Profile profile = profile;
    private WorkingSet set;
    private Point2 center;
    private double squaredRadius;
    private ContactPoints contacts;

    public static ReferenceCircle Find(Profile profile, ReadOnlySpan<int> corners)
    {
        WorkingSet.Start(out WorkingSet guess);
        ContactExchange.SeedHeld(profile, corners, -1, ref guess);
        return TryProve(profile, guess, out ReferenceCircle proven)
            ? proven
            : new MaximumInscribed(profile).Search(guess);
    }

    private readonly CircleCoefficients<Scalar> Best
    {
        get
        {
            double radius = Math.Sqrt(squaredRadius);
            return new CircleCoefficients<Scalar>(0.5 / radius, 0, 0, -0.5 * radius).About(-center.X, -center.Y);
        }
    }

    /// <summary>
    /// Proves that the empty circle through three points is the answer. Let r be its radius, m the distance of its
    /// centre from the nearest side of their triangle, and δ that of a rival centre from it. One of the three is nearer
    /// than r to the rival unless δ > 2m. And with H the peak and γ half the widest gap, some point is nearer than r
    /// unless δ² − 2rδ cos γ + 2rH + H² > 0. So no δ is left if that fails both at 2m and at r + H, beyond which
    /// nothing is held.
    /// </summary>
    private static bool TryProve(scoped in Profile profile, in WorkingSet three, out ReferenceCircle circle)
    {
        circle = default;
        if (three.Count < 3 || !three.HoldsItsCenter(0, 1, 2))
        {
            return false;
        }

        Point2 toCenter = three.Crossing(0, 1, 0, 2, out double divisor);
        CircleCoefficients<Scalar> held = Profile.Through(three[0], toCenter, divisor);
        Deviations all = profile.Measure(held);
        double r = 0.5 / held.A.Value,
            peak = all.Highest;
        double longest = Math.Max(
            three.SquaredDistance(0, three[1]),
            Math.Max(three.SquaredDistance(1, three[2]), three.SquaredDistance(2, three[0]))
        );
        double near = 2 * Math.Sqrt(r * r - longest / 4),
            far = r + peak,
            slack = (2 * r + peak) * peak;
        double cosNeeded = Math.Max(near + slack / near, far + slack / far) / (2 * r);
        Point2 middle = Circle.From(profile.LeastSquares, new(default)).Center;
        bool isProven =
            all.Lowest >= -profile.Tolerance
            && cosNeeded < 1
            && held.Distance(middle.X, middle.Y).Value < -0.5 * r
            && Math.Cos(profile.WidestGap(held) / 2) > cosNeeded;
        if (!isProven)
        {
            return false;
        }

        circle = profile.Describe(held, all.Lowest, new(three.IndexOf(0), three.IndexOf(1), three.IndexOf(2)));
        return true;
    }

    private ReferenceCircle Search(scoped in WorkingSet guess)
    {
        if (!profile.Surrounds(profile.LeastSquares))
        {
            return new(FitStatus.NotSurrounded);
        }

        for (int i = 0; profile.Points.Count <= SearchedWhole && i < profile.Points.Count; i++)
        {
            _ = profile.Points.WeightAt(i) > 0 && set.TryAdd(profile, i);
        }

        bool isWhole = set.Count > 0;
        set.AddOutermost(profile, isWhole ? 0 : PolygonCorners);
        int corners = isWhole ? 0 : set.Count;
        for (int member = 0; member < guess.Count; member++)
        {
            set.TryAdd(profile, guess.IndexOf(member));
        }

        var edges = new VoronoiEdges(1);
        Deviations deviations;
        int rounds = 0;
        bool isCapped;
        do
        {
            (squaredRadius, contacts) = (0, default);
            edges.Update(set);
            TryHeldCircles(edges, isWhole);
            TryEdges(corners);
            if (squaredRadius == 0)
            {
                return new(FitStatus.NotSurrounded);
            }

            deviations = profile.Measure(Best);
            isCapped = !profile.Allows(++rounds, set.Count - corners);
        } while (deviations.Lowest < -profile.Tolerance && !isCapped && set.TryAdd(profile, deviations.LowestIndex));

        // At the cap, the circle about the last centre shrinks until it is empty.
        bool isProven = !(deviations.Lowest < -profile.Tolerance && (isCapped || set.Count == WorkingSet.Capacity));
        return contacts.Count == 0 || !HoldsMiddle(center, squaredRadius) || !profile.Surrounds(Best)
            ? new(isProven ? FitStatus.NotSurrounded : FitStatus.NotConverged)
            : profile.Describe(Best, deviations.Lowest, isProven ? contacts : new(deviations.LowestIndex), isProven);
    }

    [MethodImpl(Kernel)]
    private void TryHeldCircles(in VoronoiEdges edges, bool isWhole)
    {
        for (int i = set.Count - 1; i >= 0; i--)
        {
            for (int j = 0; j < i; j++)
            {
                for (int k = (edges[i] >> j & 1) != 0 ? j + 1 : i; k < i; k++)
                {
                    if (set.HoldsItsCenter(i, j, k))
                    {
                        Point2 toCenter = set.Crossing(i, j, i, k, out double divisor);
                        Point2 at = new(set[i].X + toCenter.X / divisor, set[i].Y + toCenter.Y / divisor);
                        double squared = set.SquaredDistance(i, at);
                        if (IsLargerAndEmpty(at, squared) && (!isWhole || HoldsMiddle(at, squared)))
                        {
                            center = at;
                            squaredRadius = squared;
                            contacts = new(set.IndexOf(j), set.IndexOf(k), set.IndexOf(i));
                        }
                    }
                }
            }
        }
    }

    /// <summary>Along an edge, the distance to the nearest member peaks where a bisector crosses it.</summary>
    [MethodImpl(Kernel)]
    private void TryEdges(int corners)
    {
        for (int corner = 0; corner < corners; corner++)
        {
            Point2 from = set[corner];
            Point2 to = set[corner + 1 < corners ? corner + 1 : 0];
            for (int i = 0; i < set.Count && set.SquaredDistance(corner, to) > 4 * squaredRadius; i++)
            {
                for (int j = 0; j < i; j++)
                {
                    double atFrom = set.SquaredDistance(i, from) - set.SquaredDistance(j, from);
                    double atTo = set.SquaredDistance(i, to) - set.SquaredDistance(j, to);
                    double t = atFrom / (atFrom - atTo);
                    var at = new Point2(from.X + t * (to.X - from.X), from.Y + t * (to.Y - from.Y));
                    if (t is >= 0 and <= 1 && IsLargerAndEmpty(at, set.SquaredDistance(i, at)))
                    {
                        (center, squaredRadius, contacts) = (at, set.SquaredDistance(i, at), default);
                    }
                }
            }
        }
    }

    private readonly bool IsLargerAndEmpty(Point2 at, double squared)
    {
        bool isSo = squared > squaredRadius && squared < double.PositiveInfinity;
        for (int member = set.Count - 1; member >= 0 && isSo; member--)
        {
            isSo = set.SquaredDistance(member, at) >= squared * (1 - 1e-13);
        }

        return isSo;
    }

    private readonly bool HoldsMiddle(Point2 at, double squared) =>
        Circle.From(profile.LeastSquares, new(default)).Center.DistanceTo(at) < Math.Sqrt(squared);
}
