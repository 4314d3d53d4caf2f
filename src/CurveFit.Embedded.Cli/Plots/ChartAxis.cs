namespace CurveFit.Embedded.Cli;

/// <summary>One axis of a chart: its label, and the place of a point along it.</summary>
internal sealed record ChartAxis(string Label, Func<Point3, double> Place)
{
    /// <summary>
    /// Within this cosine, a file's own coordinate stands for a direction: it is shorter by under 1%.
    /// </summary>
    private const double Aligned = 0.99;

    private static readonly Point3[] Coordinates = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    /// <summary>The distance from the file's origin along a unit vector.</summary>
    public static ChartAxis Along(Point3 direction) =>
        Nearest(direction) is var index && Math.Abs(direction.Dot(Coordinates[index])) > Aligned
            ? new($"{"xyz"[index]}", Coordinates[index].Dot)
            : new($"distance from the origin along {Name(direction)}", direction.Dot);

    /// <summary>
    /// Two unit vectors square to a third and to each other. They lie near x and y, y and z, or z and x.
    /// </summary>
    public static (Point3 First, Point3 Second) Across(Point3 direction)
    {
        int index = Nearest(direction);
        Point3 upright = Math.Sign(direction.Dot(Coordinates[index])) * direction, next = Coordinates[(index + 1) % 3];
        Point3 first = next - next.Dot(upright) * upright;
        first *= 1 / Math.Sqrt(first.Dot(first));
        return (first, upright.Cross(first));
    }

    public static string Name(Point3 direction) =>
        Nearest(direction) is var index
        && direction.Dot(Coordinates[index]) is var cos
        && Math.Abs(cos) > Aligned
            ? $"{(cos > 0 ? '+' : '−')}{"xyz"[index]}"
            : $"({string.Join(", ", Coordinates.Select(each => Rounded.AtPlace(each.Dot(direction), -3)))})";

    private static int Nearest(Point3 direction) =>
        Enumerable.Range(0, 3).MaxBy(index => Math.Abs(direction.Dot(Coordinates[index])));
}
