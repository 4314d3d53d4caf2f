using System.Text.RegularExpressions;

namespace CurveFit.Embedded.Cli;

/// <summary>The vertices of a mesh in Geomview's Object File Format.</summary>
internal sealed partial class Off : IPointFormat
{
    private readonly Source source;
    private readonly long faces;
    private long left;

    public Off(Source source)
    {
        this.source = source;
        string[] words = Fields.NextWords(source, '#');
        if (words is [var first, ..] && Keyword().Match(first) is { Success: true } keyword)
        {
            // The counts may follow on the same line, even with no space between.
            words = [.. Fields.Words(first[keyword.Length..], '#'), .. words[1..]];
            if (keyword.Groups["space"].Length > 0 || words is ["BINARY", ..])
            {
                throw new UserError("this OFF file is binary, or not of three dimensions. Convert it to PLY.");
            }

            words = words is [] ? Fields.NextWords(source, '#') : words;
        }

        (left, faces) = words.Length is 2 or 3
            ? (Fields.Count(words[0]), Fields.Count(words[1]))
            : throw new UserError("its OFF header lacks the counts of vertices and faces.");
    }

    public string[] Names => ["x", "y", "z"];

    public static bool Matches(Opening opening) =>
        opening.Lines('#').FirstOrDefault() is [var first, .. var rest]
        && Keyword().IsMatch(first)
        && rest.All(word => word == "BINARY" || word.All(char.IsAsciiDigit));

    public bool TryRead(Span<double> row)
    {
        if (left-- > 0)
        {
            Fields.ParseFirst(Fields.NextWords(source, '#'), row);
        }
        else if (left == -1)
        {
            Fields.RequireRows(source, faces);
        }

        return left >= 0;
    }

    [GeneratedRegex("^(ST)?C?N?(?<space>4?n?)OFF(?=[0-9]*$)")]
    private static partial Regex Keyword();
}
