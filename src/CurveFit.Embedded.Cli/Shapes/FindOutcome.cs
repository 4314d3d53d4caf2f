using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>All the circles among one set of points.</summary>
internal sealed class FindOutcome : Outcome
{
    /// <summary>More circles than this in one set are not listed.</summary>
    private const int MaxCircles = 10_000;

    /// <summary>When nothing is found, a frame of this many times the area is tried, to see if that is why.</summary>
    private const double LargerFrame = 25;

    private readonly PointCloud points;
    private readonly FindOptions options;
    private readonly bool isAreaGiven;

    public FindOutcome(PointCloud points, FindOptions options, bool isAreaGiven)
    {
        (this.points, this.options, this.isAreaGiven, Labels) = (points, options, isAreaGiven, new int[points.Count]);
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
        field ??= Status is FitStatus.NoConsensus or FitStatus.TooFewPoints
            ? "no circle stands out from chance among these points"
                + (
                    IsFoundWith(options with { MinCoverage = (options.MinCoverage ?? 0.5) / 2 })
                        ? ". An arc does, but it covers too little: lower --min-coverage"
                    : MayNeedArea
                        ? $". One would in a frame {LargerFrame} times the box round them. If yours is larger than "
                            + "that box, give its true --area"
                    : ""
                )
            : base.Failure;

    private bool MayNeedArea =>
        !isAreaGiven
        && (options.Area ?? AreaOf(points)) * LargerFrame is < double.MaxValue and var area
        && IsFoundWith(options with { Area = area });

    private bool IsFoundWith(FindOptions others) => new FindOutcome(points, others, isAreaGiven).IsUsable;

    public override string Title =>
        $"{(Group is null ? "" : SafeText.ForTerminal(Group) + ": ")}{Circles.Length:N0} "
            + $"{(Circles.Length == 1 ? "circle" : "circles")} "
        + $"among {points.Count:N0} points, of which {Strays:N0} {(Strays == 1 ? "is" : "are")} on none";

    private int Strays => Labels.Count(label => label < 0);

    public override IEnumerable<Outcome> Rows =>
        Circles.Select(circle =>
        {
            (circle.Group, circle.Input) = (Group, Input);
            return circle;
        });

    /// <summary>That of the box round the points that have weight, unless it has none.</summary>
    public static double? AreaOf(PointCloud points)
    {
        Point2[] used =
        [
            .. Enumerable.Range(0, points.Count).Where(
                i => points.Weights.Array is null || points.Weights[i] > 0
            ).Select(i => points[i]),
        ];
        double area =
            used.Length == 0
                ? 0
                : (used.Max(p => p.X) - used.Min(p => p.X)) * (used.Max(p => p.Y) - used.Min(p => p.Y));
        return double.IsNormal(area) ? area : null;
    }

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
