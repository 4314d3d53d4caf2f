namespace CurveFit.Embedded;

/// <summary>The factors L·D·Lᵀ of a positive definite <see cref="SmallMatrix"/>.</summary>
internal struct Ldl
{
    /// <summary>A pivot under this share of its diagonal entry is rounding noise.</summary>
    private const double MinPivot = 1e-14;

    /// <summary>L below the diagonal, the reciprocals of D on it, and D·Lᵀ above.</summary>
    private SmallMatrix parts;

    /// <summary>Factors the lower triangle of M. False unless it is positive definite.</summary>
    [MethodImpl(Kernel)]
    public bool TryFactor(in SmallMatrix m)
    {
        parts.Size = m.Size;
        for (int j = 0; j < m.Size; j++)
        {
            for (int i = j; i < m.Size; i++)
            {
                double rest = m.At(i, j);
                for (int k = 0; k < j; k++)
                {
                    rest -= parts[k, i] * parts[j, k];
                }

                if (i == j && !(rest > MinPivot * m.At(j, j)))
                {
                    return false;
                }

                parts[j, i] = rest;
                parts[i, j] = i == j ? 1 / rest : rest * parts[j, j];
            }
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
