namespace CurveFit.Embedded;

/// <summary>
/// The normal equations of any fit, summed lane by lane: the lower triangle of Σ w·v·vᵀ, where v is a residual followed
/// by its gradient. Terms come in blocks, and the sums stay in registers throughout a block.
/// </summary>
internal ref struct NormalSums<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The terms of a block. So many divisions and roots can be in flight at once.</summary>
    public const int Block = 16;

    /// <summary>Those of the residual and five parameters, whose 21 sums are added in one sweep.</summary>
    private const int HeldRows = 6;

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

    /// <summary>The triangle, with spare entries for the alignment and for totals in fours.</summary>
    public static int Length(int parameters) => RowStart(Math.Max(HeldRows, (parameters | 1) + 1)) + 4;

    [MethodImpl(Inline)]
    public void Add(scoped Span<NormalTerm<T>> terms)
    {
        AddHeldRows(terms);
        for (int row = HeldRows; row <= parameters; row += 2)
        {
            AddTwoRows(row, terms);
        }
    }

    /// <summary>Writes the totals over the lanes.</summary>
    [MethodImpl(Kernel)]
    public readonly void Total(ref NormalEquations total)
    {
        Unsafe.SkipInit(out Totals flat);
        for (int k = 0; k < RowStart(parameters + 1); k += 4)
        {
            Span<T> four = sums.Slice(k, 4);
            T.StoreTotals(four[0], four[1], four[2], four[3], ref flat[k]);
        }

        (total.Cost, total.Largest) = (flat[0].Value, largest.Largest());
        for (int i = 0; i < parameters; i++)
        {
            ReadOnlySpan<Scalar> row = ((ReadOnlySpan<Scalar>)flat).Slice(RowStart(i + 1), i + 2);
            total.Gradient[i] = row[0].Value;
            for (int j = 1; j < row.Length; j++)
            {
                total.Matrix[i, j - 1] = total.Matrix[j - 1, i] = row[j].Value;
            }
        }
    }

    [MethodImpl(Inline)]
    private static int RowStart(int row) => row * (row + 1) >> 1;

    [MethodImpl(Inline)]
    private static ref Triple<T> Three(ref T first) => ref Unsafe.As<T, Triple<T>>(ref first);

    [MethodImpl(Kernel)]
    private void AddHeldRows(scoped Span<NormalTerm<T>> terms)
    {
        // Each row starts with its products with the first three of v.
        Span<T> s = sums[..RowStart(HeldRows)];
        Triple<T> row2 = Three(ref s[3]), row3 = Three(ref s[6]), row4 = Three(ref s[10]), row5 = Three(ref s[15]);
        Triple<T> end5 = Three(ref s[18]);
        T m00 = s[0], m10 = s[1], m11 = s[2], m33 = s[9], m43 = s[13], m44 = s[14], most = largest;
        int count = parameters;
        foreach (ref NormalTerm<T> term in terms)
        {
            Triple<T> v = Three(ref term.Residual), u = Three(ref term.G2);
            T w = term.Weight, w1 = w * v.V1, w3 = w * u.V0;
            most = T.Max(most, T.Abs(v.V0) & (w > default(T)));
            (m00, m10, m11) = (T.MulAdd(w * v.V0, v.V0, m00), T.MulAdd(w1, v.V0, m10), T.MulAdd(w1, v.V1, m11));
            row2.AddTimes(w * v.V2, v);
            row3.AddTimes(w3, v);
            m33 = T.MulAdd(w3, u.V0, m33);
            if (count > 3)
            {
                T w4 = w * u.V1;
                row4.AddTimes(w4, v);
                (m43, m44) = (T.MulAdd(w4, u.V0, m43), T.MulAdd(w4, u.V1, m44));
            }

            if (count > 4)
            {
                T w5 = w * u.V2;
                row5.AddTimes(w5, v);
                end5.AddTimes(w5, u);
            }
        }

        (s[0], s[1], s[2], s[9], s[13], s[14], largest) = (m00, m10, m11, m33, m43, m44, most);
        Three(ref s[3]) = row2;
        Three(ref s[6]) = row3;
        Three(ref s[10]) = row4;
        Three(ref s[15]) = row5;
        Three(ref s[18]) = end5;
    }

    /// <summary>It sums two rows of the greatest length, and keeps what lies within the triangle.</summary>
    [MethodImpl(Kernel)]
    private readonly void AddTwoRows(int row, scoped Span<NormalTerm<T>> terms)
    {
        Triple<T> a = new(default, default, default), b = a, c = a, d = a, e = a, f = a;
        T last = default;
        foreach (ref NormalTerm<T> term in terms)
        {
            T upper = term.Weight * Unsafe.Add(ref term.Residual, row),
                lower = term.Weight * Unsafe.Add(ref term.G0, row);
            Triple<T> v = Three(ref term.Residual), u = Three(ref term.G2), t = Three(ref term.G5);
            a.AddTimes(upper, v);
            b.AddTimes(upper, u);
            c.AddTimes(upper, t);
            d.AddTimes(lower, v);
            e.AddTimes(lower, u);
            f.AddTimes(lower, t);
            last = T.MulAdd(lower, term.G8, last);
        }

        ReadOnlySpan<T> first = [a.V0, a.V1, a.V2, b.V0, b.V1, b.V2, c.V0, c.V1, c.V2];
        ReadOnlySpan<T> second = [d.V0, d.V1, d.V2, e.V0, e.V1, e.V2, f.V0, f.V1, f.V2, last];
        Span<T> both = sums[RowStart(row)..RowStart(row + 2)];
        for (int k = 0; k < both.Length; k++)
        {
            both[k] += k <= row ? first[k] : second[k - row - 1];
        }
    }

    /// <summary>The largest triangle, in fours.</summary>
    [InlineArray(56)]
    private struct Totals
    {
        private Scalar first;
    }
}

/// <summary>
/// A vector of residuals, with their weights and their gradients. What lies beyond the last parameter may be anything.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct NormalTerm<T>
{
    public T Weight, Residual, G0, G1, G2, G3, G4, G5, G6, G7, G8;

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public Span<T> Gradient(int parameters) => MemoryMarshal.CreateSpan(ref G0, SmallMatrix.MaxSize)[..parameters];
}
