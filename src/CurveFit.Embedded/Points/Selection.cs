using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// An order of the indices below some count, of which any first few are spread evenly. It walks round the next power
/// of two in odd steps of the golden section, and so falls into step with no period in the order of the points.
/// </summary>
internal struct Selection
{
    private readonly uint count, mask, step;
    private uint index, left;

    [MethodImpl(Inline)]
    public Selection(int count)
    {
        (this.count, left, mask) = ((uint)count, (uint)count, BitOperations.RoundUpToPowerOf2((uint)count | 1) - 1);
        step = (0x9E3779B9 >> BitOperations.LeadingZeroCount(mask | 1)) | 1;
    }

    /// <summary>Fills the room with the indices of points that have weight, as far as there are any.</summary>
    [MethodImpl(Kernel)]
    public static Span<int> Of<TPoints, TPoint>(scoped in TPoints points, Span<int> room)
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
    {
        int found = 0;
        for (var walk = new Selection(TPoints.CountOf(points)); found < room.Length && walk.Next(out int index);)
        {
            room[found] = index;
            found += TPoints.WeightAt(points, index) > 0 ? 1 : 0;
        }

        return room[..found];
    }

    /// <summary>An odd step visits every index once, so the loop ends while any is left.</summary>
    [MethodImpl(Inline)]
    public bool Next(out int next)
    {
        do
        {
            index = (index + step) & mask;
        }
        while (index >= count && left > 0);

        next = (int)index;
        return left-- > 0;
    }
}
