namespace CurveFit.Embedded;

/// <summary>
/// The state of an accumulator of any shape: screens the samples, counts them, and sums them with or without
/// forgetting.
/// </summary>
internal partial struct MomentStream<TSums, TPass>
    where TSums : unmanaged, IMomentSums<TSums, Scalar>
    where TPass : struct, IMomentPass<TSums>
{
    public long Count, Rejected;
    public FadingMoments<TSums, TPass> Fading;

    /// <summary>λ, or zero for a stream that forgets nothing, which makes the default usable.</summary>
    private readonly double decay;

    private MomentCascade<TSums, TPass> lasting;

    public MomentStream(double forgettingFactor)
    {
        Require.That(
            forgettingFactor is > 0 and <= 1,
            nameof(forgettingFactor),
            "The factor must be above 0 and at most 1."
        );
        decay = forgettingFactor == 1 ? 0 : forgettingFactor;
    }

    public readonly bool Forgets => decay != 0;

    public readonly double ForgettingFactor => Forgets ? decay : 1;

    public readonly double EffectiveCount => Forgets ? Fading.EffectiveCount : Count;

    public readonly Moments<TSums, TPass> Total
    {
        get
        {
            Moments<TSums, TPass> total = Forgets ? Fading.Signal : lasting.Total;
            total.Sums.Tally = Count;
            return total;
        }
    }

    /// <summary>Everything held, in the form that serves with and without forgetting.</summary>
    private readonly FadingMoments<TSums, TPass> State => Forgets ? Fading : new() { Signal = lasting.Total };

    [MethodImpl(Kernel)]
    public bool Add(double x, double y, double weight)
    {
        if (!StreamSample.IsValid(x, y, weight))
        {
            Rejected++;
            return false;
        }

        if (weight > 0)
        {
            Count++;
            if (Forgets)
            {
                Fading.Add(x, y, weight, decay);
            }
            else
            {
                lasting.Add(x, y, weight);
            }
        }

        return true;
    }

    public int Add(scoped in Points points)
    {
        long before = Rejected;
        if (Forgets || !TryAddAll(points))
        {
            // A bad sample sends only its own block down the slow path.
            int blockLength = FadingMoments<TSums, TPass>.BlockLength(ForgettingFactor);
            for (int start = 0, length; start < points.Count; start += length)
            {
                length = Math.Min(blockLength, points.Count - start);
                bool isAdded = TryAddAll(points.Slice(start, length));
                for (int i = start; !isAdded && i < start + length; i++)
                {
                    Point2 point = points.At(i);
                    Add(point.X, point.Y, points.WeightAt(i));
                }
            }
        }

        return (int)(Rejected - before);
    }

    public void Merge(in MomentStream<TSums, TPass> other)
    {
        Require.That(
            other.decay == decay,
            nameof(other),
            "Only accumulators with the same forgetting factor can merge."
        );
        Add(other.State, other.Count, other.Rejected);
    }

    private void Add(FadingMoments<TSums, TPass> state, long count, long rejected)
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

    private bool TryAddAll(scoped in Points points)
    {
        long added = 0;
        if (Forgets)
        {
            added = Fading.TryAdd(points, decay);
        }
        else if (StreamSample.TrySum(points, out Moments<TSums, TPass> moments))
        {
            lasting.Add(ref moments);
            added = moments.Count;
        }

        Count += added;
        return added > 0;
    }
}
