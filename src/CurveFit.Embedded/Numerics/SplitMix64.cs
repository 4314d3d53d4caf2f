namespace CurveFit.Embedded;

/// <summary>The generator of Steele, Lea and Flood: one word of state, and the same numbers on every machine.</summary>
internal struct SplitMix64(ulong seed)
{
    private ulong state = seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>An integer from 0 up to, but not including, the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)Math.BigMul(Next(), (ulong)limit, out _);
}
