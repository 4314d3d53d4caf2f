namespace CurveFit.Embedded;

/// <summary>Draws the random samples of a robust search.</summary>
internal static class Sampling
{
    /// <summary>Fills a span with samples of distinct indices, by Floyd's method, which needs no second try.</summary>
    /// <param name="samples">Receives one sample after another.</param>
    /// <param name="size">The indices in each.</param>
    /// <param name="count">The indices to choose from.</param>
    /// <param name="random">The source.</param>
    [MethodImpl(Inline)]
    public static void Draw(Span<int> samples, int size, int count, scoped ref SplitMix64 random)
    {
        SplitMix64 source = random;
        for (; samples.Length >= size; samples = samples[size..])
        {
            ulong fraction = 0;
            for (int i = 0; i < size; i++)
            {
                // Each pick takes the leading digits of a random fraction, whose 64 bits are enough for three.
                fraction = (uint)i % 3 == 0 ? source.Next() : fraction;
                int last = count - size + i, pick = (int)((fraction >> 32) * (uint)(last + 1) >> 32), isTaken = 0;
                fraction *= (uint)(last + 1);
                foreach (int earlier in samples[..i])
                {
                    isTaken |= earlier == pick ? 1 : 0;
                }

                samples[i] = pick + ((last - pick) & -isTaken);
            }
        }

        random = source;
    }
}
