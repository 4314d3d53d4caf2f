namespace CurveFit.Embedded.Cli;

/// <summary>The vertices of a Wavefront mesh. Its faces, normals and texture coordinates are not points.</summary>
internal sealed class Obj(Source source) : IPointFormat
{
    private static readonly string[] Others = "vn vt vp f l p o g s mg mtllib usemtl".Split(' ');

    public string[] Names => ["x", "y", "z"];

    public static bool Matches(Opening opening) =>
        opening.Lines('#').FirstOrDefault(words => !Others.Contains(words[0]))
            is ["v", _, _, _, ..]
                or ["v", .., [.., '\\']];

    public bool TryRead(Span<double> row)
    {
        for (string[] words = NextStatement(); words.Length > 0; words = NextStatement())
        {
            if (words[0] == "v")
            {
                Fields.ParseFirst(words is [_] ? throw new BadRow("a vertex has no values.") : words.AsSpan(1), row);
                return true;
            }
        }

        return false;
    }

    /// <summary>A backslash at the end of a line continues it.</summary>
    private string[] NextStatement()
    {
        string[] words = Fields.NextWords(source, '#');
        while (words is ["v", .., [.., '\\'] last] && words.Length < Fields.MaxColumns)
        {
            words = [.. words[..^1], .. Fields.Words(last.TrimEnd('\\'), '#'), .. Fields.NextWords(source, '#')];
        }

        return words;
    }
}
