using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// The narrowest annulus. Two points touch each of its circles (T. J. Rivlin, "Approximation by circles", 1979), so its
/// centre is where an edge of the furthest-point Voronoi diagram crosses one of the nearest-point diagram.
/// </summary>
internal static class MinimumZone
{
    public static ReferenceCircle Find(scoped in Profile profile)
    {
        CircleCoefficients<Scalar> best = profile.LeastSquares;
        Deviations least = profile.Measure(best), latest = least;
        WorkingSet.Start(out WorkingSet set);
        ContactExchange.SeedZone(
            profile,
            [profile.Outermost(0), profile.Outermost(0.25), profile.Outermost(0.5), profile.Outermost(0.75)],
            ref set
        );
        var outer = new VoronoiEdges(-1);
        var inner = new VoronoiEdges(1);
        ContactPoints contacts = default;
        bool isProven = least.Width <= profile.Tolerance;
        for (int round = 0; !isProven && profile.Allows(round, set.Count); round++)
        {
            bool isNew =
                (round == 0 && set.Count == 4)
                || set.TryAdd(profile, latest.HighestIndex) | set.TryAdd(profile, latest.LowestIndex)
                || round == 0;
            outer.Update(set);
            inner.Update(set);
            double limit = least.Width + profile.Tolerance;
            double bound =
                Narrowest(set, outer, inner, limit, out CircleCoefficients<Scalar> circle, out ContactPoints touching);
            latest = bound < limit ? profile.Measure(circle) : latest;
            if (bound < limit && latest.Width <= limit)
            {
                (best, least, contacts) = (circle, latest, touching);
            }

            isProven = !isNew || least.Width <= bound + profile.Tolerance;
        }

        return profile.Describe(
            best.Canonical(1.0, profile.Size * profile.Size),
            0.5 * (least.Highest + least.Lowest),
            isProven && contacts.Count > 0 ? contacts : new(least.HighestIndex, least.LowestIndex),
            isProven
        );
    }

    /// <summary>The narrowest annulus of the members, if there is one under the limit.</summary>
    [MethodImpl(Kernel)]
    private static double Narrowest(
        in WorkingSet set,
        in VoronoiEdges outer,
        in VoronoiEdges inner,
        double limit,
        out CircleCoefficients<Scalar> best,
        out ContactPoints contacts
    )
    {
        (best, contacts) = (default, default);
        for (int i = 0; i < set.Count; i++)
        {
            for (ulong outerLeft = outer[i]; outerLeft != 0; outerLeft &= outerLeft - 1)
            {
                for (int k = 0, j = BitOperations.TrailingZeroCount(outerLeft); k < set.Count; k++)
                {
                    for (ulong innerLeft = inner[k]; innerLeft != 0; innerLeft &= innerLeft - 1)
                    {
                        int l = BitOperations.TrailingZeroCount(innerLeft);
                        Point2 toCenter = set.Crossing(i, j, k, l, out double divisor);
                        CircleCoefficients<Scalar> circle = Profile.Through(set[i], toCenter, divisor);
                        (double lowest, double highest) = set.Range(circle, limit);
                        if (highest - lowest < limit)
                        {
                            (limit, best) = (highest - lowest, circle);
                            contacts = new(set.IndexOf(i), set.IndexOf(j), set.IndexOf(k), set.IndexOf(l));
                        }
                    }
                }
            }
        }

        return limit;
    }
}
