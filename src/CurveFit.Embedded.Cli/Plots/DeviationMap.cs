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
        Point3 InSpace(int i) => new(points.X[i], points.Y[i], points.Z[i]);
        Point2 At(int i) => new(chart.Across.Place(InSpace(i)), chart.Up.Place(InSpace(i)));
        double reach = Math.Max(kept.Max(i => Math.Abs(distances[i])), 1e-300);
        Axes axes = Framing(
            Interval.Of(kept.Select(i => At(i).X)),
            Interval.Of(kept.Select(i => At(i).Y)),
            chart.Stretch
        );
        var svg = new Svg(600, (int)axes.Box.Bottom + 45, "Deviations");
        axes.Draw(svg, chart.Across.Label, chart.Up.Label);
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
        string Spot(int i) =>
            $"point {i + 1} at ({Rounded.Digits(points.X[i], 6)}, {Rounded.Digits(points.Y[i], 6)}, "
            + $"{Rounded.Digits(points.Z[i], 6)})";
        return new(
            $"Each point's distance from the {chart.Name}. The highest is {Spot(kept.MaxBy(i => distances[i]))}, and "
                + $"the lowest {Spot(kept.MinBy(i => distances[i]))}."
                + (contacts.Length > 0 ? " Rings mark the contact points of the minimum zone." : ""),
            svg.ToString()
        );
    }

    /// <summary>
    /// Axes with one scale for both, if they have a stretch. Where that would leave no room for a label, the shorter
    /// shows more than the points need.
    /// </summary>
    private static Axes Framing(Interval x, Interval y, double? stretch)
    {
        const double Width = 490, Height = 445, Least = 260, Margin = 24;
        (x, y) = (x.Resized(x.Length), y.Resized(y.Length));
        (double perX, double perY) = ((Width - Margin) / x.Length, (Height - Margin) / y.Length);
        (perX, perY) = stretch is { } s ? (Math.Min(perX, perY * s), Math.Min(perX / s, perY)) : (perX, perY);
        (double width, double height) =
            (Math.Max(Least, perX * x.Length + Margin), Math.Max(Least, perY * y.Length + Margin));
        return new(new(95 + (Width - width) / 2, 60, width, height), x.Resized(width / perX), y.Resized(height / perY));
    }
}
