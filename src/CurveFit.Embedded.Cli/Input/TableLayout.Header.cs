namespace CurveFit.Embedded.Cli;

// What the lines above the data are: titles, names, units, counts, or damaged rows.
internal sealed partial class TableLayout
{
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
        NumericColumns.Length > 0
        &&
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
