namespace CurveFit.Embedded.Cli;

/// <summary>
/// Leica's gridded scans, each moved by its own transform into their common frame. A cell with no return is 0 0 0.
/// </summary>
internal sealed class Ptx(Source source) : IPointFormat
{
    /// <summary>Columns; rows; the scanner's place and its three axes; and a 4×4 transform of row vectors.</summary>
    private static readonly int[] HeaderWidths = [1, 1, 3, 3, 3, 3, 4, 4, 4, 4];

    private double[][] transform = [];
    private double left;

    /// <summary>Whether an intensity follows the coordinates, as it should. It shows that they are whole.</summary>
    private bool hasIntensity;

    public string[] Names => ["x", "y", "z"];

    public static bool Matches(Opening opening) =>
        opening.Lines().Take(HeaderWidths.Length).Select(words => words.Length).SequenceEqual(HeaderWidths);

    public bool TryRead(Span<double> row)
    {
        Span<double> cell = stackalloc double[4];
        do
        {
            while (left < 1)
            {
                if (!TryBeginScan())
                {
                    return false;
                }
            }

            left--;
            string[] words = Fields.NextWords(source);
            if (words is [var count] && count.All(char.IsAsciiDigit))
            {
                throw new UserError("a scan has fewer cells than its header announces.");
            }

            hasIntensity |= words.Length > 3;
            Fields.ParseFirst(words, cell[..(hasIntensity && words is not ["0", "0", "0"] ? 4 : 3)]);
        } while (cell is [0, 0, 0, _]);

        for (int i = 0; i < 3; i++)
        {
            row[i] =
                cell[0] * transform[0][i] + cell[1] * transform[1][i] + cell[2] * transform[2][i] + transform[3][i];
        }

        return true;
    }

    private bool TryBeginScan()
    {
        string[][] header = [.. HeaderWidths.Select(_ => Fields.NextWords(source))];
        if (header[0] is [])
        {
            return false;
        }

        if (!header.Select(words => words.Length).SequenceEqual(HeaderWidths) || !header.All(AreNumbers))
        {
            throw new UserError("a PTX header is damaged, or a scan has more cells than its header announces.");
        }

        left = (double)Fields.Count(header[0][0]) * Fields.Count(header[1][0]);
        hasIntensity = false;
        transform = [.. header[^4..].Select(words => words.Select(Fields.Number).ToArray())];
        return true;
    }

    private static bool AreNumbers(string[] words) => words.All(word => Numbers.TryParse(word, '.', out _));
}
