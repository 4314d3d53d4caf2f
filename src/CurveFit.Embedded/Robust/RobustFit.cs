using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A robust fit from start to end: a jury's consensus, and then reweighted least squares on all the points.
/// </summary>
internal ref struct RobustFit<TPoints, TPoint, TShape, TFit>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    private const int MaxRounds = 100;

    /// <summary>A small jury is asked first. A larger one is seated only if that finds no majority.</summary>
    private const int FirstJury = 128;

    /// <summary>With a threshold, enough trials to find a circle that holds a tenth of the points.</summary>
    private const int MinorityTrials = 16384;

    /// <summary>
    /// With fewer degrees of freedom, a point must lie over eight standard deviations off to be rejected.
    /// </summary>
    private const int FreedomToJudge = 7;

    private readonly TPoints points;
    private readonly int count;
    private readonly Span<double> weights,
        workspace;
    private readonly RobustOptions options;
    private Bearings<TPoints, TPoint> bearings;
    private SplitMix64 random;

    /// <summary>Whether the jury held every point, and so has settled the weights already.</summary>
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
        random = new(options.Seed);
    }

    public double Threshold { get; private set; } = double.NaN;

    public RobustEffect Effect { get; private set; } = new(1, FitWarnings.None);

    /// <summary>After the run: the points with their own weights, or with none where they were rejected.</summary>
    public readonly TPoints Kept => TPoints.WithWeights(points, FitWeights);

    private readonly Span<double> FitWeights => workspace.Slice(count, count);

    /// <param name="status">What a check of the points found.</param>
    public TFit Run(FitStatus status)
    {
        TFit fit = default;
        status =
            status == FitStatus.Ok ? PointSurvey<TPoints, TPoint>.Explain(points, TShape.Parameters, status) : status;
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
        bearings = new(points, TShape.Parameters - 1, workspace[..count]);
        Verdict verdict = Ask(bearings.Extent);
        if (
            bearings.Bulk > 0
            && bearings.Bulk < bearings.Extent / 3
            && !(verdict.IsFound && verdict.Threshold < bearings.Bulk / 2)
        )
        {
            Verdict close = Ask(bearings.Bulk);
            verdict = close.IsFound && (!verdict.IsFound || close.Threshold < bearings.Bulk / 8) ? close : verdict;
        }

        fit = verdict.IsFound ? verdict.Fit : TShape.Guess(points, default);
        if (!verdict.IsFound)
        {
            return TShape.Status(fit) is FitStatus.Collinear or FitStatus.OutOfRange
                ? TShape.Status(fit)
                : FitStatus.NoConsensus;
        }

        Threshold = options.Threshold ?? verdict.Threshold * Math.Sqrt(bearings.UsualWeight);
        isSettled = verdict.Seated == count && options.Loss == RobustLoss.Tukey;
        bool canJudge = verdict.Freedom >= (options.Threshold is null ? FreedomToJudge : 2);
        Effect = new(1, canJudge ? FitWarnings.None : FitWarnings.TooFewToJudge);
        return FitStatus.Ok;
    }

    private Verdict Ask(double extent)
    {
        Verdict first = AskJury(extent, Math.Min(count, FirstJury), count > FirstJury);
        return first.IsFound || count <= FirstJury
            ? first
            : AskJury(extent, Math.Min(count, RobustFitter.MaxJury), false);
    }

    [MethodImpl(Kernel)]
    private Verdict AskJury(double extent, int seats, bool needsMajority)
    {
        Span<double> rest = workspace;
        Span<double> columns = Workspace.Take(ref rest, TPoint.Dimensions * seats),
            rootWeights = Workspace.Take(ref rest, seats);
        int seated = Jury<TPoints, TPoint>.Seat(points, bearings, extent, columns, rootWeights, weights, ref random);
        if (seated < Math.Min(seats, 3 * TShape.Parameters))
        {
            seated = Jury<TPoints, TPoint>.Seat(points, bearings, 0, columns, rootWeights, weights, ref random);
        }

        if (seated < TShape.Parameters || !double.IsNormal(1 / extent))
        {
            return default;
        }

        // The caller's weights are written last, so until then they serve as room.
        var scoring = new Scoring(
            (options.Threshold ?? 0) / Math.Sqrt(bearings.UsualWeight) / extent,
            bearings.Floor / extent
        );
        var jury = new Estimator<TPoints, TPoint, TShape, TFit>(
            TPoints.OverColumns(columns, seated),
            rootWeights[..(TPoints.HasWeights(points) ? seated : 0)],
            extent,
            options.Radii
        );
        var consensus = new Consensus<TPoints, TPoint, TShape, TFit>(jury, scoring, rest, weights);
        int trials = options.Threshold is null || needsMajority ? TShape.DefaultTrials : MinorityTrials;
        Band<TFit> band = consensus.Search(
            options.MaxTrials == 0 ? trials
                : needsMajority ? Math.Min(trials, options.MaxTrials)
                : options.MaxTrials,
            ref random
        );
        band = consensus.Confirm(band, needsMajority ? 0.4 : 0);

        // In a noisy ring, a thin band through a lucky few can win the search and then prove to be chance.
        band = band.Kept > 0 ? band : consensus.Confirm(consensus.WithEveryone(), 0);
        return new(band.Kept > 0, band.Fit, band.Threshold * extent, band.Kept - TShape.Parameters, seated);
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
            fit = isLast ? TShape.Refine(Kept, fit) : TShape.Guess(Kept, fit);
            FitStatus status = TShape.Status(fit);
            if (status != FitStatus.Ok)
            {
                return status is FitStatus.TooFewPoints or FitStatus.InvalidWeights ? FitStatus.NoConsensus : status;
            }

            if (isLast)
            {
                (double least, double greatest) = TShape.Radii(fit);
                return least >= options.Radii.Least && greatest <= options.Radii.Greatest
                    ? status
                    : FitStatus.NoConsensus;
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

    /// <summary>What a jury found. The threshold is for a point of the usual weight.</summary>
    private readonly record struct Verdict(bool IsFound, TFit Fit, double Threshold, int Freedom, int Seated);
}
