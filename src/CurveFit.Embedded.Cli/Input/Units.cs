namespace CurveFit.Embedded.Cli;

/// <summary>The units that are honoured, in any usual spelling.</summary>
internal static class Units
{
    private static readonly (string Symbol, double Nanometres, string[] Spellings)[] Lengths =
    [
        ("nm", 1, []),
        ("µm", 1e3, ["um", "μm", "micron", "microns", "micrometer", "micrometers", "micrometre", "micrometres"]),
        ("mil", 25_400, ["mils", "thou"]),
        ("mm", 1e6, ["millimeter", "millimeters", "millimetre", "millimetres"]),
        ("cm", 1e7, []),
        ("in", 2.54e7, ["inch", "inches"]),
        ("ft", 3.048e8, ["feet"]),
        ("m", 1e9, ["meter", "meters", "metre", "metres"]),
        ("km", 1e12, []),
    ];

    public static string Listing => string.Join(", ", Lengths.Select(length => length.Symbol));

    /// <summary>The symbol of a unit of length, or null if the text names none.</summary>
    public static string? Length(string? text) =>
        Lengths.FirstOrDefault(length => length.Symbol == text || length.Spellings.Contains(text)).Symbol;

    /// <summary>What a length in the one unit is multiplied by to be in the other.</summary>
    public static double Factor(string from, string to) =>
        Lengths.First(length => length.Symbol == from).Nanometres
        / Lengths.First(length => length.Symbol == to).Nanometres;

    /// <summary>How many of a unit of angle make a turn, or null if the text names none.</summary>
    public static double? PerTurn(string? text) =>
        text switch
        {
            ['r', 'a', 'd', ..] => Math.Tau,
            ['d', 'e', 'g', ..] or "°" => 360,
            "gon" or "gradian" or "gradians" => 400,
            _ => null,
        };
}
