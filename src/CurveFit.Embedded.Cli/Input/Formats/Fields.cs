using System.Buffers.Binary;
using System.Globalization;

namespace CurveFit.Embedded.Cli;

/// <summary>How one binary number is stored: F, I or U for floating, signed or unsigned, and its bytes.</summary>
internal readonly record struct FieldType(char Kind, int Size)
{
    public bool IsValid => Kind == 'F' ? Size is 4 or 8 : Kind is 'I' or 'U' && Size is 1 or 2 or 4 or 8;
}

/// <summary>The words and numbers that the formats are made of.</summary>
internal static class Fields
{
    /// <summary>A header may not declare more values in a row.</summary>
    public const int MaxColumns = 4096;

    /// <summary>The words of the next line that has any, or none at the end.</summary>
    public static string[] NextWords(Source source, char comment = '\n')
    {
        while (source.TryTakeLine(out string line))
        {
            if (Words(line, comment) is [_, ..] words)
            {
                return words;
            }
        }

        return [];
    }

    public static long Count(string word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long count)
            ? count
            : throw new UserError($"'{SafeText.Shorten(word)}' stands where a count should.");

    public static double Number(string word) =>
        Numbers.TryParse(word, '.', out double value) ? value
        : Numbers.IsMissing(word) ? double.NaN
        : throw new BadRow($"'{SafeText.Shorten(word)}' is not a number.");

    public static void Parse(ReadOnlySpan<string> words, Span<double> row)
    {
        if (words.Length != row.Length)
        {
            throw words.IsEmpty
                ? CutShort()
                : new BadRow($"a row should have {row.Length} values, and has {words.Length}.");
        }

        for (int i = 0; i < row.Length; i++)
        {
            row[i] = Number(words[i]);
        }
    }

    /// <summary>The first values of a row, which others such as a colour may follow.</summary>
    public static void ParseFirst(ReadOnlySpan<string> words, Span<double> row) =>
        Parse(words[..Math.Min(row.Length, words.Length)], row);

    public static double Binary(Source source, FieldType type, bool isBigEndian = false) =>
        Binary(source.Take(type.Size), type, isBigEndian);

    public static double Binary(ReadOnlySpan<byte> taken, FieldType type, bool isBigEndian = false)
    {
        Span<byte> bytes = stackalloc byte[8];
        (taken.Length == type.Size ? taken : throw CutShort()).CopyTo(bytes);
        if (isBigEndian)
        {
            bytes[..type.Size].Reverse();
        }

        (long bits, int spare) = (BinaryPrimitives.ReadInt64LittleEndian(bytes), 64 - 8 * type.Size);
        return type.Kind switch
        {
            'F' => type.Size == 8 ? BitConverter.Int64BitsToDouble(bits) : BitConverter.Int32BitsToSingle((int)bits),
            'I' => bits << spare >> spare,
            _ => (double)((ulong)bits << spare >> spare),
        };
    }

    /// <summary>
    /// Counts the rows of numbers that follow the points, such as faces. Only their number shows that a point was lost
    /// or added, or that the last was cut short.
    /// </summary>
    public static void RequireRows(Source source, double announced)
    {
        for (string[] words = NextWords(source, '#'); words.Length > 0; words = NextWords(source, '#'))
        {
            announced -= Numbers.LooksNumeric(words[0]) || Numbers.IsMissing(words[0]) ? 1 : 0;
        }

        if (announced != 0)
        {
            throw announced > 0 ? CutShort() : new BadRow("it has more rows than its header announces.");
        }
    }

    public static UserError CutShort() => new("it ends before all that its header announces; it may be cut short.");

    public static string[] Words(string line, char comment) =>
        (line.IndexOf(comment, StringComparison.Ordinal) is >= 0 and var end ? line[..end] : line).Split(
            (char[]?)null,
            StringSplitOptions.RemoveEmptyEntries
        );
}
