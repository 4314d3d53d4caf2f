using System.CommandLine;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// A command that reads whole files, gives a result for each file or group, and can draw what it finds.
/// </summary>
internal abstract class TableCommand : FileCommand
{
    private readonly Option<bool> skipBad,
        csv;
    private readonly Option<string> group,
        tables,
        report,
        plot,
        residuals;

    protected TableCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        csv = Flag("--csv", "Print a CSV table, with a row for each result.");
        group = Text("--group", "COL", "Give a result for each set of rows that have the same text in this column.");
        tables = Text("--table", "N|each|all", "Of several tables in a file: the Nth, each by itself, or all as one.");
        skipBad = Flag("--skip-bad", "Drop rows with a damaged or missing value, and say how many.");
        report = Text("--report", "FILE.html", "Write a page with the plots and the figures.");
        plot = Text("--plot", "FILE.svg", "Write the main picture alone.");
        residuals = Text("--residuals", "FILE.csv", "Write each point with its distance from the fit.");
    }

    protected bool WritesFiles => IsGiven(report) || IsGiven(plot) || IsGiven(residuals);

    /// <summary>Whether one usable result among many makes the run a success, as for a search.</summary>
    protected virtual bool ExpectsFailures => false;

    /// <summary>
    /// Reads each file, prints its results, and gives the exit code. A file that cannot be read stops no other.
    /// </summary>
    /// <param name="request">What to read from each file.</param>
    /// <param name="prepare">Takes a table, and gives the result of each of its groups by index.</param>
    protected int Process(ReadRequest request, Func<PointTable, Func<int, Outcome>> prepare)
    {
        Exclude(Json, csv);
        Refuse(Files.Length > 1, "takes one FILE at a time", report, plot, residuals);
        Refuse(
            Value(tables) is not (null or "each" or "all")
                && !(int.TryParse(Value(tables), out int number) && number > 0),
            "must be a number from 1, each or all",
            tables
        );
        Refuse(Value(tables) == "each", "cannot be used with --table each", group);
        OutputFiles.Check(request.Path, Value(report), Value(plot), Value(residuals));
        request = request with { SkipsBadRows = IsGiven(skipBad), Group = Value(group), Table = Value(tables) };

        var tally = new Tally();
        IEnumerable<Outcome> outcomes = Files.SelectMany(path =>
            Evaluate(request with { Path = path }, prepare, tally)
        );
        if (IsGiven(csv))
        {
            CsvOutput.WriteFits(Terminal.Output, outcomes.SelectMany(outcome => outcome.Rows), Files.Length > 1);
        }
        else
        {
            foreach (Outcome outcome in outcomes)
            {
                Print(outcome);
            }
        }

        Terminal.Output.Flush();
        if (
            (tally.Failed > 0 || tally.Results == 0)
            && (IsGiven(group) || Value(tables) == "each")
            && tally.Unread < Files.Length
        )
        {
            Terminal.Say($"no {(ExpectsFailures ? "circle in" : "fit for")} {tally.Failed} of {tally.Results} groups.");
        }

        return tally.Unread > 0 ? ExitCode.BadInput
            : tally.Failed == tally.Results || (tally.Failed > 0 && !ExpectsFailures) ? ExitCode.NoFit
            : tally.OutOfTolerance > 0 ? ExitCode.OutOfTolerance
            : ExitCode.Success;
    }

    private IEnumerable<Outcome> Evaluate(
        ReadRequest request,
        Func<PointTable, Func<int, Outcome>> prepare,
        Tally tally
    )
    {
        if (TryRead(request) is not { } table)
        {
            tally.Unread++;
            yield break;
        }

        using var progress = new Progress(Terminal, "fitting");
        IReadOnlyList<Outcome> outcomes = progress.During(() => GroupFits.Of(table, prepare(table)));
        WriteFiles(table, outcomes);
        foreach ((int index, Outcome outcome) in outcomes.Index())
        {
            tally.Count(outcome);
            yield return outcome;
            if (!table.HasGroups)
            {
                Terminal.Output.Flush();
                Remark(outcome, Files.Length > 1 ? $"{table.Source}: " : "");
            }
            else if (Terminal.ShowsProgress && Console.IsOutputRedirected)
            {
                progress.Show((double)index / outcomes.Count, $"{index:N0} groups");
            }
        }

        if ((table.HasGroups || Files.Length > 1) && !IsGiven(Json) && !IsGiven(csv) && !ExpectsFailures)
        {
            Terminal.Output.Flush();
            Terminal.Say($"{table.Source}: read {table.Provenance.Sentence}.");
        }
    }

    private PointTable? TryRead(ReadRequest request)
    {
        try
        {
            return PointTable.Read(request, Terminal, keepsLines: IsGiven(residuals));
        }
        catch (UserError error)
        {
            Terminal.Say(error.Message);
            return null;
        }
    }

    /// <summary>Writes all the files that were asked for, or none.</summary>
    private void WriteFiles(PointTable table, IReadOnlyList<Outcome> outcomes)
    {
        if (WritesFiles && !outcomes.Any(outcome => outcome.IsUsable))
        {
            Terminal.Warn("no file was written, because there is no fit.");
        }
        else if (WritesFiles)
        {
            var shown = new Lazy<Outcome>(() => table.HasGroups ? new Overview(outcomes) : outcomes[0]);
            using var files = new OutputFiles();
            files.Write(Value(report), writer => HtmlReport.Write(writer, table, shown.Value));
            files.Write(Value(plot), writer => writer.Write(shown.Value.Pictures(table).First().Svg));
            files.Write(Value(residuals), writer => CsvOutput.WriteResiduals(writer, table, outcomes));
            files.Commit();
        }
    }

    private void Print(Outcome outcome)
    {
        string?[] labels = [Files.Length > 1 ? outcome.Input!.Source : null, outcome.Group];
        if (IsGiven(Json))
        {
            outcome.Rows.ToList().ForEach(row => JsonOutput.WriteLine(Terminal.Output, row.WriteJson));
        }
        else if (labels is not [null, null] && !ExpectsFailures)
        {
            TextOutput.WriteLine(Terminal.Output, string.Join(' ', labels.OfType<string>()), outcome);
        }
        else if (outcome.IsUsable)
        {
            Terminal.Output.Write(labels[0] is { } file ? $"{SafeText.ForTerminal(file)}: " : "");
            TextOutput.WriteSummary(Terminal.Output, outcome);
        }
    }

    private void Remark(Outcome outcome, string prefix)
    {
        if (!outcome.IsUsable)
        {
            Terminal.Say($"{prefix}no fit: {outcome.Failure}.");
            return;
        }

        outcome.Warnings().ToList().ForEach(warning => Terminal.Warn(prefix + warning.Text));
    }

    private sealed class Tally
    {
        public long Unread,
            Results,
            Failed,
            OutOfTolerance;

        public void Count(Outcome outcome) =>
            (Results, Failed, OutOfTolerance) = (
                Results + 1,
                Failed + (outcome.IsComplete ? 0 : 1),
                OutOfTolerance + (outcome.Passes == false ? 1 : 0)
            );
    }
}
