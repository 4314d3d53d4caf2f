using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A robust fit from start to end: the consensus of a subset, and then reweighted least squares on all the points.
/// </summary>
internal ref struct RobustFit<TPoints, TPoint, TShape, TFit>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    private const int MaxRounds = 100;

    /// <summary>A small subset is tried first. The largest is taken only if that shows no clear majority.</summary>
    private const int FirstSubset = 128;

    /// <summary>With fewer degrees of freedom, a point must lie over ten sigmas off to be rejected.</summary>
    private const int FreedomToJudge = 7;

    private readonly TPoints points;
    private readonly int count;
    private readonly Span<double> weights,
        workspace;
    private readonly RobustOptions options;
    private readonly SampleTraits traits;
    private Bearings<TPoints, TPoint> bearings;
    private SplitMix64 random;

    /// <summary>Whether the subset held every point, and so has settled the weights already.</summary>
    private bool isSettled;

    public RobustFit(TPoints points, Span<double> weights, Span<double> workspace, scoped in RobustOptions options)
    {
        count = TPoints.CountOf(points);
        Require.NoFault(options.Fault);
        Require.That(weights.Length == count, nameof(weights), "There must be room for one weight for each point.");
        Workspace.RequireLength(workspace, RobustFitter.WorkspaceLength(count, TPoint.Dimensions));
        Require.That(!weights.Overlaps(workspace), nameof(weights), "The robust weights need memory of their own.");
        this.points = points;
        this.weights = weights;
        this.workspace = workspace;
        this.options = options;
        (traits, random) = (TShape.Traits(options), new(options.Seed));
    }

    public double Threshold { get; private set; } = double.NaN;

    /// <summary>The samples tried.</summary>
    public int Trials { get; private set; }

    public RobustEffect Effect { get; private set; } = new(1, FitWarnings.None);

    /// <summary>After the run: the points with their own weights, or with none where they were rejected.</summary>
    public readonly TPoints Kept => TPoints.WithWeights(points, FitWeights);

    private readonly Span<double> FitWeights => workspace.Slice(count, count);

    /// <param name="status">What a check of the points found.</param>
    public TFit Run(FitStatus status)
    {
        TFit fit = default;
        status =
            status == FitStatus.Ok ? PointSurvey<TPoints, TPoint>.Explain(points, traits.Parameters, status) : status;
        if (status == FitStatus.Ok)
        {
            status = Search(out fit);
        }

        status = status == FitStatus.Ok ? Reweigh(ref fit) : status;
        if (status != FitStatus.Ok)
        {
            weights.Clear();
        }

        TensorPrimitives.Ceiling(weights, FitWeights);
        ApplyOwnWeights();
        return status == FitStatus.Ok ? fit : TShape.Fail(fit, status, count);
    }

    /// <summary>
    /// Points far from the bulk may be the best part of the shape, as when a sensor rests and then turns. Or they may
    /// be wild, and then the bulk is searched at its own scale.
    /// </summary>
    private FitStatus Search(out TFit fit)
    {
        bearings = new(points, traits.Parameters - 1, workspace[..count]);
        Finding finding = Find(bearings.Extent);
        if (
            bearings.Bulk > 0
            && bearings.Bulk < bearings.Extent / 3
            && !(finding.IsFound && finding.Threshold < bearings.Bulk / 2)
        )
        {
            Finding close = Find(bearings.Bulk);
            finding = close.IsFound && (!finding.IsFound || close.Threshold < bearings.Bulk / 8) ? close : finding;
        }

        fit = finding.IsFound ? finding.Fit : TShape.Guess(points, default, options);
        if (!finding.IsFound)
        {
            return TShape.Status(fit) is FitStatus.Collinear or FitStatus.OutOfRange
                ? TShape.Status(fit)
                : FitStatus.NoConsensus;
        }

        Threshold = options.Threshold ?? finding.Threshold * Math.Sqrt(bearings.UsualWeight);
        isSettled = finding.Taken == count && options.Loss == RobustLoss.Tukey;
        Effect = new(1, finding.Doubts);
        return FitStatus.Ok;
    }

    private Finding Find(double extent)
    {
        Finding first = FindIn(Math.Min(count, FirstSubset), extent, count > FirstSubset);
        return first.IsFound || count <= FirstSubset
            ? first
            : FindIn(Math.Min(count, RobustFitter.MaxSubset), extent, false);
    }

    /// <summary>
    /// Searches a subset of some size. A preliminary one must show a majority beyond its sampling error.
    /// </summary>
    [MethodImpl(Kernel)]
    private Finding FindIn(int size, double extent, bool isPreliminary)
    {
        Span<double> rest = workspace;
        Span<double> columns = Workspace.Take(ref rest, TPoint.Dimensions * size),
            roots = Workspace.Take(ref rest, size);
        int taken = Subset<TPoints, TPoint>.Take(points, bearings, extent, columns, roots);
        if (taken < Math.Min(size, 3 * traits.Size))
        {
            taken = Subset<TPoints, TPoint>.Take(points, bearings, 0, columns, roots);
        }

        if (taken < traits.Parameters || !double.IsNormal(1 / extent))
        {
            return default;
        }

        // The caller's weights are written last, so until then they serve as room.
        scoped var estimator = new Estimator<TPoints, TPoint, TShape, TFit>(
            columns,
            roots[..(TPoints.HasWeights(points) ? taken : 0)],
            rest,
            weights[..taken],
            extent,
            in options
        );
        double threshold = (options.Threshold ?? 0) / Math.Sqrt(bearings.UsualWeight);
        var choice = new BandChoice<TPoints, TPoint, TShape, TFit>(estimator, threshold, bearings.Floor);
        int trials = Trials;
        Band<TFit> band = choice.Best(
            options.TrialCap,
            isPreliminary && taken == size,
            ref trials,
            ref random,
            out FitWarnings doubts
        );
        Trials = trials;
        bool canJudge =
            band.Kept - traits.Parameters >= (threshold == 0 ? FreedomToJudge : 2) && !choice.RestsOnOnePoint(band);
        return new(band.Kept > 0, band.Fit, band.Threshold, doubts | FitWarnings.TooFewToJudge.If(!canJudge), taken);
    }

    /// <summary>
    /// Quick fits take turns with the weights, until those move the fit by a small part of its standard error. The
    /// geometric fit comes last.
    /// </summary>
    private FitStatus Reweigh(ref TFit fit)
    {
        Span<double> residuals = workspace[..count];
        double settled = 0.6 / Math.Sqrt(count) + 0.1 * bearings.Floor * Math.Sqrt(bearings.UsualWeight) / Threshold;
        weights.Clear();
        for (int round = 0; round < MaxRounds; round++)
        {
            TShape.Residuals(points, fit, residuals);
            for (int i = 0; TPoints.HasWeights(points) && i < count; i++)
            {
                double weight = TPoints.WeightAt(points, i);
                residuals[i] = weight > 0 ? residuals[i] * Math.Sqrt(weight) : double.PositiveInfinity;
            }

            var pass = RobustWeightPass.Over(residuals, options.Loss, Threshold, weights);
            Effect = Effect with { Widening = pass.Widening };
            weights.CopyTo(FitWeights);
            ApplyOwnWeights();
            bool isLast = pass.Change <= settled || (round == 0 && isSettled);
            fit = isLast ? TShape.Refine(Kept, fit, options) : TShape.Guess(Kept, fit, options);
            FitStatus status = TShape.Status(fit);
            if (status != FitStatus.Ok)
            {
                return status is FitStatus.TooFewPoints or FitStatus.InvalidWeights ? FitStatus.NoConsensus : status;
            }

            if (isLast)
            {
                return options.Allows(TShape.Radii(fit)) ? status : FitStatus.NoConsensus;
            }
        }

        return FitStatus.NotConverged;
    }

    private readonly void ApplyOwnWeights()
    {
        Span<double> fitWeights = FitWeights;
        for (int i = 0; TPoints.HasWeights(points) && i < count; i++)
        {
            fitWeights[i] *= TPoints.WeightAt(points, i);
        }
    }

    /// <summary>What the search of a subset found. The threshold is for a point of the usual weight.</summary>
    private readonly record struct Finding(bool IsFound, TFit Fit, double Threshold, FitWarnings Doubts, int Taken);
}
