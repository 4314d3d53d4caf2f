namespace CurveFit.Embedded;

/// <summary>
/// The smallest enclosing circle, after Elzinga and Hearn. It is the largest circle that is held by two opposite
/// points, or by three that form no obtuse triangle.
/// </summary>
internal static class MinimumCircumscribed
{
    public static ReferenceCircle Find(scoped in Profile profile, ReadOnlySpan<int> corners)
    {
        WorkingSet.Start(out WorkingSet set);
        if (!corners.IsEmpty)
        {
            ContactExchange.SeedHeld(profile, corners, 1, ref set);
        }

        set.AddOutermost(profile, set.Count < 3 ? 4 : 0);
        CircleCoefficients<Scalar> best = default;
        ContactPoints contacts = default;
        Deviations deviations;
        int rounds = 0;
        bool isCapped;
        do
        {
            Smallest(set, profile.Tolerance, ref best, ref contacts);
            deviations = profile.Measure(best);
            isCapped = !profile.Allows(++rounds, set.Count);
        } while (deviations.Highest > profile.Tolerance && !isCapped && set.TryAdd(profile, deviations.HighestIndex));

        return isCapped && deviations.Highest > profile.Tolerance
            ? profile.Describe(best, deviations.Highest, new(deviations.HighestIndex), isProven: false)
            : profile.Describe(best, deviations.Highest, contacts);
    }

    /// <summary>
    /// Of the held circles, the one that the members overstep least. Radii would be a poor guide: a circle that is
    /// wrong by δ differs from the best in radius by only δ².
    /// </summary>
    private static void Smallest(
        in WorkingSet set,
        double tolerance,
        ref CircleCoefficients<Scalar> best,
        ref ContactPoints contacts
    )
    {
        double least = double.PositiveInfinity;
        for (int i = set.Count - 1; i >= 0 && least > tolerance; i--)
        {
            for (int j = 0; j < i; j++)
            {
                for (int k = j; k < i; k++)
                {
                    if (k == j || set.HoldsItsCenter(i, j, k))
                    {
                        double divisor = 2;
                        Point2 toCenter =
                            k == j
                                ? new(set[j].X - set[i].X, set[j].Y - set[i].Y)
                                : set.Crossing(i, j, i, k, out divisor);
                        CircleCoefficients<Scalar> circle = Profile.Through(set[i], toCenter, divisor);
                        double overstep = set.Range(circle, double.PositiveInfinity).Highest;
                        if (overstep < least)
                        {
                            least = overstep;
                            best = circle;
                            contacts = new(set.IndexOf(j), set.IndexOf(k), set.IndexOf(i));
                        }
                    }
                }
            }
        }
    }
}
