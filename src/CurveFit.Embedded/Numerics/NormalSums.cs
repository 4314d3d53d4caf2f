namespace CurveFit.Embedded;

/// <summary>
/// The normal equations of any fit, summed lane by lane: the lower triangle of Σ w·v·vᵀ, where v is a residual followed
/// by its gradient. Terms come in blocks, which are added in tiles of 3×3 sums, so that each tile stays in registers.
/// </summary>
internal ref struct NormalSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The terms of a block. So many divisions and roots can be in flight at once.</summary>
    public const int Block = 16;

    private readonly Span<T> sums;
    private readonly int parameters;
    private T largest;

    /// <summary>Starts from zero, in storage of the <see cref="Length"/> that it asks for.</summary>
    [MethodImpl(Inline)]
    public NormalSums(int parameters, Span<T> storage)
    {
        sums = Lanes.Aligned<T, T>(storage);
        sums.Clear();
        (this.parameters, largest) = (parameters, default);
    }

    /// <summary>Whole tiles, with spare entries for the alignment and for totals in fours.</summary>
    public static int Length(int parameters) => RowStart(parameters / 3 * 3 + 3) + 4;

    [MethodImpl(Kernel)]
    public void Add(scoped Span<NormalTerm<T>> terms)
    {
        T most = largest;
        foreach (ref NormalTerm<T> term in terms)
        {
            most = T.Max(most, T.Abs(term.Residual) & (term.Weight > default(T)));
        }

        largest = most;
        for (int row = 0; row <= parameters; row += 3)
        {
            ref T top = ref sums[RowStart(row)], middle = ref sums[RowStart(row + 1)], low = ref sums[RowStart(row + 2)];
            for (int column = 0; column < row; column += 3)
            {
                Triple<T> a = Three(ref top, column), b = Three(ref middle, column), c = Three(ref low, column);
                foreach (ref NormalTerm<T> term in terms)
                {
                    Triple<T> left = Three(ref term.Residual, row) * term.Weight, v = Three(ref term.Residual, column);
                    a.AddTimes(left.V0, v);
                    b.AddTimes(left.V1, v);
                    c.AddTimes(left.V2, v);
                }

                (Three(ref top, column), Three(ref middle, column), Three(ref low, column)) = (a, b, c);
            }

            Symmetric3<T> s;
            (s.M00, (s.M01, s.M11, _)) = (Three(ref top, row).V0, Three(ref middle, row));
            (s.M02, s.M12, s.M22) = Three(ref low, row);
            foreach (ref NormalTerm<T> term in terms)
            {
                Triple<T> v = Three(ref term.Residual, row);
                s.AddOuter(term.Weight, v.V0, v.V1, v.V2);
            }

            (Three(ref top, row).V0, Three(ref middle, row).V0, Three(ref middle, row).V1) = (s.M00, s.M01, s.M11);
            Three(ref low, row) = new(s.M02, s.M12, s.M22);
        }
    }

    /// <summary>Writes the totals over the lanes.</summary>
    [MethodImpl(Kernel)]
    public readonly void Total(ref NormalEquations total)
    {
        Span<Scalar> flat = stackalloc Scalar[SmallMatrix.MaxSize * SmallMatrix.MaxSize];
        for (int k = 0; k < RowStart(parameters + 1); k += 4)
        {
            T.StoreTotals(sums[k], sums[k + 1], sums[k + 2], sums[k + 3], ref flat[k]);
        }

        (total.Cost, total.Largest) = (flat[0].Value, largest.Largest());
        for (int i = 0, k = 1; i < parameters; i++)
        {
            total.Gradient[i] = flat[k++].Value;
            for (int j = 0; j <= i; j++)
            {
                total.Matrix[i, j] = total.Matrix[j, i] = flat[k++].Value;
            }
        }
    }

    [MethodImpl(Inline)]
    private static int RowStart(int row) => row * (row + 1) >> 1;

    [MethodImpl(Inline)]
    private static ref Triple<T> Three(ref T first, int offset) =>
        ref Unsafe.As<T, Triple<T>>(ref Unsafe.Add(ref first, offset));
}

/// <summary>
/// A vector of residuals, with their weights and their gradients. What lies beyond the last parameter only fills a
/// tile, and may be anything.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NormalTerm<T>
{
    public T Weight, Residual, G0, G1, G2, G3, G4, G5, G6, G7, G8, Padding0, Padding1;

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public Span<T> Gradient(int parameters) => MemoryMarshal.CreateSpan(ref G0, SmallMatrix.MaxSize)[..parameters];
}
