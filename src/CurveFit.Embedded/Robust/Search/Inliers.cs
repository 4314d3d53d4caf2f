namespace CurveFit.Embedded;

/// <summary>A shape, and how many points lie within a threshold of it. None do if there is no shape.</summary>
internal readonly record struct Band<TFit>(TFit Fit, double Threshold, double Rms, int Kept)
    where TFit : struct;

/// <summary>
/// Decides which points belong to the model that the search found: all up to the first gap. Every result leaves its
/// residuals and weights in the estimator.
/// </summary>
/// <param name="estimator">The points and the kind of shape.</param>
/// <param name="floor">The least noise that the data can show.</param>
internal readonly ref struct Inliers<TPoints, TPoint, TShape, TFit>(
    Estimator<TPoints, TPoint, TShape, TFit> estimator,
    double floor
)
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    /// <summary>These only bound the time.</summary>
    private const int MaxRefits = 24, MaxRescalings = 6;

    /// <summary>A band is settled once no weight, nor its width, changes by more than this share.</summary>
    private const double Settled = 0.1;

    /// <summary>
    /// The noise is estimated within so many sigmas. That loses one good point in two thousand, and keeps the estimate
    /// from creeping along clutter.
    /// </summary>
    private const double Core = 3.5;

    /// <summary>
    /// With fewer degrees of freedom, an estimate is half the truth in over 2% of sets, so the core is wider.
    /// </summary>
    private const int SoundFreedom = 9;

    /// <summary>
    /// A second surface leaves a gap, and strays are spread over the extent. So there is no gap if doubling a band
    /// would take in over this share of the points that it rejects.
    /// </summary>
    private const double NoGap = 0.25;

    private readonly Estimator<TPoints, TPoint, TShape, TFit> estimator = estimator;

    private int Parameters => estimator.Traits.Parameters;

    /// <summary>The band within the caller's threshold.</summary>
    [MethodImpl(Kernel)]
    public Band<TFit> Within(in TFit fit, double threshold) =>
        estimator.TryMeasure(fit) ? Describe(fit, threshold) : default;

    /// <summary>The band of the plain fit, if that leaves no point out.</summary>
    [MethodImpl(Kernel)]
    public Band<TFit> All(in TFit plain, double threshold)
    {
        if (!estimator.TryMeasure(plain))
        {
            return default;
        }

        double freedom = Math.Max(1, estimator.Count - Parameters);
        double rms = estimator.Extent * Math.Sqrt(
            Score.Of(estimator.Residuals, estimator.Extent, estimator.Weights).Loss / freedom
        );
        Band<TFit> band = Describe(plain, threshold > 0 ? threshold : Cutoff(freedom) * Math.Max(rms, floor));
        return band.Kept == estimator.Count ? band : default;
    }

    /// <summary>
    /// Takes turns to refit the shape under Tukey's weights, and the width to the noise that they show.
    /// </summary>
    /// <param name="fit">Where to start.</param>
    /// <param name="width">A first guess, on the narrow side.</param>
    /// <param name="leastNoise">A floor beyond that of the data's grid.</param>
    [MethodImpl(Kernel)]
    public Band<TFit> Widen(TFit fit, double width, double leastNoise = 0)
    {
        double least = Core * Math.Max(floor, leastNoise);
        width = Math.Max(width, least);
        estimator.Weights.Clear();
        for (int refit = 0; estimator.TryMeasure(fit); refit++)
        {
            if (Rescale(ref width, least, out double freedom) || refit == MaxRefits)
            {
                Band<TFit> band = Describe(fit, width / CoreFor(freedom) * Cutoff(freedom));
                if (refit == MaxRefits || !RunsOn(band))
                {
                    return band;
                }

                Weigh(width = least = 2 * width);
            }

            fit = estimator.Refit(fit);
        }

        return default;
    }

    /// <summary>
    /// How many estimated sigmas a good point may lie off. Up to 20 degrees of freedom, Student's t is the larger.
    /// </summary>
    private static double Cutoff(double freedom) =>
        freedom > 20
            ? RobustWeightPass.TukeyCutoff
            : Math.Max(RobustWeightPass.TukeyCutoff, Student.ForUnlikely(Math.Max(1, freedom)));

    private static double CoreFor(double freedom) => freedom >= SoundFreedom ? Core : Cutoff(freedom);

    /// <summary>Moves the width to the noise within it, and sets the weights.</summary>
    /// <returns>Whether they have stayed as they were.</returns>
    private bool Rescale(ref double width, double least, out double freedom)
    {
        RobustWeightPass pass = Weigh(width);
        bool isSettled = pass.Change < Settled;
        for (int rescaling = 0; ; rescaling++)
        {
            freedom = pass.Kept - Parameters;
            double core = CoreFor(freedom), before = width;
            width =
                freedom > 0
                    ? Math.Max(least, core * pass.Scale(Parameters, core))
                    : pass.Kept < estimator.Count ? 8 * width : width;
            if (rescaling == MaxRescalings || !(Math.Abs(width - before) > Settled * width))
            {
                return isSettled;
            }

            pass = Weigh(width);
            isSettled = false;
        }
    }

    /// <summary>Whether form error carries on beyond a band: it leaves no gap, and shows within the band too.</summary>
    private bool RunsOn(in Band<TFit> band)
    {
        int beyond = Significance.CountWithin(estimator.Residuals, 2 * band.Threshold) - band.Kept;
        return beyond > NoGap * (estimator.Count - band.Kept) && estimator.HasPattern(band.Fit);
    }

    private RobustWeightPass Weigh(double width) =>
        RobustWeightPass.Over(estimator.Residuals, RobustLoss.Tukey, width, estimator.Weights);

    [MethodImpl(Kernel)]
    private Band<TFit> Describe(in TFit fit, double threshold)
    {
        Score score = Score.Of(estimator.Residuals, threshold, estimator.Weights);
        int kept = estimator.Count - (int)score.Outliers;
        return new(
            fit,
            threshold,
            kept > Parameters ? threshold * Math.Sqrt(score.Squares / (kept - Parameters)) : 0,
            kept
        );
    }
}
