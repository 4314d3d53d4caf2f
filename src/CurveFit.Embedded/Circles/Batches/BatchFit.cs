using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Fits many sets, one in each lane. Every lane sees the same operations whatever its neighbours hold, and a set that
/// the quick paths cannot finish is fitted alone, so a result depends on nothing but its own set.
/// </summary>
internal readonly ref struct BatchFit<TSink>(PointSets sets, CircleMethod method, double? sigma, TSink sink) : ILaneWork
    where TSink : IFitSink, allows ref struct
{
    private readonly PointSets sets = sets;
    private readonly TSink sink = sink;

    public static void Fit(PointSets sets, CircleMethod method, double? sigma, TSink sink)
    {
        method.RequireDefined();
        Require.Positive(sigma);
        DampedLeastSquares.Cap(sets.MaxIterations);
        var batch = new BatchFit<TSink>(sets, method, sigma, sink);
        if (sets.ElementSize != 0 && sets.Points.Count is < 3 or > MomentPass.BlockLength)
        {
            for (int index = 0; index < sets.Count; index++)
            {
                sink.PutAlone(index, sets[index], batch.FitAlone(sets[index]));
            }
        }
        else
        {
            Lanes.Run(ref batch, sets.Count);
        }
    }

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        int groupLength = Unsafe.SizeOf<SetGroup<T>>() / Unsafe.SizeOf<T>();
        Span<SetGroup<T>> room = MemoryMarshal.Cast<T, SetGroup<T>>(
            Lanes.Aligned<T, T>(stackalloc T[SetGroup<T>.InFlight * groupLength + 1])
        );
        Span<T> tile = Lanes.Aligned<T, T>(
            stackalloc T[sets.ElementSize == 0 ? TileSlot.Rows * HitTile.RowLength + 1 : 1]
        );
        TSink results = sink;
        var stages = new GroupStages(sets, method, results.Needs, sigma ?? 0);
        for (int left = sets.Count; left > 0; left -= room.Length * T.Count)
        {
            int start = sets.Count - left;
            Span<SetGroup<T>> groups = room[..Math.Min(room.Length, (left - 1) / T.Count + 1)];
            stages.Run(start, groups, tile);
            for (int index = 0; index < groups.Length; index++)
            {
                int first = SetGroup<T>.First(start, index, sets.Count);
                results.Put(first, ref groups[index]);
                if ((~groups[index].IsFinished).Any())
                {
                    FinishAlone(first, groups[index]);
                }
            }
        }
    }

    [MethodImpl(Rare)]
    private void FinishAlone<T>(int first, in SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        for (uint left = T.Bits(~group.IsFinished); left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            Points set = sets[first + lane];
            bool isSolved = (T.Bits(group.IsSolved) >> lane & 1) != 0;
            sink.PutAlone(first + lane, set, isSolved ? group.FitAt(lane) : FitAlone(set));
        }
    }

    private CircleFit FitAlone(scoped in Points set) =>
        CircleFitter.Fit(set, new CircleFitOptions { Method = method, MaxIterations = sets.MaxIterations });
}
