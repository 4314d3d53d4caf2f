using System.Buffers.Binary;

namespace CurveFit.Embedded.Cli;

/// <summary>The vertices of a stereolithography mesh, text or binary. One that triangles share counts once.</summary>
internal sealed class Stl : IPointFormat
{
    private const int TitleLength = 80,
        TriangleLength = 50;

    private readonly Source source;
    private readonly bool isText;
    private readonly HashSet<(double, double, double)> seen = [];
    private long cornersLeft;
    private bool hasEnded;

    public Stl(Source source, bool isText)
    {
        (this.source, this.isText) = (source, isText);
        if (!isText)
        {
            source.Take(TitleLength);
            cornersLeft = 3 * (long)Fields.Binary(source, new('U', 4));
        }
    }

    public string[] Names => ["x", "y", "z"];

    /// <summary>The title of a binary file may start with "solid" too.</summary>
    public static bool MatchesText(Opening opening) =>
        opening.Lines().Take(2).Select(words => words[0].ToUpperInvariant()).ToArray()
            is ["SOLID", "FACET" or "ENDSOLID"];

    public static bool HasBinaryLength(Source source) =>
        source.Start.Length > TitleLength
        && BinaryPrimitives.TryReadUInt32LittleEndian(source.Start[TitleLength..], out uint triangles)
        && source.Length == TitleLength + sizeof(uint) + (long)TriangleLength * triangles;

    public bool TryRead(Span<double> row)
    {
        while (isText ? TryReadText(row) : TryReadBinary(row))
        {
            if (seen.Add((row[0], row[1], row[2])))
            {
                return true;
            }
        }

        return false;
    }

    private bool TryReadText(Span<double> row)
    {
        while (Fields.NextWords(source) is [var keyword, .. var values])
        {
            hasEnded = keyword.StartsWith("END", StringComparison.OrdinalIgnoreCase)
                && (keyword + values.FirstOrDefault()).StartsWith("ENDSOLID", StringComparison.OrdinalIgnoreCase);
            if (keyword.Equals("vertex", StringComparison.OrdinalIgnoreCase))
            {
                Fields.Parse(values, row);
                return true;
            }
        }

        return hasEnded ? false : throw new UserError("it does not end with endsolid; it may be cut short.");
    }

    /// <summary>A triangle is a normal, three corners, and two spare bytes.</summary>
    private bool TryReadBinary(Span<double> row)
    {
        if (cornersLeft == 0)
        {
            return source.Take(TriangleLength).Length < TriangleLength
                ? false
                : throw new UserError("it has more triangles than its STL header announces.");
        }

        source.Take(cornersLeft % 3 == 0 ? 12 : 0);
        for (int i = 0; i < 3; i++)
        {
            row[i] = Fields.Binary(source, new('F', 4));
        }

        source.Take(--cornersLeft % 3 == 0 ? 2 : 0);
        return true;
    }
}
