namespace CurveFit.Embedded.Cli;

/// <summary>The vertices of a Stanford polygon file: text, or binary in either byte order.</summary>
internal sealed class Ply : IPointFormat
{
    private readonly Source source;
    private readonly string encoding = "";
    private readonly Element vertices;

    /// <summary>The rows of the elements after the vertices.</summary>
    private readonly double laterRows;
    private long left;

    public Ply(Source source)
    {
        this.source = source;
        List<Element> elements = [];
        for (string[] words = Fields.NextWords(source); words is not ["end_header"]; words = Fields.NextWords(source))
        {
            switch (words)
            {
                case ["ply"] or ["comment" or "obj_info", ..]:
                    break;
                case ["format", "ascii" or "binary_little_endian" or "binary_big_endian", _]:
                    encoding = words[1];
                    break;
                case ["element", var name, var count] when elements.Count < 100:
                    elements.Add(new(name, Fields.Count(count), []));
                    break;
                case ["property", _, _]
                or ["property", "list", _, _, _] when elements is [.., { Properties.Count: < Fields.MaxColumns } last]:
                    last.Properties.Add(new(words[^1], TypeOf(words[^2]), words.Length == 5 ? TypeOf(words[2]) : null));
                    break;
                default:
                    throw words.Length == 0
                        ? Fields.CutShort()
                        : new UserError(
                            $"'{SafeText.Shorten(string.Join(' ', words))}' does not belong in a PLY header."
                        );
            }
        }

        vertices = elements.Find(element => element.Name == "vertex" && encoding != "")
            ?? throw new UserError("its PLY header has no format, or no vertices.");
        (Names, left) = ([.. vertices.Properties.Select(property => property.Name)], vertices.Count);
        elements.RemoveAll(element => element.Properties.Count == 0 && element != vertices);
        laterRows = elements[(elements.IndexOf(vertices) + 1)..].Sum(element => (double)element.Count);
        foreach (Element element in elements.TakeWhile(element => element != vertices))
        {
            double[] row = new double[element.Properties.Count];
            for (long i = 0; i < element.Count; i++)
            {
                Read(element, row);
            }
        }
    }

    public string[] Names { get; }

    public static bool Matches(Opening opening) => opening.Lines().FirstOrDefault() is ["ply"];

    public bool TryRead(Span<double> row)
    {
        if (left-- > 0)
        {
            Read(vertices, row);
        }
        else if (left == -1 && encoding == "ascii")
        {
            Fields.RequireRows(source, laterRows);
        }

        return left >= 0;
    }

    private static FieldType TypeOf(string name) =>
        name switch
        {
            "char" or "int8" => new('I', 1),
            "uchar" or "uint8" => new('U', 1),
            "short" or "int16" => new('I', 2),
            "ushort" or "uint16" => new('U', 2),
            "int" or "int32" => new('I', 4),
            "uint" or "uint32" => new('U', 4),
            "int64" => new('I', 8),
            "uint64" => new('U', 8),
            "float" or "float32" => new('F', 4),
            "double" or "float64" => new('F', 8),
            _ => throw new UserError($"'{SafeText.Shorten(name)}' is not a type of PLY."),
        };

    /// <summary>A list stands in the row as its length.</summary>
    private void Read(Element element, Span<double> row)
    {
        (string[]? words, int used) = (encoding == "ascii" ? Fields.NextWords(source) : null, 0);
        bool isBigEndian = encoding == "binary_big_endian";
        double Next(FieldType type) =>
            words is null ? Fields.Binary(source, type, isBigEndian)
            : used < words.Length ? Fields.Number(words[used++])
            : throw (
                words.Length == 0
                    ? Fields.CutShort()
                    : new BadRow("a row has fewer values than its header announces.")
            );

        for (int i = 0; i < row.Length; i++)
        {
            Property property = element.Properties[i];
            row[i] = Next(property.Length ?? property.Type);
            for (long item = 0; property.Length is not null && item < row[i]; item++)
            {
                Next(property.Type);
            }
        }

        if (used < words?.Length)
        {
            throw new BadRow("a row has more values than its header announces.");
        }
    }

    private sealed record Element(string Name, long Count, List<Property> Properties);

    private sealed record Property(string Name, FieldType Type, FieldType? Length);
}
