using System.Globalization;

namespace CurveFit.Embedded.Tests;

public sealed class WalkThroughTests : IDisposable
{
    /// <summary>It stands in for the class, so that the example's own lines can be read back.</summary>
    private StringWriter Console { get; } = new(CultureInfo.InvariantCulture);

    public void Dispose() => Console.Dispose();

    [Fact]
    public void ItPrintsWhatThePageShows()
    {
        string path = Path.Combine(Repository.Root, "samples/data/bore.csv");
        string[][] rows = [.. File.ReadLines(path).Skip(3).Select(line => line.Split(','))];
        double[] x = [.. rows.Select(row => double.Parse(row[0], CultureInfo.InvariantCulture))];
        double[] y = [.. rows.Select(row => double.Parse(row[1], CultureInfo.InvariantCulture))];

        var points = Points.Separate<double>(x, y); // a view: nothing is copied
        CircleFit fit = CircleFitter.Fit(points);
        CircleUncertainty errors = CircleFitter.Uncertainty(points, fit);
        Console.WriteLine($"{fit.Status}: radius {fit.Circle.Radius:F5} ± {errors.RadiusError:F5}");
        Console.WriteLine($"warnings: {errors.Warnings}");

        double[] storage = new double[CircleWindow.StorageLength(60)]; // allocate once
        var window = new CircleWindow(storage, 60);
        for (int i = 1; i <= x.Length; i++)
        {
            window.Add(x[i - 1], y[i - 1]);
            if (i % 40 == 0)
            {
                CircleFit live = window.Fit();
                Console.WriteLine($"{i}: {live.Circle.Radius:F4} ± {window.Uncertainty(live).RadiusError:F4}");
            }
        }

        string[] page = File.ReadAllLines(Path.Combine(Repository.Root, "docs/walk-through.md"));
        string[] printed = Console.ToString().Split(Console.NewLine, StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(5, printed.Length);
        Assert.All(printed, line => Assert.Contains(line, page));
    }
}
