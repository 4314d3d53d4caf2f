namespace CurveFit.Embedded;

/// <summary>Whether a cursor applies weights and scales, known when it is compiled.</summary>
internal interface IWeighting
{
    static abstract bool IsWeighted { get; }
}

internal readonly struct Unweighted : IWeighting
{
    public static bool IsWeighted => false;
}

internal readonly struct Weighted : IWeighting
{
    public static bool IsWeighted => true;

    /// <summary>Blanks the points without weight, whatever they hold, and turns a negative weight into NaN.</summary>
    [MethodImpl(Inline)]
    public static void Screen<T>(ref T u, ref T v, ref T w)
        where T : unmanaged, ILanes<T>
    {
        T included = w > default(T);
        u &= included;
        v &= included;
        w |= w < default(T);
    }
}
