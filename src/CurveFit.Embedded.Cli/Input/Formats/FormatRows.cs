namespace CurveFit.Embedded.Cli;

/// <summary>The rows of a file whose format declares its columns.</summary>
internal sealed class FormatRows : RowReader
{
    private readonly IPointFormat format;
    private readonly double[] row;
    private long unmeasured,
        skipped;

    public FormatRows(ReadRequest request, Provenance provenance, Source source, IPointFormat format)
        : base(request, provenance, source)
    {
        (this.format, row) = (format, new double[format.Names.Length]);
        Choose(new TableLayout(format.Names));
    }

    public override void Finish()
    {
        if (unmeasured > 0)
        {
            Provenance.Warn(
                "skippedRows",
                $"{unmeasured:N0} of {Line:N0} points are not finite, as where a scanner had no return, and were "
                    + "left out."
            );
        }

        if (skipped > 0)
        {
            Provenance.Warn("skippedRows", $"skipped {skipped} bad {(skipped == 1 ? "row" : "rows")}.");
        }

        base.Finish();
    }

    protected override bool TryRead()
    {
        try
        {
            for (; TryReadUndamaged(); unmeasured++)
            {
                (Line, bool isFinite) = (Line + 1, true);
                for (int i = 0; i < Values.Length; i++)
                {
                    isFinite &= double.IsFinite(Values[i] = row[Columns.Numbers[i]]);
                }

                if (isFinite)
                {
                    Watch(Columns.Watched is { } watched ? row[watched] : double.NaN);
                    Group = Columns.Group is { } group ? $"{row[group]}" : Group;
                    return true;
                }
            }

            return false;
        }
        catch (UserError damage)
        {
            string cure = damage is BadRow ? " Add --skip-bad to go on without it." : "";
            throw new UserError($"at point {Line + 1}, {damage.Message}{cure}");
        }
    }

    private bool TryReadUndamaged()
    {
        for (; ; Line++, skipped++)
        {
            try
            {
                return format.TryRead(row);
            }
            catch (BadRow) when (Request.SkipsBadRows) { }
        }
    }
}
