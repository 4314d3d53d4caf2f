using System.Runtime.Intrinsics;

namespace CurveFit.Embedded;

/// <summary>
/// One, two, four or eight doubles that are worked on together. Kernels and solvers are written once over this type.
/// A comparison gives a mask of the same type: all bits set where it holds, and zero elsewhere or for NaN.
/// </summary>
internal interface ILanes<T> : IReal<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2, ...</summary>
    static abstract T Indices { get; }

    /// <summary>Declared again because C# does not look for an implicit conversion in an inherited interface.</summary>
    static abstract implicit operator T(double value);

    static abstract T operator <(T left, T right);

    static abstract T operator >(T left, T right);

    static abstract T operator <=(T left, T right);

    static abstract T operator >=(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator ~(T value);

    static abstract T Select(T mask, T whereSet, T elsewhere);

    /// <summary>The value in the first lane.</summary>
    static abstract double First(T value);

    /// <summary>Bit i is set where lane i of the mask is.</summary>
    static abstract uint Bits(T mask);

    /// <summary>a·b + c, fused where the hardware can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>c − a·b, likewise.</summary>
    static abstract T NegMulAdd(T a, T b, T c);

    /// <summary>The larger. What it does with a NaN depends on the CPU.</summary>
    static abstract T Max(T left, T right);

    /// <summary>The smaller. What it does with a NaN depends on the CPU.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The bits moved 12 places down, which puts those of the exponent among the digits.</summary>
    static abstract T ShiftedDown(T value);

    /// <summary>The largest lane. What it does with a NaN depends on the CPU.</summary>
    static abstract double Largest(T value);

    /// <summary>The totals of two vectors, in one transposing reduction.</summary>
    static abstract Vector128<double> Totals(T first, T second);

    /// <summary>
    /// Writes the totals of four vectors to a field and the three after it. Their struct must have a sequential layout,
    /// which LayoutTests holds it to.
    /// </summary>
    [MethodImpl(Inline)]
    static virtual void StoreTotals(T a, T b, T c, T d, ref Scalar destination)
    {
        Lanes.StoreTotals(a, b, ref destination);
        Lanes.StoreTotals(c, d, ref Unsafe.Add(ref destination, 2));
    }

    /// <summary>Reads exactly <see cref="Count"/> adjacent doubles, floats, ints or shorts.</summary>
    static abstract T Load<TElement>(ref TElement source)
        where TElement : unmanaged;

    /// <summary>Reads exactly <see cref="Count"/> adjacent pairs.</summary>
    static abstract void LoadPairs<TElement>(ref TElement source, out T first, out T second)
        where TElement : unmanaged;

    /// <summary>Reads <see cref="Count"/> values that lie <paramref name="stride"/> bytes apart.</summary>
    static abstract T Gather<TElement>(ref TElement source, nint stride)
        where TElement : unmanaged;

    /// <summary>Reads four adjacent values for each lane, from the index starts[lane]·scale.</summary>
    static abstract void GatherRuns<TElement>(
        ref TElement source,
        ref int starts,
        nint scale,
        out T a,
        out T b,
        out T c,
        out T d
    )
        where TElement : unmanaged;

    /// <summary>Writes <see cref="Count"/> pairs of doubles, <paramref name="stride"/> bytes apart.</summary>
    static abstract void ScatterPairs(T first, T second, ref double destination, nint stride);
}
