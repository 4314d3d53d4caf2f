namespace CurveFit.Embedded;

/// <summary>
/// The state of an accumulator of any shape: screens the samples, counts them, and sums them with or without
/// forgetting.
/// </summary>
internal partial struct MomentStream<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, IMomentSums<TSums, TPoint>
    where TPass : struct, ISumPass<TPoints, TPoint, TSums>
{
    public long Count,
        Rejected;
    public FadingMoments<TPoints, TPoint, TSums, TPass> Fading;

    /// <summary>λ, or zero for a stream that forgets nothing, which makes the default usable.</summary>
    private readonly double decay;

    private MomentCascade<TPoints, TPoint, TSums, TPass> lasting;

    public MomentStream(double forgettingFactor)
    {
        Require.That(
            forgettingFactor is > 0 and <= 1,
            nameof(forgettingFactor),
            "The factor must be above 0 and at most 1."
        );
        decay = forgettingFactor == 1 ? 0 : forgettingFactor;
    }

    /// <summary>By the bits, which takes one instruction.</summary>
    public readonly bool Forgets => BitConverter.DoubleToInt64Bits(decay) != 0;

    public readonly double ForgettingFactor => Forgets ? decay : 1;

    public readonly double EffectiveCount => Forgets ? Fading.EffectiveCount : Count;

    public readonly Moments<TPoints, TPoint, TSums, TPass> Total
    {
        get
        {
            Moments<TPoints, TPoint, TSums, TPass> total = Forgets ? Fading.Signal : lasting.Total;
            total.Sums.PointCount = Count;
            return total;
        }
    }

    /// <summary>Everything held, in the form that serves with and without forgetting.</summary>
    private readonly FadingMoments<TPoints, TPoint, TSums, TPass> State =>
        Forgets ? Fading : new() { Signal = lasting.Total };

    [MethodImpl(Inline)]
    public bool Add(TPoint point, double weight)
    {
        if (!StreamSample.Counts(point, weight))
        {
            Rejected += weight == 0 ? 0 : 1;
            return weight == 0;
        }

        Count++;
        if (Forgets)
        {
            Fading.Add(point, weight, decay);
        }
        else
        {
            lasting.Add(point, weight);
        }

        return true;
    }

    public int Add(scoped in TPoints points)
    {
        long before = Rejected;
        if (Forgets || !TryAddAll(points))
        {
            // A bad sample sends only its own block down the slow path.
            int blockLength = FadingMoments<TPoints, TPoint, TSums, TPass>.BlockLength(ForgettingFactor);
            for (int start = 0, length; start < TPoints.CountOf(points); start += length)
            {
                length = Math.Min(blockLength, TPoints.CountOf(points) - start);
                bool isAdded = TryAddAll(TPoints.Slice(points, start, length));
                for (int i = start; !isAdded && i < start + length; i++)
                {
                    Add(TPoints.At(points, i), TPoints.WeightAt(points, i));
                }
            }
        }

        return (int)(Rejected - before);
    }

    public void Merge(in MomentStream<TPoints, TPoint, TSums, TPass> other)
    {
        Require.That(
            other.decay == decay,
            nameof(other),
            "Only accumulators with the same forgetting factor can merge."
        );
        Add(other.State, other.Count, other.Rejected);
    }

    private void Add(FadingMoments<TPoints, TPoint, TSums, TPass> state, long count, long rejected)
    {
        Count += count;
        Rejected += rejected;
        if (Forgets)
        {
            Fading.Add(ref state);
        }
        else
        {
            lasting.Add(ref state.Signal);
        }
    }

    private bool TryAddAll(scoped in TPoints points)
    {
        long added = 0;
        if (Forgets)
        {
            added = Fading.TryAdd(points, decay);
        }
        else if (StreamSample.TrySum(points, out Moments<TPoints, TPoint, TSums, TPass> moments))
        {
            lasting.Add(ref moments);
            added = moments.Count;
        }

        Count += added;
        return added > 0;
    }
}
