using System.Numerics.Tensors;

namespace CurveFit.Embedded.Cli;

/// <summary>A whole file in memory, column by column, at eight bytes a value.</summary>
internal sealed class PointTable
{
    public const int MaxPoints = 100_000_000;

    private readonly int dimensions;
    private readonly string[] extras;
    private double[][] columns;

    private PointTable(ReadRequest request, RowReader reader, bool keepsLines)
    {
        dimensions = request.Dimensions;
        Names = reader.Names;
        HasWeights = request.Weight is not null;
        HasGroups = request.Group is not null || request.Table == "each";
        (Provenance, extras, IsConverted) = (reader.Provenance, reader.Columns.Extras, reader.IsConverting);
        columns =
        [
            .. Enumerable
                .Range(0, reader.Values.Length + (HasGroups ? 1 : 0) + (keepsLines ? 1 : 0))
                .Select(_ => Array.Empty<double>()),
        ];
    }

    public Provenance Provenance { get; }

    public string Source => Provenance.Source;

    /// <summary>Whether the coordinates were changed to another unit.</summary>
    public bool IsConverted { get; }

    public ColumnName?[] Names { get; private set; }

    public int Count { get; private set; }

    public bool HasWeights { get; }

    public bool HasGroups { get; }

    public bool IsSpatial => dimensions == 3;

    /// <summary>
    /// The groups in order of first appearance, and where each starts. Without groups there is one, with no key.
    /// </summary>
    public IReadOnlyList<string?> Keys { get; private set; } = [null];

    public int[] Starts { get; private set; } = [];

    public ArraySegment<double> Weights => HasWeights ? Column(dimensions) : default;

    /// <summary>The line of the file that each point came from, if they were kept.</summary>
    public ArraySegment<double> Lines => Column(columns.Length - 1);

    public static PointTable Read(
        ReadRequest request,
        Terminal terminal,
        bool keepsLines = false,
        int maxPoints = MaxPoints
    )
    {
        using var reader = RowReader.Open(request, terminal);
        using var progress = new Progress(terminal, "reading");
        var table = new PointTable(request, reader, keepsLines);
        OrderedDictionary<string, int> groups = [];
        while (reader.Next())
        {
            table.Append(reader, maxPoints);
            if (table.HasGroups)
            {
                groups.TryAdd(reader.Group, groups.Count, out int group);
                table.columns[reader.Values.Length][table.Count - 1] = group;
            }

            if ((table.Count & 0xFFFF) == 0)
            {
                progress.Show(reader.Share, $"{table.Count:N0} points");
            }
        }

        progress.Dispose();
        reader.Finish();
        table.Starts = [0, table.Count];
        if (table.HasGroups)
        {
            table.Gather(groups, reader.Values.Length);
        }

        if (request.IsPolar)
        {
            table.ConvertPolar(request);
        }

        return table;
    }

    public ArraySegment<double> Column(int index) => new(columns[index], 0, Count);

    /// <summary>One of the further columns that were asked for, or nothing if the file lacks it.</summary>
    public ArraySegment<double> Extra(string name) =>
        Array.IndexOf(extras, name) is >= 0 and var index ? Column(dimensions + (HasWeights ? 1 : 0) + index) : default;

    /// <summary>The points of one group, or of the whole table.</summary>
    public PointCloud Set(int index) => Cloud(Starts[index], Starts[index + 1] - Starts[index]);

    public PointCloud Cloud(int start, int length) =>
        new(
            Column(0).Slice(start, length),
            Column(1).Slice(start, length),
            IsSpatial ? Column(2).Slice(start, length) : default,
            HasWeights ? Weights.Slice(start, length) : default
        );

    private void Append(RowReader reader, int maxPoints)
    {
        if (Count == columns[0].Length)
        {
            Grow(reader, maxPoints);
        }

        columns[^1][Count] = reader.Line;
        for (int i = 0; i < reader.Values.Length; i++)
        {
            columns[i][Count] = reader.Values[i];
        }

        Count++;
    }

    /// <summary>
    /// Memory that is never written costs nothing, so it pays to reserve generously and to copy once, early.
    /// </summary>
    private void Grow(RowReader reader, int maxPoints)
    {
        const int First = 1 << 17;
        double? expected = Count == 0 ? null : Count / reader.Share;
        if (Count == maxPoints || expected > 3.0 * maxPoints)
        {
            throw new UserError(
                $"{Source}: it has more than the limit of {maxPoints:N0} points. 'curvefit stream' takes any number."
            );
        }

        int capacity = (int)
            Math.Min(maxPoints, Count == 0 ? First : Math.Max(1.5 * Count, 1.5 * expected ?? 8.0 * Count));
        for (int i = 0; i < columns.Length; i++)
        {
            double[] larger = GC.AllocateUninitializedArray<double>(capacity);
            columns[i].CopyTo(larger, 0);
            columns[i] = larger;
        }
    }

    /// <summary>A stable counting sort, so that each group is one run and keeps the order of its rows.</summary>
    private void Gather(OrderedDictionary<string, int> groups, int groupColumn)
    {
        ArraySegment<double> groupOf = Column(groupColumn);
        (Keys, Starts) = ([.. groups.Keys], new int[groups.Count + 1]);
        foreach (double group in groupOf)
        {
            Starts[(int)group + 1]++;
        }

        for (int group = 0; group < groups.Count; group++)
        {
            Starts[group + 1] += Starts[group];
        }

        columns =
        [
            .. columns.Select(column =>
            {
                (double[] sorted, int[] next) = (new double[Count], [.. Starts]);
                for (int row = 0; row < Count; row++)
                {
                    sorted[next[(int)groupOf[row]]++] = column[row];
                }

                return sorted;
            }),
        ];
    }

    private void ConvertPolar(ReadRequest request)
    {
        Span<double> angles = Column(0), radii = Column(1);
        double? perTurn = request.AnglesPerTurn ?? Units.PerTurn(Names[0]?.Unit);
        if (
            Count > 0
            && perTurn is null
            && TensorPrimitives.Max(angles) - TensorPrimitives.Min(angles) < 20
        )
        {
            throw new UserError(
                $"{Source}: the angles span under 20, so they may be radians or a short arc in degrees. Give --radians "
                    + "or --degrees."
            );
        }

        if (Count > 0 && TensorPrimitives.Min(radii) + (request.NominalRadius ?? 0) is <= 0 and var least)
        {
            throw new UserError(
                $"{Source}: one radius comes to {least:G6}, which is not positive. If the values are deviations, give "
                    + "the radius that they are from with --nominal-radius."
            );
        }

        TensorPrimitives.Multiply(angles, perTurn == 400 ? 0.9 : 1, angles);
        Polar.ToCartesian(
            angles,
            radii,
            perTurn == Math.Tau ? AngleUnit.Radians : AngleUnit.Degrees,
            angles,
            radii,
            request.NominalRadius ?? 0
        );
        Names = [null, null];
    }
}
