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
            return;
        }

        for (int i = 0; i < summed.Length; i++)
        {
            SumAlone(sets[first + i], 0, sets.Points.Count, out summed[i]);
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        ReadOnlySpan<int> ends = starts[1..];
        int start = starts[0];
        ref SummedSet result = ref summed[0];
        foreach (int end in ends)
        {
            int count = end - start;
            if (count >= Lanes.Width && count <= MomentPass.BlockLength)
            {
                Points set = points.Run(start, count);
                Point2 origin = result.Origin = set.Middle<TLayout, TWeighting>();
                MomentPass.Sum<T, TLayout, TWeighting>(set, new(origin), out result.Sums);
            }
            else
            {
                SumAlone(points, start, count, out result);
            }

            start = end;
            result = ref Unsafe.Add(ref result, 1);
        }
    }

    [MethodImpl(Kernel)]
    private static void SumAlone(scoped in Points points, int start, int count, out SummedSet summed)
    {
        Points set = points.Run(start, count);
        summed.Origin = set.Count > 0 ? set.Middle() : default;
        MomentPass.Sum(set, new(summed.Origin), out summed.Sums);
    }
}
