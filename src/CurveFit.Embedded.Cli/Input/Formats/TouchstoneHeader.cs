namespace CurveFit.Embedded.Cli;

/// <summary>
/// What the option line and the keywords of a Touchstone file declare, with the specification's defaults.
/// </summary>
internal sealed class TouchstoneHeader
{
    public static readonly string[] Forms = ["RI", "MA", "DB"];

    private static readonly string[] Options = [.. Forms, .. "HZ KHZ MHZ GHZ S Y Z H G R".Split(' ')];

    private readonly Dictionary<string, string> keywords = [];

    /// <summary>Reads up to and including the first line of data, which it gives back.</summary>
    public TouchstoneHeader(Source source, out string[] words)
    {
        (string? form, string keyword, long referencesLeft) = (null, "", 0);
        for (words = Fields.NextWords(source, '!'); words.Length > 0; words = Fields.NextWords(source, '!'))
        {
            if (words[0][0] == '[')
            {
                (keyword, string value) = Keyword(words);
                referencesLeft = keyword == "REFERENCE" ? (Ports ?? 0) - Fields.Words(value, '!').Length : 0;
                if (keywords.Count < 100)
                {
                    keywords.TryAdd(keyword, value);
                }
            }
            else if (words[0][0] == '#')
            {
                // Only the first option line counts.
                form ??= Stranger(words) is { } word
                    ? throw new UserError($"'{SafeText.Shorten(word)}' does not belong in a Touchstone option line.")
                    : OptionsOf(words).FirstOrDefault(Forms.Contains) ?? "MA";
            }
            else if (referencesLeft > 0)
            {
                referencesLeft -= words.Length;
            }
            else if (!keywords.ContainsKey("BEGIN INFORMATION") || keywords.ContainsKey("END INFORMATION"))
            {
                break;
            }
        }

        Form = form ?? throw new UserError("this Touchstone file lacks its option line, such as '# GHz S RI R 50'.");
    }

    /// <summary>One of <see cref="Forms"/>: real and imaginary, magnitude and angle, or decibels and angle.</summary>
    public string Form { get; }

    public long? Ports => Count("NUMBER OF PORTS");

    public long? Frequencies => Count("NUMBER OF FREQUENCIES");

    /// <summary>FULL, or for a symmetric matrix the triangle that is stored: LOWER or UPPER.</summary>
    public string Matrix => keywords.GetValueOrDefault("MATRIX FORMAT", "FULL");

    /// <summary>Every matrix but that of two ports is stored row by row.</summary>
    public bool HasTwoPortsByRows => keywords.GetValueOrDefault("TWO-PORT DATA ORDER") == "12_21";

    public static bool IsOptionLine(string[] words) => words[0][0] == '#' && Stranger(words) is null;

    public static string[] OptionsOf(string[] words) =>
        [.. words.Select(word => word.TrimStart('#').ToUpperInvariant()).Where(word => word != "")];

    public static (string Name, string Value) Keyword(string[] words) =>
        string.Join(' ', words).ToUpperInvariant()[1..].Split(']', 2, StringSplitOptions.TrimEntries)
            is [var name, var value]
            ? (name, value)
            : ("", "");

    private static string? Stranger(string[] words) =>
        OptionsOf(words).FirstOrDefault(word => !Options.Contains(word) && !Numbers.LooksNumeric(word));

    private long? Count(string keyword) =>
        keywords.TryGetValue(keyword, out string? value) ? Fields.Count(value) : null;
}
