namespace CurveFit.Embedded;

/// <summary>The factors L·D·Lᵀ of a symmetric 3×3 matrix. D has a negative entry if the matrix is indefinite.</summary>
internal readonly struct Ldl3<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The reciprocals of the diagonal of D.</summary>
    public readonly Triple<T> InversePivots;

    private readonly T l10, l20, l21;

    [MethodImpl(Inline)]
    public Ldl3(in Symmetric3<T> m)
    {
        // By Bareiss's fraction-free elimination, so that no division waits for another.
        T minor = T.NegMulAdd(m.M01, m.M01, m.M00 * m.M11), cross = T.NegMulAdd(m.M01, m.M02, m.M00 * m.M12);
        T inverse0 = 1.0 / m.M00, inverseMinor = 1.0 / minor;
        l10 = m.M01 * inverse0;
        l20 = m.M02 * inverse0;
        l21 = cross * inverseMinor;
        T last = T.NegMulAdd(cross, cross, T.NegMulAdd(m.M02, m.M02, m.M00 * m.M22) * minor);
        InversePivots = new(inverse0, m.M00 * inverseMinor, m.M00 * minor / last);
    }

    /// <summary>L⁻¹·v.</summary>
    [MethodImpl(Inline)]
    public Triple<T> Forward(in Triple<T> v)
    {
        T y1 = T.NegMulAdd(l10, v.V0, v.V1);
        return new(v.V0, y1, T.NegMulAdd(l21, y1, T.NegMulAdd(l20, v.V0, v.V2)));
    }

    /// <summary>
    /// G·M⁻¹·Gᵀ, given the rows of G. It is a sum of squares, so no variance is negative unless a pivot is.
    /// </summary>
    [MethodImpl(Inline)]
    public void Propagate(in Triple<T> row0, in Triple<T> row1, in Triple<T> row2, out Symmetric3<T> product)
    {
        Triple<T> a = Forward(row0), b = Forward(row1), c = Forward(row2);
        product.M00 = product.M01 = product.M02 = product.M11 = product.M12 = product.M22 = default;
        product.AddOuter(InversePivots.V0, a.V0, b.V0, c.V0);
        product.AddOuter(InversePivots.V1, a.V1, b.V1, c.V1);
        product.AddOuter(InversePivots.V2, a.V2, b.V2, c.V2);
    }

    /// <summary>L⁻ᵀ·v.</summary>
    [MethodImpl(Inline)]
    public Triple<T> Backward(in Triple<T> v)
    {
        T x1 = T.NegMulAdd(l21, v.V2, v.V1);
        return new(T.NegMulAdd(l10, x1, T.NegMulAdd(l20, v.V2, v.V0)), x1, v.V2);
    }
}
