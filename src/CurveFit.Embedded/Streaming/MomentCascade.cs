namespace CurveFit.Embedded;

/// <summary>
/// Moments summed in three levels, each emptied into the next, so that rounding does not grow with the count.
/// </summary>
internal struct MomentCascade<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, IMomentSums<TSums, TPoint>
    where TPass : struct, ISumPass<TPoints, TPoint, TSums>
{
    private const int LevelCapacity = 1024;

    /// <summary>The frame is checked after this many points.</summary>
    private const int LightAdditions = 4;

    private Moments<TPoints, TPoint, TSums, TPass> newest, older, oldest;
    private int newestAdditions, olderAdditions;

    public readonly Moments<TPoints, TPoint, TSums, TPass> Total
    {
        get
        {
            Moments<TPoints, TPoint, TSums, TPass> total = newest, second = older, third = oldest;
            total.KeepSafe();
            total.Add(ref second);
            total.Add(ref third);
            return total;
        }
    }

    [MethodImpl(Inline)]
    public void Add(TPoint point, double weight)
    {
        newest.AddLightly(point, weight);
        if ((uint)newestAdditions % LightAdditions == LightAdditions - 1)
        {
            newest.KeepSafe();
        }

        Carry();
    }

    public void Add(ref Moments<TPoints, TPoint, TSums, TPass> moments)
    {
        newest.KeepSafe();
        newest.Add(ref moments);
        Carry();
    }

    [MethodImpl(Inline)]
    private void Carry()
    {
        if (++newestAdditions == LevelCapacity)
        {
            EmptyNewest();
        }
    }

    [MethodImpl(Rare)]
    private void EmptyNewest()
    {
        older.Add(ref newest);
        (newest, newestAdditions) = (default, 0);
        if (++olderAdditions == LevelCapacity)
        {
            oldest.Add(ref older);
            (older, olderAdditions) = (default, 0);
        }
    }
}
