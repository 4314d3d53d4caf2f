namespace CurveFit.Embedded;

/// <summary>The normal equations of nine parameters, summed lane by lane. They are too many for registers.</summary>
internal struct WideNormalSums<T>
    where T : unmanaged, ILanes<T>
{
    private const int Parameters = SmallMatrix.MaxSize;

    private Triangle sums;
    private T largest;

    /// <summary>Adds a gradient that is followed by its residual.</summary>
    [MethodImpl(Kernel)]
    public void Add(T w, scoped ReadOnlySpan<T> row)
    {
        largest = T.Max(largest, T.Abs(row[Parameters]) & (w > default(T)));
        for (int i = 0, entry = 0; i < row.Length; i++)
        {
            T weighted = w * row[i];
            for (int j = 0; j <= i; j++, entry++)
            {
                sums[entry] = T.MulAdd(weighted, row[j], sums[entry]);
            }
        }
    }

    /// <inheritdoc cref="NormalSums{T}.Total"/>
    [MethodImpl(Kernel)]
    public readonly void Total(ref NormalEquations total)
    {
        for (int i = 0, entry = 0; i <= Parameters; i++)
        {
            for (int j = 0; j <= i; j++, entry++)
            {
                (
                    i < Parameters
                        ? ref total.Matrix[i, j]
                        : ref j < Parameters ? ref total.Gradient[j] : ref total.Cost
                ) = sums[entry].Total();
            }
        }

        total.Largest = largest.Largest();
    }

    [InlineArray((Parameters + 1) * (Parameters + 2) / 2)]
    private struct Triangle
    {
        private T first;
    }
}
