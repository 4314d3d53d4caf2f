namespace CurveFit.Embedded;

/// <summary>
/// A gauge that reads in steps larger than its noise puts most points exactly on the shape, and the rest one step off.
/// Those are no outliers, and the exact majority says nothing about the noise.
/// </summary>
internal static class HiddenStep
{
    /// <summary>No sensor has fewer than 200 steps over the extent: that is most of the range of eight bits.</summary>
    private const double Coarsest = 1.0 / 200;

    /// <summary>
    /// Inliers are exact if their rms is under this share of the step. A real step is rarely so clean.
    /// </summary>
    private const double Exact = 1e-3;

    /// <summary>
    /// The step that the rejected points show, or zero. At least a third of them must lie a step off.
    /// </summary>
    public static double Of(ReadOnlySpan<double> residuals, double threshold, double rms, double extent)
    {
        if (!(rms < Exact * Coarsest * extent))
        {
            return 0;
        }

        (int rejected, int close, double step) = (0, 0, 0);
        foreach (double residual in residuals)
        {
            double distance = Math.Abs(residual);
            rejected += distance >= threshold ? 1 : 0;
            (close, step) =
                distance >= threshold && distance < Coarsest * extent ? (close + 1, step + distance) : (close, step);
        }

        return 3 * close >= rejected && rms < Exact * step / close && step / close < close * Coarsest / 10 * extent
            ? step / close
            : 0;
    }
}
