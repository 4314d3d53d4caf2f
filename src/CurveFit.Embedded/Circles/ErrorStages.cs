namespace CurveFit.Embedded;

/// <summary>
/// Takes the <see cref="ErrorSums{T}"/> in three short loops over a block of points, for a CPU with sixteen vector
/// registers. One loop would spill half its values, to a frame where they straddle cache lines.
/// </summary>
internal static class ErrorStages<T>
    where T : unmanaged, ILanes<T>
{
    private const int Block = 16;

    [MethodImpl(Kernel)]
    public static void Add<TCursor>(ref TCursor points, in AnchoredCircle<T> circle, ref ErrorSums<T> sums)
        where TCursor : IPointCursor<T>, allows ref struct
    {
        Span<Term> terms = Lanes.Aligned<T, Term>(stackalloc Term[Block + 1]);
        TCursor cursor = points;
        for (int filled = Block; filled == Block;)
        {
            for (filled = 0; filled < Block && cursor.Next(out T u, out T v, out T w); filled++)
            {
                ref Term term = ref terms[filled];
                circle.ToLocal(u, v, out term.Chord, out term.Distance);
                term.Weight = w;
            }

            Project(terms[..filled], circle);
            Sum(terms[..filled], ref sums);
        }
    }

    /// <summary>Each term comes with s in place of its chord, and h in place of its distance.</summary>
    [MethodImpl(Kernel)]
    private static void Project(Span<Term> terms, in AnchoredCircle<T> circle)
    {
        foreach (ref Term term in terms)
        {
            Triple<T> gradient = circle.Project(term.Chord, term.Distance, out T distance);
            T isIncluded = term.Weight > default(T);
            term.Shift = gradient.V0;
            term.Turn = gradient.V1;
            term.Bend = gradient.V2;
            term.Distance = distance & isIncluded;
            term.Chord = gradient.V2.TimesSignOf(term.Chord) & isIncluded;
        }
    }

    [MethodImpl(Kernel)]
    private static void Sum(ReadOnlySpan<Term> terms, ref ErrorSums<T> sums)
    {
        sums.Information.CopyTo(out Symmetric3<T> information);
        foreach (ref readonly Term term in terms)
        {
            information.AddOuter(term.Weight, term.Shift, term.Turn, term.Bend);
        }

        information.CopyTo(out sums.Information);
        T squares = sums.Squares, weight = sums.Weight, count = sums.Count;
        T largest = sums.Largest, ahead = sums.Ahead, behind = -sums.Behind;
        foreach (ref readonly Term term in terms)
        {
            squares = T.MulAdd(term.Weight * term.Distance, term.Distance, squares);
            (weight, count) = (weight + term.Weight, count + ((term.Weight > default(T)) & 1.0));
            largest = T.Max(largest, T.Abs(term.Distance));
            (ahead, behind) = (T.Max(ahead, term.Chord), T.Min(behind, term.Chord));
        }

        (sums.Squares, sums.Weight, sums.Count) = (squares, weight, count);
        (sums.Largest, sums.Ahead, sums.Behind) = (largest, ahead, -behind);
    }

    private struct Term
    {
        public T Weight, Shift, Turn, Bend, Distance, Chord;
    }
}
