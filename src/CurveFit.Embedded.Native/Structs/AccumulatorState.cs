namespace CurveFit.Embedded.Native;

/// <summary>An accumulator of any shape in the host's memory, and the calls that all shapes share.</summary>
internal unsafe struct AccumulatorState<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, IMomentSums<TSums, TPoint>
    where TPass : struct, ISumPass<TPoints, TPoint, TSums>
{
    private long mark;
    private MomentStream<TPoints, TPoint, TSums, TPass> stream;

    /// <summary>More than is needed, so that hosts that fixed it at compile time survive growth.</summary>
    public static nuint Bytes =>
        (nuint)Math.Max(
            TPoint.Dimensions == 2 ? 1024 : 3072,
            Unsafe.SizeOf<AccumulatorState<TPoints, TPoint, TSums, TPass>>()
        );

    public static int ExportLength => MomentStream<TPoints, TPoint, TSums, TPass>.ExportLength;

    /// <summary>Each shape has a different number of sums, and so a mark of its own.</summary>
    private static long Mark => 0x31_656C_6372_6943 + Unsafe.SizeOf<TSums>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAt(void* state) => Arguments.IsUsable(state) && At(state).mark == Mark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref MomentStream<TPoints, TPoint, TSums, TPass> Stream(void* state) => ref At(state).stream;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsLive(void* state, ref Arguments arguments) =>
        arguments.Pointer(state)
        && arguments.Check(IsAt(state) && Stream(state).ForgettingFactor is > 0 and <= 1, Status.InvalidState);

    public static int Init(void* state, nuint size, double forgettingFactor)
    {
        Arguments arguments = default;
        if (CanHold(state, size, ref arguments) && arguments.Check(forgettingFactor is > 0 and <= 1))
        {
            At(state) = new() { mark = Mark, stream = new(forgettingFactor) };
        }

        return arguments.Fault;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Add(void* state, TPoint point, double weight)
    {
        Arguments arguments = default;
        return !IsLive(state, ref arguments) ? arguments.Fault
            : Stream(state).Add(point, weight) ? Status.Ok
            : StreamSample.Fault(point, weight).Code();
    }

    public static int Add(void* state, scoped in TPoints points, ref Arguments arguments) =>
        !IsLive(state, ref arguments) ? arguments.Fault
        : Stream(state).Add(points) == 0 ? Status.Ok
        : StreamSample.FirstFault<TPoints, TPoint>(points).Code();

    public static int Merge(void* state, void* other, bool isOtherShape = false)
    {
        Arguments arguments = default;
        if (
            IsLive(state, ref arguments)
            && arguments.Check(!isOtherShape)
            && IsLive(other, ref arguments)
            && arguments.Check(Stream(state).ForgettingFactor == Stream(other).ForgettingFactor)
        )
        {
            Stream(state).Merge(Stream(other));
        }

        return arguments.Fault;
    }

    public static int Counts(void* state, long* count, long* rejected)
    {
        Arguments arguments = default;
        if (IsLive(state, ref arguments) && arguments.Pointer(count) && arguments.Pointer(rejected))
        {
            (*count, *rejected) = (Stream(state).Count, Stream(state).Rejected);
        }

        return arguments.Fault;
    }

    public static int Export(void* state, double* numbers, nuint length)
    {
        Arguments arguments = default;
        Span<double> destination = arguments.Array(numbers, length);
        if (IsLive(state, ref arguments) && arguments.Check(destination.Length >= ExportLength, Status.TooSmall))
        {
            Stream(state).Export(destination);
        }

        return arguments.Fault;
    }

    public static int Import(void* state, nuint size, double* numbers, nuint length)
    {
        Arguments arguments = default;
        Span<double> source = arguments.Array(numbers, length);
        AccumulatorState<TPoints, TPoint, TSums, TPass> read = new() { mark = Mark };
        if (
            CanHold(state, size, ref arguments)
            && arguments.Check(MomentStream<TPoints, TPoint, TSums, TPass>.TryImport(source, out read.stream))
        )
        {
            At(state) = read;
        }

        return arguments.Fault;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref AccumulatorState<TPoints, TPoint, TSums, TPass> At(void* state) =>
        ref Unsafe.AsRef<AccumulatorState<TPoints, TPoint, TSums, TPass>>(state);

    private static bool CanHold(void* state, nuint size, ref Arguments arguments) =>
        arguments.Pointer(state) && arguments.Check(size >= Bytes, Status.TooSmall);
}
