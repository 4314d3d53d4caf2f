using System.Diagnostics.CodeAnalysis;

namespace CurveFit.Embedded;

/// <summary>A square matrix of up to nine rows, held by value. The solvers are for symmetric ones.</summary>
internal struct SmallMatrix(int size)
{
    public const int MaxSize = 9;

    /// <summary>Jacobi's method converges quadratically: matrices of this size need under ten sweeps.</summary>
    private const int MaxSweeps = 30;

    /// <summary>A pivot under this share of its diagonal entry is rounding noise.</summary>
    private const double MinPivot = 1e-14;

    private Entries entries;

    public SmallMatrix(in Symmetric3<Scalar> m)
        : this(3)
    {
        (this[0, 0], this[1, 0], this[1, 1]) = (m.M00.Value, m.M01.Value, m.M11.Value);
        (this[2, 0], this[2, 1], this[2, 2]) = (m.M02.Value, m.M12.Value, m.M22.Value);
        Mirror();
    }

    public readonly int Size => size;

    /// <summary>The first three rows and columns of a symmetric matrix.</summary>
    public Symmetric3<Scalar> Corner =>
        new()
        {
            M00 = this[0, 0],
            M01 = this[1, 0],
            M02 = this[2, 0],
            M11 = this[1, 1],
            M12 = this[2, 1],
            M22 = this[2, 2],
        };

    [UnscopedRef]
    public ref double this[int row, int column]
    {
        [MethodImpl(Inline)]
        get => ref entries[row * MaxSize + column];
    }

    public readonly double At(int row, int column) => entries[row * MaxSize + column];

    public static SmallMatrix Identity(int size)
    {
        var identity = new SmallMatrix(size);
        for (int i = 0; i < size; i++)
        {
            identity[i, i] = 1;
        }

        return identity;
    }

