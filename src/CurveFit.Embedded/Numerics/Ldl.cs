namespace CurveFit.Embedded;

/// <summary>The factors L·D·Lᵀ of a positive definite <see cref="SmallMatrix"/>.</summary>
internal struct Ldl
{
    /// <summary>A pivot under this share of its diagonal entry is rounding noise.</summary>
    private const double MinPivot = 1e-14;

    /// <summary>L below the diagonal, and the reciprocals of D on it.</summary>
    private SmallMatrix parts;

    /// <summary>Factors the lower triangle of M. False unless it is positive definite.</summary>
    [MethodImpl(Kernel)]
    public bool TryFactor(in SmallMatrix m)
    {
        int size = parts.Size = m.Size;
        for (int i = 0; i < size; i++)
        {
            // The row holds D·Lᵀ as far as it is needed, and then L.
            Span<double> row = parts.Row(i);
            for (int j = 0; j < i; j++)
            {
                ReadOnlySpan<double> above = parts.Row(j)[..j];
                double rest = m.At(i, j);
                for (int k = 0; k < above.Length; k++)
                {
                    rest -= row[k] * above[k];
                }

                row[j] = rest;
            }

            double pivot = m.At(i, i);
            for (int j = 0; j < i; j++)
            {
                double factor = row[j] * parts[j, j];
                (pivot, row[j]) = (pivot - factor * row[j], factor);
            }

            if (!(pivot > MinPivot * m.At(i, i)))
            {
                return false;
            }

            row[i] = 1 / pivot;
        }

        return true;
    }

    /// <summary>Solves M·x = b in place of b, and returns b·x.</summary>
    [MethodImpl(Kernel)]
    public readonly double Solve(Span<double> b)
    {
        double product = 0;
        Forward(b);
        for (int i = parts.Size - 1; i >= 0; i--)
        {
            double x = b[i] * parts.At(i, i);
            product += x * b[i];
            for (int k = parts.Size - 1; k > i; k--)
            {
                x -= parts.At(k, i) * b[k];
            }

            b[i] = x;
        }

        return product;
    }

    /// <summary>F = L⁻ᵀ/√D, for which Fᵀ·M·F = I and F·Fᵀ = M⁻¹. False unless M is positive definite.</summary>
    public static bool TryInverseRoot(in SmallMatrix m, out SmallMatrix root)
    {
        Unsafe.SkipInit(out Ldl factors);
        bool isDefinite = factors.TryFactor(m);
        root = SmallMatrix.Identity(m.Size);
        for (int i = 0; isDefinite && i < m.Size; i++)
        {
            factors.Forward(root.Row(i));
            double scale = Math.Sqrt(factors.parts[i, i]);
            for (int k = 0; k <= i; k++)
            {
                root[k, i] *= scale;
            }
        }

        return isDefinite;
    }

    /// <summary>L⁻¹·b, in place.</summary>
    [MethodImpl(Inline)]
    private readonly void Forward(Span<double> b)
    {
        for (int i = 1; i < parts.Size; i++)
        {
            double y = b[i];
            for (int k = 0; k < i; k++)
            {
                y -= parts.At(i, k) * b[k];
            }

            b[i] = y;
        }
    }
}
