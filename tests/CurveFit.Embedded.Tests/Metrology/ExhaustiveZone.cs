namespace CurveFit.Embedded.Tests;

/// <summary>
/// The narrowest zone about any axis, with nothing of the library's search. Along one direction the answer is exact,
/// from every centre that some points can fix. The directions are those of a grid, of which each local best is refined.
/// </summary>
internal static class ExhaustiveZone
{
    private const int Grid = 1000;

    /// <summary>The grid's spacing in radians.</summary>
    private const double Spacing = 0.08;

    /// <summary>The width of the narrowest shell, or else the diameter of the thinnest cylinder.</summary>
    public static double Width(Point3[] points, bool isShell)
    {
        Point3[] axes = [.. Enumerable.Range(0, Grid).Select(Direction)];
        double[] widths = [.. axes.Select(axis => Along(points, axis, isShell))];
        return Enumerable
            .Range(0, Grid)
            .Where(i => axes.Zip(widths).All(other => other.Second >= widths[i] || !AreNear(axes[i], other.First)))
            .OrderBy(i => widths[i])
            .Take(3)
            .Min(i =>
            {
                var about = Axes3.About(axes[i]);
                return Least(a => Least(b => Along(points, about.OutOf(new(a, b, 1)).Unit(), isShell)));
            });
    }

    private static bool AreNear(Point3 a, Point3 b) => Math.Abs(a.Dot(b)) > Math.Cos(1.5 * Spacing);

    private static Point3 Direction(int index)
    {
        double z = (index + 0.5) / Grid, reach = Math.Sqrt(1 - z * z), turn = index * Math.PI * (3 - Math.Sqrt(5));
        return new(reach * Math.Cos(turn), reach * Math.Sin(turn), z);
    }

    /// <summary>By golden sections of a few grid spacings.</summary>
    private static double Least(Func<double, double> width)
    {
        const double Golden = 0.6180339887498949;
        (double near, double far) = (-3 * Spacing, 3 * Spacing);
        double best = double.Lerp(near, far, Golden), least = width(best);
        for (int round = 0; round < 46; round++)
        {
            double other = double.Lerp(near, best, Golden), value = width(other);
            (near, far, best, least) = value < least ? (near, best, other, value) : (far, other, best, least);
        }

        return least;
    }

    /// <summary>
    /// The centre lies on two bisectors of pairs of points or, for a cylinder, midway between a pair.
    /// </summary>
    private static double Along(Point3[] points, Point3 axis, bool isShell)
    {
        var about = Axes3.About(axis);
        Point2[] seen = [.. points.Select(point => new Point2(point.Dot(about.First), point.Dot(about.Second)))];
        List<(double A, double B, double C)> lines = [];
        double least = double.PositiveInfinity;
        for (int i = 0; i < seen.Length; i++)
        {
            foreach (Point2 q in seen.AsSpan(0, i))
            {
                Point2 p = seen[i];
                (double a, double b) = (p.X - q.X, p.Y - q.Y);
                (double x, double y) = ((p.X + q.X) / 2, (p.Y + q.Y) / 2);
                Try(x, y);
                foreach ((double d, double e, double f) in lines)
                {
                    double c = a * x + b * y, determinant = a * e - b * d;
                    Try((c * e - b * f) / determinant, (a * f - c * d) / determinant);
                }

                lines.Add((a, b, a * x + b * y));
            }
        }

        return least;

        void Try(double x, double y)
        {
            (double inner, double outer) = (double.PositiveInfinity, 0);
            foreach (Point2 p in seen)
            {
                double square = (p.X - x) * (p.X - x) + (p.Y - y) * (p.Y - y);
                (inner, outer) = (double.MinNative(inner, square), double.MaxNative(outer, square));
            }

            // So far off, rounding would pass for a narrow shell.
            if (Math.Abs(x) + Math.Abs(y) < 1e4)
            {
                least = Math.Min(least, isShell ? Math.Sqrt(outer) - Math.Sqrt(inner) : 2 * Math.Sqrt(outer));
            }
        }
    }
}
