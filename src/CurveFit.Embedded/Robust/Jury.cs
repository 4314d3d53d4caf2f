using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Picks the points that judge the candidates. A repeated point is seated once, and a crowd gets only a few seats: it
/// is evidence about one place, yet it could outvote all the rest.
/// </summary>
internal static class Jury<TPoints, TPoint>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>Crowds are found on a grid with this many cells to the extent, hashed into a table.</summary>
    private const int CellsAcross = 24,
        TableLength = 1024;

    /// <summary>The table of seats is kept sparse, since each collision costs a mispredicted branch.</summary>
    private const int MostSlots = 8 * RobustFitter.MaxJury;

    /// <summary>No cell gets over one seat in this many, though it may always have a few.</summary>
    private const int LeastCells = 10,
        LeastQuota = 3;

    /// <summary>
    /// Seats about as many points as there are root weights, or all that qualify, and returns their number.
    /// </summary>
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
        int count = TPoints.CountOf(points);
        Span<int> offers = MemoryMarshal.Cast<double, int>(scratch)[..count],
            cells = MemoryMarshal.Cast<double, int>(scratch)[count..];
        Span<int> counts = stackalloc int[TableLength + 1];

        // One point from each equal run will do, unless they show a crowd or some lack weight.
        offers = OnePerRun(offers, Math.Min(count, rootWeights.Length), count, ref random);
        int eligible = CountCells(points, offers, bearings.Middle, extent, cells, counts, out int quota);
        if (eligible < offers.Length && offers.Length < count)
        {
            offers = OnePerRun(MemoryMarshal.Cast<double, int>(scratch), count, count, ref random);
            eligible = CountCells(points, offers, bearings.Middle, extent, cells, counts, out quota);

            // Each point is offered a seat with the same chance, and a crowd's quota shrinks in proportion.
            double chance = eligible <= rootWeights.Length ? 1 : 0.9 * rootWeights.Length / eligible;
            offers = Thin(offers, cells, chance, ref random);
            quota = (int)Math.Max(LeastQuota, quota * chance + (chance < 1 ? 3 * Math.Sqrt(quota * chance) : 0));
        }

        counts.Fill(quota);
        counts[TableLength] = 0;
        return Admit(points, offers, cells, counts, bearings.UsualWeight, columns, rootWeights);
    }

    /// <summary>
    /// Seats each point that is offered, unless its cell has no vacancy or a juror sits in the same place.
    /// </summary>
    [MethodImpl(Kernel)]
    private static int Admit(
        TPoints points,
        ReadOnlySpan<int> offers,
        ReadOnlySpan<int> cells,
        Span<int> vacancies,
        double usualWeight,
        Span<double> columns,
        Span<double> rootWeights
    )
    {
        Span<short> seats =
            stackalloc short[(int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(32 * rootWeights.Length, MostSlots))];
        seats.Clear();
        int seated = 0;
        TPoints jurors = TPoints.OverColumns(columns, rootWeights.Length);
        for (int k = 0; k < offers.Length && seated < rootWeights.Length; k++)
        {
            TPoint point = TPoints.At(points, offers[k]);
            if (vacancies[cells[k]] > 0 && TryClaimSeat(seats, jurors, point, seated))
            {
                Columns.Put(columns, seated, point);
                rootWeights[seated++] = TPoints.HasWeights(points)
                    ? Math.Sqrt(TPoints.WeightAt(points, offers[k])) / Math.Sqrt(usualWeight)
                    : 1;
                vacancies[cells[k]]--;
            }
        }

        return seated;
    }

    private static Span<int> OnePerRun(Span<int> room, int runs, int count, scoped ref SplitMix64 random)
    {
        if (runs == count)
        {
            for (int run = 0; run < runs; run++)
            {
                room[run] = run;
            }

            return room[..runs];
        }

        double length = (double)count / runs;
        for (int run = 0, start = 0; run < runs; run++)
        {
            int end = run == runs - 1 ? count : double.ConvertToIntegerNative<int>((run + 1) * length);
            (room[run], start) = (start + random.Below(end - start), end);
        }

        return room[..runs];
    }

    /// <summary>
    /// Finds each point's cell, the last being for points without weight, and the most that a cell may seat.
    /// </summary>
    /// <returns>How many points that leaves.</returns>
    [MethodImpl(Kernel)]
    private static int CountCells(
        TPoints points,
        ReadOnlySpan<int> offers,
        TPoint middle,
        double extent,
        Span<int> cells,
        Span<int> counts,
        out int quota
    )
    {
        counts.Clear();
        double perCell = extent > 0 ? CellsAcross / extent : 0;
        int most = 0;
        for (int k = 0; k < offers.Length; k++)
        {
            int i = offers[k];
            TPoint place = TPoint.Offset(TPoints.At(points, i), middle, perCell);
            long key = Rounded(place, 0) + 33 * Rounded(place, 1);
            key += TPoint.Dimensions > 2 ? 397 * Rounded(place, 2) : 0;
            int cell = cells[k] = TPoints.WeightAt(points, i) > 0 ? (int)key & (TableLength - 1) : TableLength;
            most = Math.Max(most, ++counts[cell] & ((cell - TableLength) >> 31));
        }

        // The quota falls as the crowds are cut down, and each round at least cuts the largest.
        int eligible = offers.Length - counts[TableLength];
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

        [MethodImpl(Inline)]
        static long Rounded(TPoint place, int axis) =>
            BitConverter.DoubleToInt64Bits(TPoint.Coordinate(place, axis) + Lanes.Rounder);
    }

    private static Span<int> Thin(Span<int> offers, Span<int> cells, double chance, scoped ref SplitMix64 random)
    {
        (int kept, ulong limit) = (0, (ulong)(chance * uint.MaxValue));
        for (int k = 0; k < offers.Length; k++)
        {
            (offers[kept], cells[kept]) = (offers[k], cells[k]);
            kept += random.Next() >> 32 <= limit ? 1 : 0;
        }

        return offers[..kept];
    }

    /// <summary>
    /// Enters a point in a hash table of seats, which is never full, unless a juror sits in the same place.
    /// </summary>
    [MethodImpl(Inline)]
    private static bool TryClaimSeat(Span<short> seats, scoped in TPoints jurors, TPoint point, int seat)
    {
        ulong hash = 0;
        for (int axis = 0; axis < TPoint.Dimensions; axis++)
        {
            hash =
                (
                    BitOperations.RotateLeft(hash, 29)
                    ^ BitConverter.DoubleToUInt64Bits(TPoint.Coordinate(point, axis) + 0.0)
                ) * 0x9E3779B97F4A7C15;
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
