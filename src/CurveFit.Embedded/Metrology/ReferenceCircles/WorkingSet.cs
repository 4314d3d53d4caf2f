namespace CurveFit.Embedded;

/// <summary>
/// The few points that decide an extremal circle. A search solves the problem for these by exhaustion, adds the point
/// of the profile that the answer suits worst, and repeats. An answer that suits every point is then the global
/// optimum, because more points can only make the optimum worse.
/// </summary>
internal struct WorkingSet
{
    public const int Capacity = 64;

    private PerMember<Point2> points;
    private PerMember<int> indices;

    public int Count { get; private set; }

    /// <summary>Starts an empty set, without clearing its room.</summary>
    public static void Start(out WorkingSet set)
    {
        Unsafe.SkipInit(out set);
        set.Count = 0;
    }

    public readonly Point2 this[int member] => points[member];

    public readonly int IndexOf(int member) => indices[member];

    /// <summary>Adds a point of the profile. False if the set is full, or holds one in the same place.</summary>
    public bool TryAdd(scoped in Profile profile, int index)
    {
        Point2 point = profile[index];
        for (int member = 0; member < Count; member++)
        {
            if (points[member].X == point.X && points[member].Y == point.Y)
            {
                return false;
            }
        }

        if (Count == Capacity)
        {
            return false;
        }

        (points[Count], indices[Count]) = (point, index);
        Count++;
        return true;
    }

    /// <summary>
    /// Adds the outermost point in each of some evenly spaced directions: the corners of a convex polygon, in order.
    /// </summary>
    public void AddOutermost(scoped in Profile profile, int directions)
    {
        for (int i = 0; i < directions; i++)
        {
            TryAdd(profile, profile.Outermost((double)i / directions));
        }
    }

    /// <inheritdoc cref="Profile.Crossing"/>
    [MethodImpl(Inline)]
    public readonly Point2 Crossing(int i, int j, int k, int l, out double divisor) =>
        Profile.Crossing(points[i], points[j], points[k], points[l], out divisor);

    /// <summary>Whether no angle of a triangle is obtuse, so that the centre of its circle lies within it.</summary>
    [MethodImpl(Inline)]
    public readonly bool HoldsItsCenter(int i, int j, int k)
    {
        double a = SquaredDistance(i, points[j]);
        double b = SquaredDistance(j, points[k]);
        double c = SquaredDistance(k, points[i]);
        return 2 * double.MaxNative(a, double.MaxNative(b, c)) <= (a + b + c) * (1 + 1e-14);
    }

    [MethodImpl(Inline)]
    public readonly double SquaredDistance(int member, Point2 point) =>
        (points[member].X - point.X) * (points[member].X - point.X)
        + (points[member].Y - point.Y) * (points[member].Y - point.Y);

    /// <summary>
    /// The range of the members' distances from a circle. It gives up once that is wider than the limit.
    /// </summary>
    public readonly (double Lowest, double Highest) Range(in CircleCoefficients<Scalar> circle, double limit)
    {
        double lowest = 0, highest = 0;
        for (int member = Count - 1; member >= 0 && highest - lowest <= limit; member--)
        {
            double distance = circle.Distance(points[member].X, points[member].Y).Value;
            (lowest, highest) = (Math.Min(lowest, distance), Math.Max(highest, distance));
        }

        return (lowest, highest);
    }
}

[InlineArray(WorkingSet.Capacity)]
internal struct PerMember<TValue>
{
    private TValue first;
}
