using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A shape and its score. Without a threshold, the scale is the one at which half the points are lost.
/// </summary>
internal readonly record struct Model<TFit>(TFit Fit, Score Score, bool IsFound)
    where TFit : struct;

/// <summary>
/// Random sample consensus, with the best sample of a round refitted to its inliers. With a threshold it seeks the
/// least loss. Without one it seeks the least scale at which the loss is one half, which is Rousseeuw and Yohai's
/// S-estimator: the thinnest band that holds a majority, whatever the extent of the data.
/// </summary>
/// <param name="estimator">The points and the kind of shape.</param>
/// <param name="threshold">The caller's, or zero.</param>
/// <param name="leastScale">The least that the data can show.</param>
internal readonly ref struct Consensus<TPoints, TPoint, TShape, TFit>(
    Estimator<TPoints, TPoint, TShape, TFit> estimator,
    double threshold,
    double leastScale
)
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    /// <summary>The samples that are scored together: two vectors of the widest lanes.</summary>
    private const int RoundSize = 16;

    /// <summary>A refit that gains little is the last, so this only bounds the time.</summary>
    private const int MaxRefits = 16;

    /// <summary>The share of inliers that the search is sure to find without a threshold.</summary>
    private const double Majority = 0.55;

    /// <summary>A model that holds nearly all the points may straddle a step with this share on one side.</summary>
    private const double HiddenShare = 2.0 / 3;

    private readonly Estimator<TPoints, TPoint, TShape, TFit> estimator = estimator;

    /// <summary>Half of the points that a model does not get for nothing.</summary>
    private double HalfLoss => 0.5 * (estimator.Count - estimator.Traits.Parameters);

    /// <summary>
    /// Samples until a better model is <see cref="Student.Unlikely"/>, or the trials reach their cap.
    /// </summary>
    /// <param name="best">The model to beat, which was the last to be measured.</param>
    /// <param name="maxTrials">The cap.</param>
    /// <param name="trials">Counts the samples.</param>
    /// <param name="random">Picks them.</param>
    [MethodImpl(Kernel)]
    public Model<TFit> Search(Model<TFit> best, int maxTrials, scoped ref int trials, scoped ref SplitMix64 random)
    {
        int size = estimator.Traits.Size;
        Span<int> samples = stackalloc int[RoundSize * size];
        Span<double> losses = stackalloc double[RoundSize];
        double needed = TrialsNeeded(best), least = Cost(best, out double record);
        for (int drawn = 0; drawn < needed && trials < maxTrials;)
        {
            int count = Math.Min(RoundSize, maxTrials - trials);
            double scale = SampleScale(best);
            (drawn, trials) = (drawn + count, trials + count);
            Sampling.Draw(samples[..(count * size)], size, estimator.Count, ref random);
            estimator.ScoreSamples(samples[..(count * size)], scale, losses[..count]);
            int top = TensorPrimitives.IndexOfMin<double>(losses[..count]);
            if (!(losses[top] < record))
            {
                continue;
            }

            record = Math.Min(record, losses[top]);
            Model<TFit> model = Polish(estimator.Through(samples.Slice(top * size, size)), scale);
            if (Cost(model, out double toBeat) is var cost && cost < least)
            {
                // The samples so far were scored too coarsely to show a still thinner band.
                (drawn, record) = IsThinner(model, best) ? (0, toBeat) : (drawn, record);
                (best, least, needed) = (model, cost, TrialsNeeded(model));
            }
        }

        return best;
    }

    /// <summary>The model of a plain fit, which may have failed. It sets the first scale.</summary>
    [MethodImpl(Kernel)]
    public Model<TFit> Start(in TFit plain)
    {
        Model<TFit> model =
            Measure(plain, threshold > 0 ? threshold : Significance.NoiseScatter * estimator.Extent, out _);
        return model with { IsFound = estimator.IsAllowed(plain) };
    }

    /// <summary>Whether a scale is less than another by more than its uncertainty.</summary>
    public bool IsThinner(in Model<TFit> model, in Model<TFit> other) =>
        model.Score.Scale < other.Score.Scale * (1 - 1 / Math.Sqrt(estimator.Count));

    /// <summary>
    /// Whether the model last measured has 95% of the points within three scales, as normal noise has.
    /// </summary>
    public bool LooksNormal(in Model<TFit> model) =>
        model.IsFound && Significance.CountWithin(estimator.Residuals, 3 * model.Score.Scale) >= 0.95 * estimator.Count;

    /// <summary>Scores a shape, starting from a scale. It leaves the residuals and the weights.</summary>
    private Model<TFit> Measure(in TFit fit, double scale, out double lossAtScale)
    {
        bool isMeasured = estimator.TryMeasure(fit);
        Score score =
            isMeasured ? Score.Of(estimator.Residuals, scale, estimator.Weights) : new(scale, estimator.Count, 0);
        lossAtScale = score.Loss;
        score =
            isMeasured && threshold == 0
                ? score.AtLoss(estimator.Residuals, HalfLoss, leastScale, estimator.Weights)
                : score;
        return new(fit, score, isMeasured);
    }

    /// <summary>
    /// A better model would be thinner, so samples are scored at a finer scale than the best model's.
    /// </summary>
    private double SampleScale(in Model<TFit> model) =>
        threshold > 0 ? threshold : Math.Max(leastScale, model.Score.Scale / 3);

    /// <summary>
    /// Ranks the model that was last measured. Nearly half outliers inflate a scale, so it is multiplied by the loss at
    /// the finer one. That is between a half and all, and favours a model whose inliers lie close.
    /// </summary>
    /// <param name="model">That model.</param>
    /// <param name="toBeat">
    /// The loss under which a sample is worth a refit. One of a better model is rough, so where outliers abound it may
    /// be a standard deviation, √n/2, above this model's.
    /// </param>
    private double Cost(in Model<TFit> model, out double toBeat)
    {
        toBeat = estimator.Count;
        if (!model.IsFound || threshold > 0)
        {
            return model.IsFound ? model.Score.Loss : double.PositiveInfinity;
        }

        double loss = Score.Of(estimator.Residuals, SampleScale(model), estimator.Weights).Loss;
        toBeat = loss + (LooksNormal(model) ? 0 : Math.Sqrt(estimator.Count) / 2);
        return model.Score.Scale * loss;
    }

    /// <summary>
    /// Refits a shape to its inliers, until that gains less than chance could: √n/4, in units of a point.
    /// </summary>
    private Model<TFit> Polish(in TFit start, double scale)
    {
        Model<TFit> model = Measure(start, scale, out _);
        for (int refit = 0; refit < MaxRefits && model.IsFound; refit++)
        {
            Model<TFit> next = Measure(estimator.Refit(model.Fit), model.Score.Scale, out double loss);
            double gain = model.Score.Loss - loss;
            model = next.IsFound ? next : model;
            if (!(gain > 0.25 * Math.Sqrt(estimator.Count - model.Score.Outliers)))
            {
                break;
            }
        }

        return model with { IsFound = model.IsFound && estimator.IsAllowed(model.Fit) };
    }

    /// <summary>Those for the fewest inliers that a better model could have.</summary>
    private double TrialsNeeded(in Model<TFit> best)
    {
        int count = estimator.Count;
        double inliers =
            threshold > 0 ? (best.IsFound ? count - best.Score.Outliers : 0)
            : best.IsFound && Significance.IsThin(best.Score.Scale, estimator.Extent)
                ? Math.Clamp(
                    Significance.CountWithin(estimator.Residuals, 3 * best.Score.Scale),
                    Majority * count,
                    HiddenShare * count
                )
            : Majority * count;
        return TrialsFor(inliers);
    }

    /// <summary>So many samples that one is almost sure to give a model that has this many inliers.</summary>
    public double TrialsFor(double inliers)
    {
        double clean = estimator.Traits.Yield;
        for (int i = 0; i < estimator.Traits.Size; i++)
        {
            clean *= Math.Max(inliers - i, 1) / (estimator.Count - i);
        }

        return clean >= 1 ? 1 : Student.LogUnlikely / Math.Log(1 - Math.Max(clean, 1e-12));
    }
}
