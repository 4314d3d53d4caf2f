namespace CurveFit.Embedded;

/// <summary>The indices of up to eight points.</summary>
public readonly struct ContactPoints
{
    private readonly Indices indices;

    /// <summary>Keeps the distinct ones.</summary>
    internal ContactPoints(params ReadOnlySpan<int> points)
    {
        foreach (int point in points)
        {
            if (!indices[..Count].Contains(point))
            {
                indices[Count++] = point;
            }
        }
    }

    /// <summary>How many there are.</summary>
    public int Count { get; }

    /// <summary>The index, among the points evaluated, of one contact.</summary>
    public int this[int contact]
    {
        get
        {
            Require.That((uint)contact < (uint)Count, nameof(contact), "There is no such contact.");
            return indices[contact];
        }
    }

    /// <summary>Whether the other has the same points, in any order.</summary>
    internal bool Matches(in ContactPoints other)
    {
        bool isSo = Count == other.Count;
        foreach (int point in indices[..Count])
        {
            isSo &= other.indices[..other.Count].Contains(point);
        }

        return isSo;
    }

    [InlineArray(8)]
    private struct Indices
    {
        private int first;
    }
}
