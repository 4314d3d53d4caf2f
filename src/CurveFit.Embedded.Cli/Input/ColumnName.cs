namespace CurveFit.Embedded.Cli;

/// <summary>A column's heading, taken apart: "Y meas [µm]" is the measured y, in µm.</summary>
internal sealed class ColumnName
{
    private static readonly HashSet<string> OtherUnits =
    [
        .. "px pixel pixels deg degree degrees ° rad radian radians gon v mv volt volts s ms second seconds".Split(' '),
        .. "hz khz mhz ghz counts sequence - unit units a.u.".Split(' '),
    ];

    private static readonly string[] Fillers = "pos position coord coordinate koordinate point value axis".Split(' ');
    private static readonly string[] Measured = "actual act measured meas ist".Split(' ');
    private static readonly string[] Nominal = "nominal nom soll target theoretical theo cad design".Split(' ');

    public ColumnName(string text)
    {
        Text = text;
        string lower = text.ToLowerInvariant().Replace('（', '(').Replace('）', ')');
        int bracket = lower.IndexOfAny(['(', '[']);
        List<string> words = [.. Words(bracket > 0 ? lower[..bracket] : lower).SelectMany(Unglued)];
        string[] remarks =
            bracket > 0
                ? lower[bracket..]
                    .Split(
                        ['(', '[', ']', ')', ','],
                        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
                    )
                : [];
        string[] all = [.. words, .. remarks.SelectMany(Words)];
        Preference =
            all.Any(Nominal.Contains) ? -1
            : all.Any(Measured.Contains) ? 1
            : 0;
        Unit = remarks.FirstOrDefault(remark => !Words(remark).Any(IsRole)) ?? words.Skip(1).LastOrDefault(IsUnitWord);
        if (words.Count > 1)
        {
            string first = words[0];
            words.RemoveAll(word => Fillers.Contains(word) || IsRole(word) || (IsUnitWord(word) && word != first));
        }

        Stem = string.Join(' ', words);
    }

    public string Text { get; }

    /// <summary>In lower case, without the unit or such words as "position" and "measured".</summary>
    public string Stem { get; }

    public string? Unit { get; set; }

    /// <summary>1 for a measured value, −1 for a nominal one, and 0 if the heading does not say.</summary>
    public int Preference { get; }

    public bool IsAngle => Stem is "angle" or "theta" or "θ" or "phi" or "φ" or "winkel" or "deg" or "degrees";

    public bool IsRadius => Stem is "r" or "radius" or "distance" or "deviation" or "rho" or "range";

    public bool IsGeographic => Stem is "lat" or "latitude" or "lon" or "lng" or "long" or "longitude";

    public static bool IsUnit(string text) =>
        text is "" or ['(', .., ')'] or ['[', .., ']'] || IsUnitWord(text.ToLowerInvariant());

    private static bool IsUnitWord(string word) => OtherUnits.Contains(word) || Units.Length(word) is not null;

    private static bool IsRole(string word) => Measured.Contains(word) || Nominal.Contains(word);

    private static string[] Words(string text) =>
        text.Split([' ', '_', '-', '/', '.', '#', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>"xnom" and "measy" are two words each.</summary>
    private static string[] Unglued(string word) =>
        word is ['x' or 'y' or 'z', .. var after] && IsRole(after) ? [word[..1], after]
        : word is [.. var before, 'x' or 'y' or 'z'] && IsRole(before) ? [before, word[^1..]]
        : [word];
}
