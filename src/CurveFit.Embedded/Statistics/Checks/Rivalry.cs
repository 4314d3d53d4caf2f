namespace CurveFit.Embedded;

/// <summary>The second check of a fit: does a quite different shape fit as well, as far as noise can tell?</summary>
internal static class Rivalry
{
    /// <summary>
    /// The F test of two costs with ν degrees of freedom each, at the chance <see cref="Student.Unlikely"/>. For equal
    /// degrees, √F = t/√ν + √(1 + t²/ν). With three, a rival's rms may be 25 times the best one's.
    /// </summary>
    public static bool IsRival(double best, double other, double freedom)
    {
        if (!double.IsFinite(other))
        {
            return false;
        }

        double t = Student.ForUnlikely(Math.Max(1, freedom)) / Math.Sqrt(Math.Max(1, freedom));
        return Math.Sqrt(other) <= Math.Sqrt(best) * (t + Math.Sqrt(1 + t * t));
    }

    /// <summary>
    /// The same for two shapes whose distances from the points differ by a known sum of squares. Noise prefers the
    /// wrong one when it carries the points half way there.
    /// </summary>
    public static bool AreTooClose(double squaredGap, double variance) =>
        squaredGap < 4 * Student.UnlikelyDeviate * Student.UnlikelyDeviate * variance;
}
