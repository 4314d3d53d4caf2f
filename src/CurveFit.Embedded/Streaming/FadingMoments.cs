using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Moments under exponential forgetting, where a point of age k and weight w counts with w·λᵏ.</summary>
internal struct FadingMoments<TPoints, TPoint, TSums, TPass>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TSums : unmanaged, IMomentSums<TSums, TPoint>
    where TPass : struct, ISumPass<TPoints, TPoint, TSums>
{
    /// <summary>The most points of a frame that are weighted together.</summary>
    private const int MaxBlockLength = 512;

    /// <summary>
    /// The sums with weights w·λᵏ, which give the fit, and w·λ²ᵏ, which tell how much noise reaches it.
    /// </summary>
    public Moments<TPoints, TPoint, TSums, TPass> Signal,
        Noise;

    /// <summary>Σ λᵏ and Σ λ²ᵏ.</summary>
    public double Ages,
        SquaredAges;

    public readonly double EffectiveCount => Ages > 0 ? Ages * Ages / SquaredAges : 0;

    /// <summary>The longest block whose oldest weight, λ^length, stays above 2⁻⁶⁴.</summary>
    public static int BlockLength(double factor) =>
        (int)Math.Clamp(64 / Math.Abs(Math.Log2(factor)), 1, MaxBlockLength);

    [MethodImpl(Kernel)]
    public void Add(TPoint point, double weight, double factor)
    {
        Fade(factor);
        Signal.Add(point, weight);
        Noise.Add(point, weight);
        Ages++;
        SquaredAges++;
    }

    /// <summary>Adds a block of points if all are valid.</summary>
    /// <returns>How many had weight; zero if nothing was added.</returns>
    public long TryAdd(scoped in TPoints block, double factor)
    {
        int count = TPoints.CountOf(block);
        Span<double> once = stackalloc double[count],
            twice = stackalloc double[count];
        FadingMoments<TPoints, TPoint, TSums, TPass> added = default;
        double age = TPoints.HasWeights(block)
            ? added.AgeOneByOne(block, factor, once, twice)
            : added.AgeEvenly(factor, once, twice);
        if (
            !StreamSample.TrySum(TPoints.WithWeights(block, once), out added.Signal)
            || !StreamSample.TrySum(TPoints.WithWeights(block, twice), out added.Noise)
        )
        {
            return 0;
        }

        Fade(age);
        Add(ref added);
        return added.Signal.Count;
    }

    public void Add(ref FadingMoments<TPoints, TPoint, TSums, TPass> other)
    {
        Signal.Add(ref other.Signal);
        Noise.Add(ref other.Noise);
        Ages += other.Ages;
        SquaredAges += other.SquaredAges;
    }

    [MethodImpl(Inline)]
    private static bool IsDrowned(ref Moments<TPoints, TPoint, TSums, TPass> moments) =>
        !moments.IsSafe && moments.Scatter != 0;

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

    /// <summary>Fills in the weights of a block, in which a point without weight takes no time.</summary>
    /// <returns>What the block multiplies all earlier weights by.</returns>
    private double AgeOneByOne(scoped in TPoints block, double factor, Span<double> once, Span<double> twice)
    {
        double age = 1,
            ages = 0,
            squaredAges = 0;
        for (int i = once.Length - 1; i >= 0; i--)
        {
            double weight = TPoints.WeightAt(block, i);
            (once[i], twice[i]) = (weight * age, weight * age * age);
            if (weight != 0)
            {
                (ages, squaredAges, age) = (ages + age, squaredAges + age * age, age * factor);
            }
        }

        (Ages, SquaredAges) = (ages, squaredAges);
        return age;
    }

    /// <summary>The same without weights. Each round doubles the run of powers that is known.</summary>
    private double AgeEvenly(double factor, Span<double> once, Span<double> twice)
    {
        once[^1] = 1;
        for (int known = 1; known < once.Length; known *= 2)
        {
            int more = Math.Min(known, once.Length - known);
            TensorPrimitives.Multiply(once[^more..], once[^known] * factor, once[^(known + more)..^known]);
        }

        TensorPrimitives.Multiply(once, once, twice);
        (Ages, SquaredAges) = (TensorPrimitives.Sum<double>(once), TensorPrimitives.Sum<double>(twice));
        return once[0] * factor;
    }
}
