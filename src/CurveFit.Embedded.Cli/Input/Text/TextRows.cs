using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>The rows of a table of text. Its first lines decide the layout.</summary>
internal sealed class TextRows : RowReader
{
    /// <summary>
    /// The layout is decided from this many rows of numbers, which must start within the other two limits.
    /// </summary>
    private const int SampleRows = 200,
        MaxSampleLines = 10_000,
        MaxSampleLength = 2 * LineReader.MaxLineLength;

    /// <summary>In a file, only the first few skipped rows are described.</summary>
    private const int MaxReports = 5;

    private readonly LineReader lines;
    private Queue<SampleLine> pending = null!;
    private LineStyle style = null!;
    private RowParser parser = null!;
    private TableBreaks breaks = null!;
    private readonly int? wantedTable;
    private long skipped,
        seriesEnd;
    private bool hasForeignGroup;

    /// <summary>
    /// The sample of a live stream, while its layout rests on one row that may be the tail of a line.
    /// </summary>
    private List<SampleLine>? unconfirmed;

    public TextRows(ReadRequest request, Provenance provenance, Source source)
        : base(request, provenance, source)
    {
        lines = new(source, request.Encoding);
        while (lines.Number < request.SkippedLines && lines.TryRead(out _)) { }

        wantedTable = int.TryParse(request.Table, out int table) ? table : null;
        Begin([], source.IsWaiting);
    }

    public override void Finish()
    {
        (TableLayout layout, long rows) = (Columns.Layout, Provenance.Rows + skipped);
        if (wantedTable > breaks.Table)
        {
            throw new UserError($"{Request.Name}: there is no table {wantedTable}; it has {breaks.Table}.");
        }

        if (skipped > 0)
        {
            Provenance.Warn("skippedRows", $"skipped {skipped} bad {(skipped == 1 ? "row" : "rows")} of {rows}.");
        }

        if (layout.DeclaredCount is { } declared && declared != rows && breaks.Table == 1)
        {
            Report(
                $"{Request.Name}: it starts with the count {declared}, but has {rows} rows; it may be cut short",
                ""
            );
        }

        if (layout.DoubtFirstRow(rows) is ({ } doubt, var isSure))
        {
            string text =
                $"{Request.Name}, line {layout.FirstDataLine}: {doubt}. If it is no point, give --skip-rows "
                + $"{layout.FirstDataLine}.";
            Provenance.Warn("doubtfulFirstRow", isSure && !Request.IsLive ? throw new UserError(text) : text);
        }

        if (lines.HasGuessedEncoding && hasForeignGroup)
        {
            Provenance.Warn(
                "guessedEncoding",
                "the file is not UTF-8, so the group names were read as Windows-1252. If they look wrong, save it as "
                    + "UTF-8."
            );
        }

        base.Finish();
    }

    protected override bool TryRead()
    {
        while (TryReadLine(out ReadOnlySpan<char> line))
        {
            if (!parser.TryParsePlain(line, Values) && !TryParse(FieldSplitter.Clean(line)))
            {
                continue;
            }

            if (seriesEnd > 0)
            {
                Report($", line {seriesEnd}: the chosen columns are empty, but go on in line {Line}", Request.Name);
                seriesEnd = 0;
            }

            if (unconfirmed is not null && Provenance.Rows > 0)
            {
                unconfirmed = null;
            }
            breaks.Row(Line);
            if (breaks.Table == (wantedTable ?? breaks.Table))
            {
                if (Request is not { Group: null, Table: null })
                {
                    Group = Request.Table == "each" ? $"{breaks.Table}" : parser.Group;
                }
                Watch(parser.Watched);
                return true;
            }
        }

        return false;
    }

    /// <summary>Adds lines to the sample until they settle the layout.</summary>
    private void Begin(List<SampleLine> sample, bool isWaiting)
    {
        ReadSample(sample, isWaiting, rowsNeeded: sample.Count == 0 ? 1 : 2);
        List<SampleLine> raw = sample;
        TableLayout layout = Detect(ref sample, out style);
        unconfirmed = isWaiting && unconfirmed is null && layout is { Support: 1, Names: [] } ? raw : null;
        if (layout.Support == 0)
        {
            throw new UserError(
                sample.LastOrDefault(line => !line.IsComment) is not { } last
                    ? "there are no points in it."
                    : $"no row has two numbers. Line {last.Number} reads '{SafeText.Shorten(last.Text)}'. If that is a "
                        + "point, remove any units from it, or give --separator."
            );
        }

        Choose(layout);
        var mark = new DecimalMark(layout.Separator, Request.DecimalMark);
        mark.Learn([
            .. layout.DataRows.SelectMany(fields => Columns.Numbers.Select(fields.ElementAtOrDefault)).OfType<string>(),
        ]);
        (parser, breaks) = (new(layout, Columns, mark), new(Request, Provenance));
        pending = new(sample.Where(line => line.Number >= layout.FirstDataLine));
    }

