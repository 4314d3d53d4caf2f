namespace CurveFit.Embedded.Cli;

/// <summary>
/// Reads numbers, and settles whether their decimal mark is a point or a comma from the values that show it.
/// </summary>
internal sealed class DecimalMark(char separator, char? forced)
{
    private char? mark = forced;

    /// <summary>The mark, once it is known.</summary>
    public char? Settled => mark;

    /// <summary>Lets the first rows vote, so that one damaged or ambiguous value does not decide.</summary>
    public void Learn(IReadOnlyList<string> values)
    {
        int Votes(char candidate) => values.Count(value => Shows(value, candidate) && !IsAmbiguous(value, candidate));
        (int points, int commas) = (Votes('.'), Votes(','));
        bool isForced = mark is not null;
        mark ??=
            points + commas == 0 ? null
            : points >= commas ? '.'
            : ',';

        // 1,234 beside a plain 987 is how a spreadsheet writes whole numbers, whatever the separator.
        string[] marked = [.. values.Where(value => value.AsSpan().ContainsAny('.', ','))];
        if (
            !isForced
            && separator == ';'
            && marked.Length > 0
            && marked.All(value => Numbers.IsGrouped(value) && Shows(value, ','))
            && values.Count(value => value.Length > 1 && Numbers.LooksNumeric(value)) > 1.2 * marked.Length
        )
        {
            throw Ambiguity(marked[0], ',');
        }
    }

    /// <exception cref="UserError">The value can be read in two ways, and nothing in the file tells which.</exception>
    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (mark is null && text.IndexOfAny('.', ',') is >= 0 and var place && Shows(text, text[place]))
        {
            mark = IsAmbiguous(text, text[place]) ? throw Ambiguity(text, text[place]) : text[place];
        }

        return Numbers.TryParse(text, mark ?? '.', out value);
    }

    /// <summary>Why a text was not read, to follow its quotation.</summary>
    public string Explain(string text) =>
        Numbers.TryParse(text, mark == ',' ? '.' : ',', out _) && !Numbers.IsGrouped(text)
            ? $"has a decimal {Name(mark == ',' ? '.' : ',')}, but the file is being read with a decimal "
                + $"{Name(mark ?? '.')} (--decimal sets it)"
        : Numbers.IsGrouped(text) ? "seems to have a thousands separator; save the numbers without one"
        : "is not a finite number";

    private static string Name(char mark) => mark == ',' ? "comma" : "point";

    private static bool Shows(ReadOnlySpan<char> text, char candidate) =>
        text.Contains(candidate) && Numbers.TryParse(text, candidate, out _);

    private static UserError Ambiguity(ReadOnlySpan<char> text, char candidate) =>
        new(
            $"'{text}' may have a decimal {Name(candidate)} or a thousands separator, and no value in the first rows "
                + "tells which. "
                + $"Give --decimal {Name(candidate)}, or save the numbers without thousands separators."
        );

    /// <summary>
    /// Semicolons go with a decimal comma, and all other separators with a point. The other mark needs proof.
    /// </summary>
    private bool IsAmbiguous(ReadOnlySpan<char> text, char candidate) =>
        candidate != (separator == ';' ? ',' : '.') && Numbers.IsGrouped(text);
}
