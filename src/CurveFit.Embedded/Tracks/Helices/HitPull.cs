namespace CurveFit.Embedded;

/// <summary>
/// How far a hit lies from the track of the other hits, in standard deviations. All are NaN for a missing hit, for a
/// failed fit, and where the other hits do not determine a track.
/// </summary>
/// <param name="Across">To the right of the track, in the xy plane.</param>
/// <param name="Along">Along z.</param>
/// <param name="ChiSquare">The two together: how far chi-square falls without this hit. Its mean is 2.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct HitPull(double Across, double Along, double ChiSquare)
{
    /// <summary>
    /// Whether the fit dropped the hit. Only its chi-square is then known, from before it was dropped.
    /// </summary>
    public bool IsDropped => double.IsNaN(Across) && ChiSquare > 0;
}