    /// <summary>Everything up to LabVIEW's last mark is its header, whatever numbers it holds.</summary>
    private TableLayout Detect(ref List<SampleLine> sample, out LineStyle found)
    {
        static bool IsMark(SampleLine line) => line.Text.StartsWith("***End_of_Header***", StringComparison.Ordinal);
        sample = sample[
            (sample.Index().Where(line => IsMark(line.Item)).Take(2).Select(line => line.Index + 1).LastOrDefault())..
        ];
        found = new(sample);
        sample = found.IsPlain ? sample : found.Rewrite(sample);
        return TableLayout.Detect(sample, sample is [{ Number: 0 }, ..] ? '\t' : Request.Separator);
    }

    private void ReadSample(List<SampleLine> sample, bool isWaiting, int rowsNeeded)
    {
        for (
            int rows = 0, length = 0;
            rows < SampleRows
                && lines.Number - Request.SkippedLines < MaxSampleLines
                && length < MaxSampleLength
                && lines.TryRead(out ReadOnlySpan<char> line);

        )
        {
            ReadOnlySpan<char> text = FieldSplitter.Clean(line);
            if (text.Length > LineReader.MaxLineLength && (rows == 0 || !Request.IsLive))
            {
                throw new UserError($"line {lines.Number}: {LineReader.TooLong}.");
            }

            if (text.IsWhiteSpace())
            {
                continue;
            }

            sample.Add(new(lines.Number, text.ToString()));
            bool isRow =
                TableLayout.MayHoldPoint(sample[^1])
                || (text.ContainsAny(":=([{") && !new LineStyle([sample[^1]]).IsPlain);
            (rows, length) = (rows + (isRow ? 1 : 0), length + text.Length);
            if (isWaiting && isRow && !lines.HasBufferedLine && IsSettled(sample, rowsNeeded))
            {
                break;
            }
        }
    }

    /// <summary>
    /// One row will do at first, unless it has words in it and so may be a title, or lacks the columns asked for.
    /// </summary>
    private bool IsSettled(List<SampleLine> sample, int rowsNeeded)
    {
        TableLayout layout = Detect(ref sample, out _);
        if (layout.Support != 1 || rowsNeeded > 1 || sample[0].Number == 0)
        {
            return layout.Support > 1;
        }

        try
        {
            return new ColumnChoice(layout, Request).Layout is { Names: [_, ..] }
                || layout.NumericColumns.Length == layout.Width;
        }
        catch (UserError)
        {
            return layout.Names.Length > 0;
        }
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
        line = style.IsPlain ? line : style.Rewrite(line.ToString());
        return isRead;
    }

    private bool TryParse(ReadOnlySpan<char> line)
    {
        if (!parser.Split(line))
        {
            if (FieldSplitter.IsComment(line))
            {
                breaks.Pass(Line, isHeader: false);
            }

            return false;
        }

        string? problem;
        try
        {
            problem = parser.Parse(line, Values);
        }
        catch (UserError ambiguity)
        {
            throw new UserError($", line {Line}: {ambiguity.Message}");
        }

        if (problem is null)
        {
            hasForeignGroup |= !Ascii.IsValid(parser.Group);
        }
        else if (
            parser.RepeatsHeader(line) || (Request.Table is not null && breaks.IsBetween(Line) && parser.IsTitle(line))
        )
        {
            breaks.Pass(Line, isHeader: true);
        }
        else if (unconfirmed is not null && pending.Count == 0 && Provenance.Rows > 0)
        {
            (Provenance.Rows, skipped) = (0, 0);
            Begin([.. unconfirmed, new(Line, line.ToString())], isWaiting: true);
        }
        else if (parser.IsOtherSeries(line))
        {
            seriesEnd = seriesEnd == 0 ? Line : seriesEnd;
        }
        else if (skipped++ < MaxReports || Request.IsLive)
        {
            Report($", line {Line}{problem}", Request.Name);
        }

        return problem is null;
    }

    /// <summary>
    /// An error during a read is given the file's name on its way out, so only a warning needs it here.
    /// </summary>
    private void Report(string problem, string name) =>
        Provenance.Warn(
            "skippedRows",
            Request.SkipsBadRows
                ? $"{name}{problem}."
                : throw new UserError($"{problem}. Correct it, or give --skip-bad to go on without.")
        );
}
