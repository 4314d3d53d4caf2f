namespace CurveFit.Embedded;

/// <summary>As many neighbouring sets of a batch as there are lanes, on their way from sums to circles.</summary>
internal struct SetGroup<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>How many groups go through each stage together.</summary>
    public const int InFlight = 4;

    public MomentSums<T> Sums;
    public TileSlot Slot;
    public T OriginX, OriginY;
    public CentralMoments<T> Central;
    public T Root, IsSolved, Passes;
    public CircleCoefficients<T> Circles;
    public AnchoredCircle<T> Trial;
    public QuickDescent<T> Descent;
    public ErrorSums<T> ErrorSums;
    public CircleErrors<T> Errors;

    /// <summary>Positive where the hits run clockwise.</summary>
    public T Travel;

    /// <summary>Where the lanes have all that the sink needs.</summary>
    public T IsFinished;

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

    [MethodImpl(Inline)]
    public readonly long CountAt(int lane) => double.ConvertToIntegerNative<long>(Lanes.At(Sums.Count, lane));

    [MethodImpl(Inline)]
    public readonly int PassesAt(int lane) => double.ConvertToIntegerNative<int>(Lanes.At(Passes, lane));

    public readonly CircleFit FitAt(int lane)
    {
        var origin = new Point2(Lanes.At(OriginX, lane), Lanes.At(OriginY, lane));
        (double a, double b) = (Lanes.At(Circles.A, lane), Lanes.At(Circles.B, lane));
        var circle = new Circle(origin, a, b, Lanes.At(Circles.C, lane), Lanes.At(Circles.D, lane));
        return new(circle, FitStatus.Ok, CountAt(lane), PassesAt(lane));
    }

    /// <summary>
    /// Writes each circle as its origin and then A, B, C and D, with this many bytes from one to the next.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly void ScatterCircles(ref double first, nint stride)
    {
        T.ScatterPairs(OriginX, OriginY, ref first, stride);
        T.ScatterPairs(Circles.A, Circles.B, ref Unsafe.Add(ref first, 2), stride);
        T.ScatterPairs(Circles.C, Circles.D, ref Unsafe.Add(ref first, 4), stride);
    }
}
