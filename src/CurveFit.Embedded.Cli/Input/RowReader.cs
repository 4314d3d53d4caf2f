namespace CurveFit.Embedded.Cli;

/// <summary>
/// The one reader behind every command: finds the layout of a file, and then gives its rows one by one.
/// </summary>
internal sealed class RowReader : IDisposable
{
    /// <summary>
    /// The layout is decided from this many rows of numbers, which must start within the other two limits.
    /// </summary>
    private const int SampleRows = 200, MaxSampleLines = 10_000, MaxSampleLength = 2 * LineReader.MaxLineLength;

    /// <summary>In a file, only the first few skipped rows are described.</summary>
    private const int MaxReports = 5;

    private readonly ReadRequest request;
    private readonly Terminal terminal;
    private readonly Stream stream;
    private readonly LineReader lines;
    private readonly Queue<SampleLine> pending = [];
    private RowParser parser = null!;

    private RowReader(ReadRequest request, Terminal terminal, Stream stream) =>
        (this.request, this.terminal, this.stream, lines) = (request, terminal, stream, new(stream, request.Encoding));

    public TableLayout Layout { get; private set; } = null!;

    /// <summary>The headings of the coordinates, where they have any.</summary>
    public ColumnName?[] Names { get; private set; } = [];

    /// <summary>The coordinates of the current row, and then its weight.</summary>
    public double[] Values { get; private set; } = [];

    public string Group => parser.Group;

    public bool HasGuessedEncoding => lines.HasGuessedEncoding;

    public long Line { get; private set; }

    public long Rows { get; private set; }

    public long Skipped { get; private set; }

    /// <summary>The share of the file read so far, if its length is known.</summary>
    public double? Share => stream.CanSeek && stream.Length > 0 ? (double)lines.BytesRead / stream.Length : null;

    public static RowReader Open(ReadRequest request, Terminal terminal)
    {
        var reader = new RowReader(
            request,
            terminal,
            request.Path == "-" ? terminal.OpenInput() : OpenFile(request.Path)
        );
        try
        {
            reader.Start();
            return reader;
        }
        catch (UserError error)
        {
            reader.Dispose();
            throw new UserError($"{request.Name}: {error.Message}");
        }
    }

    /// <summary>Moves to the next good row.</summary>
    public bool Next()
    {
        while (TryReadLine(out ReadOnlySpan<char> line))
        {
            if (parser.TryParsePlain(line, Values) || TryParse(FieldSplitter.Clean(line)))
            {
                Rows++;
                return true;
            }
        }

        return false;
    }

    /// <summary>After the last row: reports what was dropped, and checks the count that the file announced.</summary>
    public void Finish()
    {
        if (Skipped > 0)
        {
            terminal.Warn($"skipped {Skipped} bad {(Skipped == 1 ? "row" : "rows")} of {Rows + Skipped}.");
        }

        if (Layout.DeclaredCount is { } declared && declared != Rows + Skipped)
        {
            Report(
                $"{request.Name}: it starts with the count {declared}, but has {Rows + Skipped} rows; it may be cut "
                    + "short"
            );
        }
    }

    public void Dispose() => stream.Dispose();

    private static FileStream OpenFile(string path) =>
        Directory.Exists(path) ? throw new UserError($"{path}: this is a folder, not a file.")
        : !File.Exists(path) ? throw new UserError($"{path}: there is no such file.")
        : new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private void Start()
    {
        List<SampleLine> sample = ReadSample();
        Layout = TableLayout.Detect(sample, request.Separator);
        if (Layout.Support == 0)
        {
            throw new UserError(
                sample.LastOrDefault(line => !line.IsComment) is not { } last
                    ? "there are no points in it."
                    : $"no row has two numbers. Line {last.Number} reads '{SafeText.Shorten(last.Text)}'. If that is a "
                        + "point, remove any units from it, or give --separator."
            );
        }

        var columns = new ColumnChoice(Layout, request);
        var mark = new DecimalMark(Layout.Separator, request.DecimalMark);
        mark.Learn([
            .. Layout.DataRows.SelectMany(fields => columns.Numbers.Select(fields.ElementAtOrDefault)).OfType<string>(),
        ]);
        (Values, parser) = (new double[columns.Numbers.Length], new(Layout, columns, mark));
        Names = [.. columns.Coordinates.Select(Layout.Names.ElementAtOrDefault)];
        sample.Where(line => line.Number >= Layout.FirstDataLine).ToList().ForEach(pending.Enqueue);
        if (
            !request.IsPolar
            && Names.Select(name => name?.Unit).Where(unit => unit is not (null or "")).Distinct().ToArray()
                is [var first, var second, ..]
        )
        {
            terminal.Warn(
                $"the coordinates are headed with different units, {SafeText.Shorten(first!)} and "
                    + $"{SafeText.Shorten(second!)}, and are not converted."
            );
        }
    }

    private List<SampleLine> ReadSample()
    {
        List<SampleLine> sample = [];
        for (
            int rows = 0, length = 0;
            rows < SampleRows
                && lines.Number < MaxSampleLines
                && length < MaxSampleLength
                && lines.TryRead(out ReadOnlySpan<char> line);

        )
        {
            ReadOnlySpan<char> text = FieldSplitter.Clean(line);
            if (text.Length > LineReader.MaxLineLength && (rows == 0 || !request.IsLive))
            {
                throw new UserError($"line {lines.Number}: {LineReader.TooLong}.");
            }

            if (!text.IsWhiteSpace())
            {
                sample.Add(new(lines.Number, text.ToString()));
                (rows, length) = (rows + (TableLayout.MayHoldPoint(sample[^1]) ? 1 : 0), length + text.Length);
            }

            if (
                request.IsLive
                && !stream.CanSeek
                && rows > 0
                && !lines.HasBufferedLine
                && IsSettled(TableLayout.Detect(sample, request.Separator))
            )
            {
                break;
            }
        }

        return sample;

        // One row will do, unless it has words in it and so may be a title.
        static bool IsSettled(TableLayout layout) =>
            layout.Support > 1
            || (layout.Support == 1 && (layout.Names.Length > 0 || layout.NumericColumns.Length == layout.Width));
    }

    private bool TryReadLine(out ReadOnlySpan<char> line)
    {
        if (pending.Count > 0)
        {
            (Line, string text) = pending.Dequeue();
            line = text;
            return true;
        }

        bool isRead = lines.TryRead(out line);
        Line = lines.Number;
        return isRead;
    }

    private bool TryParse(ReadOnlySpan<char> line)
    {
        string? problem;
        try
        {
            if (!parser.Split(line))
            {
                return false;
            }

            problem = parser.Parse(line, Values);
        }
        catch (UserError ambiguity)
        {
            throw new UserError($"{request.Name}, line {Line}: {ambiguity.Message}");
        }

        if (problem is not null && (Skipped++ < MaxReports || request.IsLive))
        {
            Report($"{request.Name}, line {Line}{problem}");
        }

        return problem is null;
    }

    private void Report(string problem)
    {
        if (!request.SkipsBadRows)
        {
            throw new UserError($"{problem}. Correct it, or give --skip-bad to go on without.");
        }

        terminal.Warn($"{problem}.");
    }
}
