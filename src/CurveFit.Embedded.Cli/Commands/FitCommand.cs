using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class FitCommand : TableCommand
{
    private const string Help = """
        Fit a circle, a line, an ellipse or a circle in space.
        Example: curvefit fit bore.csv --robust --report bore.html
        """;

    private readonly Option<string> method, shape, weight, group, loss;
    private readonly Option<double?> sigma, radius, threshold, minRadius, maxRadius;
    private readonly Option<long?> seed, maxTrials;
    private readonly Option<bool> robust, csv;

    public FitCommand(Terminal terminal)
        : base("fit", Help, terminal)
    {
        shape = Choice("--shape", "What to fit (default: circle).", [.. Shape.All.Select(each => each.Name)]);
        method = Choice(
            "--method",
            "How to fit it (default: geometric). Kasa and Pratt are for circles, direct for ellipses.",
            [.. Names.CircleMethods.Keys, "direct"]
        );
        weight = Text(
            "--weight",
            "COL",
            "A column of weights, in inverse proportion to the variances. Zero leaves a point out."
        );
        group = Text("--group", "COL", "Fit each set of rows that have the same text in this column.");
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
        radius = Positive("--radius", "R", "A known radius: fit only the centre.");
        robust = Flag("--robust", "Ignore outliers.");
        loss = Choice("--loss", "With --robust: the weight function (default: tukey).", "tukey", "huber");
        threshold = Positive(
            "--threshold",
            "D",
            "With --robust: reject points further than this from the curve (default: found from the data)."
        );
        minRadius = Positive("--min-radius", "R", "With --robust: the least radius allowed.");
        maxRadius = Positive("--max-radius", "R", "With --robust: the greatest radius allowed.");
        seed = Whole("--seed", "With --robust: seeds the search (default: 0).", 0, long.MaxValue);
        maxTrials = Whole("--max-trials", "With --robust: the most samples to try (default: 256 to 16384).", 1, int.MaxValue);
        csv = Flag("--csv", "Print a CSV table, with a row for each group.");
    }

    protected override int Run()
    {
        FitSettings settings = Settings();
        PointTable table = Read(
            Request(settings.Shape) with
            {
                Weight = Value(weight),
                Group = Value(group),
            }
        );
        IReadOnlyList<FitOutcome> outcomes = GroupFits.Of(table, settings);
        WriteFiles(table, outcomes);
        if (!table.HasGroups && !IsGiven(csv))
        {
            Print(outcomes[0]);
            return outcomes[0].IsUsable ? ExitCode.Success : ExitCode.NoFit;
        }

        int failures = 0;
        IEnumerable<FitOutcome> counted = outcomes.Select(outcome =>
        {
            failures += outcome.IsUsable ? 0 : 1;
            return outcome;
        });
        if (IsGiven(csv))
        {
            CsvOutput.WriteFits(Terminal.Output, counted);
        }
        else
        {
            foreach (FitOutcome outcome in counted)
            {
                outcome.WriteLine(Terminal.Output, IsGiven(Json));
            }
        }

        Terminal.Output.Flush();
        if (!table.HasGroups)
        {
            Remark(outcomes[0]);
        }
        else if (failures > 0 || outcomes.Count == 0)
        {
            Terminal.Say($"no fit for {failures} of {outcomes.Count} groups.");
        }

        return failures == 0 && outcomes.Count > 0 ? ExitCode.Success : ExitCode.NoFit;
    }

    private FitSettings Settings()
    {
        Shape chosen = Shape.Named(Value(shape)) ?? Shape.Circle;
        string methodName = Value(method) ?? "geometric";
        Refuse(!chosen.Methods.Contains(methodName), $"{methodName} does not apply to the shape {chosen.Name}", method);
        Refuse(methodName != "geometric", "applies only to the geometric method", radius, robust);
        Refuse(!chosen.TakesRadius, "applies only to circles", radius);
        Refuse(chosen.FitRobustly is null, "applies only to circles and ellipses in a plane", robust);
        Refuse(Value(minRadius) > Value(maxRadius), "must not exceed --max-radius", minRadius);
        Require(robust, loss, threshold, minRadius, maxRadius, seed, maxTrials);
        Exclude(robust, radius);
        Exclude(group, Report, Plot);
        Exclude(Json, csv);
        RobustOptions? robustOptions = !IsGiven(robust)
            ? null
            : new()
            {
                Loss = Value(loss) == "huber" ? RobustLoss.Huber : RobustLoss.Tukey,
                Threshold = Value(threshold),
                MinRadius = Value(minRadius),
                MaxRadius = Value(maxRadius),
                MaxTrials = (int)(Value(maxTrials) ?? 0),
                Seed = (ulong)(Value(seed) ?? 0),
                Sigma = Value(sigma),
            };
        return new(chosen, methodName, Value(sigma), Value(radius), robustOptions);
    }
}
