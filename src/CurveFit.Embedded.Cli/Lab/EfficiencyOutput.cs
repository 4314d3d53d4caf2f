using System.Text.Json;

namespace CurveFit.Embedded.Cli;

internal static class EfficiencyOutput
{
    private static readonly string[] TableOrder = ["geometric", "kasa", "pratt", "taubin", "graf", "hyper"];

    public static void Write(TextWriter output, Efficiency result, bool asJson)
    {
        if (asJson)
        {
            JsonOutput.WriteLine(output, json => WriteFields(json, result));
            return;
        }

        Setting s = result.Setting;
        output.WriteLine(
            $"{s.Points} points on {s.Arc}°, σ = {s.Noise} R, {(s.IsRadial ? "radial" : "Cartesian")} noise, "
                + $"{s.Trials:N0} trials"
        );
        TextOutput.WriteTable(
            output,
            [
                ["method", "centre efficiency", "curvature efficiency", "radius bias / R", "failures"],
                .. s.Methods.Select(method =>
                    new[]
                    {
                        method,
                        Estimate(result.OfCenter(method)),
                        Estimate(result.OfCurvature(method)),
                        Rounded.WithError(result[method].Radius.Mean, result[method].Radius.StandardError),
                        $"{result.Failures(method)}",
                    }
                ),
            ]
        );

        static string Estimate((double Value, double Error) estimate) =>
            Rounded.WithError(estimate.Value, estimate.Error);
    }

    public static void WriteTables(TextWriter output, Efficiency[] results, bool asJson)
    {
        (PaperRow Paper, Efficiency Ours)[] rows = [.. PaperTables.Rows.Zip(results)];
        if (asJson)
        {
            Array.ForEach(rows, row => JsonOutput.WriteLine(output, json =>
                {
                    json.WriteNumber("table", row.Paper.Table);
                    WriteFields(json, row.Ours);
                    Map(json, "published", TableOrder[..4], method => row.Paper.Published(method)!.Value);
                    json.WriteBoolean("stable", !row.Paper.IsUnstable);
                }));
            return;
        }

        output.WriteLine(
            $"Efficiency of the centre at {results[0].Setting.Trials:N0} trials a cell. The paper's value is in "
                + "brackets."
        );
        foreach (IGrouping<int, (PaperRow Paper, Efficiency Ours)> table in rows.GroupBy(row => row.Paper.Table))
        {
            output.WriteLine($"\nTable {table.Key}: 20 points on {table.First().Paper.Arc}°");
            TextOutput.WriteTable(
                output,
                [
                    ["σ/R", .. TableOrder],
                    .. table.Select(row => Cells(row.Paper, row.Ours)),
                ]
            );
        }

        output.WriteLine(
            "\n* Rare huge circles rule this row for all but Kasa: it collapses, and has no stable value."
        );
        output.WriteLine(
            "~ The standard error is over 2% of the value: too few trials, or a few huge circles among them."
        );
    }

    private static string[] Cells(PaperRow paper, Efficiency ours)
    {
        string Cell(string method)
        {
            (double value, double error) = ours.OfCenter(method);
            return $"{value:F3}{(error > 0.02 * value ? "~" : " ")}"
                + (paper.Published(method) is { } published ? $" ({published:F3})" : "");
        }

        return [$"{paper.Noise:F2}{(paper.IsUnstable ? "*" : "")}", .. TableOrder.Select(Cell)];
    }

    private static void WriteFields(Utf8JsonWriter json, Efficiency result)
    {
        Setting s = result.Setting;
        json.WriteNumber("arc", s.Arc);
        json.WriteNumber("noise", s.Noise);
        json.WriteNumber("points", s.Points);
        json.WriteNumber("trials", s.Trials);
        json.WriteNumber("seed", s.Seed);
        json.WriteString("model", s.IsRadial ? "radial" : "cartesian");
        Map(json, "center", s.Methods, method => result.OfCenter(method).Value);
        Map(json, "curvature", s.Methods, method => result.OfCurvature(method).Value);
        json.Object("standardError", () =>
        {
            Map(json, "center", s.Methods, method => result.OfCenter(method).Error);
            Map(json, "curvature", s.Methods, method => result.OfCurvature(method).Error);
        });
        json.Object("bias", () =>
        {
            json.Object("center", () =>
                Array.ForEach(s.Methods, method =>
                    json.Reals(method, result[method].CenterX.Mean, result[method].CenterY.Mean)
                )
            );
            Map(json, "radius", s.Methods, method => result[method].Radius.Mean);
            Map(json, "curvature", s.Methods, method => result[method].Curvature.Mean);
        });
        Map(json, "failures", s.Methods, method => result.Failures(method));
    }

    private static void Map(Utf8JsonWriter json, string name, string[] methods, Func<string, double> value) =>
        json.Object(name, () => Array.ForEach(methods, method => json.Real(method, value(method))));
}
