namespace CurveFit.Embedded;

/// <summary>
/// The narrowest annulus. Two points touch each of its circles (T. J. Rivlin, "Approximation by circles", 1979), so its
/// centre is where the bisectors of two pairs cross.
/// </summary>
internal static class MinimumZone
{
    /// <summary>
    /// Each round tries every two pairs, so the set is kept far under its capacity. Real profiles need under 30.
    /// </summary>
    private const int MaxMembers = 64;

    public static ReferenceCircle Find(scoped in Profile profile, double compensation)
    {
        CircleCoefficients<Scalar> best = profile.LeastSquares;
        Deviations least = profile.Measure(best);
        Deviations latest = least;
        WorkingSet.Start(out WorkingSet set);
        ContactExchange.SeedZone(
            profile,
            [profile.Outermost(0), profile.Outermost(0.25), profile.Outermost(0.5), profile.Outermost(0.75)],
            ref set
        );
        var contacts = new ContactPoints(least.HighestIndex, least.LowestIndex);
        double bound = 0;
        while (
            least.Width > bound + profile.Tolerance
            && set.Count < MaxMembers
            && (
                (bound == 0 && set.Count == 4)
                || set.TryAdd(profile, latest.HighestIndex) | set.TryAdd(profile, latest.LowestIndex)
                || bound == 0
            )
        )
        {
            bound =
                Narrowest(
                    set,
                    least.Width + profile.Tolerance,
                    out CircleCoefficients<Scalar> circle,
                    out ContactPoints touching
                ) + double.Epsilon;
            if (touching.Count == 0)
            {
                break;
            }

            latest = profile.Measure(circle);
            if (latest.Width <= least.Width + profile.Tolerance)
            {
                (best, least, contacts) = (circle, latest, touching);
            }
        }

        return least.Width > bound + profile.Tolerance && set.Count >= MaxMembers
            ? new(FitStatus.NotConverged)
            : profile.Describe(
                best.Canonical(1.0, profile.Size * profile.Size),
                0.5 * (least.Highest + least.Lowest),
                contacts,
                compensation
            );
    }

    /// <summary>The narrowest annulus of the members, if there is one under the limit.</summary>
    [MethodImpl(Kernel)]
    private static double Narrowest(
        in WorkingSet set,
        double limit,
        out CircleCoefficients<Scalar> best,
        out ContactPoints contacts
    )
    {
        (best, contacts) = (default, default);
        for (int i = 0; i < set.Count; i++)
        {
            for (int j = i + 1; j < set.Count; j++)
            {
                for (int k = i; k < set.Count; k++)
                {
                    for (int l = k == i ? j + 1 : k + 1; l < set.Count; l++)
                    {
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
