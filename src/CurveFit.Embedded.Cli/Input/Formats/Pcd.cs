namespace CurveFit.Embedded.Cli;

/// <summary>A point cloud of the Point Cloud Library: text, or plain binary.</summary>
internal sealed class Pcd : IPointFormat
{
    private readonly Source source;
    private readonly FieldType[] types;
    private readonly bool isText;
    private long left;

    public Pcd(Source source)
    {
        this.source = source;
        Dictionary<string, string[]> header = [];
        while (!header.ContainsKey("DATA"))
        {
            string[] words = Fields.NextWords(source, '#');
            header[
                words.Length > 0 && header.Count < 20
                    ? words[0]
                    : throw new UserError("its PCD header has no DATA line.")
            ] = words[1..];
        }

        string[] Line(string key, int length) =>
            header.TryGetValue(key, out string[]? words) && words.Length == length
                ? words
                : throw new UserError($"its PCD header lacks {key}, or has the wrong number of values there.");
        string[] fields = header.GetValueOrDefault("FIELDS", []),
            sizes = Line("SIZE", fields.Length),
            kinds = Line("TYPE", fields.Length);
        long[] counts =
        [
            .. header.ContainsKey("COUNT") ? Line("COUNT", fields.Length).Select(Fields.Count) : fields.Select(_ => 1L),
        ];
        if (counts.Sum(count => (double)count) > Fields.MaxColumns)
        {
            throw new UserError($"its rows have more than the limit of {Fields.MaxColumns:N0} values.");
        }

        int[] owners = [.. counts.SelectMany((count, field) => Enumerable.Repeat(field, (int)count))];
        Names = [.. owners.Select(field => fields[field])];
        types =
        [
            .. owners.Select(field => new FieldType(kinds[field][0], (int)Math.Min(9, Fields.Count(sizes[field])))),
        ];
        left = header.ContainsKey("POINTS")
            ? Fields.Count(Line("POINTS", 1)[0])
            : (long)((double)Fields.Count(Line("WIDTH", 1)[0]) * Fields.Count(Line("HEIGHT", 1)[0]));
        isText = Line("DATA", 1)[0] switch
        {
            "ascii" => true,
            "binary" => types.All(type => type.IsValid)
                ? false
                : throw new UserError("its PCD header has a SIZE or a TYPE that does not exist."),
            _ => throw new UserError(
                "this PCD file is compressed. Save it as ascii or binary, as pcl_convert_pcd_ascii_binary does."
            ),
        };
    }

    public string[] Names { get; }

    public static bool Matches(ReadOnlySpan<byte> start) =>
        start.IndexOf("FIELDS "u8) >= 0 && Fields.Opening(start, '#').FirstOrDefault() is ["VERSION" or "FIELDS", ..];

    public bool TryRead(Span<double> row)
    {
        if (left-- <= 0)
        {
            return isText && Fields.NextWords(source).Length > 0
                ? throw new UserError("it has more points than its header announces.")
                : false;
        }

        if (isText)
        {
            Fields.Parse(Fields.NextWords(source), row);
        }

        for (int i = 0; !isText && i < row.Length; i++)
        {
            row[i] = Fields.Binary(source, types[i]);
        }

        return true;
    }
}
