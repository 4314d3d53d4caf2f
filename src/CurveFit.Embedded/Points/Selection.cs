using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>A bounded sample of a set of points, which is the same every time.</summary>
internal static class Selection
{
    /// <summary>
    /// Fills the room with the indices of points that have weight, as far as there are any. It walks round the next
    /// power of two in odd steps of the golden section. That visits each index once, spreads the first few evenly, and
    /// falls into step with no period in the order of the points.
    /// </summary>
    [MethodImpl(Kernel)]
    public static Span<int> Of<TPoints, TPoint>(scoped in TPoints points, Span<int> room)
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
    {
        uint count = (uint)TPoints.CountOf(points), mask = BitOperations.RoundUpToPowerOf2(count | 1) - 1;
        uint step = (0x9E3779B9 >> BitOperations.LeadingZeroCount(mask | 1)) | 1, index = 0;
        bool hasWeights = TPoints.HasWeights(points);
        int found = 0;
        for (uint visited = 0; visited <= mask && found < room.Length; visited++)
        {
            room[found] = (int)(index = (index + step) & mask);
            found += (hasWeights ? index < count && TPoints.WeightAt(points, (int)index) > 0 : index < count) ? 1 : 0;
        }

        return room[..found];
    }
}
