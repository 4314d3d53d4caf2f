using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Picks the points that the search works on. A repeated point is taken once, and a crowd is thinned: it is evidence
/// about one place, yet it could outvote all the rest.
/// </summary>
internal static class Subset<TPoints, TPoint>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>
    /// No place may have over one point in this many, so a majority needs five places, which fix any conic. It may
    /// always have three. Four are no crowd in a set that loses no other point: chance often puts them together.
    /// </summary>
    private const int LeastPlaces = 10, LeastQuota = 3;

    /// <summary>A place is a cell of a grid with this many to the extent, so that even half a line has ten.</summary>
    private const int CellsAcross = 24;

    /// <summary>The length of the hash tables of cells and of points. They are never over half full.</summary>
    private const int Slots = 2 * RobustFitter.MaxSubset;

    /// <summary>
    /// Takes as many points as there are root weights, or all that qualify, and returns their number.
    /// </summary>
    /// <param name="points">Valid points.</param>
    /// <param name="bearings">Where they lie.</param>
    /// <param name="extent">The size of the grid, or zero to let crowds in whole.</param>
    /// <param name="columns">Receives the coordinates.</param>
    /// <param name="rootWeights">Receives the root of each relative weight.</param>
    public static int Take(
        scoped in TPoints points,
        in Bearings<TPoints, TPoint> bearings,
        double extent,
        Span<double> columns,
        Span<double> rootWeights
    )
    {
        // The quota falls as the crowds are cut down, and each round lowers it.
        int room = rootWeights.Length;
        for (int quota = extent > 0 ? Math.Max(LeastQuota + 1, QuotaOf(room)) : room; ;)
        {
            int taken = Fill(points, bearings, extent > 0 ? CellsAcross / extent : 0, quota, columns, rootWeights);
            if (extent == 0 || taken == room || QuotaOf(taken) >= quota)
            {
                return taken;
            }

            quota = QuotaOf(taken);
        }

        static int QuotaOf(int count) => Math.Max(LeastQuota, count / LeastPlaces);
    }

    [MethodImpl(Kernel)]
    private static int Fill(
        TPoints points,
        in Bearings<TPoints, TPoint> bearings,
        double perCell,
        int quota,
        Span<double> columns,
        Span<double> rootWeights
    )
    {
        Span<ushort> crowds = stackalloc ushort[Slots];
        Span<uint> seen = stackalloc uint[Slots];
        crowds.Clear();
        seen.Clear();
        int taken = 0;
        for (var walk = new Selection(TPoints.CountOf(points)); taken < rootWeights.Length && walk.Next(out int i);)
        {
            TPoint point = TPoints.At(points, i), place = TPoint.Offset(point, bearings.Middle, perCell);
            long key =
                Rounded(place, 0) + 33 * Rounded(place, 1) + (TPoint.Dimensions > 2 ? 397 * Rounded(place, 2) : 0);
            ref ushort crowd = ref crowds[(int)key & (Slots - 1)];
            double weight = TPoints.WeightAt(points, i);
            if (weight > 0 && crowd < quota && IsNew(seen, point))
            {
                Columns.Put(columns, taken, point);
                rootWeights[taken++] =
                    TPoints.HasWeights(points) ? Math.Sqrt(weight) / Math.Sqrt(bearings.UsualWeight) : 1;
                crowd++;
            }
        }

        return taken;

        [MethodImpl(Inline)]
        static long Rounded(TPoint place, int axis) =>
            BitConverter.DoubleToInt64Bits(TPoint.Coordinate(place, axis) + Lanes.Rounder);
    }

    /// <summary>
    /// Enters a point's fingerprint in a table. Two different points share one with a chance of 2⁻³¹.
    /// </summary>
    [MethodImpl(Inline)]
    private static bool IsNew(Span<uint> seen, TPoint point)
    {
        ulong hash = Mix(Mix(0, point, 0), point, 1);
        hash = TPoint.Dimensions > 2 ? Mix(hash, point, 2) : hash;
        uint print = (uint)((hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> 32) | 1;
        int slot = (int)(print >> 16) & (Slots - 1);
        while (seen[slot] != 0 && seen[slot] != print)
        {
            slot = (slot + 1) & (Slots - 1);
        }

        bool isNew = seen[slot] == 0;
        seen[slot] = print;
        return isNew;

        [MethodImpl(Inline)]
        static ulong Mix(ulong hash, TPoint point, int axis) =>
            (BitOperations.RotateLeft(hash, 29) ^ BitConverter.DoubleToUInt64Bits(TPoint.Coordinate(point, axis) + 0.0))
            * 0x9E3779B97F4A7C15;
    }
}
