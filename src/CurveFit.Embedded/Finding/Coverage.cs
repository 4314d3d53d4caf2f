using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Which sectors of a circle hold points: the measure of <see cref="FoundCircle.Coverage"/>.</summary>
internal struct Coverage(int sectors, long count) : IPointPass
{
    /// <summary>The log of the chance, 1%, under which empty sectors are no accident.</summary>
    private const double LogAccident = -4.6;

    /// <summary>How many points stand abreast across the band, as edge pixels do.</summary>
    public double Abreast = 1;

    private ulong occupied;

    public readonly double Share => (double)BitOperations.PopCount(occupied) / sectors;

    /// <summary>Whether chance explains the empty sectors, as it does for 99% of whole circles.</summary>
    public readonly bool IsWhole => IsChance(Empty, sectors);

    /// <summary>
    /// Whether the points come in separate pieces: apart from the widest gap, many sectors are empty.
    /// </summary>
    public readonly bool IsPatchy
    {
        get
        {
            int widest = 0;
            for (int sector = 0, gap = 0; sector < 2 * sectors; sector++)
            {
                gap = (occupied >> (sector < sectors ? sector : sector - sectors) & 1) == 0 ? gap + 1 : 0;
                widest = Math.Max(widest, gap);
            }

            return !IsChance(Empty - widest, sectors - widest);
        }
    }

    private readonly int Empty => sectors - BitOperations.PopCount(occupied);

    /// <summary>Whether so many of some sectors could be empty, if the points fell among them at random.</summary>
    private readonly bool IsChance(int empty, int among) =>
        Chance.LogTail(among, empty, Math.Exp(-Math.Min(3, (double)count / among) * Abreast)) > LogAccident;

    /// <param name="points">Points near the circle, of which those with weight count.</param>
    /// <param name="center">The circle's centre.</param>
    /// <param name="count">How many have weight.</param>
    public static Coverage Of(scoped in Points points, Point2 center, long count)
    {
        var pass = new Coverage((int)Math.Clamp(count / 3, 8, 64), count);
        PointScan.Run(points, new(center), ref pass);
        return pass;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        while (cursor.Next(out T u, out T v, out T w))
        {
            T sector = (Trigonometry.Atan2(v, u) + Math.PI) * (sectors / (Math.Tau + 1e-9));
            for (uint lanes = T.Bits(w > 0.0); lanes != 0; lanes &= lanes - 1)
            {
                occupied |=
                    1UL << double.ConvertToIntegerNative<int>(Lanes.At(sector, BitOperations.TrailingZeroCount(lanes)));
            }
        }
    }
}
