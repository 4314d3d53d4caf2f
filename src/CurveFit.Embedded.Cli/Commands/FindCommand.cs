using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class FindCommand : ProfileCommand
{
    private const string Help = """
        Find all the circles among the points, the best supported first.
        Example: curvefit find hits.csv --threshold 0.3 --min-radius 3 --max-radius 7 --plot rings.svg
        """;

    private readonly Option<string> weight;
    private readonly Option<double?> threshold,
        minRadius,
        maxRadius,
        minCoverage,
        area,
        falseAlarms,
        sigma;
    private readonly Option<long?> seed;

    public FindCommand(Terminal terminal)
        : base("find", Help, terminal)
    {
        threshold = Positive(
            "--threshold",
            "D",
            "How far a point may lie from its circle (default: found for each circle)."
        );
        minRadius = Positive("--min-radius", "R", "The least radius allowed.");
        maxRadius = Positive("--max-radius", "R", "The greatest radius allowed (default: the size of the data).");
        minCoverage = Positive(
            "--min-coverage",
            "SHARE",
            "The least share of a circle that must have points (default: 0.5).",
            most: 1
        );
        area =
            Positive("--area", "A", "The area of the frame (default: that of the box round the points of all groups).");
        falseAlarms =
            Positive("--false-alarms", "N", "The false circles put up with in a frame of noise (default: 0.001).");
        weight = Text("--weight", "COL", "A column of weights, for the final fits. Zero leaves a point out.");
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
        seed = Whole("--seed", "Seeds the search (default: 0).", 0, long.MaxValue);
    }

    protected override bool ExpectsFailures => true;

    protected override int Run()
    {
        Refuse(Value(minRadius) > Value(maxRadius), "must not exceed --max-radius", minRadius);
        var options = new FindOptions
        {
            Threshold = Value(threshold),
            MinRadius = Value(minRadius),
            MaxRadius = Value(maxRadius),
            MinCoverage = Value(minCoverage),
            FalseAlarms = Value(falseAlarms),
            Seed = (ulong)(Value(seed) ?? 0),
            Sigma = Value(sigma),
        };
        ReadRequest request = ProfileRequest(Shape.Circle) with { Weight = Value(weight), SpatialOption = null };
        return Process(request, table =>
        {
            FindOptions framed = options with
            {
                Area = Value(area) ?? (table.HasGroups ? FindOutcome.AreaOf(table.Cloud(0, table.Count)) : null),
            };
            return index => new FindOutcome(table.Set(index), framed, IsGiven(area));
        });
    }
}
