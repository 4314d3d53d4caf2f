namespace CurveFit.Embedded;

/// <summary>A bounded sample of a set of points, which is the same every time.</summary>
internal static class Selection
{
    /// <summary>
    /// Fills the room with the indices of points that have weight, as far as there are any: one at random from each of
    /// as many equal runs, so that no period in the order of the points can fall into step with it.
    /// </summary>
    public static Span<int> Of<TPoints, TPoint>(scoped in TPoints points, Span<int> room)
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
    {
        int total = TPoints.CountOf(points), count = total;
        for (int i = 0; TPoints.HasWeights(points) && i < total; i++)
        {
            count -= TPoints.WeightAt(points, i) > 0 ? 0 : 1;
        }

        var random = new SplitMix64(0);
        room = room[..Math.Min(count, room.Length)];
        double length = (double)count / room.Length;
        for (int run = 0, start = 0, index = -1, seen = 0; run < room.Length; run++)
        {
            int end = run == room.Length - 1 ? count : (int)((run + 1) * length),
                rank = start + random.Below(end - start);
            while (count < total && seen <= rank)
            {
                seen += TPoints.WeightAt(points, ++index) > 0 ? 1 : 0;
            }

            (room[run], start) = (count < total ? index : rank, end);
        }

        return room;
    }
}
