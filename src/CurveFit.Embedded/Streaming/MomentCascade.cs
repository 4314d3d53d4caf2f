namespace CurveFit.Embedded;

/// <summary>
/// Moments summed in three levels, each emptied into the next, so that rounding does not grow with the count.
/// </summary>
internal struct MomentCascade<TSums, TPass>
    where TSums : unmanaged, IMomentSums<TSums, Scalar>
    where TPass : struct, IMomentPass<TSums>
{
    private const int LevelCapacity = 1024;

    private Moments<TSums, TPass> newest, older, oldest;
    private int newestAdditions, olderAdditions;

    public readonly Moments<TSums, TPass> Total
    {
        get
        {
            Moments<TSums, TPass> total = newest, second = older, third = oldest;
            total.Add(ref second);
            total.Add(ref third);
            return total;
        }
    }

    [MethodImpl(Inline)]
    public void Add(double x, double y, double weight)
    {
        newest.Add(x, y, weight);
        Carry();
    }

    public void Add(ref Moments<TSums, TPass> moments)
    {
        newest.Add(ref moments);
        Carry();
    }

    [MethodImpl(Inline)]
    private void Carry()
    {
        if (++newestAdditions == LevelCapacity)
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
}
