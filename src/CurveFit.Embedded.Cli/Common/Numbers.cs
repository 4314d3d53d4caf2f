using System.Globalization;

namespace CurveFit.Embedded.Cli;

/// <summary>What counts as a number in a file. No thousands separator is ever swallowed.</summary>
internal static class Numbers
{
    private const int MaxLength = 400;

    private static readonly string[] SpreadsheetErrors =
    [
        "#N/A",
        "#DIV/0!",
        "#VALUE!",
        "#REF!",
        "#NUM!",
        "#NAME?",
        "#NULL!",
        "#NV",
        "#WERT!",
    ];
    private static readonly string[] MissingMarks =
    [
        "",
        "nan",
        "inf",
        "infinity",
        "∞",
        "na",
        "n/a",
        "null",
        "none",
        "?",
    ];

    /// <summary>Reads a finite number with the given decimal mark.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double value)
    {
        int end = 0;
        return (PlainNumber.TryRead(text, ref end, mark, out value) && end == text.Length)
            || TryParseCarefully(text, mark, out value);
    }

    /// <summary>Whether the text is a number in some locale, even one that will be refused.</summary>
    public static bool LooksNumeric(string text) =>
        TryParse(text, '.', out _) || TryParse(text, ',', out _) || IsGrouped(text);

    public static bool IsMissing(string text) =>
        MissingMarks.Contains(text.TrimStart('+', '-'), StringComparer.OrdinalIgnoreCase)
        || StartsWithSpreadsheetError(text);

    public static bool StartsWithSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string error in SpreadsheetErrors)
        {
            if (text.StartsWith(error, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the digits could be in groups of three, as in 1,234 or 12.345,6 or 1 234.</summary>
    public static bool IsGrouped(ReadOnlySpan<char> text)
    {
        text = text.TrimStart("+-−");
        int lead = text.IndexOfAnyExceptInRange('0', '9');
        if (lead is < 1 or > 3 || text[0] == '0' || !",.'’ \u00A0\u202F".Contains(text[lead], StringComparison.Ordinal))
        {
            return false;
        }

        char separator = text[lead];
        ReadOnlySpan<char> rest = text[lead..];
        while (rest.Length >= 4 && rest[0] == separator && !rest[1..4].ContainsAnyExceptInRange('0', '9'))
        {
            rest = rest[4..];
        }

        return rest.Length < text.Length - lead
            && (
                rest.IsEmpty
                || (rest[0] is '.' or ',' && rest[0] != separator && !rest[1..].ContainsAnyExceptInRange('0', '9'))
            );
    }

    private static bool TryParseCarefully(ReadOnlySpan<char> text, char mark, out double value)
    {
        value = double.NaN;
        Span<char> plain = stackalloc char[Math.Min(text.Length, MaxLength)];
        for (int i = 0; i < plain.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '−' or '–' => '-',
                'D' or 'd' when text[(i + 1)..] is ['+' or '-', ..] => 'e',
                '.' or ',' => text[i] == mark ? '.' : '?',
                '\0' => '?',
                _ => text[i],
            };
        }

        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return text.Length <= MaxLength
            && text is not [.., ',']
            && double.TryParse(plain, Style, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
