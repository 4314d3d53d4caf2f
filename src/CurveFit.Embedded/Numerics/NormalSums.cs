namespace CurveFit.Embedded;

/// <summary>
/// The normal equations of a fit of up to five parameters, summed lane by lane. Each sum is a field, so that all can
/// stay in registers.
/// </summary>
internal struct NormalSums<T>
    where T : unmanaged, ILanes<T>
{
    private Symmetric3<T> corner;
    private Triple<T> row3,
        row4,
        gradient;
    private T m33,
        m43,
        m44,
        gradient3,
        gradient4,
        cost,
        largest;

    /// <summary>
    /// Field by field: clearing the struct whole compiles to a call, across which no sum would stay in a register.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Clear(out NormalSums<T> s)
    {
        s.corner.M00 = s.corner.M01 = s.corner.M02 = s.corner.M11 = s.corner.M12 = s.corner.M22 = default;
        s.row3.V0 = s.row3.V1 = s.row3.V2 = s.row4.V0 = s.row4.V1 = s.row4.V2 = default;
        s.gradient.V0 = s.gradient.V1 = s.gradient.V2 = s.gradient3 = s.gradient4 = default;
        s.m33 = s.m43 = s.m44 = s.cost = s.largest = default;
    }

    /// <summary>
    /// Adds the residual r, whose gradient is (g, g3, g4). The number of parameters should be a constant.
    /// </summary>
    [MethodImpl(Inline)]
    public void Add(int parameters, T w, T r, in Triple<T> g, T g3, T g4)
    {
        T pull = w * r;
        cost = T.MulAdd(pull, r, cost);
        largest = T.Max(largest, T.Abs(r) & (w > default(T)));
        corner.AddOuter(w, g.V0, g.V1, g.V2);
        gradient.AddTimes(pull, g);
        if (parameters > 3)
        {
            row3.AddTimes(w * g3, g);
            (m33, gradient3) = (T.MulAdd(w * g3, g3, m33), T.MulAdd(pull, g3, gradient3));
        }

        if (parameters > 4)
        {
            row4.AddTimes(w * g4, g);
            (m43, m44) = (T.MulAdd(w * g4, g3, m43), T.MulAdd(w * g4, g4, m44));
            gradient4 = T.MulAdd(pull, g4, gradient4);
        }
    }

    /// <summary>
    /// Adds terms that were worked out ahead. The sums may lie in memory: this takes them into registers.
    /// </summary>
    [MethodImpl(Kernel)]
    public void AddAll(int parameters, scoped ReadOnlySpan<NormalTerm<T>> terms)
    {
        CopyTo(out NormalSums<T> sums);
        foreach (ref readonly NormalTerm<T> term in terms)
        {
            sums.Add(parameters, term.Weight, term.Residual, new(term.G0, term.G1, term.G2), term.G3, term.G4);
        }

        sums.CopyTo(out this);
    }

    /// <summary>Writes the totals over the lanes. Only the lower triangle of the matrix is right.</summary>
    [MethodImpl(Inline)]
    public readonly void Total(ref NormalEquations total)
    {
        Lanes.StoreTotals(corner.M00, corner.M01, ref Unsafe.As<double, Scalar>(ref total.Matrix[0, 0]));
        Lanes.StoreTotals(corner.M01, corner.M11, ref Unsafe.As<double, Scalar>(ref total.Matrix[1, 0]));
        T.StoreTotals(
            corner.M02,
            corner.M12,
            corner.M22,
            default,
            ref Unsafe.As<double, Scalar>(ref total.Matrix[2, 0])
        );
        T.StoreTotals(row3.V0, row3.V1, row3.V2, m33, ref Unsafe.As<double, Scalar>(ref total.Matrix[3, 0]));
        T.StoreTotals(row4.V0, row4.V1, row4.V2, m43, ref Unsafe.As<double, Scalar>(ref total.Matrix[4, 0]));
        T.StoreTotals(
            gradient.V0,
            gradient.V1,
            gradient.V2,
            gradient3,
            ref Unsafe.As<double, Scalar>(ref total.Gradient[0])
        );
        (total.Matrix[4, 4], total.Gradient[4]) = (m44.Total(), gradient4.Total());
        (total.Cost, total.Largest) = (cost.Total(), largest.Largest());
    }

    [MethodImpl(Inline)]
    private readonly void CopyTo(out NormalSums<T> other)
    {
        corner.CopyTo(out other.corner);
        (other.row3.V0, other.row3.V1, other.row3.V2) = (row3.V0, row3.V1, row3.V2);
        (other.row4.V0, other.row4.V1, other.row4.V2) = (row4.V0, row4.V1, row4.V2);
        (other.gradient.V0, other.gradient.V1, other.gradient.V2) = (gradient.V0, gradient.V1, gradient.V2);
        (other.m33, other.m43, other.m44, other.cost, other.largest) = (m33, m43, m44, cost, largest);
        (other.gradient3, other.gradient4) = (gradient3, gradient4);
    }
}

/// <summary>A vector of residuals, with their weights and their gradients.</summary>
internal struct NormalTerm<T>
{
    public T Weight,
        Residual,
        G0,
        G1,
        G2,
        G3,
        G4;
}
