namespace CurveFit.Embedded;

/// <summary>One figure for each set of a batch. An empty column is one that was not asked for.</summary>
internal static class ResultColumn
{
    public static bool Suits<TValue>(this Span<TValue> column, int sets) => column.IsEmpty || column.Length == sets;

    public static void RequireFit(bool suits) =>
        Require.That(suits, "columns", "Each column must be empty, or have one entry for each set.");

    [MethodImpl(Inline)]
    public static void Put<T>(this Span<double> column, int first, T values)
        where T : unmanaged, ILanes<T>
    {
        if (!column.IsEmpty)
        {
            values.Store(column, first);
        }
    }

    /// <summary>
    /// Writes one status for a run of sets. The C interface's codes lie a fixed way below the library's.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Put(this Span<FitStatus> column, int first, int count, FitStatus status, int codeOffset)
    {
        for (int i = 0; i < count && !column.IsEmpty; i++)
        {
            column[first + i] = status + codeOffset;
        }
    }
}
