namespace CurveFit.Embedded.Cli;

/// <summary>The points on a surface that is laid flat, coloured by their distance from it.</summary>
internal static class DeviationMap
{
    private static readonly string[] Colors =
    [
        "#2146a0",
        "#4a84c8",
        "#94bde0",
        "#b9bcc2",
        "#f0b27a",
        "#dd6b35",
        "#a8201a",
    ];

    public static Picture Draw(Chart chart, PointCloud points, double[] distances, int[] kept, int[] contacts)
    {
        Point2 At(int i) => chart.Flatten(new(points.X[i], points.Y[i], points.Z[i]));
        (Interval x, Interval y) = (Interval.Of(kept.Select(i => At(i).X)), Interval.Of(kept.Select(i => At(i).Y)));
        double reach = Math.Max(kept.Max(i => Math.Abs(distances[i])), 1e-300);
        var svg = new Svg(600, 550, "Deviations");
        var axes = new Axes(new(95, 60, 490, 445), x.Resized(1.06 * x.Length), y.Resized(1.06 * y.Length));
        axes.Draw(svg, chart.Across, chart.Up);
        ILookup<int, int> bands = kept.ToLookup(i =>
            Math.Clamp((int)((distances[i] / reach + 1) / 2 * Colors.Length), 0, Colors.Length - 1)
        );
        foreach (int band in Enumerable.Range(0, Colors.Length).OrderBy(band => Math.Abs(band - Colors.Length / 2)))
        {
            svg.Dots(bands[band].Select(i => axes.Place(At(i))), Colors[band]);
            svg.Cell(235 + 30 * band, 20, 30, 14, Colors[band], $"{bands[band].Count()} points");
        }

        svg.Text(228, 32, Rounded.Digits(-reach, 3), "end");
        svg.Text(452, 32, $"+{Rounded.Digits(reach, 3)}", "start");
        Array.ForEach(contacts, contact => svg.Ring(axes.Place(At(contact)), 7, Svg.Ink, 1.5));
        return new(
            "Each point's distance from the "
                + $"{chart.Name}.{(contacts.Length > 0 ? " Rings mark the contact points of the minimum zone." : "")}",
            svg.ToString()
        );
    }
}
