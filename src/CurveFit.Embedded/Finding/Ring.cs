namespace CurveFit.Embedded;

/// <summary>
/// A circle in the search's frame, with the half width of its band, the number of its points, and the log of its number
/// of false alarms.
/// </summary>
internal readonly record struct Ring(
    Point2 Center,
    double Radius,
    double Width,
    int Support = 0,
    float LogAlarms = 0,
    float Priority = 0
)
{
    /// <summary>A circle has at least this many points, which bounds the number of circles.</summary>
    public const int LeastSupport = 6;

    public double Inner => Radius - Width;

    public double Outer => Radius + Width;

    /// <summary>Whether a region about the band holds an eighth more points than the band does.</summary>
    public bool IsRivalledBy(int points) => points - Support > Support / 8;

    public double Distance(Point2 point)
    {
        (double u, double v) = (point.X - Center.X, point.Y - Center.Y);
        return Math.Abs(Math.Sqrt(u * u + v * v) - Radius);
    }

    /// <summary>Sorts by falling support, or else by rising false alarms.</summary>
    /// <param name="rings">The rings.</param>
    /// <param name="bySupport">Which of the two.</param>
    /// <param name="room">Seven values for each ring.</param>
    /// <returns>The former place of each, as a Y.</returns>
    public static Span<Point2> Sort(scoped Span<Ring> rings, bool bySupport, Span<double> room)
    {
        Span<Point2> order = MemoryMarshal.Cast<double, Point2>(Workspace.Take(ref room, 2 * rings.Length));
        Span<Ring> unordered = MemoryMarshal.Cast<double, Ring>(room)[..rings.Length];
        rings.CopyTo(unordered);
        for (int index = 0; index < rings.Length; index++)
        {
            order[index] = new(bySupport ? -rings[index].Support : (double)rings[index].Priority, index);
        }

        Ordering.SortCyclicByX(order);
        for (int index = 0; index < rings.Length; index++)
        {
            rings[index] = unordered[(int)order[index].Y];
        }

        return order;
    }
}
