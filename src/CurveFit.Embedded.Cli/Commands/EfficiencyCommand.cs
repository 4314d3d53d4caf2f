using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class EfficiencyCommand : CommandBase
{
    private const string Help = """
        Simulate noisy arcs, and measure how near each circle method comes to the Kanatani-Cramér-Rao bound.
        Example: curvefit efficiency --arc 90 --noise 0.02
        """;

    private readonly Option<double?> arc, noise;
    private readonly Option<long?> points, trials, seed, threads;
    private readonly Option<string> model, figure, plot;
    private readonly Option<bool> tables, json;

    public EfficiencyCommand(Terminal terminal)
        : base("efficiency", Help, terminal)
    {
        arc = Positive("--arc", "DEGREES", "The arc that the points cover (default: 360).", most: 360);
        noise = Positive("--noise", "SIGMA_OVER_R", "The noise, in radii (default: 0.01).", most: 100);
        points = Whole("--points", "The points in each trial (default: 20).", 3, 100_000);
        trials = Whole(
            "--trials",
            "The trials for each setting (default: 200000, or 10000 for a figure).",
            2,
            1_000_000_000
        );
        seed = Whole("--seed", "Seeds the noise (default: 1).", 0, long.MaxValue);
        model = Choice(
            "--model",
            "Noise in both coordinates, or only along the radius (default: cartesian).",
            "cartesian",
            "radial"
        );
        tables = Flag("--tables", "Run Tables 1 to 3 of Chernov and Lesort, beside their values.");
        figure = Choice("--figure", "Draw one of their figures as a heat map, into --plot.", "1", "3");
        plot = Text("--plot", "FILE.svg", "Where to write the figure.");
        threads = Whole("--threads", "How many cores to use (default: all). The result is the same.", 1, 4096);
        json = Flag("--json", "Print JSON, with every digit.");
    }

    protected override int Run()
    {
        Exclude(tables, arc, noise, points, figure);
        Exclude(figure, arc, noise, points, json);
        Require(figure, plot);
        Refuse(!IsGiven(plot), "needs --plot FILE.svg", figure);
        Refuse(Value(noise) < 1e-12, "under 1e-12 would measure rounding, not noise", noise);
        OutputFiles.Check(null, Value(plot));
        var setting = new Setting(
            Value(arc) ?? 360,
            Value(noise) ?? 0.01,
            (int)(Value(points) ?? 20),
            Value(trials) ?? (IsGiven(figure) ? 10_000 : 200_000),
            (ulong)(Value(seed) ?? 1),
            Value(model) == "radial"
        );
        var lab = new Simulation(Terminal, (int)(Value(threads) ?? Environment.ProcessorCount));
        if (IsGiven(figure))
        {
            using var files = new OutputFiles();
            string svg = PaperFigures.Draw(lab, setting, Value(figure) == "1");
            files.Write(Value(plot), writer => writer.Write(svg));
            files.Commit();
        }
        else if (IsGiven(tables))
        {
            EfficiencyOutput.WriteTables(
                Terminal.Output,
                lab.Run([.. PaperTables.Rows.Select(row => setting with { Arc = row.Arc, Noise = row.Noise })]),
                IsGiven(json)
            );
        }
        else
        {
            EfficiencyOutput.Write(Terminal.Output, lab.Run([setting])[0], IsGiven(json));
        }

        return ExitCode.Success;
    }
}
