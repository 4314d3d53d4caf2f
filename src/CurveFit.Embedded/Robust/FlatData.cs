namespace CurveFit.Embedded;

/// <summary>What the estimators of all curves in the plane do with their points.</summary>
internal static class FlatData
{
    public static Points Subset(scoped in Points all, scoped ReadOnlySpan<int> indices, scoped ref Span<double> workspace)
    {
        Span<double> x = Workspace.Take(ref workspace, indices.Length), y = Workspace.Take(ref workspace, x.Length);
        for (int i = 0; i < indices.Length; i++)
        {
            (x[i], y[i]) = all.At(indices[i]);
        }

        return Points.Separate<double>(x, y);
    }

    public static FitStatus Check(scoped in Points points, int needed) =>
        PointCheck.Of(points, out _) is not FitStatus.Ok and var fault
            ? fault
            : PointSurvey.Explain(points, needed, FitStatus.Ok);

    public static double Separation(Point2 a, Point2 b) => Math.Abs(a.X - b.X) + Math.Abs(a.Y - b.Y);

    public static double DistancesFromMedian(scoped in Points points, Span<double> distances)
    {
        Point2 median = default;
        for (int axis = 0; axis < 2; axis++)
        {
            for (int i = 0; i < points.Count; i++)
            {
                distances[i] = axis == 0 ? points.At(i).X : points.At(i).Y;
            }

            Lanes.AsDoubles(ref median)[axis] = Ordering.Select(distances, points.Count / 2);
        }

        for (int i = 0; i < points.Count; i++)
        {
            distances[i] = median.DistanceTo(points.At(i));
        }

        return median.DistanceTo(default);
    }
}
