using System.Diagnostics.CodeAnalysis;

namespace CurveFit.Embedded;

/// <summary>A square matrix of up to nine rows, held by value.</summary>
internal struct SmallMatrix(int size)
{
    public const int MaxSize = 9;

    /// <summary>Jacobi's method converges quadratically: matrices of this size need under ten sweeps.</summary>
    private const int MaxSweeps = 30;

    public int Size = size;

    private Entries entries;

    public SmallMatrix(in Symmetric3<Scalar> m)
        : this(3)
    {
        (this[0, 0], this[1, 0], this[1, 1]) = (m.M00.Value, m.M01.Value, m.M11.Value);
        (this[2, 0], this[2, 1], this[2, 2]) = (m.M02.Value, m.M12.Value, m.M22.Value);
        Mirror();
    }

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

    [MethodImpl(Inline)]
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
        for (int i = 0; i < Size; i++)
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

    /// <summary>The first three entries of a row.</summary>
    public Point3 Point(int row) => new(this[row, 0], this[row, 1], this[row, 2]);

    public SmallMatrix Transposed()
    {
        var transposed = new SmallMatrix(Size);
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
            {
                transposed[j, i] = this[i, j];
            }
        }

        return transposed;
    }

    /// <summary>result = M·v.</summary>
    public void Apply(ReadOnlySpan<double> vector, Span<double> result)
    {
        for (int i = 0; i < Size; i++)
        {
            double sum = 0;
            for (int j = 0; j < Size; j++)
            {
                sum += this[i, j] * vector[j];
            }

            result[i] = sum;
        }
    }

    /// <summary>vᵀ·M·v.</summary>
    public readonly double Form(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
            {
                sum += vector[i] * At(i, j) * vector[j];
            }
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
        SmallMatrix vectors = Identity(Size);
        bool rotated = true;
        for (int sweep = 0; sweep < MaxSweeps && rotated; sweep++)
        {
            rotated = false;
            for (int p = 0; p < Size; p++)
            {
                for (int q = p + 1; q < Size; q++)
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

        for (int p = 0; p < Size; p++)
        {
            for (int q = p + 1; q < Size; q++)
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
    [MethodImpl(Inline)]
    public Span<double> Row(int row) => ((Span<double>)entries).Slice(row * MaxSize, Size);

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
        for (int k = 0; k < Size; k++)
        {
            Mix(ref this[k, p], ref this[k, q], cos, sin);
        }
    }

    [MethodImpl(Inline)]
    private static void Mix(ref double a, ref double b, double cos, double sin) =>
        (a, b) = (cos * a - sin * b, sin * a + cos * b);

    private void TurnRows(int p, int q, double cos, double sin)
    {
        for (int k = 0; k < Size; k++)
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
