using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The Gaussian filter of a closed profile, as a weighted mean about each point. A Gaussian is the convolution of two
/// that are √2 narrower, so the points are spread onto an even grid with one and read back with the other. The cost is
/// then the same for every cut-off, and the error is about 1e-8 of the deviations.
/// </summary>
internal static class GaussianFilter
{
    /// <summary>The least that ISO 12181-2 asks for at the cut-off.</summary>
    public const int PointsPerWave = 7;

    /// <summary>Two grids, each of under two cells a point at the highest cut-off allowed.</summary>
    public const int WorkspacePerPoint = 4;

    /// <summary>With two cells to a standard deviation, the narrower Gaussian is under 1e-12 beyond these.</summary>
    private const int Taps = 24, FirstTap = 1 - Taps / 2;

    public static void Apply(scoped in PolarProfile profile, double cutoff, Span<double> workspace)
    {
        // exp(−k²σ²/2) is one half at k = cutoff.
        double sigma = Math.Sqrt(2 * Math.Log(2)) / cutoff;
        int cells = (int)Math.Ceiling(2 * Math.Tau / sigma);
        Span<double> sums = Workspace.Take(ref workspace, cells);
        Span<double> shares = Workspace.Take(ref workspace, cells);
        Span<double> taps = stackalloc double[Taps];
        sums.Clear();
        shares.Clear();
        for (int i = 0; i < profile.Angles.Length; i++)
        {
            int cell = Weigh(profile.Angles[i], sigma, cells, taps);
            for (int tap = 0, run; tap < Taps; tap += run, cell = 0)
            {
                run = Math.Min(Taps - tap, cells - cell);
                TensorPrimitives.MultiplyAdd(
                    taps.Slice(tap, run),
                    profile.Shares[i] * profile.Deviations[i],
                    sums.Slice(cell, run),
                    sums.Slice(cell, run)
                );
                TensorPrimitives.MultiplyAdd(
                    taps.Slice(tap, run),
                    profile.Shares[i],
                    shares.Slice(cell, run),
                    shares.Slice(cell, run)
                );
            }
        }

        for (int i = 0; i < profile.Angles.Length; i++)
        {
            int cell = Weigh(profile.Angles[i], sigma, cells, taps);
            double sum = 0, share = 0;
            for (int tap = 0, run; tap < Taps; tap += run, cell = 0)
            {
                run = Math.Min(Taps - tap, cells - cell);
                sum += TensorPrimitives.Dot<double>(taps.Slice(tap, run), sums.Slice(cell, run));
                share += TensorPrimitives.Dot<double>(taps.Slice(tap, run), shares.Slice(cell, run));
            }

            profile.Deviations[i] = sum / share;
        }
    }

    /// <summary>
    /// Fills in the narrower Gaussian at the cells about an angle, and returns the first of those cells.
    /// </summary>
    private static int Weigh(double angle, double sigma, int cells, Span<double> taps)
    {
        double place = (angle + Math.PI) / Math.Tau * cells;
        double whole = Math.Floor(place);
        double width = sigma / Math.Tau * cells;
        double falloff = -1 / (width * width);
        for (int tap = 0; tap < Taps; tap++)
        {
            double distance = whole + FirstTap + tap - place;
            taps[tap] = distance * distance * falloff;
        }

        TensorPrimitives.Exp(taps, taps);
        return ((int)whole + FirstTap + 2 * cells) % cells;
    }
}
