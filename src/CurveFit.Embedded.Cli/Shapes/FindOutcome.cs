using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>All the circles among one set of points.</summary>
internal sealed class FindOutcome : Outcome
{
    /// <summary>More circles than this in one set are not listed.</summary>
    private const int MaxCircles = 10_000;

    private readonly PointCloud points;

    public FindOutcome(PointCloud points, FindOptions options)
    {
        (this.points, Labels) = (points, new int[points.Count]);
        var found = new FoundCircle[Math.Min(MaxCircles, points.Count / 6 + 1)];
        Status = CircleFinder.Find(
            points.Flat,
            found,
            Labels,
            new double[CircleFinder.WorkspaceLength(points.Count)],
            out int count,
            options
        );
        var settings = new FitSettings(Shape.Circle, "geometric", options.Sigma);
        Circles = [.. found[..count].Select((circle, index) => new FoundOutcome(settings, circle, index + 1))];
    }

    public override long Count => points.Count;

    public FoundOutcome[] Circles { get; }

    /// <summary>The index of each point's circle, or −1.</summary>
    public int[] Labels { get; }

    public override FitStatus Status { get; }

    public override string Failure =>
        Status is FitStatus.NoConsensus or FitStatus.TooFewPoints
            ? "no circle stands out from chance among these points"
            : base.Failure;

    public override string Title =>
        $"{(Group is null ? "" : SafeText.ForTerminal(Group) + ": ")}{Circles.Length:N0} "
            + $"{(Circles.Length == 1 ? "circle" : "circles")} "
        + $"among {points.Count:N0} points, of which {Labels.Count(label => label < 0):N0} are on none";

    public override IEnumerable<Outcome> Rows =>
        Circles.Select(circle =>
        {
            (circle.Group, circle.Input) = (Group, Input);
            return circle;
        });

    public override IEnumerable<Quantity> Columns() => [new("circles", "circles", [Circles.Length])];

    public override IEnumerable<Quantity> Charted() => Columns();

    public override IEnumerable<string[][]> Tables() =>
        [
            [
                ["circle", "centre", "radius", "points", "coverage", "rms"],
                .. Circles.Select(circle => circle.Row),
            ],
        ];

    public override IEnumerable<Warning> Warnings() =>
        Circles.SelectMany(
            (circle, index) =>
                circle.Warnings().Select(warning => warning with { Text = $"circle {index + 1}: {warning.Text}" })
        );

    public override double[] Distances() =>
        [.. Labels.Select((label, i) => label < 0 ? double.NaN : Circles[label].Circle.SignedDistance(points[i]))];

    public override IEnumerable<Picture> Pictures(PointTable table) =>
        [CirclesPlot.Draw(points, Labels, [.. Circles.Select(circle => circle.Circle)], table)];

    protected override void WriteFields(Utf8JsonWriter json) => json.WriteString("status", Status.Code());
}
