namespace CurveFit.Embedded.Cli;

/// <summary>The vertices of a Wavefront mesh. Its faces, normals and texture coordinates are not points.</summary>
internal sealed class Obj(Source source) : IPointFormat
{
    private static readonly string[] Others = "vn vt vp f l p o g s mg mtllib usemtl".Split(' ');

    public string[] Names => ["x", "y", "z"];

    public static bool Matches(ReadOnlySpan<byte> start) =>
        (start.StartsWith("v "u8) || start.IndexOf("\nv "u8) >= 0)
        && Fields.Opening(start, '#').FirstOrDefault(words => !Others.Contains(words[0])) is ["v", _, _, _, ..];

    public bool TryRead(Span<double> row)
    {
        for (string[] words = Fields.NextWords(source, '#'); words.Length > 0; words = Fields.NextWords(source, '#'))
        {
            if (words[0] == "v")
            {
                // A weight or a colour may follow.
                Fields.Parse(words.AsSpan(1, Math.Min(3, words.Length - 1)), row);
                return true;
            }
        }

        return false;
    }
}
