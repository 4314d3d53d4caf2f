using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>As many neighbouring sets of a batch as there are lanes, on their way from sums to circles.</summary>
internal struct SetGroup<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many groups go through each stage together.</summary>
    public const int InFlight = 4;

    public MomentSums<T> Sums;
    public T OriginX, OriginY;
    public CentralMoments<T> Central;
    public T Root, IsSolved, Passes;
    public CircleCoefficients<T> Circles;
    public AnchoredCircle<T> Trial;
    public QuickDescent<T> Descent;

    /// <summary>Where a group starts. The last overlaps the one before it, and gives the same bits again.</summary>
    [MethodImpl(Inline)]
    public static int First(int start, int group, int sets) => Math.Min(start + group * T.Count, sets - T.Count);
}

/// <summary>The passes over one layout of a batch.</summary>
internal interface ISetLayout<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Sums each set of some groups about one of its own points.</summary>
    static abstract void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups);

    /// <summary>
    /// Takes the sums that the group's descent needs next. Lanes that are not active may get anything.
    /// </summary>
    static abstract void SumNewton(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        bool isGraf,
        out NewtonSums<T> sums
    );
}

/// <summary>Ragged sets. Each is summed with its points across the lanes, and the totals are then transposed.</summary>
internal readonly struct RaggedSets<T> : ISetLayout<T>
    where T : unmanaged, ILanes<T>
{
    [MethodImpl(Kernel)]
    public static void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups)
    {
        int first = SetGroup<T>.First(start, 0, sets.Count);
        int end = SetGroup<T>.First(start, groups.Length - 1, sets.Count) + T.Count;
        Span<SummedSet> summed = stackalloc SummedSet[SetGroup<T>.InFlight * T.Count];
        RaggedMomentPass.Sum(sets, first, summed[..(end - first)]);
        for (int group = 0; group < groups.Length; group++)
        {
            // A summed set is laid out as the start of a group is.
            Lanes.Transpose(
                ref summed[SetGroup<T>.First(start, group, sets.Count) - first].Sums.U,
                Unsafe.SizeOf<SummedSet>(),
                Unsafe.SizeOf<SummedSet>() / sizeof(double),
                ref groups[group].Sums.U
            );
        }
    }

    [MethodImpl(Kernel)]
    public static void SumNewton(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        bool isGraf,
        out NewtonSums<T> sums
    )
    {
        Unsafe.SkipInit(out PerLane<NewtonPass> each);
        Unsafe.SkipInit(out sums);
        nint size = Unsafe.SizeOf<NewtonPass>();
        ref double circles = ref Unsafe.As<Scalar, double>(ref each[0].Circle.A);
        T.ScatterPairs(group.Trial.A, group.Trial.NormalX, ref circles, size);
        T.ScatterPairs(group.Trial.NormalY, group.Trial.Offset, ref Unsafe.Add(ref circles, 2), size);
        bool needsHessian = group.Descent.NeedsHessian;
        for (uint active = T.Bits(group.Descent.Active); active != 0; active &= active - 1)
        {
            int lane = BitOperations.TrailingZeroCount(active);
            (each[lane].IsGraf, each[lane].NeedsHessian) = (isGraf, needsHessian);
            var frame = new Frame(new(Lanes.At(group.OriginX, lane), Lanes.At(group.OriginY, lane)));
            PointScan.RunSpecialised(sets[first + lane], frame, ref each[lane]);
        }

        // The gradient and the multiplier come first, and then the Hessian.
        Lanes.Transpose(ref each[0].Sums.Gradient.V0, size, needsHessian ? 10 : 4, ref sums.Gradient.V0);
    }
}

/// <summary>Sets stored hit by hit, which arrive with one set in each lane.</summary>
internal readonly struct HitByHitSets<T, TLayout, TWeighting> : ISetLayout<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    [MethodImpl(Kernel)]
    public static void SumMoments(scoped in PointSets sets, int start, scoped Span<SetGroup<T>> groups)
    {
        for (int index = 0; index < groups.Length; index++)
        {
            ref SetGroup<T> group = ref groups[index];
            Points points = sets.Column(SetGroup<T>.First(start, index, sets.Count));
            new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, default, default).FindOrigins(
                out T x,
                out T y
            );
            var cursor = new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, x, y);
            MomentSums<T>.Of(ref cursor, out MomentSums<T> sums);
            if (!TWeighting.IsWeighted)
            {
                sums.W = sums.Count = points.Count;
            }

            sums.CopyTo(out group.Sums);
            (group.OriginX, group.OriginY) = (x, y);
        }
    }

    [MethodImpl(Inline)]
    public static void SumNewton(
        scoped in PointSets sets,
        int first,
        in SetGroup<T> group,
        bool isGraf,
        out NewtonSums<T> sums
    )
    {
        Unsafe.SkipInit(out sums);
        switch (isGraf, group.Descent.NeedsHessian)
        {
            case (true, true):
                SumAll<GrafResidual>(sets.Column(first), sets.ElementSize, group, out sums);
                break;
            case (false, true):
                SumAll<GeometricResidual>(sets.Column(first), sets.ElementSize, group, out sums);
                break;
            case (true, false):
                SumGradient<GrafResidual>(sets.Column(first), sets.ElementSize, group, out sums.Gradient);
                break;
            default:
                SumGradient<GeometricResidual>(sets.Column(first), sets.ElementSize, group, out sums.Gradient);
                break;
        }
    }

    [MethodImpl(Kernel)]
    private static void SumAll<TResidual>(
        scoped in Points firstSet,
        int elementSize,
        in SetGroup<T> group,
        out NewtonSums<T> sums
    )
        where TResidual : ICircleResidual
    {
        var cursor = new HitCursor<T, TLayout, TWeighting>(firstSet, elementSize, group.OriginX, group.OriginY);
        NewtonSums<T>.Of<TResidual, HitCursor<T, TLayout, TWeighting>>(ref cursor, group.Trial, out sums);
    }

    [MethodImpl(Kernel)]
    private static void SumGradient<TResidual>(
        scoped in Points firstSet,
        int elementSize,
        in SetGroup<T> group,
        out Triple<T> gradient
    )
        where TResidual : ICircleResidual
    {
        var cursor = new HitCursor<T, TLayout, TWeighting>(firstSet, elementSize, group.OriginX, group.OriginY);
        AnchoredCircle<T> circle = group.Trial;
        gradient = NewtonSums<T>.GradientOf<TResidual, HitCursor<T, TLayout, TWeighting>>(ref cursor, circle);
    }
}
