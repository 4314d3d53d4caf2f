namespace CurveFit.Embedded;

/// <summary>
/// Guesses the contact points of a reference circle, as Remez's algorithm does for a nearly round profile: the point
/// that the present contacts suit worst takes the place of one of them. It proves nothing. The searches start from its
/// guess, and usually need only confirm it.
/// </summary>
internal ref struct ContactExchange
{
    private const int MaxExchanges = 24;

    private readonly Profile profile;
    private readonly int count;

    /// <summary>In order of their angle about the least-squares centre.</summary>
    private Contacts<Contact> contacts;

    private ContactExchange(Profile profile, scoped ReadOnlySpan<int> start)
    {
        this.profile = profile;
        count = start.Length;
        for (int i = 0; i < count; i++)
        {
            contacts[i] = At(start[i]);
        }

        Sort();
    }

    /// <summary>
    /// Adds to the set four points that lie in turn on the outer and the inner circle of a narrow annulus.
    /// </summary>
    public static void SeedZone(scoped in Profile profile, scoped ReadOnlySpan<int> corners, ref WorkingSet set)
    {
        var exchange = new ContactExchange(profile, corners);
        for (int round = 0; round < MaxExchanges && exchange.TryImproveZone(); round++) { }

        exchange.AddTo(ref set);
    }

    /// <summary>Adds three points that hold a circle in place from outside (−1) or from inside (+1).</summary>
    public static void SeedHeld(
        scoped in Profile profile,
        scoped ReadOnlySpan<int> corners,
        int side,
        ref WorkingSet set
    )
    {
        var exchange = new ContactExchange(profile, corners);
        for (int round = 0; round < MaxExchanges && exchange.TryImproveHeld(side); round++) { }

        exchange.AddTo(ref set);
    }

    private bool TryImproveZone()
    {
        Point2 toCenter = Profile.Crossing(
            contacts[0].Point,
            contacts[2].Point,
            contacts[1].Point,
            contacts[3].Point,
            out double divisor
        );
        CircleCoefficients<Scalar> circle = Profile.Through(contacts[0].Point, toCenter, divisor);
        Deviations all = profile.Measure(circle);
        double odd = circle.Distance(contacts[1].Point.X, contacts[1].Point.Y).Value;
        double over = all.Highest - Math.Max(odd, 0),
            under = Math.Min(odd, 0) - all.Lowest;
        if (!(Math.Max(over, under) > profile.Tolerance))
        {
            return false;
        }

        // It lies between two contacts, and replaces the one that is on its own side of the annulus.
        Contact worst = At(over > under ? all.HighestIndex : all.LowestIndex);
        int next = 0;
        while (next < count && contacts[next].Angle < worst.Angle)
        {
            next++;
        }

        bool isLikeOdd = over > under == odd > 0;
        contacts[(next % 2 == 1 == isLikeOdd ? next : next + 3) % 4] = worst;
        Sort();
        return true;
    }

    private bool TryImproveHeld(int side)
    {
        Point2 toCenter = Profile.Crossing(
            contacts[0].Point,
            contacts[1].Point,
            contacts[0].Point,
            contacts[2].Point,
            out double divisor
        );
        Deviations all = profile.Measure(Profile.Through(contacts[0].Point, toCenter, divisor));
        if (!((side > 0 ? all.Highest : -all.Lowest) > profile.Tolerance))
        {
            return false;
        }

        // The centre stays within the triangle if the two contacts on either side of the opposite direction stay.
        Contact worst = At(side > 0 ? all.HighestIndex : all.LowestIndex);
        double opposite = worst.Angle - Math.CopySign(Math.PI, worst.Angle);
        int next = 0;
        while (next < count && contacts[next].Angle < opposite)
        {
            next++;
        }

        contacts[(next + 1) % 3] = worst;
        Sort();
        return true;
    }

    private readonly Contact At(int index)
    {
        Point2 point = profile[index];
        CircleCoefficients<Scalar> here = profile.LeastSquares.About(point.X, point.Y);
        return new(index, point, Trigonometry.Atan2(here.C, here.B).Value);
    }

    private void Sort()
    {
        for (int i = 1; i < count; i++)
        {
            for (int j = i; j > 0 && contacts[j].Angle < contacts[j - 1].Angle; j--)
            {
                (contacts[j], contacts[j - 1]) = (contacts[j - 1], contacts[j]);
            }
        }
    }

    private readonly void AddTo(ref WorkingSet set)
    {
        for (int i = 0; i < count; i++)
        {
            set.TryAdd(profile, contacts[i].Index);
        }
    }

    private readonly record struct Contact(int Index, Point2 Point, double Angle);

    [InlineArray(4)]
    private struct Contacts<TValue>
    {
        private TValue first;
    }
}
