namespace CurveFit.Embedded.Cli;

/// <summary>
/// Finds the fields of a line, without their quotes and padding. A space as separator means any run of blanks.
/// </summary>
internal sealed class FieldSplitter(char separator)
{
    private (int Start, int Length)[] fields = new (int, int)[8];

    /// <summary>The number of fields, without any empty ones at the end.</summary>
    public int Count { get; private set; }

    /// <summary>Whether a quote was not closed, or had more text after it.</summary>
    public bool HasBadQuote { get; private set; }

    /// <summary>
    /// Strips what editors and old systems leave about a line: a byte-order mark, and the DOS end-of-file mark.
    /// </summary>
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> line) =>
        line is ['\uFEFF', ..] or [.., '\u001A'] ? line.TrimStart('\uFEFF').TrimEnd('\u001A') : line;

    /// <summary>Whether a line is a comment. A spreadsheet's #N/A in the first column is not.</summary>
    public static bool IsComment(ReadOnlySpan<char> line)
    {
        line = line.TrimStart();
        return line is ['#' or '%' or '!', ..] or ['"', '#' or '%' or '!', ' ', ..]
            && !Numbers.StartsWithSpreadsheetError(line);
    }

    public ReadOnlySpan<char> Field(ReadOnlySpan<char> line, int index) =>
        index < Count ? line.Slice(fields[index].Start, fields[index].Length) : default;

    public string Text(ReadOnlySpan<char> line, int index) =>
        Field(line, index).ToString().Replace("\"\"", "\"", StringComparison.Ordinal);

    public string[] Texts(string line)
    {
        Split(line);
        string[] texts = new string[Count];
        for (int index = 0; index < texts.Length; index++)
        {
            texts[index] = Text(line, index);
        }

        return texts;
    }

    public void Split(ReadOnlySpan<char> line)
    {
        (Count, HasBadQuote) = (0, false);
        for (int position = 0, index = 0; position < line.Length; position++, index++)
        {
            while (
                position < line.Length
                && char.IsWhiteSpace(line[position])
                && (separator == ' ' || line[position] != separator)
            )
            {
                position++;
            }

            int start = position, length;
            if (position < line.Length && line[position] == '"')
            {
                int close = ClosingQuote(line, ++start);
                position = NextSeparator(line, Math.Min(close + 1, line.Length));
                HasBadQuote |= close == line.Length || !line[(close + 1)..position].IsWhiteSpace();
                start = close - line[start..close].TrimStart().Length;
                length = line[start..close].TrimEnd().Length;
            }
            else
            {
                position = NextSeparator(line, position);
                length = line[start..position].TrimEnd().Length;
            }

            if (index == fields.Length)
            {
                Array.Resize(ref fields, 2 * index);
            }

            fields[index] = (start, length);
            Count = length > 0 ? index + 1 : Count;
        }
    }

    private static int ClosingQuote(ReadOnlySpan<char> line, int position)
    {
        while (position < line.Length && (line[position] != '"' || line[position..] is ['"', '"', ..]))
        {
            position += line[position] == '"' ? 2 : 1;
        }

        return position;
    }

    private int NextSeparator(ReadOnlySpan<char> line, int position)
    {
        int offset = separator == ' ' ? line[position..].IndexOfAny(' ', '\t') : line[position..].IndexOf(separator);
        return offset < 0 ? line.Length : position + offset;
    }
}
