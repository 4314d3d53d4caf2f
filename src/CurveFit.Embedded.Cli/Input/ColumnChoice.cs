using System.Globalization;

namespace CurveFit.Embedded.Cli;

/// <summary>Decides which columns to read. It guesses only where there is one sensible answer.</summary>
internal sealed class ColumnChoice
{
    private readonly TableLayout layout;

    public ColumnChoice(TableLayout layout, ReadRequest request)
    {
        this.layout = layout;
        Weight = request.Weight is null ? null : Find(request.Weight, "--weight");
        Group = request.Group is null ? null : Find(request.Group, "--group");
        Coordinates = request.Columns is null
            ? Guess(request)
            : [.. request.Columns.Select(column => Find(column, "--columns"))];
        Extras = [.. request.Extras.Where(extra => Named(extra) is not null)];
        Numbers =
        [
            .. Coordinates,
            .. Weight is { } weight ? [weight] : Array.Empty<int>(),
            .. Extras.Select(extra => Named(extra)!.Value),
        ];
        Watched = request is { Columns: null, Dimensions: 2, IsPolar: false }
            ? layout
                .Names.Index()
                .Where(name => name.Item.Stem == "z" && !Numbers.Contains(name.Index) && name.Index != Group)
                .OrderByDescending(name => name.Item.Preference)
                .Select(name => (int?)name.Index)
                .FirstOrDefault()
            : null;
        int[] all = Group is { } group ? [.. Numbers, group] : Numbers;
        if (all.GroupBy(column => column).FirstOrDefault(uses => uses.Count() > 1) is { } repeated)
        {
            throw new UserError(
                $"column {layout.Describe(repeated.Key)} is chosen twice. Check --columns, --weight and --group."
            );
        }
    }

    public int[] Coordinates { get; }

    public TableLayout Layout => layout;

    /// <summary>The names of the request's further columns that the file has.</summary>
    public string[] Extras { get; }

    /// <summary>A z that is not used, and that the user may have overlooked.</summary>
    public int? Watched { get; }

    /// <summary>The coordinates, then the weight, then the extras.</summary>
    public int[] Numbers { get; }

    public int? Weight { get; }

    public int? Group { get; }

    private string Listing =>
        string.Join(", ", Enumerable.Range(0, Math.Min(layout.Width, 12)).Select(layout.Describe))
        + (layout.Width > 12 ? ", ..." : "");

    private int Find(string wanted, string option)
    {
        if (int.TryParse(wanted, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number >= 1 && number <= layout.Width
                ? number - 1
                : throw new UserError($"{option}: there is no column {number}. The columns are {Listing}.");
        }

        return Only(name => name.Text == wanted)
            ?? Only(name => name.Text.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? Only(name =>
                new ColumnName(wanted) is var other
                && name.Stem == other.Stem
                && (other.Preference == 0 || name.Preference == other.Preference)
            )
            ?? throw new UserError(
                $"{option}: no column is named '{wanted}'. "
                    + (
                        layout.Names.Length > 0
                            ? $"The columns are {Listing}."
                            : "The file has no header, so give a number from 1."
                    )
            );
    }

    private int? Named(string stem) => Only(name => name.Stem == stem);

    /// <summary>
    /// The one column that matches. A measured one wins over a plain one, and that over a nominal one.
    /// </summary>
    private int? Only(Func<ColumnName, bool> matches)
    {
        int[] found = [.. Enumerable.Range(0, layout.Names.Length).Where(column => matches(layout.Names[column]))];
        return found
            .Where(column => found.All(other => layout.Names[other].Preference <= layout.Names[column].Preference))
            .ToArray() switch
        {
            [] => null,
            [int column] => column,
            var rivals => throw new UserError(
                $"columns {layout.Describe(rivals[0])} and {layout.Describe(rivals[1])} have the same name. Choose by "
                    + "number, with --columns."
            ),
        };
    }

    private int[] Guess(ReadRequest request)
    {
        int?[] named = request.IsPolar
            ? [Only(name => name.IsAngle), Only(name => name.IsRadius)]
            : [.. "xyz"[..request.Dimensions].Select(axis => Named($"{axis}"))];
        if (named.All(column => column is not null))
        {
            return [.. named.OfType<int>()];
        }

        int[] free = [.. layout.NumericColumns.Where(column => column != Weight && column != Group)];
        if (
            free.Length > 2
            && request is { IsPolar: false, Dimensions: 2 }
            && (Named("re") ?? Named("real"), Named("im") ?? Named("imag")) is ({ } real, { } imaginary)
        )
        {
            return [real, imaginary];
        }

        free =
            free.Length == request.Dimensions + 1 && free[0] == 0 && layout.IsIndex(0) && !named.Contains(0)
                ? free[1..]
                : free;
        if (
            !request.IsPolar
            && free.Where(column => column < layout.Names.Length && layout.Names[column].IsAngle).ToArray()
                is [int angle, ..]
        )
        {
            throw new UserError(
                $"column {layout.Describe(angle)} holds angles. Give --polar, or choose x and y with --columns."
            );
        }

        if (free.Length != request.Dimensions)
        {
            throw new UserError(
                free.Length < request.Dimensions
                    ? $"{request.Dimensions} columns of numbers are needed, but there are {free.Length}. The columns "
                        + $"are {Listing}."
                    : $"there are {free.Length} columns of numbers, and no header names "
                        + $"{(request.IsPolar ? "the angle and the radius" : request.Dimensions == 3 ? "x, y and z" : "x and y")}. "
                        + Advice(free, request)
            );
        }

        // One name is enough to show that the order is not the usual one.
        if (Enumerable.Range(0, free.Length).Any(axis => named[axis] is { } column && column != free[axis]))
        {
            return request.IsPolar && named.All(column => column is null || free.Contains(column.Value))
                ? [free[1], free[0]]
                : throw new UserError(
                    "the header names only some of the coordinates, and not in their usual places. Choose with "
                        + $"--columns from {Listing}."
                );
        }

        return free;
    }

    private string Advice(int[] free, ReadRequest request)
    {
        bool mayBeDecimals =
            layout.Separator == ','
            && free.Length % 2 == 0
            && layout.DataRows.All(fields => !fields.Any(field => field.Contains('.', StringComparison.Ordinal)));
        return $"Choose with --columns from {Listing}"
            + (free.Length == 3 && request.SpatialOption is { } option ? $", or give {option}." : ".")
            + (mayBeDecimals ? " If the commas are decimal marks, save the file with semicolons between columns." : "");
    }
}
