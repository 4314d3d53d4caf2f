namespace CurveFit.Embedded;

/// <summary>
/// A gauge that reads in steps larger than its noise puts most points exactly on the shape, and the rest one step off.
/// Those are no outliers, and the exact majority says nothing about the noise.
/// </summary>
internal static class HiddenStep
{
    /// <summary>A step is at most this share of the extent, and a tenth of that for each point that shows it.</summary>
    private const double Coarsest = 0.005;

    /// <summary>The step that the rejected points show, or zero.</summary>
    public static double Of(ReadOnlySpan<double> residuals, double threshold, double rms, Span<double> scratch)
    {
        int close = 0, rejected = 0;
        foreach (double residual in residuals)
        {
            double distance = scratch[close] = Math.Abs(residual);
            rejected += distance >= threshold ? 1 : 0;
            close += distance >= threshold & distance < Coarsest ? 1 : 0;
        }

        if (close == 0 || 3 * close < rejected)
        {
            return 0;
        }

        double step = Ordering.Select(scratch[..close], (close - 1) / 2);
        int alike = 0;
        foreach (double distance in scratch[..close])
        {
            alike += Math.Abs(distance - step) < Math.Min(0.1 * step, threshold) ? 1 : 0;
        }

        bool isExact = rms < 1e-3 * step && step < close * Coarsest / 10;
        return isExact || (alike >= 6 && 3 * alike >= 2 * close && alike > 0.1 * residuals.Length) ? step : 0;
    }
}
