using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class FindCommand : TableCommand
{
    private const string Help = """
        Find all the circles among the points, the best supported first.
        Example: curvefit find hits.csv --threshold 0.3 --min-radius 3 --max-radius 7 --plot rings.svg
        """;

    private readonly Option<string> group, weight;
    private readonly Option<double?> threshold, minRadius, maxRadius, minCoverage, sigma;
    private readonly Option<long?> seed;
    private readonly Option<bool> csv;

    public FindCommand(Terminal terminal)
        : base("find", Help, terminal)
    {
        threshold = Positive("--threshold", "D", "How far a point may lie from its circle (default: found for each circle).");
        minRadius = Positive("--min-radius", "R", "The least radius allowed.");
        maxRadius = Positive("--max-radius", "R", "The greatest radius allowed (default: the size of the data).");
        minCoverage = Positive("--min-coverage", "SHARE", "The least share of a circle that must have points (default: 0.5).", most: 1);
        group = Text("--group", "COL", "Search each set of rows that have the same text in this column.");
        weight = Text("--weight", "COL", "A column of weights, for the final fits. Zero leaves a point out.");
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
        seed = Whole("--seed", "Seeds the search (default: 0).", 0, long.MaxValue);
        csv = Flag("--csv", "Print a CSV table, with a row for each circle.");
    }

    protected override int Run()
    {
        Refuse(Value(minRadius) > Value(maxRadius), "must not exceed --max-radius", minRadius);
        Exclude(group, Report, Plot);
        Exclude(Json, csv);
        var options = new FindOptions
        {
            Threshold = Value(threshold),
            MinRadius = Value(minRadius),
            MaxRadius = Value(maxRadius),
            MinCoverage = Value(minCoverage),
            Seed = (ulong)(Value(seed) ?? 0),
            Sigma = Value(sigma),
        };
        PointTable table = Read(Request(Shape.Circle) with { Weight = Value(weight), Group = Value(group) });
        FindOutcome[] frames = [.. table.Keys.Select((key, index) => new FindOutcome(table.Set(index), key, options))];
        WriteFiles(table, frames);
        IEnumerable<FoundOutcome> circles = frames.SelectMany(frame => frame.Circles);
        if (IsGiven(csv))
        {
            CsvOutput.WriteFits(Terminal.Output, circles);
        }
        else if (IsGiven(Json))
        {
            circles.ToList().ForEach(circle => circle.WriteLine(Terminal.Output, asJson: true));
        }
        else
        {
            frames.Where(frame => frame.IsUsable).ToList().ForEach(frame => TextOutput.WriteSummary(Terminal.Output, frame));
        }

        Terminal.Output.Flush();
        int empty = frames.Count(frame => !frame.IsUsable);
        if (!table.HasGroups)
        {
            Remark(frames[0]);
        }
        else if (empty > 0 || frames.Length == 0)
        {
            Terminal.Say($"no circle in {empty} of {frames.Length} groups.");
        }

        return empty < frames.Length ? ExitCode.Success : ExitCode.NoFit;
    }
}
