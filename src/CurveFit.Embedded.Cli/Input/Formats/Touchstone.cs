namespace CurveFit.Embedded.Cli;

/// <summary>
/// A network analyser's trace of one or two ports. Each pair is given as its real and imaginary parts.
/// </summary>
internal sealed class Touchstone : IPointFormat
{
    private static readonly string[] Forms = ["RI", "MA", "DB"],
        Options = [.. Forms, .. "HZ KHZ MHZ GHZ S Y Z H G R".Split(' ')];

    private readonly Source source;
    private readonly string form = "MA";
    private string[] words;

    public Touchstone(Source source)
    {
        this.source = source;
        bool isByRows = false;
        for (words = Next(); words is [['#' or '[', ..], ..]; words = Next())
        {
            form = words[0][0] == '#' ? OptionsOf(words).FirstOrDefault(Forms.Contains) ?? form : form;
            isByRows |= words[^1] == "12_21";
        }

        string[] pairs = words.Length switch
        {
            3 => [""],
            9 => isByRows ? ["11", "12", "21", "22"] : ["11", "21", "12", "22"],
            _ => throw new UserError(
                "only Touchstone traces of one or two ports are read. Export the one trace as .s1p."
            ),
        };
        Names = ["frequency", .. pairs.SelectMany(pair => new[] { $"re{pair}", $"im{pair}" })];
    }

    public string[] Names { get; }

    /// <summary>
    /// It starts with a line of options that names a form, or with any such line if the file's name says so.
    /// </summary>
    public static bool Matches(ReadOnlySpan<byte> start, string path) =>
        start.Contains((byte)'#')
        && Fields.Opening(start, '!').FirstOrDefault(words => words[0][0] != '[') is [['#', ..], ..] first
        && OptionsOf(first).All(word => Options.Contains(word) || Numbers.LooksNumeric(word))
        && (
            OptionsOf(first).Any(Forms.Contains)
            || path.ToUpperInvariant().Replace(".GZ", "", StringComparison.Ordinal)
                is [.., '.', 'S', >= '1' and <= '9', 'P']
        );

    public bool TryRead(Span<double> row)
    {
        // Noise figures, in rows of five, may follow a trace of two ports.
        if (words is [] or [['[', ..], ..] || (words.Length == 5 && row.Length == 9))
        {
            return false;
        }

        Fields.Parse(words, row);
        for (int i = 1; form != "RI" && i < row.Length; i += 2)
        {
            (double sin, double cos) = double.SinCosPi(row[i + 1] / 180);
            double magnitude = form == "DB" ? Math.Pow(10, row[i] / 20) : row[i];
            (row[i], row[i + 1]) = (magnitude * cos, magnitude * sin);
        }

        words = Next();
        return true;
    }

    private static string[] OptionsOf(string[] line) =>
        [.. line.Select(word => word.TrimStart('#').ToUpperInvariant()).Where(word => word != "")];

    private string[] Next() => Fields.NextWords(source, '!');
}
