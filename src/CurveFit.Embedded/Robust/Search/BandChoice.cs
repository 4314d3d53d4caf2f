namespace CurveFit.Embedded;

/// <summary>
/// Chooses between the band that the search finds and that of the plain fit, and refuses both if chance explains them.
/// </summary>
/// <param name="estimator">The points and the kind of shape.</param>
/// <param name="threshold">The caller's, or zero.</param>
/// <param name="floor">The least noise that the data can show.</param>
internal readonly ref struct BandChoice<TPoints, TPoint, TShape, TFit>(
    Estimator<TPoints, TPoint, TShape, TFit> estimator,
    double threshold,
    double floor
)
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    /// <summary>
    /// A preliminary subset must show this share of inliers. It is over two of its standard errors above a half.
    /// </summary>
    private const double ClearMajority = 0.6;

    /// <summary>The further searches for a model that straddles no step. This only bounds the time.</summary>
    private const int MaxSearches = 8;

    private readonly Estimator<TPoints, TPoint, TShape, TFit> estimator = estimator;

    private Inliers<TPoints, TPoint, TShape, TFit> Inliers => new(estimator, floor);

    /// <summary>The band to believe, if there is one.</summary>
    /// <param name="maxTrials">The cap on the count of samples.</param>
    /// <param name="isPreliminary">Whether a larger subset can follow.</param>
    /// <param name="trials">That count.</param>
    /// <param name="random">Picks the samples.</param>
    /// <param name="doubts">What only the search can see.</param>
    public Band<TFit> Best(
        int maxTrials,
        bool isPreliminary,
        scoped ref int trials,
        scoped ref SplitMix64 random,
        out FitWarnings doubts
    )
    {
        // The errors of rounding to a grid reach twice the floor.
        var consensus = new Consensus<TPoints, TPoint, TShape, TFit>(estimator, threshold, 2 * floor);
        estimator.Weights.Fill(1);
        Model<TFit> plain = consensus.Start(estimator.Refit(default));
        bool isPlainNormal = threshold == 0 && consensus.LooksNormal(plain);

        // A preliminary search looks only for a majority, and leaves half the trials for the next.
        double share = Math.Min((maxTrials - trials + 1) / 2, consensus.TrialsFor(estimator.Count / 2));
        int cap =
            estimator.Count <= estimator.Traits.Size
                ? 0
                : isPreliminary && threshold > 0 ? trials + (int)Math.Ceiling(share) : maxTrials;
        Model<TFit> best = consensus.Search(plain, cap, ref trials, ref random);
        bool mayStraddle = MayStraddle(best);
        for (int again = 0; again < MaxSearches && trials < cap && mayStraddle; again++)
        {
            best = consensus.Search(consensus.Start(best.Fit), cap, ref trials, ref random);
            mayStraddle = MayStraddle(best);
        }

        doubts = FitWarnings.ResidualPattern.If(mayStraddle && estimator.HasPattern(best.Fit));
        Band<TFit> band = isPlainNormal && !consensus.IsThinner(best, plain) ? Inliers.All(plain.Fit, 0) : default;
        band = band.Kept > 0 ? band : About(best, plain.Fit, isPlainNormal, ref doubts);
        double leastShare = isPreliminary ? (threshold > 0 ? 0.5 : ClearMajority) : threshold > 0 ? 0 : 0.5;
        if (
            band.Kept > leastShare * estimator.Count && IsBeyondChance(band)
            && !(isPlainNormal && IsEdgeOn(band, plain))
        )
        {
            return band;
        }

        // In a noisy ring, a thin band through a lucky few can win the search and then prove to be chance.
        band = isPreliminary ? default : Inliers.All(plain.Fit, threshold);
        return band.Kept > 0 && IsBeyondChance(band) ? band : default;
    }

    /// <summary>Whether one point of a band, which may be a stray, fixes its shape.</summary>
    public bool RestsOnOnePoint(in Band<TFit> band) =>
        band.Kept >= ResidualPattern.LeastPoints
        && Inliers.Within(band.Fit, band.Threshold).Kept > 0
        && estimator.HasLonePoint(Math.Max(band.Rms, floor));

    /// <summary>
    /// An oval can bend through both levels of a step, and rough samples of one level are drawn into that false
    /// minimum. It shows as a pattern: the share of noise is under 1 by two standard errors of a full sample.
    /// </summary>
    private bool MayStraddle(in Model<TFit> model) =>
        threshold == 0
        && model.IsFound
        && TShape.Radii(model.Fit).Least < TShape.Radii(model.Fit).Greatest
        && Inliers.Within(model.Fit, 3 * model.Score.Scale).Kept >= ResidualPattern.LeastPoints
        && estimator.NoiseShare(model.Fit) < 0.75;

    private Band<TFit> About(in Model<TFit> best, in TFit plain, bool isPlainNormal, ref FitWarnings doubts)
    {
        Band<TFit> band =
            !best.IsFound ? default
            : threshold > 0 ? Inliers.Within(best.Fit, threshold)
            : Inliers.Widen(best.Fit, 2 * best.Score.Scale);
        double step =
            band.Kept > 0 ? HiddenStep.Of(estimator.Residuals, band.Threshold, band.Rms, estimator.Extent) : 0;
        doubts |= FitWarnings.ThresholdTooFine.If(threshold > 0 && step > 0);
        if (threshold > 0 || band.Kept == 0)
        {
            return band;
        }

        if (step > 0)
        {
            return Inliers.Widen(band.Fit, step, step / 2);
        }

        // With no gap beyond it, a band has only trimmed the tails of the noise, if the plain fit leaves just noise.
        int far = estimator.Count - Significance.CountWithin(estimator.Residuals, 2 * band.Threshold);
        return far > 0 && !(isPlainNormal && 2 * far < estimator.Count - band.Kept) ? band
            : Inliers.All(plain, 0) is { Kept: > 0 } all && (far == 0 || !estimator.HasPattern(plain)) ? all
            : Inliers.Within(band.Fit, band.Threshold);
    }

    /// <summary>
    /// An rms over a fifth of the radius makes a blob, and no ring. Points of a grid that lie exactly on a shape are no
    /// accident of rounding, so their rms counts as less than the floor.
    /// </summary>
    private bool IsBeyondChance(in Band<TFit> band)
    {
        int parameters = estimator.Traits.Parameters, freedom = band.Kept - parameters;
        double rms = Math.Max(band.Rms, floor / 8);
        bool areAllClose =
            band.Kept == estimator.Count && (freedom <= 2 || Significance.AreAllClose(rms, estimator.Extent, freedom));
        return estimator.IsAllowed(band.Fit)
            && band.Rms < FitWarning.BlobShare * TShape.Radii(band.Fit).Least
            && (areAllClose || Significance.StandsOut(estimator.Residuals, rms, estimator.Extent, parameters));
    }

    /// <summary>
    /// One scan line lies exactly in the scanner's plane, but is a mere line at the scale of the wall. So a thin band
    /// gives way where it does not determine its shape at the scale of a plain fit that leaves only noise.
    /// </summary>
    private bool IsEdgeOn(in Band<TFit> band, in Model<TFit> plain)
    {
        const FitWarnings Unfixed = FitWarnings.Undetermined | FitWarnings.Blob;
        if (
            band.Kept == estimator.Count || estimator.Count < ResidualPattern.LeastPoints
            || (estimator.Doubts(band.Fit, plain.Score.Scale / 2) & Unfixed) == 0
        )
        {
            return false;
        }

        estimator.Weights.Fill(1);
        return (estimator.Doubts(plain.Fit, null) & Unfixed) == 0 && !estimator.HasPattern(plain.Fit);
    }
}
