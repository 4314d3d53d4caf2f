using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// Whether chance explains the agreement of some points with a shape. Lengths are in units of the extent.
/// </summary>
internal static class Significance
{
    /// <summary>The log of the number of false shapes, in a set of pure noise, that is put up with.</summary>
    private const double LogFalseAlarms = -7;

    /// <summary>Points that fill a region lie this far from their best shape, as an rms.</summary>
    private const double NoiseScatter = 0.11;

    /// <summary>
    /// However many points there are, a band must be this much denser than its surroundings on either side.
    /// </summary>
    private const double MinContrast = 2.5;

    /// <summary>Clutter is never quite even: its density in a band may be this much above that around it.</summary>
    private const double Unevenness = 1.25;

    /// <summary>
    /// Whether a band about the shape holds more of the points near it than chance allows. If they lay evenly across
    /// it, the number in the band would be binomial. The chance of so many, times the number of shapes through samples,
    /// is the number of false alarms, after Desolneux, Moisan and Morel.
    /// </summary>
    /// <param name="residuals">Those of all the points that may lie near.</param>
    /// <param name="rms">That of the points kept.</param>
    /// <param name="near">How far the surroundings reach from the shape.</param>
    /// <param name="parameters">How many points a shape passes through for free.</param>
    /// <param name="logShapes">The log of the number of shapes that could have been found.</param>
    public static bool StandsOut(
        ReadOnlySpan<double> residuals,
        double rms,
        double near,
        int parameters,
        double logShapes
    )
    {
        (double below, double above) = (CountBetween(residuals, -near, 0), CountBetween(residuals, 0, near));
        double around = below + above - parameters;
        foreach (double width in (ReadOnlySpan<double>)[2, 1.2, 3.2])
        {
            double half = width * rms,
                chance = Unevenness * half / near;
            double inside = CountBetween(residuals, -half, half) - parameters;
            double denserSide = Math.Max(below, above) - (inside + parameters) / 2;
            if (
                chance < 0.5
                && inside > 0
                && inside / (2 * half) > MinContrast * (denserSide - Math.Sqrt(Math.Abs(denserSide))) / (near - half)
                && logShapes + LogTail(around, inside, chance) < LogFalseAlarms
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether points that were all kept lie closer than noise would, by Chernoff's bound on chi-square.
    /// </summary>
    public static bool AreAllClose(double rms, int freedom)
    {
        double square = rms * rms / (NoiseScatter * NoiseScatter);
        return square < 1 && 0.5 * freedom * (Math.Log(square) + 1 - square) < LogFalseAlarms + 2.4;
    }

    /// <summary>log C(n, k), by Stirling's formula.</summary>
    public static double LogChoose(double n, double k) =>
        k <= 0 || k >= n
            ? 0
            : k * Math.Log(n / k) - (n - k) * Math.Log(1 - k / n) - 0.5 * Math.Log(Math.Tau * k * (1 - k / n));

    /// <summary>The first term of a binomial tail. Far out, where it matters, the others add little.</summary>
    private static double LogTail(double trials, double hits, double chance) =>
        LogChoose(trials, hits) + hits * Math.Log(chance) + (trials - hits) * Math.Log(1 - chance);

    private static int CountBetween(ReadOnlySpan<double> values, double low, double high)
    {
        Vector<long> counts = default;
        int i = 0,
            count = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            var some = new Vector<double>(values[i..]);
            counts -= Vector.GreaterThanOrEqual(some, new(low)) & Vector.LessThan(some, new(high));
        }

        foreach (double value in values[i..])
        {
            count += value >= low & value < high ? 1 : 0;
        }

        return count + (int)Vector.Sum(counts);
    }
}
