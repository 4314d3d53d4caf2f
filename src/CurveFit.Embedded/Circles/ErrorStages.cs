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
            if (TCursor.IsWeighted)
            {
                Sum<Weighted>(terms[..filled], ref sums);
            }
            else
            {
                Sum<Unweighted>(terms[..filled], ref sums);
            }
        }
    }

    /// <summary>Each term comes with s as its chord and h as its distance. One without weight leaves as zeros.</summary>
    [MethodImpl(Kernel)]
    private static void Project(Span<Term> terms, in AnchoredCircle<T> circle)
    {
        foreach (ref Term term in terms)
        {
            Triple<T> gradient = circle.Project(term.Chord, term.Distance, out T distance);
            T isIncluded = term.Weight > default(T);
            T bend = gradient.V2 & isIncluded;
            term.Shift = gradient.V0 & isIncluded;
            term.Turn = gradient.V1 & isIncluded;
            term.Bend = bend;
            term.Distance = distance & isIncluded;
            term.Chord = bend.TimesSignOf(term.Chord);
        }
    }

    [MethodImpl(Kernel)]
    private static void Sum<TWeighting>(ReadOnlySpan<Term> terms, ref ErrorSums<T> sums)
        where TWeighting : IWeighting
    {
        sums.Information.CopyTo(out Symmetric3<T> information);
        T squares = sums.Squares, weight = sums.Weight;
        T largest = sums.Largest, ahead = sums.Ahead, behind = -sums.Behind;
        foreach (ref readonly Term term in terms)
        {
            T w = TWeighting.IsWeighted ? term.Weight : 1.0;
            information.AddOuter(w, term.Shift, term.Turn, term.Bend);
            squares = T.MulAdd(w * term.Distance, term.Distance, squares);
            weight += term.Weight;
            largest = T.Max(largest, T.Abs(term.Distance));
            (ahead, behind) = (T.Max(ahead, term.Chord), T.Min(behind, term.Chord));
            if (TWeighting.IsWeighted)
            {
                sums.Count += (w > default(T)) & 1.0;
            }
        }

        information.CopyTo(out sums.Information);
        (sums.Squares, sums.Weight, sums.Count) = (squares, weight, TWeighting.IsWeighted ? sums.Count : weight);
        (sums.Largest, sums.Ahead, sums.Behind) = (largest, ahead, -behind);
    }

    private struct Term
    {
        public T Weight, Shift, Turn, Bend, Distance, Chord;
    }
}
