namespace CurveFit.Embedded;

/// <summary>
/// Where a group of ragged sets lies among the tiles of a block. Short groups each keep rows of their own from one pass
/// to the next. The others share what is left, and are copied again for each pass.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 64)] // as large as the widest vector, so that those after it stay aligned
internal struct TileSlot
{
    /// <summary>The rows that the groups may keep, and then room for any one group.</summary>
    public const int Rows = 2 * HitTile.MaxHits;

    public int Row;
    public (int Shortest, int Longest) Range;
    public bool IsKept;

    /// <summary>
    /// Keeps the rows just filled if that leaves room for a whole tile, and returns the first free row.
    /// </summary>
    [MethodImpl(Inline)]
    public int TryKeep()
    {
        IsKept = Row + Range.Longest <= Rows - HitTile.MaxHits;
        return IsKept ? Row + Range.Longest : Row;
    }
}
