namespace CurveFit.Embedded;

/// <summary>Moments under exponential forgetting, where a point of age k and weight w counts with w·λᵏ.</summary>
internal struct FadingMoments<TSums, TPass>
    where TSums : unmanaged, IMomentSums<TSums, Scalar>
    where TPass : struct, IMomentPass<TSums>
{
    /// <summary>The most points of a frame that are weighted together.</summary>
    private const int MaxBlockLength = 256;

    /// <summary>
    /// The sums with weights w·λᵏ, which give the fit, and w·λ²ᵏ, which tell how much noise reaches it.
    /// </summary>
    public Moments<TSums, TPass> Signal, Noise;

    /// <summary>Σ λᵏ and Σ λ²ᵏ.</summary>
    public double Ages, SquaredAges;

    public readonly double EffectiveCount => Ages > 0 ? Ages * Ages / SquaredAges : 0;

    /// <summary>The longest block whose oldest weight, λ^length, stays above 2⁻⁶⁴.</summary>
    public static int BlockLength(double factor) =>
        (int)Math.Clamp(64 / Math.Abs(Math.Log2(factor)), 1, MaxBlockLength);

    [MethodImpl(Kernel)]
    public void Add(double x, double y, double weight, double factor)
    {
        Fade(factor);
        Signal.Add(x, y, weight);
        Noise.Add(x, y, weight);
        Ages++;
        SquaredAges++;
    }

    /// <summary>Adds a block of points if all are valid.</summary>
    /// <returns>How many had weight; zero if nothing was added.</returns>
    public long TryAdd(scoped in Points block, double factor)
    {
        Span<double> once = stackalloc double[MaxBlockLength];
        Span<double> twice = stackalloc double[MaxBlockLength];
        FadingMoments<TSums, TPass> added = default;
        double age = 1;
        for (int i = block.Count - 1; i >= 0; i--)
        {
            once[i] = block.WeightAt(i) * age;
            twice[i] = once[i] * age;
            if (block.WeightAt(i) != 0)
            {
                added.Ages += age;
                added.SquaredAges += age * age;
                age *= factor;
            }
        }

        if (
            !StreamSample.TrySum(block.WithWeights(once[..block.Count]), out added.Signal)
            || !StreamSample.TrySum(block.WithWeights(twice[..block.Count]), out added.Noise)
        )
        {
            return 0;
        }

        Fade(age);
        Add(ref added);
        return added.Signal.Count;
    }

    public void Add(ref FadingMoments<TSums, TPass> other)
    {
        Signal.Add(ref other.Signal);
        Noise.Add(ref other.Noise);
        Ages += other.Ages;
        SquaredAges += other.SquaredAges;
    }

    [MethodImpl(Inline)]
    private static bool IsDrowned(ref Moments<TSums, TPass> moments) => !moments.IsSafe && moments.Scatter != 0;

    [MethodImpl(Inline)]
    private void Fade(double factor)
    {
        // Sums stay unsafe only while they hold a point so far off that it drowns all others, at a weight that has
        // fallen under 1e-60. What it drowned is lost, so the honest course is to start afresh.
        if (IsDrowned(ref Signal) || IsDrowned(ref Noise))
        {
            this = default;
        }

        Signal.Reweigh(factor);
        Noise.Reweigh(factor * factor);
        Ages *= factor;
        SquaredAges *= factor * factor;
    }
}
