namespace CurveFit.Embedded.Cli;

/// <summary>One self-contained page, with no script and nothing to fetch.</summary>
internal static class HtmlReport
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1c2430; background: #fff;
               max-width: 1200px; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.4rem; margin: 0; }
        .source, figcaption, footer { color: #566170; font-size: .9em; overflow-wrap: anywhere; }
        .source { margin-top: .2rem; }
        .scroll { overflow-x: auto; }
        table { border-collapse: collapse; margin: .8rem 0; font-variant-numeric: tabular-nums; }
        th, td { text-align: left; padding: .25rem 1.4rem .25rem 0; border-bottom: 1px solid #dde2e8; }
        .warning { border-left: 4px solid #c4242b; padding-left: .7rem; }
        .figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
                   gap: 1rem; margin: 1.5rem 0; }
        figure { margin: 0; break-inside: avoid; }
        figure > svg { width: 100%; max-width: 600px; height: auto; }
        @page { margin: 15mm; }
        @media print {
          body { margin: 0; font-size: 9pt; }
          h1 { font-size: 13pt; }
          .figures { grid-template-columns: 1fr 1fr; }
          th, td { padding-right: .7rem; }
        }
        """;

    public static void Write(TextWriter page, PointTable table, Outcome outcome)
    {
        string source = SafeText.ForMarkup(Path.GetFileName(table.Source));
        page.WriteLine(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{source}: {SafeText.ForMarkup(outcome.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{SafeText.ForMarkup(outcome.Title)}</h1>
            <p class="source">{source}: {SafeText.ForMarkup(table.Provenance.Sentence)}</p>
            """
        );
        foreach (Warning warning in table.Provenance.Warnings.Concat(outcome.Warnings()))
        {
            page.WriteLine($"""<p class="warning"><strong>Warning:</strong> {SafeText.ForMarkup(warning.Text)}</p>""");
        }

        // A long list of groups comes after its pictures.
        WriteTables(page, outcome is Overview ? [] : outcome.Tables());
        page.WriteLine("""<div class="figures">""");
        foreach (Picture picture in outcome.Pictures(table))
        {
            page.WriteLine(
                $"<figure>{picture.Svg}<figcaption>{SafeText.ForMarkup(picture.Caption)}</figcaption></figure>"
            );
        }

        page.WriteLine("</div>");
        WriteTables(page, outcome is Overview ? outcome.Tables() : []);
        string errors = outcome is not RoundnessOutcome ? " A figure after ± is one standard error." : "";
        page.WriteLine(
            "<footer>Lengths are in "
                + $"{SafeText.ForMarkup(table.Provenance.Unit ?? "the units of the file")}.{errors}</footer>\n</body>\n</html>"
        );
    }

    private static void WriteTables(TextWriter page, IEnumerable<string[][]> tables)
    {
        foreach (string[][] rows in tables)
        {
            page.WriteLine(
                $"""<div class="scroll"><table>{string.Concat(rows.Select(row => Row(row, rows[0].Length)))}</table></div>"""
            );
        }
    }

    /// <summary>The last cell of a short row runs to the table's edge.</summary>
    private static string Row(string[] cells, int width)
    {
        string Cell(string text, int column) =>
            column == 0 ? $"<th>{text}</th>"
            : column == cells.Length - 1 && column < width - 1 ? $"<td colspan=\"{width - column}\">{text}</td>"
            : $"<td>{text}</td>";
        return $"<tr>{string.Concat(cells.Select(SafeText.ForMarkup).Select(Cell))}</tr>\n";
    }
}
