namespace CurveFit.Embedded.Cli;

/// <summary>
/// How a file is laid out, as its first lines show: the separator, the header, and where the data start.
/// </summary>
internal sealed partial class TableLayout
{
    private const string Separators = "\t;|, ";

    private readonly (SampleLine Line, string[] Fields)[] rows;

    /// <summary>What is wrong with the header. It matters only if this layout is the one chosen.</summary>
    private string? fault;

    /// <summary>The layout of a format that names its columns.</summary>
    public TableLayout(string[] names) =>
        (rows, Width, Support, NumericColumns, Names) = (
            [],
            names.Length,
            1,
            [.. Enumerable.Range(0, names.Length)],
            [.. names.Select(name => new ColumnName(name))]
        );

    private TableLayout(IReadOnlyList<SampleLine> sample, char separator)
    {
        Separator = separator;
        var splitter = new FieldSplitter(separator);
        rows =
        [
            .. sample
                .Where(line => !line.IsComment)
                .Select(line => (line, splitter.Texts(line.Text)))
                .Where(row => row.Item2.Length > 0),
        ];

        // Numbers above a header that names x and y are settings, unless they are plainly the start of the data.
        int named = Array.FindIndex(rows, row => NamesXAndY(Headings(row.Line.Text)));
        named =
            named >= 0 && rows[..named].Count(row => row.Fields.Length > 1 && row.Fields.All(Numbers.LooksNumeric)) < 3
                ? named
                : -1;
        string[][] numeric = [.. rows[(named + 1)..].Select(row => row.Fields).Where(HasTwoNumbers)];
        string[][] usual =
        [
            .. numeric.GroupBy(fields => fields.Length).MaxBy(group => group.Count()) ?? Enumerable.Empty<string[]>(),
        ];
        if (usual.Length == 0)
        {
            return;
        }

        Width = usual[0].Length;
        Support = usual.Length;
        NumericColumns =
        [
            .. Enumerable.Range(0, Width).Where(column => IsNumeric(usual.Select(fields => fields[column]))),
        ];
        int firstGood = Array.FindIndex(rows, named + 1, row =>
            row.Fields.Length == Width && NumericColumns.All(column => Numbers.LooksNumeric(row.Fields[column]))
        );
        firstGood = firstGood >= 0 ? firstGood : Array.FindIndex(rows, row => row.Fields == usual[0]);
        int header = named >= 0 ? named : Array.FindLastIndex(rows, firstGood, row => IsHeader(row.Line.Text));
        header = header >= 0 ? header : Array.FindLastIndex(rows, firstGood, row => IsUnitRow(row.Fields));

        // pandas numbers the columns of a frame that has no names, after an empty heading if it writes an index.
        int numbered = Array.FindIndex(rows, 0, firstGood + 1, row => CountsColumns(row.Fields));
        if (
            header < 0
            && numbered >= 0
            && (rows[numbered].Fields[0] == "" || HasFractions(numbered + 1))
            && numbered + 1 < rows.Length
        )
        {
            (header, firstGood) = (numbered, numbered + 1);
        }
        int first = Array.FindIndex(rows, header + 1, row =>
            header >= 0 ? !IsFiller(row.Fields) && !IsUnitRow(row.Fields) : IsDataLike(row.Line.Text, row.Fields)
        );
        FirstDataLine = rows[first < 0 ? firstGood : Math.Min(first, firstGood)].Line.Number;
        ReadPreamble(sample, header);
    }

    public char Separator { get; }

    /// <summary>The most fields that a row may have.</summary>
    public int Width { get; private set; }

    /// <summary>
    /// How many rows of the sample have the usual shape. Zero means that this is no table of numbers.
    /// </summary>
    public int Support { get; }

    public int[] NumericColumns { get; } = [];

    /// <summary>Empty if there is no header.</summary>
    public ColumnName[] Names { get; private set; } = [];

    public long FirstDataLine { get; }

    /// <summary>The number of points that the file announces, as NIST's files do.</summary>
    public long? DeclaredCount { get; private set; }

    public IEnumerable<string[]> DataRows =>
        rows.Where(row => row.Line.Number >= FirstDataLine).Select(row => row.Fields);

    private int TieBreak =>
        Separator is ',' or ' ' ? -1 - DataRows.Sum(fields => fields.Count(text => !Numbers.LooksNumeric(text))) : 0;

    /// <summary>
    /// Takes the separator that makes the most rows alike. In a tie it takes one that finds x and y in the header, and
    /// failing that, commas and spaces lose to the rarer marks.
    /// </summary>
    public static TableLayout Detect(IReadOnlyList<SampleLine> sample, char? forced)
    {
        string? directive = sample.Count > 0 ? sample[0].Text.Trim('"') : null;
        forced ??=
            directive is { Length: >= 5 } && directive.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
                ? directive[4]
                : null;
        IEnumerable<char> candidates = forced is { } separator
            ? [separator]
            : Separators.Where(candidate => sample.Any(line => CanDivide(candidate, line))).DefaultIfEmpty(' ');
        TableLayout best = candidates
            .Select(candidate => new TableLayout(sample, candidate))
            .MaxBy(layout =>
                (layout.Support, NamesXAndY([.. layout.Names.Select(name => name.Text)]), layout.TieBreak)
            )!;
        return best.fault is null ? best : throw new UserError(best.fault);
    }

    public static bool MayHoldPoint(SampleLine line) =>
        !line.IsComment
        && Separators.Any(separator =>
            CanDivide(separator, line) && HasTwoNumbers(new FieldSplitter(separator).Texts(line.Text))
        );

    /// <summary>Whether a column counts the rows, from 0 or 1.</summary>
    public bool IsIndex(int column) =>
        DataRows.Select(fields => fields.ElementAtOrDefault(column)).ToArray()
            is [("0" or "1") and var first, _, _, ..] values
        && values.Index().All(value => value.Item == $"{value.Index + first[0] - '0'}");

    /// <summary>A column's heading, or else its number from 1.</summary>
    public string Name(int column) =>
        column < Names.Length && Names[column].Text.Length > 0 ? Names[column].Text : $"{column + 1}";

    public string Describe(int column) =>
        column < Names.Length && Names[column].Text.Length > 0
            ? $"{column + 1} ({SafeText.Shorten(Names[column].Text)})"
            : $"{column + 1}";

    private static bool CanDivide(char separator, SampleLine line) =>
        separator == ' ' || line.Text.Contains(separator, StringComparison.Ordinal);

    private static bool HasTwoNumbers(string[] fields) =>
        Array.FindIndex(fields, Numbers.LooksNumeric) < Array.FindLastIndex(fields, Numbers.LooksNumeric);

    private static bool IsNumeric(IEnumerable<string> values) =>
        values.Sum(value =>
            Numbers.LooksNumeric(value) ? 2
            : Numbers.IsMissing(value) ? 0
            : -1
        ) > 0;
}
