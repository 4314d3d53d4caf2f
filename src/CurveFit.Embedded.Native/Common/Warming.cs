namespace CurveFit.Embedded.Native;

/// <summary>
/// Runs the common fits once, so that their code is in memory. Each step has a frame of its own, so that the stack is
/// never deeper than in the calls themselves.
/// </summary>
internal static unsafe class Warming
{
    private static ReadOnlySpan<double> X => [1, 2, 5, 7, 9, 3, 6, 8, 4];

    private static ReadOnlySpan<double> Y => [7, 6, 8, 7, 5, 7, 2, 4, 3];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int TouchCommonFits()
    {
        bool isWell = Accumulate() && FitEllipse();
        for (CircleMethod method = 0; method.IsDefined(); method++)
        {
            FitBatch(method);
            isWell &= FitWindow(method) && FitCircle(method);
        }

        return isWell ? Status.Ok : Status.InvalidState;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Accumulate()
    {
        CircleAccumulator accumulator = default;
        accumulator.Add(Points.Separate(X, Y));
        return accumulator.Uncertainty(accumulator.Fit()).IsUsable;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool FitEllipse() => EllipseFitter.Fit(Points.Separate(X, Y)).IsUsable;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool FitCircle(CircleMethod method) =>
        CircleFitter.Uncertainty(Points.Separate(X, Y), CircleFitter.Fit(X, Y, method)).IsUsable;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool FitWindow(CircleMethod method)
    {
        var window = new CircleWindow(stackalloc double[CircleWindow.StorageLength(X.Length)]);
        window.Add(Points.Separate(X, Y));
        return window.Fit(method).IsUsable;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FitBatch(CircleMethod method)
    {
        const int Sets = 8;
        CCircle* results = stackalloc CCircle[Sets];
        BatchExports.Fit(PointSets.Ragged(Points.Separate(X, Y), [0, 0, 0, 0, 0, 0, 0, 0, 9]), method, results, null);
    }
}
