namespace CurveFit.Embedded.Cli;

internal static class TextOutput
{
    public static void WriteSummary(TextWriter output, Outcome outcome)
    {
        output.WriteLine(outcome.Title);
        foreach (string[][] table in outcome.Tables())
        {
            output.WriteLine();
            WriteTable(output, table);
        }

        if (outcome.Input is { } input)
        {
            output.WriteLine($"\nRead {input.Sentence}.");
        }
    }

    /// <summary>One result among many, after whatever tells it from the others.</summary>
    public static void WriteLine(TextWriter output, string label, Outcome outcome) =>
        output.WriteLine($"{SafeText.ForTerminal(label)}:  {outcome.Line}");

    public static void WriteTable(TextWriter output, string[][] rows)
    {
        // A row that ends early, in a remark, does not widen the column of that remark.
        int[] widths =
        [
            .. Enumerable
                .Range(0, rows.Max(row => row.Length))
                .Select(column => rows.Max(row => column < row.Length - 1 ? row[column].Length : 0)),
        ];
        foreach (string[] row in rows)
        {
            output.WriteLine(
                ("  " + string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column])))).TrimEnd()
            );
        }
    }
}
