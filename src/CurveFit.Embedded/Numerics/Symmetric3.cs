namespace CurveFit.Embedded;

/// <summary>A symmetric 3×3 matrix in each lane, stored as its upper triangle.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Symmetric3<T>
    where T : unmanaged, ILanes<T>
{
    public T M00, M01, M02, M11, M12, M22;

    public readonly T Trace
    {
        [MethodImpl(Inline)]
        get => M00 + M11 + M22;
    }

    /// <summary>The matrix of cofactors. At rank two, every column is a multiple of the null vector.</summary>
    [MethodImpl(Inline)]
    public readonly Symmetric3<T> Adjugate()
    {
        Symmetric3<T> adjugate;
        adjugate.M00 = T.NegMulAdd(M12, M12, M11 * M22);
        adjugate.M01 = T.NegMulAdd(M01, M22, M02 * M12);
        adjugate.M02 = T.NegMulAdd(M02, M11, M01 * M12);
        adjugate.M11 = T.NegMulAdd(M02, M02, M00 * M22);
        adjugate.M12 = T.NegMulAdd(M00, M12, M01 * M02);
        adjugate.M22 = T.NegMulAdd(M01, M01, M00 * M11);
        return adjugate;
    }

    /// <summary>The determinant, by expansion along the first row.</summary>
    [MethodImpl(Inline)]
    public readonly T Determinant(in Symmetric3<T> adjugate) =>
        T.MulAdd(M00, adjugate.M00, T.MulAdd(M01, adjugate.M01, M02 * adjugate.M02));

    /// <summary>
    /// The column with the largest diagonal entry, the first being weighted by <paramref name="firstWeight"/>. Of an
    /// adjugate of rank one, this is the column that rounding has harmed least.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly Triple<T> DominantColumn(T firstWeight)
    {
        T first = M00 * firstWeight > T.Max(M11, M22);
        if (!(~first).Any())
        {
            return new(M00, M01, M02);
        }

        T second = M11 > M22;
        return new(
            T.Select(first, M00, T.Select(second, M01, M02)),
            T.Select(first, M01, T.Select(second, M11, M12)),
            T.Select(first, M02, T.Select(second, M12, M22))
        );
    }

    [MethodImpl(Inline)]
    public readonly Triple<T> Times(in Triple<T> v) =>
        new(v.Dot(new(M00, M01, M02)), v.Dot(new(M01, M11, M12)), v.Dot(new(M02, M12, M22)));

    /// <inheritdoc cref="Lanes.Update"/>
    [MethodImpl(Inline)]
    public void Update(T mask, in Symmetric3<T> other)
    {
        M00.Update(mask, other.M00);
        M01.Update(mask, other.M01);
        M02.Update(mask, other.M02);
        M11.Update(mask, other.M11);
        M12.Update(mask, other.M12);
        M22.Update(mask, other.M22);
    }

    /// <summary>Copies field by field, which keeps the source in registers.</summary>
    [MethodImpl(Inline)]
    public readonly void CopyTo(out Symmetric3<T> other)
    {
        (other.M00, other.M01, other.M02) = (M00, M01, M02);
        (other.M11, other.M12, other.M22) = (M11, M12, M22);
    }

    /// <summary>Adds w·v·vᵀ.</summary>
    [MethodImpl(Inline)]
    public void AddOuter(T weight, T v0, T v1, T v2)
    {
        T w0 = weight * v0, w1 = weight * v1;
        M00 = T.MulAdd(w0, v0, M00);
        M01 = T.MulAdd(w0, v1, M01);
        M02 = T.MulAdd(w0, v2, M02);
        M11 = T.MulAdd(w1, v1, M11);
        M12 = T.MulAdd(w1, v2, M12);
        M22 = T.MulAdd(weight * v2, v2, M22);
    }

    /// <summary>The sum over the lanes.</summary>
    [MethodImpl(Inline)]
    public readonly void Total(out Symmetric3<Scalar> total)
    {
        Unsafe.SkipInit(out total);
        Lanes.StoreTotals(M00, M01, ref total.M00);
        Lanes.StoreTotals(M02, M11, ref total.M02);
        Lanes.StoreTotals(M12, M22, ref total.M12);
    }
}
