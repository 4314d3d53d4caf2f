namespace CurveFit.Embedded;

/// <summary>What chance alone can do, for deciding whether points agree by accident.</summary>
internal static class Chance
{
    /// <summary>χ²/ν at a normal deviate. By Wilson and Hilferty, its cube root is nearly normal.</summary>
    [MethodImpl(Inline)]
    public static T ChiSquareOverFreedom<T>(T freedom, double deviate)
        where T : unmanaged, ILanes<T>
    {
        T variance = (2.0 / 9) / freedom, root = T.MulAdd(T.Sqrt(variance), deviate, 1.0 - variance);
        return root * root * root;
    }

    /// <summary>The log of C(n, k), by Stirling's formula.</summary>
    public static double LogChoose(double n, double k) =>
        k <= 0 || k >= n
            ? 0
            : k * Math.Log(n / k) - (n - k) * Math.Log(1 - k / n) - 0.5 * Math.Log(Math.Tau * k * (1 - k / n));

    /// <summary>
    /// The log of the chance of at least so many hits. The terms of the binomial tail fall faster than a geometric
    /// series, whose sum bounds them. It is zero unless the hits are more than expected.
    /// </summary>
    public static double LogTail(double trials, double hits, double chance)
    {
        if (!(hits > trials * chance && chance < 1))
        {
            return 0;
        }

        double ratio = (trials - hits) * chance / ((hits + 1) * (1 - chance));
        return LogChoose(trials, hits) + hits * Math.Log(chance)
            + (trials - hits) * Math.Log(1 - chance) - Math.Log(1 - ratio);
    }
}
