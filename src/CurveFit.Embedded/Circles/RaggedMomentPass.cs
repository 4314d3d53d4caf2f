namespace CurveFit.Embedded;

/// <summary>The sums of a set, and the point that they are taken about.</summary>
internal struct SummedSet
{
    public MomentSums<Scalar> Sums;
    public Point2 Origin;
}

/// <summary>Sums a run of sets, each as <see cref="MomentPass"/> would, but chooses the kernel only once.</summary>
internal readonly ref struct RaggedMomentPass(ReadOnlySpan<int> starts, Span<SummedSet> summed) : IPointPass
{
    private readonly ReadOnlySpan<int> starts = starts;
    private readonly Span<SummedSet> summed = summed;

    [MethodImpl(Inline)]
    public static void Sum(scoped in PointSets sets, int first, Span<SummedSet> summed)
    {
        if (sets.ElementSize == 0)
        {
            var pass = new RaggedMomentPass(sets.Starts.Slice(first, summed.Length + 1), summed);
            PointScan.RunSpecialised(sets.Points, new(default), ref pass);
        }

        for (int i = 0; i < summed.Length; i++)
        {
            if (sets.ElementSize != 0 || !IsUsual(sets.Starts[first + i + 1] - sets.Starts[first + i]))
            {
                SumAlone(sets[first + i], out summed[i]);
            }
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        for (int i = 0; i < summed.Length; i++)
        {
            int start = starts[i];
            int count = starts[i + 1] - start;
            if (IsUsual(count))
            {
                Points set = points.Run(start, count);
                Point2 origin = summed[i].Origin = set.Middle();
                MomentPass.Sum<T, TLayout, TWeighting>(set, new(origin), out summed[i].Sums);
            }
        }
    }

    [MethodImpl(Inline)]
    private static bool IsUsual(int count) => count >= Lanes.Width && count <= MomentPass.BlockLength;

    [MethodImpl(Kernel)]
    private static void SumAlone(scoped in Points set, out SummedSet summed)
    {
        summed.Origin = set.Count > 0 ? set.Middle() : default;
        MomentPass.Sum(set, new(summed.Origin), out summed.Sums);
    }
}
