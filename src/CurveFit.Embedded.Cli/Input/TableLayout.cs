namespace CurveFit.Embedded.Cli;

/// <summary>
/// How a file is laid out, as its first lines show: the separator, the header, and where the data start.
/// </summary>
internal sealed class TableLayout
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

    public bool IsOwnHeader(string line) =>
        Headings(line) is [_, _, ..] headings
        && Names
            .Select(name => name.Text)
            .SkipWhile(text => text == "")
            .SequenceEqual(headings.SkipWhile(text => text == ""));

    /// <summary>
    /// Why the first of so many rows may be no point. Among whole numbers, that cannot be known for sure.
    /// </summary>
    public (string? Doubt, bool IsSure) DoubtFirstRow(long count)
    {
        int first = Array.FindIndex(rows, row => row.Line.Number == FirstDataLine);
        string[] fields = Names.Length > 0 || count < 5 ? [] : rows[first].Fields;
        return CountsColumns(fields) ? ("this may be the numbers of the columns", false)
            : fields.Order().SequenceEqual(new[] { $"{count - 1}", $"{Width}" }.Order())
                ? ("this seems to be the size of the table", HasFractions(first + 1))
            : (null, false);
    }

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

    /// <summary>Every sampled row is asked, so the cheap tests come before any heading is taken apart.</summary>
    private static bool NamesXAndY(string[] headings) =>
        headings.Length > 1
        && !headings.Any(Numbers.LooksNumeric)
        && headings.Any(text => new ColumnName(text).Stem == "x")
        && headings.Any(text => new ColumnName(text).Stem == "y");

    private static long? AsCount(string[] fields) =>
        fields is [{ Length: < 12 } text] && text.All(char.IsAsciiDigit) && long.TryParse(text, out long count)
            ? count
            : null;

    /// <summary>A row of units, a rule, or the count: what may stand between a header and its data.</summary>
    private static bool IsFiller(string[] fields) =>
        AsCount(fields) is not null
        || fields.All(ColumnName.IsUnit)
        || fields.All(field => field.Trim('-', '=', '_', '+').Length == 0);

    private static bool CountsColumns(string[] fields) =>
        fields.SkipWhile(field => field == "").ToArray() is [_, _, ..] numbers
        && numbers.Index().All(number => number.Item == $"{number.Index}");

    /// <summary>
    /// Whether nearly every value from a row on is written with decimals, so that a row without them stands out.
    /// </summary>
    private bool HasFractions(int from) =>
        rows[from..].SelectMany(row => row.Fields).ToArray() is { Length: >= 6 } values
        && values.Count(value => value.AsSpan().ContainsAny('.', ',')) > 0.9 * values.Length;

    /// <summary>An oscilloscope writes its units under the names, and its settings beside them.</summary>
    private bool IsUnitRow(string[] fields) =>
        NumericColumns.All(column =>
            column < fields.Length && fields[column] != "" && ColumnName.IsUnit(fields[column])
        );

    /// <summary>
    /// Whether each number's place holds what starts as a number and is mostly digits, but is no date or time.
    /// </summary>
    private bool IsDamaged(string[] fields) =>
        fields.Length == Width
        && NumericColumns.Length > 0
        && NumericColumns.All(column =>
            fields[column].TrimStart('-', '+') is [>= '0' and <= '9', _, _, ..] text
            && 2 * text.Count(char.IsAsciiDigit) > text.Length
            && !text.AsSpan().ContainsAny('-', ':', '/')
        );

    /// <summary>The fields of a header. Between spaces, "x (mm)" is one heading.</summary>
    private string[] Headings(string line)
    {
        List<string> headings = [];
        foreach (string field in new FieldSplitter(Separator).Texts(line))
        {
            if (
                Separator == ' '
                && headings.Count > 0
                && (field is ['(' or '[' or '/', ..] || headings[^1].EndsWith(" /", StringComparison.Ordinal))
            )
            {
                headings[^1] += " " + field;
            }
            else
            {
                headings.Add(field);
            }
        }

        return
            Separator == ' '
            && Width > 0
            && headings.Count > Width
            && line.Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is var wide
            && wide.Length == Width
            ? wide
            : [.. headings];
    }

    private bool IsHeader(string line) =>
        Headings(line) is var headings
        && headings.Length >= Width
        && (Separator != ' ' || headings.Length == Width)
        && !IsFiller(headings)
        && !IsUnitRow(headings)
        && !IsDamaged(headings)
        && !NumericColumns.Any(column =>
            Numbers.LooksNumeric(headings[column])
            || (headings[column].Length > 0 && Numbers.IsMissing(headings[column]))
        );

    /// <summary>
    /// Whether a line above the first good row is a damaged row, and must not be passed over as a title.
    /// </summary>
    private bool IsDataLike(string line, string[] fields)
    {
        bool IsValue(int column) =>
            column < fields.Length
            && (
                Numbers.LooksNumeric(fields[column]) || (fields[column].Length > 0 && Numbers.IsMissing(fields[column]))
            );
        return !IsFiller(fields)
            && (
                (fields.Length == Width && NumericColumns.Any(IsValue))
                || NumericColumns.All(IsValue)
                || IsDamaged(fields)
                || ";, ".Any(separator =>
                    new FieldSplitter(separator)
                        .Texts(line)
                        .All(field => field.Length == 0 || Numbers.LooksNumeric(field))
                )
            );
    }

    private void ReadPreamble(IReadOnlyList<SampleLine> sample, int header)
    {
        // Many programs write the header as a comment: the last one, unless another names x and y.
        string[][] commented =
        [
            .. sample
                .Where(line => line.IsComment && line.Number < FirstDataLine)
                .Select(line => Headings(line.Text.TrimStart().TrimStart('#', '%', '!')))
                .Select(headings =>
                    headings.Length == Width - 1 && NamesXAndY(headings) && Separator == ' '
                        ? ["#", .. headings]
                        : headings
                ),
        ];
        string[] headings = header >= 0 ? Headings(rows[header].Line.Text) : [];
        if (!NamesXAndY(headings))
        {
            headings = commented.LastOrDefault(names => names.Length == Width && NamesXAndY(names))
                ?? (header < 0 && commented is [.., var last] && last.Length == Width ? last : headings);
        }

        // R writes no heading over its row names, which it puts in quotes.
        if (
            header >= 0
            && headings.Length == Width - 1
            && (rows[header..].Skip(1).All(row => row.Line.Text.StartsWith('"')) || (Separator != ',' && IsIndex(0)))
        )
        {
            headings = ["", .. headings];
        }

        if (
            headings.Length > 0
            && (headings.Length <= NumericColumns.LastOrDefault() || (Separator == ' ' && headings.Length != Width))
        )
        {
            fault =
                $"line {rows[header].Line.Number} names {headings.Length} columns, but the rows have {Width} values. "
                + (
                    Separator == ','
                        ? "If the commas are also decimal marks or thousands separators, save the file with "
                            + "semicolons or tabs between columns."
                        : "Correct the header, or put # before it; --separator sets what divides the columns."
                );
            return;
        }

        Names = [.. headings.Select(text => new ColumnName(text))];
        Width = Math.Max(Width, Names.Length);
        foreach ((_, string[] fields) in rows.Where(row => row.Line.Number < FirstDataLine))
        {
            DeclaredCount = AsCount(fields) ?? DeclaredCount;
            for (
                int column = 0;
                column < Math.Min(fields.Length, Names.Length) && fields.All(ColumnName.IsUnit);
                column++
            )
            {
                Names[column].Unit ??= fields[column].Trim('(', '[', ']', ')').ToLowerInvariant();
            }
        }
    }
}
