namespace CurveFit.Embedded.Cli;

/// <summary>Reads the chosen fields of one line.</summary>
internal sealed class RowParser(TableLayout layout, ColumnChoice columns, DecimalMark mark)
{
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> SummaryWords = new HashSet<string>(
        (
            "total,sum,mean,average,avg,median,min,minimum,max,maximum,range,std,stdev,stddev,std dev,standard "
            + "deviation,"
            + "sd,sigma,variance,rms,count,centre,center,centroid,nominal,result,summe,mittelwert,mittelpunkt"
        ).Split(','),
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly FieldSplitter splitter = new(layout.Separator);
    private readonly int[] numberColumns = columns.Numbers;

    /// <summary>
    /// The columns that could mark a summary row: those of text and the first, unless most rows seem to.
    /// </summary>
    private readonly int[] labelColumns =
    [
        .. Enumerable
            .Range(0, layout.Width)
            .Where(column =>
                (column == 0 || !layout.NumericColumns.Contains(column))
                && !columns.Numbers.Contains(column)
                && column != columns.Group
            )
            .Where(column =>
                2 * layout.DataRows.Count(fields => IsSummaryLabel(fields.ElementAtOrDefault(column)))
                <= layout.DataRows.Count()
            ),
    ];

    /// <summary>For each column, the place of its value, or −2 if it is watched, or −1.</summary>
    private readonly int[] places =
    [
        .. Enumerable
            .Range(0, layout.Width)
            .Select(column => column == columns.Watched ? -2 : Array.IndexOf(columns.Numbers, column)),
    ];

    /// <summary>The group of the row last parsed.</summary>
    public string Group { get; private set; } = "";

    /// <summary>Its value in the coordinate that is ignored, or NaN.</summary>
    public double Watched { get; private set; } = double.NaN;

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
            else if (places[column] == -2)
            {
                Watched = value;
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

        foreach (int label in labelColumns)
        {
            if (IsSummaryLabel(splitter.Field(line, label)) && !NamesAFeature(splitter.Text(line, label), label))
            {
                return $": {Quoted(line)} sums up the other rows, and is not a point";
            }
        }

        Watched =
            columns.Watched is { } watched
            && Numbers.TryParse(splitter.Field(line, watched), mark.Settled ?? '.', out double z)
                ? z
                : double.NaN;
        return columns.Group is { } column ? ParseGroup(line, column) : null;
    }

    /// <summary>Whether the line last split has the header's names in the chosen columns.</summary>
    public bool RepeatsHeader(ReadOnlySpan<char> line) => layout.IsOwnHeader(line.ToString());

    /// <summary>Whether it is words that name no coordinate, as the title of a table is.</summary>
    public bool IsTitle(ReadOnlySpan<char> line) =>
        splitter.Texts(line.ToString()) is var fields
        && !Numbers.LooksNumeric(fields[0])
        && fields.Count(Numbers.LooksNumeric) < 2
        && !fields.Any(field =>
            new ColumnName(field).Stem is "x" or "y" || layout.Names.Any(name => name.Text == field)
        );

    /// <summary>Whether it is empty in the chosen columns, and holds a point of a longer series beside them.</summary>
    public bool IsOtherSeries(ReadOnlySpan<char> line) =>
        splitter.Texts(line.ToString()) is var fields
        && columns.Coordinates.All(column => fields.ElementAtOrDefault(column) is null or "")
        && fields.Count(Numbers.LooksNumeric) > 1;

    /// <summary>One or two words, either of which names a summary. A label with a number is a point's.</summary>
    private static bool IsSummaryLabel(ReadOnlySpan<char> label)
    {
        label = label.TrimEnd(":.");
        int gap = label.IndexOfAny(' ', '_');
        return !label.ContainsAnyInRange('0', '9')
            && (
                gap < 0
                    ? SummaryWords.Contains(label)
                    : !label[(gap + 1)..].ContainsAny(' ', '_')
                        && (SummaryWords.Contains(label[..gap]) || SummaryWords.Contains(label[(gap + 1)..]))
            );
    }

    /// <summary>A label such as "centre pin" names a feature if it stands on one row after another.</summary>
    private bool NamesAFeature(string label, int column) =>
        label.Split(' ', '_') is [_, var noun]
        && !IsSummaryLabel(noun)
        && layout
            .DataRows.Zip(layout.DataRows.Skip(1))
            .Any(rows => new[] { rows.First, rows.Second }.All(row => row.ElementAtOrDefault(column) == label));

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
