namespace CurveFit.Embedded.Cli;

/// <summary>
/// The one reader behind every command: it finds the format and the columns, and gives the rows one by one.
/// </summary>
internal abstract class RowReader(ReadRequest request, Provenance provenance, Source source) : IDisposable
{
    /// <summary>An ignored z is worth a warning if it varies by this share of the range of x.</summary>
    private const double NotableShare = 1e-4;

    private double[] factors = [];
    private (double Low, double High) ignoredRange = (double.MaxValue, double.MinValue),
        firstRange = (double.MaxValue, double.MinValue);

    public Provenance Provenance => provenance;

    public ColumnChoice Columns { get; private set; } = null!;

    /// <summary>The headings of the coordinates, where they have any.</summary>
    public ColumnName?[] Names { get; private set; } = [];

    /// <summary>
    /// The coordinates of the current row in the unit of the results, then its weight, then any extras.
    /// </summary>
    public double[] Values { get; private set; } = [];

    public string Group { get; protected set; } = "";

    /// <summary>The line of the current row, or its number in a format that has no lines.</summary>
    public long Line { get; protected set; }

    public bool IsConverting => factors.Length > 0;

    public double? Share => source.Share;

    protected ReadRequest Request => request;

    public static RowReader Open(ReadRequest request, Terminal terminal)
    {
        Source? source = null;
        try
        {
            source = Source.Open(request, terminal);
            var provenance = new Provenance(request.Name, terminal);
            return request.SkippedLines == 0 && PointFormats.Of(source, request) is { } format
                ? new FormatRows(request, provenance, source, format)
                : new TextRows(request, provenance, source);
        }
        catch (Exception error) when (Blame(request, error) is { } named)
        {
            source?.Dispose();
            throw named;
        }
    }

    /// <summary>Moves to the next good row.</summary>
    public bool Next()
    {
        try
        {
            if (!TryRead())
            {
                source.VerifyChecksum();
                return false;
            }
        }
        catch (Exception error) when (Blame(request, error) is { } named)
        {
            throw named;
        }

        for (int i = 0; i < factors.Length; i++)
        {
            Values[i] *= factors[i];
        }

        provenance.Rows++;
        return true;
    }

    /// <summary>After the last row: reports what only the whole file shows.</summary>
    public virtual void Finish()
    {
        if (
            ignoredRange.High - ignoredRange.Low is > 0 and var range
            && range > NotableShare * (firstRange.High - firstRange.Low)
        )
        {
            provenance.Warn(
                "ignoredCoordinate",
                $"column {Columns.Layout.Describe(Columns.Watched!.Value)} varies by {range:G3} and was ignored, so "
                    + "a tilted part will look oval. "
                    + (request.SpatialOption is { } option ? $"Give {option}, or" : "If that is meant,")
                    + " choose x and y with --columns."
            );
        }
    }

    public void Dispose() => source.Dispose();

    protected abstract bool TryRead();

    /// <summary>Notes the current row's value in the coordinate that is ignored, or NaN.</summary>
    protected void Watch(double value)
    {
        if (double.IsFinite(value))
        {
            ignoredRange = (Math.Min(ignoredRange.Low, value), Math.Max(ignoredRange.High, value));
            firstRange = (Math.Min(firstRange.Low, Values[0]), Math.Max(firstRange.High, Values[0]));
        }
    }

    protected void Choose(TableLayout layout)
    {
        Columns = new(layout, request);
        Values = new double[Columns.Numbers.Length];
        Names = [.. Columns.Coordinates.Select(layout.Names.ElementAtOrDefault)];
        int[] used = Columns.Group is { } group ? [.. Columns.Numbers, group] : Columns.Numbers;
        provenance.Used = [.. used.Select(layout.Name)];
        provenance.Ignored = [.. Enumerable.Range(0, layout.Width).Except(used).Select(layout.Name)];
        (provenance.Unit, factors) = UnitChoice.Of(request, Names, provenance);
        if (layout.Names.FirstOrDefault(IsThicknessAsLength) is { } thickness)
        {
            throw new UserError(
                $"'{SafeText.Shorten(thickness.Text)}' is a length, but a thickness must be in radiation lengths. "
                    + "Divide it by the material's, which is 93.7 mm for silicon, and drop the heading's unit."
            );
        }

        if (Names.Any(name => name is { IsGeographic: true }))
        {
            provenance.Warn(
                "geographic",
                "latitude and longitude are angles, and no plane coordinates. Project them to metres first."
            );
        }

        if (request.Columns is null && Names.FirstOrDefault(name => name?.Preference < 0) is { } nominal)
        {
            provenance.Warn(
                "nominalColumns",
                $"'{SafeText.Shorten(nominal.Text)}' is a nominal value, and no measured one was found. Choose with "
                    + "--columns."
            );
        }
    }

    private bool IsThicknessAsLength(ColumnName? name) =>
        name is { Stem: "thickness" } && Columns.Extras.Contains(name.Stem) && Units.Length(name.Unit) is not null;

    /// <summary>The error with the file's name before it, or null if it is not about the file.</summary>
    private static UserError? Blame(ReadRequest request, Exception error) =>
        error is UserError ? new($"{request.Name}{(error.Message.StartsWith(',') ? "" : ": ")}{error.Message}")
        : error is not OutOfMemoryException && SystemError.Reason(error) is { } reason
            ? new($"{request.Name}: {reason}")
        : null;
}
