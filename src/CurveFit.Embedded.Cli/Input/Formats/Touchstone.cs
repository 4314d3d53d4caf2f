namespace CurveFit.Embedded.Cli;

/// <summary>A network analyser's trace. Each entry of its matrix is given as its real and imaginary parts.</summary>
internal sealed class Touchstone : IPointFormat
{
    /// <summary>The most whose matrix fits in <see cref="Fields.MaxColumns"/>.</summary>
    private const int MaxPorts = 45;

    private const int NoiseRowLength = 5;

    private readonly Source source;
    private readonly TouchstoneHeader header;
    private readonly double[] stored;

    /// <summary>For each entry of the matrix, which of a row's pairs holds it.</summary>
    private readonly int[] pairs;
    private string[] nextLine;
    private List<string>? firstRow;
    private double frequency = double.NegativeInfinity;
    private bool isInNoise;
    private long rows;

    public Touchstone(Source source)
    {
        (this.source, header) = (source, new(source, out nextLine));
        firstRow = NextRow();
        double declared = header.Ports ?? Math.Sqrt((firstRow.Count - 1) / 2.0);
        int ports =
            declared is >= 1 and <= MaxPorts && double.IsInteger(declared) ? (int)declared
            : declared > MaxPorts ? throw new UserError($"it has more than the limit of {MaxPorts} ports.")
            : throw new UserError($"its first row has {firstRow.Count} values, which suit no number of ports.");
        bool isByColumns = ports == 2 && !header.HasTwoPortsByRows;
        (int Row, int Column)[] entries =
        [
            .. Enumerable
                .Range(0, ports * ports)
                .Select(k => isByColumns ? (1 + k % ports, 1 + k / ports) : (1 + k / ports, 1 + k % ports)),
        ];
        (int, int)[] written = [.. entries.Where(entry => Written(entry) == entry)];
        stored = new double[1 + 2 * written.Length];
        pairs = [.. entries.Select(entry => Array.IndexOf(written, Written(entry)))];
        string Label((int Row, int Column) entry) =>
            ports == 1 ? "" : $"{entry.Row}{(ports > 9 ? "_" : "")}{entry.Column}";
        Names = ["frequency", .. entries.SelectMany(entry => new[] { $"re{Label(entry)}", $"im{Label(entry)}" })];
    }

    public string[] Names { get; }

    /// <summary>It starts with its version, or with a line of options that names a form.</summary>
    public static bool Matches(Opening opening) =>
        (opening.Lines('!').FirstOrDefault() is [['[', ..], ..] top && TouchstoneHeader.Keyword(top) is ("VERSION", _))
        || (
            opening.Lines('!').FirstOrDefault(words => words[0][0] != '[') is { } first
            && TouchstoneHeader.IsOptionLine(first)
            && TouchstoneHeader.OptionsOf(first).Any(TouchstoneHeader.Forms.Contains)
        );

    public static bool IsExtension(string extension) =>
        extension is ['.', 'S', _, .., 'P'] && extension[2..^1].All(char.IsAsciiDigit);

    public bool TryRead(Span<double> row)
    {
        List<string> words = firstRow ?? NextRow();
        firstRow = null;

        // Noise figures may follow a trace of two ports. They start where the frequency no longer rises.
        while (
            pairs.Length == 4
            && words.Count == NoiseRowLength
            && (isInNoise = isInNoise || Fields.Number(words[0]) <= frequency)
        )
        {
            words = NextRow();
        }

        if (words.Count == 0)
        {
            return header.Frequencies is { } count && count != rows
                ? throw new UserError($"it announces {count} frequencies, but has {rows}; it may be cut short.")
                : false;
        }

        rows++;
        Fields.Parse([.. words], stored);
        row[0] = frequency = stored[0];
        for (int i = 0; i < pairs.Length; i++)
        {
            (row[1 + 2 * i], row[2 + 2 * i]) = Cartesian(stored[1 + 2 * pairs[i]], stored[2 + 2 * pairs[i]]);
        }

        return true;
    }

    private (double Real, double Imaginary) Cartesian(double first, double second)
    {
        (double sin, double cos) = double.SinCosPi(second / 180);
        double magnitude = header.Form == "DB" ? Math.Pow(10, first / 20) : first;
        return header.Form == "RI" ? (first, second) : (magnitude * cos, magnitude * sin);
    }

    private (int, int) Written((int Row, int Column) entry) =>
        (header.Matrix, entry.Row.CompareTo(entry.Column)) switch
        {
            ("LOWER", < 0) or ("UPPER", > 0) => (entry.Column, entry.Row),
            ("FULL" or "LOWER" or "UPPER", _) => entry,
            _ => throw new UserError($"'{SafeText.Shorten(header.Matrix)}' is no matrix format of Touchstone."),
        };

    /// <summary>
    /// A row starts with its frequency, so on a line with an odd number of values, and wraps onto lines of whole pairs.
    /// A keyword ends the data.
    /// </summary>
    private List<string> NextRow()
    {
        List<string> words = [];
        int room = stored?.Length ?? Fields.MaxColumns;
        bool IsWrapped() => nextLine.Length % 2 == 0 && words.Count < room;
        while (nextLine is [[not '[', ..], ..] && (words.Count == 0 || IsWrapped()))
        {
            words.AddRange(nextLine[0][0] == '#' ? [] : nextLine);
            nextLine = Fields.NextWords(source, '!');
        }

        return words;
    }
}
