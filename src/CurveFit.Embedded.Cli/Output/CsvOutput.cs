using nietras.SeparatedValues;

namespace CurveFit.Embedded.Cli;

/// <summary>Comma-separated tables with a header. Numbers round-trip, and what has no finite value is empty.</summary>
internal static class CsvOutput
{
    public static void WriteFits(TextWriter output, IEnumerable<Outcome> outcomes, bool namesFiles)
    {
        using SepWriter writer = Open(output);
        foreach (Outcome outcome in outcomes)
        {
            using SepWriter.Row row = writer.NewRow();
            if (namesFiles)
            {
                row["file"].Set(SafeText.ForCsv(outcome.Input!.Source));
            }
            if (outcome.Group is { } group)
            {
                row["group"].Set(SafeText.ForCsv(group));
            }

            row["status"].Set(outcome.Status.Code());
            row["count"].Format(outcome.Count);
            foreach (Quantity quantity in outcome.Columns())
            {
                Set(row, quantity.Name, quantity.Values, outcome.IsUsable);
                Set(row, quantity.Name + "Error", quantity.Errors ?? [], outcome.IsUsable);
            }

            row["pass"]
                .Set(
                    outcome.Passes switch
                    {
                        true => "true",
                        false => "false",
                        null => "",
                    }
                );
            row["unit"].Set(SafeText.ForCsv(outcome.Input?.Unit ?? ""));
            row["warnings"].Set(string.Join(' ', outcome.WarningCodes));
            if (outcome.IsProven is { } isProven)
            {
                row["proven"].Set(isProven ? "true" : "false");
            }
        }
    }

    public static void WriteResiduals(TextWriter output, PointTable table, IReadOnlyList<Outcome> outcomes)
    {
        using SepWriter writer = Open(output);
        for (int set = 0; set < outcomes.Count; set++)
        {
            (Outcome outcome, PointCloud points) = (outcomes[set], table.Set(set));
            double[]? residuals = outcome.IsUsable ? outcome.Distances() : null;
            for (int i = 0; i < points.Count; i++)
            {
                using SepWriter.Row row = writer.NewRow();
                if (table.Keys[set] is { } group)
                {
                    row["group"].Set(SafeText.ForCsv(group));
                }

                row["line"].Format((long)table.Lines[table.Starts[set] + i]);
                row["x"].Format(points.X[i]);
                row["y"].Format(points.Y[i]);
                Set(row, "z", table.IsSpatial ? [points.Z[i]] : []);
                Set(row, outcome.DistanceName, [residuals?[i] ?? double.NaN]);
                Set(
                    row,
                    "circle",
                    outcome is FindOutcome found ? [found.Labels[i] < 0 ? double.NaN : found.Labels[i] + 1] : []
                );
                Set(row, "kept", outcome is FitOutcome { RobustWeights: { } weights } ? [weights[i] > 0 ? 1 : 0] : []);
            }
        }
    }

    private static SepWriter Open(TextWriter output) =>
        Sep.New(',').Writer(options => options with { Escape = true }).To(output, leaveOpen: true);

    /// <summary>A column for a number, or one for each component of a vector.</summary>
    private static void Set(SepWriter.Row row, string name, ReadOnlySpan<double> values, bool isKnown = true)
    {
        for (int i = 0; i < values.Length; i++)
        {
            SepWriter.Col column = row[values.Length == 1 ? name : name + "XYZ"[i]];
            if (isKnown && double.IsFinite(values[i]))
            {
                column.Format(values[i]);
            }
            else
            {
                column.Set("");
            }
        }
    }
}
