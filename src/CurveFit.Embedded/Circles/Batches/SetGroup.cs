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

    /// <summary>Puts the unscaled moments of one set in its lane.</summary>
    [MethodImpl(Inline)]
    public void Put(int lane, ref CircleMoments moments)
    {
        Span<double> one = Lanes.AsDoubles(ref moments.Sums), all = Lanes.AsDoubles(ref Sums);
        for (int sum = 0; sum < one.Length; sum++)
        {
            all[sum * T.Count + lane] = one[sum];
        }

        (Lanes.AsDoubles(ref OriginX)[lane], Lanes.AsDoubles(ref OriginY)[lane]) = moments.Frame.Origin;
    }
}
