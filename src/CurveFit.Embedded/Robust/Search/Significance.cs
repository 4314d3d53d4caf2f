using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>Whether chance explains the agreement of some points with a shape.</summary>
internal static class Significance
{
    /// <summary>
    /// The log of the number of false shapes, in a set of pure noise, that is put up with: one in 200.
    /// </summary>
    public const double LogFalseAlarms = -5.3;

    /// <summary>
    /// Points that fill a disc lie √(1/18) of its radius from their best circle, as an rms. This is that, over the
    /// <see cref="Bearings{TPoints, TPoint}.Extent"/> of 2.2 radii.
    /// </summary>
    public const double NoiseScatter = 0.107;

    /// <summary>Points with that rms, spread evenly, reach √3 times as far. These are a shape's surroundings.</summary>
    private const double Surroundings = 1.732 * NoiseScatter;

    /// <summary>
    /// Whether three times this scale is under half the surroundings, so that a band could stand out.
    /// </summary>
    public static bool IsThin(double scale, double extent) => 3 * scale < Surroundings * extent / 2;

    /// <summary>
    /// Whether a band holds more points than the denser side of its surroundings would give it. Its number of false
    /// alarms is the binomial chance of so many, times the number of shapes through samples, after Desolneux, Moisan
    /// and Morel. The band is tried at one, two and three sigmas.
    /// </summary>
    /// <param name="residuals">Those of all the points.</param>
    /// <param name="rms">That of the inliers.</param>
    /// <param name="extent">The size of the data.</param>
    /// <param name="parameters">How many points a shape passes through for nothing.</param>
    public static bool StandsOut(ReadOnlySpan<double> residuals, double rms, double extent, int parameters)
    {
        double near = Surroundings * extent, logShapes = Chance.LogChoose(residuals.Length, parameters);
        foreach (double sigmas in (ReadOnlySpan<double>)[2, 1.2, 3])
        {
            double half = sigmas * rms, inside = CountWithin(residuals, half) - parameters;
            double beside = Math.Max(CountBetween(residuals, -near, -half), CountBetween(residuals, half, near));
            if (
                2 * half < near
                && logShapes + Chance.LogTail(inside + beside, inside, 2 * half / (near + half)) < LogFalseAlarms
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Whether points that were all kept lie closer than noise would. No choice of points has to be paid for.
    /// </summary>
    public static bool AreAllClose(double rms, double extent, int freedom)
    {
        // Stirling's form of chi-square's lower tail, which holds for few degrees of freedom too.
        double ratio = rms / (NoiseScatter * extent), share = ratio * ratio;
        return freedom / 2.0 * (Math.Log(share) + 1 - share) - Math.Log((1 - share) * Math.Sqrt(Math.PI * freedom))
            < LogFalseAlarms;
    }

    public static int CountWithin(ReadOnlySpan<double> values, double reach) => CountBetween(values, -reach, reach);

    public static int CountBetween(ReadOnlySpan<double> values, double low, double high)
    {
        Vector<long> counts = default;
        int i = 0,
            count = 0;
        for (; Vector.IsHardwareAccelerated && i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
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
