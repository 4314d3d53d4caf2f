using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The search for the shape that a jury agrees on. Shapes through random samples get a quick score, and the best of
/// each round is improved until its band of supporters settles. Bands are then compared by their evidence.
/// </summary>
internal readonly ref struct Consensus<TPoints, TPoint, TShape, TFit>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    /// <summary>The samples that are scored together.</summary>
    public const int Round = 16;

    private const int MaxImprovements = 20,
        MaxRescalings = 4;

    /// <summary>The log of the chance that no sample was clean, at which the search stops.</summary>
    private const double LogMiss = -9.2;

    /// <summary>A band is settled once no weight, nor its threshold, changes by more than this.</summary>
    private const double Settled = 0.1;

    /// <summary>The surroundings of a band reach this share of the extent from it.</summary>
    private const double Surroundings = 0.17;

    /// <summary>
    /// The search keeps its bands this many standard deviations wide, so that they do not creep along clutter.
    /// </summary>
    private const double TightCutoff = 3.5;

    /// <summary>
    /// The log of the odds, before looking, that a set is clean and not spoiled in any one given degree.
    /// </summary>
    private const double CleanPrior = 3;

    private readonly Estimator<TPoints, TPoint, TShape, TFit> jury;
    private readonly Span<double> residuals,
        weights,
        scratch;
    private readonly Scoring scoring;

    /// <param name="jury">The points and the kind of shape.</param>
    /// <param name="scoring">The threshold, if there is one, and the least scale.</param>
    /// <param name="workspace">Two values for each juror.</param>
    /// <param name="spare">One more for each.</param>
    public Consensus(
        Estimator<TPoints, TPoint, TShape, TFit> jury,
        Scoring scoring,
        Span<double> workspace,
        Span<double> spare
    )
    {
        this.jury = jury;
        this.scoring = scoring;
        residuals = Workspace.Take(ref workspace, jury.Count);
        weights = Workspace.Take(ref workspace, jury.Count);
        scratch = spare[..jury.Count];
        weights.Clear();
    }

    /// <summary>The residuals of the band that was last settled.</summary>
    public Span<double> Residuals => residuals;

    /// <summary>Its weights.</summary>
    public Span<double> Weights => weights;

    private static int Parameters => TShape.Parameters;

    private bool HasThreshold => scoring.Threshold > 0;

    /// <summary>The band with the most evidence, if any is allowed.</summary>
    public Band<TFit> Search(int maxTrials, scoped ref SplitMix64 random)
    {
        Band<TFit> best = default;
        double bestEvidence = double.NegativeInfinity,
            gainToBeat = double.NegativeInfinity,
            needed = maxTrials;
        Band<TFit> band = HasThreshold && jury.Count > 10 * Parameters ? default : WithEveryone();
        for (int trials = 0; ; trials += Round)
        {
            if (band.Kept > 0 && Evidence(band) is var evidence && evidence > bestEvidence)
            {
                (best, bestEvidence) = (band with { IsInHand = HasThreshold && trials > 0 }, evidence);
                gainToBeat =
                    HasThreshold ? 0.7 * (evidence - Parameters)
                    : IsClear(band) ? 0.9 * scoring.Total(residuals)
                    : gainToBeat;
                needed = Math.Min(maxTrials, TrialsNeeded(band));
            }

            if (trials >= needed || trials > int.MaxValue - Round)
            {
                return best;
            }

            // A sample of the best band's own supporters leads back to that band, unless it is better already.
            double gainWithin = best.IsInHand ? bestEvidence - Parameters : gainToBeat;
            int count = Math.Min(Round, maxTrials - trials);
            best.IsInHand &= !TryPropose(count, -1, ref random, gainToBeat, out band, gainWithin);
        }
    }

    /// <summary>A band with a better score than the one last settled, if some more samples lead to one.</summary>
    public Band<TFit> Challenge(int samples, scoped ref SplitMix64 random)
    {
        double score = scoring.Total(residuals);
        TryPropose(samples, -1, ref random, 0.7 * score, out Band<TFit> rival);
        return rival.Kept > 0 && scoring.Total(residuals) > 1.01 * score ? rival : default;
    }

    /// <summary>Widens a band to its final threshold, and keeps it only if chance does not explain it.</summary>
    public Band<TFit> Confirm(Band<TFit> band, double leastShare)
    {
        band = band.Kept > 0 && !band.IsInHand ? Settle(band, isFinal: true, scoring.Floor) : band;
        if (
            band.Kept > 0
            && !HasThreshold
            && HiddenStep.Of(residuals, band.Threshold, band.Rms, scratch) is > 0 and var step
        )
        {
            band = Settle(band, isFinal: true, step / 2);
        }

        int freedom = band.Kept - Parameters;
        bool isSignificant =
            band.Kept > leastShare * jury.Count
            && (
                (band.Kept == jury.Count && (freedom <= 2 || Significance.AreAllClose(band.Sharpness, freedom)))
                || Significance.StandsOut(
                    residuals,
                    band.Sharpness,
                    Surroundings,
                    Parameters,
                    Significance.LogChoose(jury.Count, Parameters)
                )
            );
        return isSignificant ? band : default;
    }

    /// <summary>Scores one round of samples, and settles the best if it gains more than is asked.</summary>
    /// <param name="count">The number of samples.</param>
    /// <param name="anchor">A juror that every sample must hold, or −1.</param>
    /// <param name="random">Picks the jurors.</param>
    /// <param name="gainToBeat">The least gain that is of interest.</param>
    /// <param name="band">The band that it settles into, if any.</param>
    /// <param name="gainWithin">The least for a sample that lies wholly within the band last settled.</param>
    /// <returns>Whether it settled one, which overwrites the residuals and weights, band or no band.</returns>
    public bool TryPropose(
        int count,
        int anchor,
        scoped ref SplitMix64 random,
        double gainToBeat,
        out Band<TFit> band,
        double gainWithin = double.NegativeInfinity
    )
    {
        Span<int> samples = stackalloc int[count * Parameters];
        Span<double> gains = stackalloc double[count];
        Sampling.Draw(samples, Parameters, jury.Count, anchor, ref random);
        jury.Judge(samples, scoring, gains, scratch);
        int best = TensorPrimitives.IndexOfMax<double>(gains);
        Span<int> sample = samples.Slice(best * Parameters, Parameters);
        double gain = gains[best] - Parameters * scoring.GainOfSample;
        bool isOfInterest = gain > gainToBeat && (gain > gainWithin || HasOutsider(sample));
        TFit candidate = isOfInterest ? jury.Candidate(sample) : default;
        if (TShape.Status(candidate) != FitStatus.Ok)
        {
            band = default;
            return false;
        }

        // It starts from a threshold that suits its gain.
        double threshold = HasThreshold
            ? scoring.Threshold
            : 3 * scoring.TypicalResidual(gain, Math.Max(1, jury.Count - Parameters));
        band = Settle(new() { Fit = candidate, Threshold = threshold }, isFinal: false, scoring.Floor);
        return true;
    }

    /// <summary>Refits a band to its supporters, and its threshold to their scale, until neither moves.</summary>
    /// <param name="band">Where to start.</param>
    /// <param name="isFinal">Whether to allow for a scale that few points estimate poorly.</param>
    /// <param name="floor">The least scale.</param>
    public Band<TFit> Settle(Band<TFit> band, bool isFinal, double floor)
    {
        // A scale that many points support, and that outliers have not made small by chance, may not grow much as the
        // band widens.
        bool isScaleKnown = band.Kept > Parameters + 6 && band.Rms < scoring.Background / 4;
        double maxScale = isScaleKnown ? Math.Max(1.25 * band.Rms, 3 * floor) : double.PositiveInfinity;
        for (int round = 0; ; round++)
        {
            jury.Residuals(band.Fit, residuals);
            var pass = RobustWeightPass.Over(residuals, RobustLoss.Tukey, band.Threshold, weights);

            // A band that was settled before needs another fit only if its threshold moves.
            bool isSettled = round == 0 ? band.Kept > 0 && pass.Kept == band.Kept : pass.Change < Settled;
            for (int rescaling = 0; !HasThreshold && rescaling < MaxRescalings; rescaling++)
            {
                double freedom = pass.Kept - Parameters;
                double cutoff = isFinal && freedom > 0 ? Cutoff(freedom) : TightCutoff;
                double next =
                    freedom > 0 ? cutoff * Math.Min(pass.Scale(Parameters, cutoff), maxScale)
                    : pass.Kept < jury.Count ? 8 * band.Threshold
                    : band.Threshold;
                next = Math.Max(next, RobustWeightPass.TukeyCutoff * floor);
                if (Math.Abs(next - band.Threshold) < (isFinal ? 0.2 : 1) * Settled * next)
                {
                    break;
                }

                double kept = pass.Kept;
                pass = RobustWeightPass.Over(residuals, RobustLoss.Tukey, band.Threshold = next, weights);
                isSettled &= isFinal && pass.Kept == kept;
            }

            if (isSettled || round == MaxImprovements)
            {
                band.Kept = (int)pass.Kept;
                band.SetRms(pass.Kept > Parameters ? pass.Rms(Parameters) : 0, floor);
                return IsPlausible(band) ? band : default;
            }

            weights.CopyTo(scratch);
            band.Fit = jury.Improve(scratch, band.Fit);
            if (TShape.Status(band.Fit) != FitStatus.Ok)
            {
                return default;
            }
        }
    }

    /// <summary>
    /// How many estimated standard deviations a good point may lie off. With few degrees of freedom the estimate is
    /// poor, and this follows the tail of Student's t at four sigma.
    /// </summary>
    private static double Cutoff(double freedom) =>
        freedom > 40
            ? RobustWeightPass.TukeyCutoff
            : Math.Max(RobustWeightPass.TukeyCutoff, Math.Sqrt(freedom * (Math.Exp(16 / freedom) - 1)));

    /// <summary>The band of the plain fit, if that leaves nobody out.</summary>
    public Band<TFit> WithEveryone()
    {
        scratch.Fill(1);
        Band<TFit> band = new() { Fit = jury.Improve(scratch, default), Kept = jury.Count };
        if (TShape.Status(band.Fit) != FitStatus.Ok)
        {
            return default;
        }

        jury.Residuals(band.Fit, residuals);
        double rms = TensorPrimitives.Norm<double>(residuals) / Math.Sqrt(Math.Max(1, jury.Count - Parameters));
        band.SetRms(rms, scoring.Floor);
        band.Threshold = HasThreshold ? scoring.Threshold : RobustWeightPass.TukeyCutoff * band.Rms;
        return Math.Abs(TensorPrimitives.MaxMagnitude<double>(residuals)) < band.Threshold && IsPlausible(band)
            ? band
            : default;
    }

    /// <summary>A scale over a fifth of the radius makes a blob, and no ring.</summary>
    private bool IsPlausible(in Band<TFit> band) =>
        band.Kept >= Math.Min(jury.Count, Parameters + 1)
        && jury.IsAllowed(band.Fit)
        && band.Rms < FitWarning.BlobShare * jury.Size(band.Fit);

    /// <summary>
    /// Without a threshold, the log of the odds that the band's points lie about the shape with Gaussian noise of some
    /// scale, and not in the background. The shape's own parameters, and the choice of the points, are paid for.
    /// </summary>
    private double Evidence(in Band<TFit> band)
    {
        if (HasThreshold)
        {
            return scoring.Total(residuals);
        }

        double freedom = band.Kept - Parameters;
        return 3 * band.Kept < jury.Count ? double.NegativeInfinity
            : freedom == 0 ? 0
            : freedom * Math.Log(scoring.Background / (band.Rms * Math.Sqrt(Math.Tau * Math.E)))
                - (band.Kept < jury.Count ? Significance.LogChoose(jury.Count, band.Kept) : -CleanPrior);
    }

    /// <summary>Whether a band is so thin and so well supported that a rival would show in its quick score.</summary>
    private bool IsClear(in Band<TFit> band) =>
        band.Rms < scoring.Background / 18 && band.Kept > 0.55 * jury.Count && band.Kept > 10 * Math.Min(Parameters, 6);

    /// <summary>
    /// A band that takes in nearly everything may hide a thinner one, so its share is not believed in full.
    /// </summary>
    private double TrialsNeeded(in Band<TFit> band)
    {
        double share = Math.Min(
            (double)band.Kept / jury.Count,
            HasThreshold ? 1
                : !IsClear(band) ? 0.35
                : band.Kept == jury.Count ? 0.78
                : 0.65
        );
        double clean = 1;
        for (int i = 0; i < Parameters; i++)
        {
            clean *= Math.Max(share * jury.Count - i, 0.5) / (jury.Count - i);
        }

        return clean >= 1 ? 0 : LogMiss / Math.Log(1 - clean);
    }

    private bool HasOutsider(scoped ReadOnlySpan<int> sample)
    {
        double least = 1;
        foreach (int juror in sample)
        {
            least = double.MinNative(least, weights[juror]);
        }

        return least == 0;
    }
}
