namespace CurveFit.Embedded;

/// <summary>As many neighbouring sets of a batch as there are lanes.</summary>
internal interface ISetGroup<T> : INewtonSource<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Turns to the sets from <paramref name="first"/> on, and sums each about one of its own points.</summary>
    void Open(int first, out MomentSums<T> sums, out T originX, out T originY);
}

/// <summary>Ragged sets. Each is summed with its points across the lanes, and the totals are then transposed.</summary>
internal ref struct RaggedGroup<T>(PointSets sets) : ISetGroup<T>
    where T : unmanaged, ILanes<T>
{
    private readonly PointSets sets = sets;
    private int first;
    private PerLane<Point2> origins;

    [MethodImpl(Kernel)]
    public void Open(int first, out MomentSums<T> sums, out T originX, out T originY)
    {
        this.first = first;
        Unsafe.SkipInit(out PerLane<MomentSums<Scalar>> each);
        for (int lane = 0; lane < T.Count; lane++)
        {
            Points points = sets[first + lane];
            origins[lane] = points.Count > 0 ? points.Middle() : default;
            MomentPass.Sum(points, new(origins[lane]), out each[lane]);
        }

        Lanes.Transpose<T, MomentSums<Scalar>, MomentSums<T>>(ref each[0], out sums);
        Span<double> origin = Lanes.AsDoubles(ref origins[0]);
        originX = T.Gather(ref origin[0], Unsafe.SizeOf<Point2>());
        originY = T.Gather(ref origin[1], Unsafe.SizeOf<Point2>());
    }

    [MethodImpl(Kernel)]
    public readonly void Sum<TResidual>(in AnchoredCircle<T> circle, T active, out NewtonSums<T> sums)
        where TResidual : ICircleResidual
    {
        PerLane<NewtonSums<Scalar>> each = default;
        Unsafe.SkipInit(out NewtonPass<TResidual> pass);
        for (int lane = 0; lane < T.Count; lane++)
        {
            if ((T.Bits(active) >> lane & 1) != 0)
            {
                pass.Circle = new() { A = Lanes.At(circle.A, lane), NormalX = Lanes.At(circle.NormalX, lane), NormalY = Lanes.At(circle.NormalY, lane), Offset = Lanes.At(circle.Offset, lane) };
                PointScan.RunSpecialised(sets[first + lane], new(origins[lane]), ref pass);
                each[lane] = pass.Total;
            }
        }

        Lanes.Transpose<T, NewtonSums<Scalar>, NewtonSums<T>>(ref each[0], out sums);
    }
}

/// <summary>Sets stored hit by hit, which arrive with one set in each lane.</summary>
internal ref struct HitGroup<T, TLayout, TWeighting>(PointSets sets) : ISetGroup<T>
    where T : unmanaged, ILanes<T>
    where TLayout : IPointLayout
    where TWeighting : IWeighting
{
    private readonly PointSets sets = sets;
    private int first;
    private T originX, originY;

    [MethodImpl(Kernel)]
    public void Open(int first, out MomentSums<T> sums, out T originX, out T originY)
    {
        Points points = sets[first];
        new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, default, default).FindOrigins(out T x, out T y);
        var cursor = new HitCursor<T, TLayout, TWeighting>(points, sets.ElementSize, x, y);
        sums = MomentSums<T>.Of(ref cursor);
        if (!TWeighting.IsWeighted)
        {
            sums.W = sums.Count = points.Count;
        }

        this.first = first;
        this.originX = originX = x;
        this.originY = originY = y;
    }

    [MethodImpl(Kernel)]
    public readonly void Sum<TResidual>(in AnchoredCircle<T> circle, T active, out NewtonSums<T> sums)
        where TResidual : ICircleResidual
    {
        var cursor = new HitCursor<T, TLayout, TWeighting>(sets[first], sets.ElementSize, originX, originY);
        NewtonSums<T>.Of<TResidual, HitCursor<T, TLayout, TWeighting>>(ref cursor, circle, out sums);
    }
}
