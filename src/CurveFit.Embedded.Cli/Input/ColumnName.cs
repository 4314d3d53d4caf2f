namespace CurveFit.Embedded.Cli;

/// <summary>A column's heading, taken apart: "Y [µm]" is the column y, in µm.</summary>
internal sealed class ColumnName
{
    private static readonly HashSet<string> Units =
    [
        .. "m km cm mm um µm μm nm micron microns in inch inches ft mil px pixel pixels".Split(' '),
        .. "meter meters metre metres millimeter millimeters millimetre millimetres".Split(' '),
        .. "deg degree degrees ° rad radian radians v mv s ms hz khz mhz ghz counts - unit units a.u.".Split(' '),
    ];

    private static readonly HashSet<string> Fillers =
    [
        .. "pos position coord coordinate koordinate point actual measured value axis".Split(' '),
    ];

    public ColumnName(string text)
    {
        Text = text;
        string lower = text.ToLowerInvariant();
        int bracket = lower.IndexOfAny(['(', '[']);
        List<string> words =
        [
            .. (bracket > 0 ? lower[..bracket] : lower).Split(
                [' ', '_', '-', '/', '.', '#', '\u00A0'],
                StringSplitOptions.RemoveEmptyEntries
            ),
        ];
        Unit =
            bracket > 0 ? lower[bracket..].Trim('(', '[', ']', ')', ' ')
            : words.Count > 1 && Units.Contains(words[^1]) ? words[^1]
            : null;
        if (words.Count > 1)
        {
            string first = words[0];
            words.RemoveAll(word => Fillers.Contains(word) || (Units.Contains(word) && word != first));
        }

        Stem = string.Join(' ', words);
    }

    public string Text { get; }

    /// <summary>In lower case, without the unit or such words as "position".</summary>
    public string Stem { get; }

    public string? Unit { get; set; }

    public bool IsAngle => Stem is "angle" or "theta" or "θ" or "phi" or "φ" or "winkel" or "deg" or "degrees";

    public bool IsRadius => Stem is "r" or "radius" or "distance" or "deviation" or "rho" or "range";

    public static bool IsUnit(string text) =>
        text is "" or ['(', .., ')'] or ['[', .., ']'] || Units.Contains(text.ToLowerInvariant());
}
