using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Which sectors of a circle hold points: the measure of <see cref="FoundCircle.Coverage"/>.</summary>
internal struct Coverage(int sectors, long count) : IPointPass
{
    /// <summary>The log of the chance, 1%, under which empty sectors are no accident.</summary>
    private const double LogAccident = -4.6;

    /// <summary>The most sectors. A few points show whether they come in clumps only at this resolution.</summary>
    private const int Finest = 64;

    /// <summary>How many points stand abreast across the band, as edge pixels do.</summary>
    public double Abreast = 1;

    private ulong occupied, finelyOccupied;

    public readonly double Share => (double)BitOperations.PopCount(occupied) / sectors;

    /// <summary>Whether chance explains the empty sectors, as it does for 99% of whole circles.</summary>
    public readonly bool IsWhole => IsChance(occupied, sectors) && IsChance(finelyOccupied, Finest);

    /// <summary>Whether the points come in pieces: apart from the widest gap, many sectors are empty.</summary>
    public readonly bool IsPatchy
    {
        get
        {
            // Each step shortens every gap by one sector.
            int widest = 0;
            for (ulong gaps = ~finelyOccupied; gaps != 0 && widest < Finest; widest++)
            {
                gaps &= BitOperations.RotateLeft(gaps, 1);
            }

            return !IsChance(finelyOccupied, Finest - widest);
        }
    }

    /// <summary>The share that the points really lie on. In clumps, that is less than the coarse sectors tell.</summary>
    public readonly double FineShare => (double)BitOperations.PopCount(finelyOccupied) / Finest;

    /// <summary>
    /// Whether n random points could all fall in k of some m sectors. The chance is at most C(m, k)·(k/m)ⁿ. Real rings
    /// are not evenly lit, so at most three to a sector count. But a chain of pixels that could fill them leaves none.
    /// </summary>
    private readonly bool IsChance(ulong held, int among)
    {
        double k = BitOperations.PopCount(held), n = count < among ? count : Math.Min(count, 3 * among) * Abreast;
        return Chance.LogChoose(among, k) + n * Math.Log(k / among) > LogAccident;
    }

    /// <param name="points">Points near the circle, of which those with weight count.</param>
    /// <param name="center">The circle's centre.</param>
    /// <param name="count">How many have weight.</param>
    public static Coverage Of(scoped in Points points, Point2 center, long count)
    {
        var pass = new Coverage((int)Math.Clamp(count / 3, 8, Finest), count);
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
            T turns = (Trigonometry.Atan2(v, u) + Math.PI) * (1 / (Math.Tau + 1e-9));
            for (uint lanes = T.Bits(w > 0.0); lanes != 0; lanes &= lanes - 1)
            {
                double turn = Lanes.At(turns, BitOperations.TrailingZeroCount(lanes));
                occupied |= 1UL << double.ConvertToIntegerNative<int>(turn * sectors);
                finelyOccupied |= 1UL << double.ConvertToIntegerNative<int>(turn * Finest);
            }
        }
    }
}
