using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Picks the points that judge the candidates. A repeated point is seated once, and a crowd gets only a few seats: it is
/// evidence about one place, yet it could outvote all the rest.
/// </summary>
internal static class Jury<TPoints, TPoint>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>Crowds are found on a grid with this many cells to the extent, hashed into a table.</summary>
    private const int CellsAcross = 24, TableLength = 1024;

    /// <summary>No cell gets over one seat in this many, though it may always have a few.</summary>
    private const int LeastCells = 10, LeastQuota = 3;

    /// <summary>Seats about as many points as there are root weights, or all that qualify, and returns their number.</summary>
    /// <param name="points">Valid points.</param>
    /// <param name="bearings">Where they lie.</param>
    /// <param name="extent">The size of the grid, or zero to let crowds in whole.</param>
    /// <param name="columns">Receives the coordinates.</param>
    /// <param name="rootWeights">Receives the root of each relative weight.</param>
    /// <param name="scratch">Room for a value for each point.</param>
    /// <param name="random">Picks the jurors.</param>
    [MethodImpl(Kernel)]
    public static int Seat(
        scoped in TPoints points,
        in Bearings<TPoints, TPoint> bearings,
        double extent,
        Span<double> columns,
        Span<double> rootWeights,
        Span<double> scratch,
        scoped ref SplitMix64 random
    )
    {
        Span<int> cells = MemoryMarshal.Cast<double, int>(scratch)[..TPoints.CountOf(points)];
        Span<int> counts = stackalloc int[TableLength + 1];
        int eligible = CountCells(points, bearings.Middle, extent, cells, counts, out int quota);

        // Each point is offered a seat with the same chance, and a crowd's quota shrinks in proportion.
        double chance = eligible <= rootWeights.Length ? 1 : 0.9 * rootWeights.Length / eligible;
        int offered = Offer(cells, chance, MemoryMarshal.Cast<double, int>(scratch)[cells.Length..], ref random);
        quota = (int)Math.Max(LeastQuota, quota * chance + (chance < 1 ? 3 * Math.Sqrt(quota * chance) : 0));
        Span<short> seats = stackalloc short[(int)BitOperations.RoundUpToPowerOf2((uint)(4 * rootWeights.Length))];
        seats.Clear();
        counts.Clear();
        int seated = 0;
        TPoints jurors = TPoints.OverColumns(columns, rootWeights.Length);
        foreach (int i in MemoryMarshal.Cast<double, int>(scratch).Slice(cells.Length, offered))
        {
            TPoint point = TPoints.At(points, i);
            if (seated < rootWeights.Length && counts[cells[i]] < quota && TryClaimSeat(seats, jurors, point, seated))
            {
                Columns.Put(columns, seated, point);
                rootWeights[seated++] = TPoints.HasWeights(points) ? Math.Sqrt(TPoints.WeightAt(points, i)) / Math.Sqrt(bearings.UsualWeight) : 1;
                counts[cells[i]]++;
            }
        }

        return seated;
    }

    /// <summary>Finds each point's cell, the last being for points without weight, and the most that a cell may seat.</summary>
    /// <returns>How many points that leaves.</returns>
    [MethodImpl(Kernel)]
    private static int CountCells(scoped in TPoints points, TPoint middle, double extent, Span<int> cells, Span<int> counts, out int quota)
    {
        // Adding this leaves a whole number in the low bits.
        const double Rounder = 6755399441055744.0;
        counts.Clear();
        double perCell = extent > 0 ? CellsAcross / extent : 0;
        int most = 0;
        for (int i = 0; i < cells.Length; i++)
        {
            TPoint place = TPoint.Offset(TPoints.At(points, i), middle, perCell);
            long key = BitConverter.DoubleToInt64Bits(TPoint.Coordinate(place, 0) + Rounder) + 33 * BitConverter.DoubleToInt64Bits(TPoint.Coordinate(place, 1) + Rounder);
            key += TPoint.Dimensions > 2 ? 397 * BitConverter.DoubleToInt64Bits(TPoint.Coordinate(place, 2) + Rounder) : 0;
            int cell = cells[i] = TPoints.WeightAt(points, i) > 0 ? (int)key & (TableLength - 1) : TableLength;
            most = Math.Max(most, ++counts[cell] & ((cell - TableLength) >> 31));
        }

        // The quota falls as the crowds are cut down, and each round at least cuts the largest.
        int eligible = cells.Length - counts[TableLength];
        quota = extent > 0 ? most : eligible;
        for (int round = 0; round < 64 && extent > 0 && quota > Math.Max(LeastQuota, eligible / LeastCells); round++)
        {
            (quota, eligible) = (Math.Max(LeastQuota, eligible / LeastCells), 0);
            foreach (int count in counts[..TableLength])
            {
                eligible += Math.Min(count, quota);
            }
        }

        return eligible;
    }

    private static int Offer(ReadOnlySpan<int> cells, double chance, Span<int> offers, scoped ref SplitMix64 random)
    {
        SplitMix64 own = random;
        (int offered, ulong limit) = (0, (ulong)(chance * uint.MaxValue));
        for (int i = 0; i < cells.Length; i++)
        {
            offers[offered] = i;
            offered += (chance == 1 || own.Next() >> 32 <= limit) & cells[i] < TableLength ? 1 : 0;
        }

        random = own;
        return offered;
    }

    /// <summary>Enters a point in a hash table of seats, which is never full, unless a juror sits in the same place.</summary>
    [MethodImpl(Inline)]
    private static bool TryClaimSeat(Span<short> seats, scoped in TPoints jurors, TPoint point, int seat)
    {
        ulong hash = 0;
        for (int axis = 0; axis < TPoint.Dimensions; axis++)
        {
            hash = (BitOperations.RotateLeft(hash, 29) ^ BitConverter.DoubleToUInt64Bits(TPoint.Coordinate(point, axis) + 0.0)) * 0x9E3779B97F4A7C15;
        }

        int slot = (int)(hash >> 48) & (seats.Length - 1);
        for (; seats[slot] != 0; slot = (slot + 1) & (seats.Length - 1))
        {
            if (TPoint.IsWithin(TPoint.Offset(TPoints.At(jurors, seats[slot] - 1), point, 1), 0))
            {
                return false;
            }
        }

        seats[slot] = (short)(seat + 1);
        return true;
    }
}
