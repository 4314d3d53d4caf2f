namespace CurveFit.Embedded;

/// <summary>
/// Student's t: how many estimated standard deviations correspond to so many true ones. A fraction of a degree of
/// freedom counts only above three, and under one the result is infinite.
/// </summary>
internal static class Student
{
    /// <summary>The normal deviate that is exceeded, on one side or the other, in 5% of cases.</summary>
    public const double NinetyFive = 1.959963984540054;

    /// <summary>The chance that a check takes good data for bad, or a search misses what it seeks.</summary>
    public const double Unlikely = 1e-4;

    /// <summary>The normal deviate that is exceeded with that chance, and the chance's natural logarithm.</summary>
    public const double UnlikelyDeviate = 3.719016485455709, LogUnlikely = -9.210340371976182;

    public static double ForNinetyFive(double freedom) => Quantile(freedom, 0.025, NinetyFive);

    public static double ForUnlikely(double freedom) => Quantile(freedom, Unlikely, UnlikelyDeviate);

    /// <summary>
    /// With a = ν − ½, w = √(a·ln(1 + t²/ν)) is nearly normal. G. W. Hill's series in 1/a² gives the deviate z from w,
    /// and a few rounds invert it, to 3e-4 of t for ν = 3 and better above.
    /// </summary>
    private static double Quantile(double freedom, double tail, double z)
    {
        if (!(freedom is >= 3 and < 1e8))
        {
            return freedom >= 1e8 ? z
                : freedom >= 2 ? (1 - 2 * tail) / Math.Sqrt(2 * tail * (1 - tail))
                : freedom >= 1 ? 1 / Math.Tan(Math.PI * tail)
                : double.PositiveInfinity;
        }

        double a = freedom - 0.5, b = 48 * a * a, w = z;
        for (int round = 0; round < (freedom < 30 ? 4 : 1); round++)
        {
            double y = w * w;
            w = z / (1 + (y + 3 - (((0.4 * y + 3.3) * y + 24) * y + 85.5) / (0.8 * y * y + 100 + b)) / b);
        }

        return Math.Sqrt(freedom * (Math.Exp(w * w / a) - 1));
    }
}
