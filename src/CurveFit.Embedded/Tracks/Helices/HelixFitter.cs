namespace CurveFit.Embedded;

/// <summary>
/// Fits helices to the hits of charged particles in a uniform field along z, allowing for multiple scattering. It is
/// generalised least squares, in one step from the helix through three of the hits. A track's result has the same
/// bits in all three calls, whatever its neighbours are.
/// </summary>
public static class HelixFitter
{
    /// <summary>A track with more hits, missing ones included, gets <see cref="FitStatus.OutOfRange"/>.</summary>
    public const int MaxHits = 256;

    /// <summary>The most passive cylinders of one call.</summary>
    public const int MaxPipes = 8;

    /// <summary>Fits one track.</summary>
    /// <typeparam name="T">Double or float.</typeparam>
    /// <param name="hits">In the order of travel, each under half a turn from the one before.</param>
    /// <param name="options">The detector and the particle.</param>
    /// <param name="pulls">Empty, or room for the pull of each hit.</param>
    public static HelixFit Fit<T>(
        scoped in TrackHits<T> hits,
        scoped in HelixOptions options,
        Span<HitPull> pulls = default
    )
        where T : unmanaged
    {
        HelixFit fit = default;
        FitHitByHit(hits, options, new(ref fit), pulls);
        return fit;
    }

    /// <summary>Fits tracks of any lengths: track i is the hits from starts[i] up to starts[i + 1].</summary>
    /// <typeparam name="T">Double or float.</typeparam>
    /// <param name="hits">The hits of all the tracks, one track after another.</param>
    /// <param name="starts">One more entry than there are tracks. They must not decrease.</param>
    /// <param name="options">The detector and the particle.</param>
    /// <param name="fits">Room for one result for each track.</param>
    /// <param name="pulls">Empty, or room for the pull of each hit.</param>
    public static void FitRagged<T>(
        scoped in TrackHits<T> hits,
        ReadOnlySpan<int> starts,
        scoped in HelixOptions options,
        Span<HelixFit> fits,
        Span<HitPull> pulls = default
    )
        where T : unmanaged
    {
        Require.That(
            PointSets.AreOrdered(starts, hits.X.Length) && fits.Length == Math.Max(0, starts.Length - 1),
            nameof(starts),
            "The starts must not decrease, must lie within the hits, and must be one more than the fits."
        );
        HelixBatch<T>.Fit(hits, starts, options, fits, pulls, 0);
    }

    /// <summary>
    /// Fits tracks whose columns are tables with a row for each hit: hit h of track t is at h·fits.Length + t. This is
    /// the fastest layout.
    /// </summary>
    /// <typeparam name="T">Double or float.</typeparam>
    /// <param name="hits">The tables.</param>
    /// <param name="options">The detector and the particle.</param>
    /// <param name="fits">Room for one result for each track.</param>
    /// <param name="pulls">Empty, or a table for the pulls.</param>
    public static void FitHitByHit<T>(
        scoped in TrackHits<T> hits,
        scoped in HelixOptions options,
        Span<HelixFit> fits,
        Span<HitPull> pulls = default
    )
        where T : unmanaged
    {
        Require.That(
            hits.X.IsEmpty || (!fits.IsEmpty && hits.X.Length % fits.Length == 0),
            nameof(fits),
            "Each table must have a whole number of rows, with an entry for each fit."
        );
        HelixBatch<T>.Fit(hits, default, options, fits, pulls, 0);
    }
}
