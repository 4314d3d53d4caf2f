namespace CurveFit.Embedded.Cli;

/// <summary>Reads the chosen fields of one line.</summary>
internal sealed class RowParser(TableLayout layout, ColumnChoice columns, DecimalMark mark)
{
    private readonly FieldSplitter splitter = new(layout.Separator);
    private readonly int[] numberColumns = columns.Numbers;
    private readonly bool startsWithLabel = !columns.Numbers.Contains(0) && columns.Group != 0;

    /// <summary>For each column, the place of its value, or −1.</summary>
    private readonly int[] places =
    [
        .. Enumerable.Range(0, layout.Width).Select(column => Array.IndexOf(columns.Numbers, column)),
    ];

    /// <summary>The group of the row last parsed.</summary>
    public string Group { get; private set; } = "";

    /// <summary>Reads, in one sweep, a full row of nothing but plain numbers. It declines every other line.</summary>
    public bool TryParsePlain(ReadOnlySpan<char> line, Span<double> values)
    {
        // While the mark is open, a value that has one must go the long way, which settles it.
        (char separator, char point, int at) = (layout.Separator, mark.Settled ?? '\r', 0);
        for (int column = 0; column < places.Length; column++)
        {
            if (column > 0 && (at == line.Length || line[at++] != separator))
            {
                return false;
            }

            while (at < line.Length && line[at] == ' ')
            {
                at++;
            }

            if (!PlainNumber.TryRead(line, ref at, point, out double value))
            {
                return false;
            }

            if (places[column] >= 0)
            {
                values[places[column]] = value;
            }
        }

        return at == line.Length && columns.Group is null && at <= LineReader.MaxLineLength;
    }

    /// <summary>Splits a line, and says whether it holds a row: it is neither empty nor a comment.</summary>
    public bool Split(ReadOnlySpan<char> line)
    {
        splitter.Split(line);
        return splitter.Count > 0 && !FieldSplitter.IsComment(line);
    }

    /// <summary>Reads the line last split.</summary>
    /// <returns>Null, or what is wrong, worded to follow "line 7".</returns>
    public string? Parse(ReadOnlySpan<char> line, Span<double> values)
    {
        if (line.Length > LineReader.MaxLineLength || splitter.HasBadQuote)
        {
            return line.Length > LineReader.MaxLineLength
                ? $": {LineReader.TooLong}"
                : $": {Quoted(line)} has a quote that is not closed where its field ends";
        }

        for (int i = 0; i < numberColumns.Length; i++)
        {
            if (!mark.TryParse(splitter.Field(line, numberColumns[i]), out values[i]))
            {
                return DescribeValue(line, numberColumns[i]);
            }
        }

        // A field too many or too few may have shifted the others. Between separators, empty fields at the end shift
        // nothing.
        int lastNumber = layout.NumericColumns[^1];
        if (
            splitter.Count > layout.Width
            || (splitter.Count <= lastNumber && (layout.Separator == ' ' || line.Count(layout.Separator) < lastNumber))
        )
        {
            return DescribeWidth(line);
        }

        if (startsWithLabel && IsSummaryLabel(splitter.Field(line, 0)))
        {
            return $": {Quoted(line)} sums up the other rows, and is not a point";
        }

        return columns.Group is { } column ? ParseGroup(line, column) : null;
    }

    private static bool IsSummaryLabel(ReadOnlySpan<char> label) =>
        label is "Total" or "total" or "TOTAL" or "Sum" or "sum" or "SUM" or "Mean" or "mean" or "Average" or "average";

    private static string Quoted(ReadOnlySpan<char> text) => $"'{SafeText.Shorten(text.ToString())}'";

    private string DescribeWidth(ReadOnlySpan<char> line) =>
        $": {Quoted(line)} has {splitter.Count} fields, but the table has {layout.Width}";

    private string DescribeValue(ReadOnlySpan<char> line, int column)
    {
        string text = splitter.Text(line, column);
        return $", column {layout.Describe(column)}: "
            + (text.Length == 0 ? $"the value is missing in {Quoted(line)}" : $"{Quoted(text)} {mark.Explain(text)}");
    }

    private string? ParseGroup(ReadOnlySpan<char> line, int column)
    {
        Group = splitter.Field(line, column).SequenceEqual(Group) ? Group : splitter.Text(line, column);
        return Group.Length == 0 ? $", column {layout.Describe(column)}: the group is missing" : null;
    }
}