    /// <summary>Copies the lower triangle over the upper.</summary>
    public void Mirror()
    {
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
            {
                this[j, i] = this[i, j];
            }
        }
    }

    /// <summary>B·M·Bᵀ.</summary>
    public SmallMatrix Congruent(ref SmallMatrix b)
    {
        SmallMatrix half = TimesTranspose(ref b, ref this);
        return TimesTranspose(ref half, ref b);
    }

    /// <summary>
    /// The inverse W of the Cholesky factor: W·M·Wᵀ = I, so M⁻¹ = Wᵀ·W. False unless M is positive definite.
    /// </summary>
    public bool TryWhiten(out SmallMatrix whitening)
    {
        var factor = new SmallMatrix(size);
        whitening = new(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = this[i, j];
                for (int k = 0; k < j; k++)
                {
                    rest -= factor[i, k] * factor[j, k];
                }

                if (j == i && !(rest > MinPivot * this[i, i]))
                {
                    return false;
                }

                factor[i, j] = j == i ? Math.Sqrt(rest) : rest * whitening[j, j];
            }

            whitening[i, i] = 1 / factor[i, i];
            for (int j = 0; j < i; j++)
            {
                for (int k = j; k < i; k++)
                {
                    whitening[i, j] -= factor[i, k] * whitening[k, j] * whitening[i, i];
                }
            }
        }

        return true;
    }

    /// <summary>
    /// Solves M·x = b in place of b, from the lower triangle, which it overwrites with the factors L·D·Lᵀ.
    /// </summary>
    /// <returns>b·x, or NaN unless M is positive definite.</returns>
    [MethodImpl(Kernel)]
    public double Solve(Span<double> b)
    {
        double product = 0;
        for (int j = 0; j < size; j++)
        {
            // Column j leaves the rows below it. The upper triangle keeps Lᵀ.
            double inverse = 1 / this[j, j],
                y = b[j];
            for (int i = j + 1; i < size; i++)
            {
                double factor = this[j, i] = this[i, j] * inverse;
                b[i] -= factor * y;
                for (int k = j + 1; k <= i; k++)
                {
                    this[i, k] -= factor * this[k, j];
                }
            }

            b[j] = y * inverse;
            product += inverse > 0 ? y * y * inverse : double.NaN;
        }

        for (int j = size - 1; j > 0; j--)
        {
            for (int i = 0; i < j; i++)
            {
                b[i] -= this[i, j] * b[j];
            }
        }

        return product;
    }

    /// <summary>The first three entries of a row.</summary>
    public Point3 Point(int row) => new(this[row, 0], this[row, 1], this[row, 2]);

    public SmallMatrix Transposed()
    {
        var transposed = new SmallMatrix(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                transposed[j, i] = this[i, j];
            }
        }

        return transposed;
    }

    /// <summary>result = M·v.</summary>
    public void Apply(ReadOnlySpan<double> vector, Span<double> result)
    {
        for (int i = 0; i < size; i++)
        {
            double sum = 0;
            for (int j = 0; j < size; j++)
            {
                sum += this[i, j] * vector[j];
            }

            result[i] = sum;
        }
    }

    /// <summary>vᵀ·M·v.</summary>
    public double Form(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int k = 0; k < size * size; k++)
        {
            sum += vector[k / size] * this[k / size, k % size] * vector[k % size];
        }

        return sum;
    }

    /// <summary>
    /// Diagonalises by Jacobi rotations, which keep small eigenvalues accurate when the rows differ greatly in size.
    /// The eigenvalues are left on the diagonal in rising order, and the same rows of the result are their unit
    /// vectors.
    /// </summary>
    public SmallMatrix Diagonalise()
    {
        SmallMatrix vectors = Identity(size);
        bool rotated = true;
        for (int sweep = 0; sweep < MaxSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < size; p++)
            {
                for (int q = p + 1; q < size; q++)
                {
                    double coupling = this[p, q];
                    double half = 0.5 * (this[q, q] - this[p, p]);
                    if (coupling * coupling > 1e-34 * Math.Abs(this[p, p] * this[q, q]))
                    {
                        double tangent =
                            coupling / (half + Math.CopySign(Math.Sqrt(half * half + coupling * coupling), half));
                        double cos = 1 / Math.Sqrt(1 + tangent * tangent);
                        Rotate(ref vectors, p, q, cos, cos * tangent);
                        this[p, q] = this[q, p] = 0;
                        rotated = true;
                    }
                }
            }
        }

        for (int p = 0; p < size; p++)
        {
            for (int q = p + 1; q < size; q++)
            {
                if (this[q, q] < this[p, p])
                {
                    Rotate(ref vectors, p, q, 0, 1);
                }
            }
        }

        return vectors;
    }

    [UnscopedRef]
    public Span<double> Row(int row) => ((Span<double>)entries).Slice(row * MaxSize, size);

    /// <summary>A·Bᵀ.</summary>
    public static SmallMatrix TimesTranspose(ref SmallMatrix a, ref SmallMatrix b)
    {
        var product = new SmallMatrix(a.Size);
        for (int i = 0; i < a.Size; i++)
        {
            b.Apply(a.Row(i), product.Row(i));
        }

        return product;
    }

    /// <summary>R·M·Rᵀ, where R turns coordinate p towards q.</summary>
    public void Turn(int p, int q, double cos, double sin)
    {
        TurnRows(p, q, cos, sin);
        for (int k = 0; k < size; k++)
        {
            Mix(ref this[k, p], ref this[k, q], cos, sin);
        }
    }

    [MethodImpl(Inline)]
    private static void Mix(ref double a, ref double b, double cos, double sin) =>
        (a, b) = (cos * a - sin * b, sin * a + cos * b);

    private void TurnRows(int p, int q, double cos, double sin)
    {
        for (int k = 0; k < size; k++)
        {
            Mix(ref this[p, k], ref this[q, k], cos, sin);
        }
    }

    private void Rotate(ref SmallMatrix vectors, int p, int q, double cos, double sin)
    {
        Turn(p, q, cos, sin);
        vectors.TurnRows(p, q, cos, sin);
    }

    [InlineArray(MaxSize * MaxSize)]
    private struct Entries
    {
        private double first;
    }
}

/// <summary>Room for one value for each parameter of a curve.</summary>
[InlineArray(SmallMatrix.MaxSize)]
internal struct PerParameter<TValue>
{
    private TValue first;
}
