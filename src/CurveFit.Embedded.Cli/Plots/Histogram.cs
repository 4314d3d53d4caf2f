namespace CurveFit.Embedded.Cli;

/// <summary>How often each value occurs.</summary>
internal static class Histogram
{
    /// <summary>
    /// Of many values, the highest and lowest hundredth may be left off, so that a few wild ones do not set the scale.
    /// </summary>
    public static Picture Draw(string label, string things, double[] values)
    {
        double[] sorted = [.. values.Where(value => Math.Abs(value) < 1e300).Order().DefaultIfEmpty()];
        var core = new Interval(sorted[sorted.Length / 100], sorted[^(1 + sorted.Length / 100)]);
        Interval range = new(
            Math.Max(sorted[0], core.Low - core.Length / 2),
            Math.Min(sorted[^1], core.High + core.Length / 2)
        );
        range = range.Resized(range.Length > 0 ? 1.001 * range.Length : Math.Max(1e-9, Math.Abs(range.Low)));
        int[] counts = new int[(int)Math.Clamp(Math.Sqrt(2 * sorted.Length), 5, 40)];
        foreach (double value in values.Where(value => value >= range.Low && value < range.High))
        {
            counts[Math.Min(counts.Length - 1, (int)((value - range.Low) / range.Length * counts.Length))]++;
        }

        var svg = new Svg(600, 400, label);
        var axes = new Axes(new(95, 15, 490, 340), range, new(0, 1.05 * Math.Max(8, counts.Max())));
        axes.Draw(svg, label, things);
        for (int bin = 0; bin < counts.Length; bin++)
        {
            (double width, double top) = (axes.Box.Width / counts.Length, axes.Place(new(0, counts[bin])).Y);
            svg.Cell(
                axes.Box.Left + bin * width,
                top,
                width - 1,
                axes.Box.Bottom - top,
                Svg.PointColor,
                $"{counts[bin]}"
            );
        }

        int hidden = values.Length - counts.Sum();
        return new(
            $"The {things} by their {label}{(hidden > 0 ? $", with {hidden:N0} off the scale" : "")}.",
            svg.ToString()
        );
    }
}
