namespace CurveFit.Embedded.Cli;

/// <summary>
/// Notices where another table starts: at a repeat of the header, or after a run of rows at two blank lines, or at one
/// and a comment. A single blank line is only remarked on, since scans are written so.
/// </summary>
internal sealed class TableBreaks(ReadRequest request, Provenance provenance)
{
    /// <summary>Blank lines after fewer rows than this are spacing.</summary>
    private const int LeastRun = 3;

    private long lastLine,
        run,
        blanks,
        start;
    private bool hasComment,
        hasHeader,
        hasRemarked;

    /// <summary>The table of the last row, from 1.</summary>
    public int Table { get; private set; } = 1;

    /// <summary>Whether lines that are no rows have come since the last row.</summary>
    public bool IsBetween(long line) => line != lastLine + 1 || start != 0;

    /// <summary>Notes a comment, a title or a header.</summary>
    public void Pass(long line, bool isHeader)
    {
        (blanks, start, lastLine) = (blanks + line - lastLine - 1, start == 0 ? line : start, line);
        (hasComment, hasHeader) = (true, hasHeader || isHeader);
    }

    public void Row(long line)
    {
        if (IsBetween(line))
        {
            EndGap(line);
        }

        (lastLine, run) = (line, run + 1);
    }

    private void EndGap(long line)
    {
        blanks += line - lastLine - 1;
        bool isGap = blanks > 0 && run >= LeastRun && request is { Group: null, IsLive: false };
        if ((hasHeader && run > 0) || (isGap && (blanks > 1 || hasComment)))
        {
            Begin(start == 0 ? line : start);
        }
        else if (isGap && !hasRemarked && request.Table is null)
        {
            hasRemarked = true;
            provenance.Warn(
                "blankLine",
                $"a blank line divides the rows before line {line}. They were read as one table; --table each "
                    + "fits the parts."
            );
        }
        else if (isGap && request.Table is not null)
        {
            Table++;
        }

        (run, blanks, start, hasComment, hasHeader) = (blanks > 0 ? 0 : run, 0, 0, false, false);
    }

    private void Begin(long line)
    {
        Table++;
        if (request is { Table: null, IsLive: false, SkipsBadRows: false })
        {
            throw new UserError(
                $", line {line}: a second table starts here. Give --table each to fit each, --table 2 for this one, "
                    + "or --table all for all as one."
            );
        }

        if (request.Table is null && Table == 2)
        {
            provenance.Warn(
                "severalTables",
                $"a second table starts at line {line}, and was read with the first. --table each fits them apart."
            );
        }
    }
}
