using System.Text.RegularExpressions;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// Takes from each line what a program printed around its numbers: a time stamp or a tag in front, brackets, and a
/// label before each value. Each is taken only if most lines of the sample have it.
/// </summary>
internal sealed partial class LineStyle
{
    private readonly bool hasPrefix,
        hasBrackets;
    private readonly string[] labels = [];

    public LineStyle(IReadOnlyList<SampleLine> sample)
    {
        string[] lines =
        [
            .. sample
                .Where(line => !line.IsComment && line.Text.Length < 2000 && line.Text.Any(char.IsAsciiDigit))
                .Select(line => line.Text),
        ];
        bool Most(Func<string, bool> holds) => 2 * lines.Count(holds) > lines.Length;
        string[]? usual = lines
            .Where(line => line.AsSpan().ContainsAny(':', '='))
            .Select(line =>
                Labelled()
                    .Matches(line)
                    .Where(pair => Numbers.LooksNumeric(pair.Groups[2].Value))
                    .Select(pair => pair.Groups[1].Value)
                    .ToArray()
            )
            .Where(names => names.Length > 1)
            .GroupBy(names => string.Join('\t', names.Order()))
            .FirstOrDefault(alike => 2 * alike.Count() > lines.Length)
            ?.First();
        labels = usual ?? [];
        hasPrefix = usual is null && Most(line => Prefix().IsMatch(line));
        hasBrackets = usual is null && Most(line => Brackets().IsMatch(Rewrite(line)));
    }

    public bool IsPlain => !hasPrefix && !hasBrackets && labels.Length == 0;

    /// <summary>The sample as a plain table, under a header of its labels if it has any.</summary>
    public List<SampleLine> Rewrite(IReadOnlyList<SampleLine> sample) =>
        [
            .. labels.Length == 0 ? [] : new SampleLine[] { new(0, string.Join('\t', labels)) },
            .. sample
                .SkipWhile(line =>
                    labels.Length > 0
                    && !Labelled().Matches(line.Text).Any(pair => labels.Contains(pair.Groups[1].Value))
                )
                .Select(line => line.IsComment ? line : new SampleLine(line.Number, Rewrite(line.Text))),
        ];

    public string Rewrite(string line)
    {
        if (line.Length > 2000 || FieldSplitter.IsComment(line))
        {
            return line;
        }

        if (labels.Length > 0)
        {
            // A label that is missing or repeated leaves its field empty, which is then reported.
            ILookup<string, string> values = Labelled()
                .Matches(line)
                .ToLookup(pair => pair.Groups[1].Value, pair => pair.Groups[2].Value);
            string row = string.Join('\t', labels.Select(label => values[label].ToArray() is [var value] ? value : ""));
            return row.AsSpan().IsWhiteSpace() ? line : row;
        }

        line = hasPrefix ? Prefix().Replace(line, "", 1) : line;
        return !hasBrackets ? line
            : Brackets().Match(line) is { Success: true } tuple ? tuple.Groups[1].Value
            : line.Trim() is "[" or "]" ? "#"
            : line;
    }

    [GeneratedRegex(
        """(?<![\w.])"?([A-Za-z_]\w*(?: ?[(\[][^\s)\]]+[)\]])?)"?\s*[:=]\s*([^\s,;:=|)}\]]+(?:,\d+(?=[\s;]|$))?)(?![^\s,;|)}\]])"""
    )]
    private static partial Regex Labelled();

    /// <summary>
    /// Stamps and tags before numbers that are in brackets or divided by commas or semicolons. Before numbers between
    /// blanks they are columns of their own, and stay.
    /// </summary>
    [GeneratedRegex(
        @"^\s*(?>\[[^\],;]*\]\s*(?:[A-Za-z]+\s+)?|[A-Za-z]\w*\s*(?=\()|(?:\d[\d/.-]+[ T])?\d\d?:\d\d[\d:.]*Z?\s+|-?>\s*|[A-Za-z$][\w ]*[:>]\s*){1,4}(?=[(\[]|[-+.\d][^\s,;]*(?:[,;] ?[^\s,;]+)+[,;]?\s*$)"
    )]
    private static partial Regex Prefix();

    [GeneratedRegex(@"^\s*[(\[{<]+([^()\[\]{}<>]*)[)\]}>]+[,;]?\s*$")]
    private static partial Regex Brackets();
}
