namespace CurveFit.Embedded;

/// <summary>Where the results of a batch go. The C interface has its own, and so needs no copy.</summary>
internal interface IFitSink
{
    /// <summary>The bytes from one result to the next.</summary>
    static abstract nint Stride { get; }

    void Put(int index, in CircleFit fit);

    /// <summary>Writes a success, all but its circle.</summary>
    void PutSuccess(int index, long count, int iterations);

    /// <summary>Where the circle of a result lies, as its origin and then A, B, C and D.</summary>
    ref double CircleAt(int index);
}

internal readonly ref struct SpanSink(Span<CircleFit> fits) : IFitSink
{
    private readonly Span<CircleFit> fits = fits;

    public static nint Stride => Unsafe.SizeOf<CircleFit>();

    [MethodImpl(Inline)]
    public void Put(int index, in CircleFit fit) => fits[index] = fit;

    [MethodImpl(Inline)]
    public void PutSuccess(int index, long count, int iterations) =>
        fits[index] = new(default, FitStatus.Ok, count, iterations);

    /// <summary>The circle is the first field of a fit, as LayoutTests checks.</summary>
    [MethodImpl(Inline)]
    public ref double CircleAt(int index) => ref Unsafe.As<CircleFit, double>(ref fits[index]);
}
