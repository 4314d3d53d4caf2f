using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

/// <summary>A point cloud of the Point Cloud Library: text, binary or compressed.</summary>
internal sealed class Pcd : IPointFormat
{
    private readonly Source source;
    private readonly FieldType[] types = [];
    private readonly bool isText;
    private readonly long count;

    /// <summary>The points of a compressed file: all the values of one field, and then those of the next.</summary>
    private readonly List<byte>? unpacked;
    private readonly (long Start, int Stride)[] places = [];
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
        string[] fields = header.GetValueOrDefault("FIELDS") ?? header.GetValueOrDefault("COLUMNS", []);
        long[] counts =
        [
            .. header.ContainsKey("COUNT") ? Line("COUNT", fields.Length).Select(Fields.Count) : fields.Select(_ => 1L),
        ];
        if (counts.Sum(values => (double)values) is 0 or > Fields.MaxColumns)
        {
            throw new UserError($"its rows have no fields, or more than the limit of {Fields.MaxColumns:N0} values.");
        }

        int[] owners = [.. counts.SelectMany((values, field) => Enumerable.Repeat(field, (int)values))];
        Names = [.. owners.Select(field => fields[field])];
        left = count = header.ContainsKey("POINTS")
            ? Fields.Count(Line("POINTS", 1)[0])
            : (long)((double)Fields.Count(Line("WIDTH", 1)[0]) * Fields.Count(Line("HEIGHT", 1)[0]));
        string data = Line("DATA", 1)[0];
        isText = data == "ascii";
        if (isText)
        {
            return;
        }

        (string[] sizes, string[] kinds) = (Line("SIZE", fields.Length), Line("TYPE", fields.Length));
        types =
        [
            .. owners.Select(field => new FieldType(kinds[field][0], (int)Math.Min(9, Fields.Count(sizes[field])))),
        ];
        if (!types.All(type => type.IsValid) || data is not ("binary" or "binary_compressed"))
        {
            throw new UserError("its PCD header has a SIZE, a TYPE or a kind of DATA that does not exist.");
        }

        if (data == "binary_compressed")
        {
            (double packed, double length) = (Fields.Binary(source, new('U', 4)), Fields.Binary(source, new('U', 4)));
            unpacked = length == (double)count * types.Sum(type => type.Size)
                ? Lzf.Unpack(source, (long)packed, (long)length)
                : throw new UserError("its compressed points do not have the size that its header announces.");
            places = [.. owners.Select((field, i) => PlaceOf(i, Array.IndexOf(owners, field), (int)counts[field]))];
        }
    }

    public string[] Names { get; }

    public static bool Matches(Opening opening) =>
        opening.Lines('#').Take(2).Select(words => words[0]).ToArray()
            is ["VERSION", "FIELDS" or "COLUMNS"]
                or ["FIELDS" or "COLUMNS", "SIZE" or "TYPE" or "COUNT" or "WIDTH" or "POINTS"];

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
            row[i] = unpacked is null
                ? Fields.Binary(source, types[i])
                : Fields.Binary(
                    CollectionsMarshal
                        .AsSpan(unpacked)
                        .Slice((int)(places[i].Start + (count - left - 1) * places[i].Stride), types[i].Size),
                    types[i]
                );
        }

        return true;
    }

    /// <summary>
    /// Where a column lies among the unpacked bytes, given its field's first column and how many it has.
    /// </summary>
    private (long Start, int Stride) PlaceOf(int column, int first, int columns) =>
        (
            count * types[..first].Sum(type => type.Size) + (column - first) * types[column].Size,
            columns * types[column].Size
        );
}
