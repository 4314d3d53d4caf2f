using System.CommandLine;

namespace CurveFit.Embedded.Cli;

/// <summary>A command that reads a whole file, and can draw what it finds.</summary>
internal abstract class TableCommand : FileCommand
{
    private readonly Option<bool> skipBad, polar, degrees, radians;
    private readonly Option<double?> nominalRadius;
    private readonly Option<string> residuals;

    protected TableCommand(string name, string description, Terminal terminal)
        : base(name, description, terminal)
    {
        skipBad = Flag("--skip-bad", "Drop rows with a damaged or missing value, and say how many.");
        polar = Flag("--polar", "The columns are an angle and a radius.");
        degrees = Flag("--degrees", "With --polar: the angles are in degrees (the default).");
        radians = Flag("--radians", "With --polar: the angles are in radians.");
        nominalRadius = Positive(
            "--nominal-radius",
            "R",
            "With --polar: the second column holds deviations from this radius."
        );
        Report = Text("--report", "FILE.html", "Write a page with the plots and the figures.");
        Plot = Text("--plot", "FILE.svg", "Write the picture alone.");
        residuals = Text("--residuals", "FILE.csv", "Write each point with its signed distance from the curve.");
    }

    protected Option<string> Report { get; }

    protected Option<string> Plot { get; }

    protected bool WritesFiles => IsGiven(Report) || IsGiven(Plot) || IsGiven(residuals);

    /// <summary>Checks the output paths, so that a long read is not wasted, and then reads the file.</summary>
    protected PointTable Read(ReadRequest request)
    {
        Require(polar, degrees, radians, nominalRadius);
        Exclude(degrees, radians);
        Refuse(request.Dimensions == 3, "cannot be used with three coordinates", polar);
        OutputFiles.Check(request.Path, Value(Report), Value(Plot), Value(residuals));
        return PointTable.Read(
            request with
            {
                SkipsBadRows = IsGiven(skipBad),
                IsPolar = IsGiven(polar),
                SpatialOption = IsGiven(polar) ? null : $"--shape {Shape.Circle3.Name} for {Shape.Circle3.Noun}",
                AngleUnit =
                    IsGiven(radians) ? AngleUnit.Radians
                    : IsGiven(degrees) ? AngleUnit.Degrees
                    : null,
                NominalRadius = Value(nominalRadius),
            },
            Terminal,
            keepsLines: IsGiven(residuals)
        );
    }

    /// <summary>Writes all the files that were asked for, or none.</summary>
    protected void WriteFiles(PointTable table, IReadOnlyList<Outcome> outcomes)
    {
        if (WritesFiles && !outcomes.Any(outcome => outcome.IsUsable))
        {
            Terminal.Warn("no file was written, because there is no fit.");
        }
        else if (WritesFiles)
        {
            using var files = new OutputFiles();
            files.Write(Value(Report), writer => HtmlReport.Write(writer, table, outcomes[0]));
            files.Write(Value(Plot), writer => writer.Write(outcomes[0].Pictures(table).First().Svg));
            files.Write(Value(residuals), writer => CsvOutput.WriteResiduals(writer, table, outcomes));
            files.Commit();
        }
    }

    /// <summary>Prints one outcome, and gives its warnings or the reason for its failure.</summary>
    protected void Print(Outcome outcome)
    {
        if (IsGiven(Json))
        {
            JsonOutput.WriteLine(Terminal.Output, outcome.WriteJson);
        }
        else if (outcome.IsUsable)
        {
            TextOutput.WriteSummary(Terminal.Output, outcome);
        }

        Terminal.Output.Flush();
        Remark(outcome);
    }

    protected void Remark(Outcome outcome)
    {
        if (!outcome.IsUsable)
        {
            Terminal.Say($"no fit: {outcome.Failure}.");
            return;
        }

        outcome.Warnings().ToList().ForEach(warning => Terminal.Warn(warning.Text));
    }
}
