using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A robust fit from start to end: the consensus search, and then iteratively reweighted least squares.
/// </summary>
internal ref struct Reweighting<TShape, TFit>
    where TShape : IRobustEstimator<TShape, TFit>, allows ref struct
    where TFit : struct
{
    private const int MaxRounds = 200;

    /// <summary>
    /// The scale is re-estimated this often and then frozen, after which every round lowers the robust cost.
    /// </summary>
    private const int ScaleRounds = 8;

    private const double SettledWeight = 1e-6;

    /// <summary>The standard deviation of a normal distribution over the median of its magnitude.</summary>
    private const double MedianToSigma = 1.4826;

    private readonly TShape points;
    private readonly Span<double> weights, workspace, residuals, fitWeights;
    private readonly RobustOptions options;

    public Reweighting(TShape points, Span<double> weights, Span<double> workspace, scoped in RobustOptions options)
    {
        Require.NoFault(options.Fault);
        Require.That(
            weights.Length == points.Count,
            nameof(weights),
            "There must be room for one weight for each point."
        );
        Workspace.RequireLength(workspace, RobustFitter.WorkspaceLength(points.Count));
        Require.That(
            !weights.Overlaps(workspace),
            nameof(weights),
            "The robust weights need memory of their own."
        );
        this.points = points;
        this.weights = weights;
        this.workspace = workspace;
        this.options = options;
        residuals = workspace[..points.Count];
        fitWeights = workspace.Slice(points.Count, points.Count);
    }

    public double Threshold { get; private set; } = double.NaN;

    public double Widening { get; private set; } = 1;

    /// <summary>After the run: the points' own weights, or zero where they were rejected.</summary>
    public readonly Span<double> KeptWeights => fitWeights;

    public TFit Run()
    {
        weights.Clear();
        FitStatus status = points.Check();
        TFit fit = default;
        if (status == FitStatus.Ok)
        {
            status = Search(out fit);
        }

        if (status != FitStatus.Ok)
        {
            weights.Clear();
        }

        TensorPrimitives.Ceiling(weights, fitWeights);
        ApplyOwnWeights();
        return status == FitStatus.Ok ? fit : TShape.Fail(fit, status, points.Count);
    }

    /// <summary>
    /// How many estimated standard deviations a good point may lie off. With few degrees of freedom the estimate is
    /// poor, and this follows the tail of Student's t at four sigma.
    /// </summary>
    private static double Cutoff(double freedom) =>
        Math.Max(RobustWeightPass.TukeyCutoff, Math.Sqrt(freedom * (Math.Exp(16 / freedom) - 1)));

    private FitStatus Search(out TFit fit)
    {
        var random = new SplitMix64(options.Seed);
        var consensus = new Consensus<TShape, TFit>(points, workspace, ref random);
        fit = points.Guess();
        double reach = consensus.Search(ref fit, options, ref random);
        if (double.IsNaN(reach))
        {
            return TShape.Status(fit) == FitStatus.Ok ? FitStatus.NoConsensus : TShape.Status(fit);
        }

        Threshold = reach;
        for (int round = 0; round < MaxRounds; round++)
        {
            MeasureResiduals(fit);
            if (options.Threshold is null && round < ScaleRounds)
            {
                Threshold = EstimateThreshold(consensus.Resolution);
            }

            var pass = new RobustWeightPass(options.Loss, Threshold, weights);
            PointScan.Run(Points.Separate<double>(residuals, weights), new(default), ref pass);
            Widening = pass.Widening;
            weights.CopyTo(fitWeights);
            ApplyOwnWeights();
            fit = points.Refine(fitWeights, fit);
            FitStatus status = TShape.Status(fit);
            if (status != FitStatus.Ok)
            {
                return status is FitStatus.TooFewPoints or FitStatus.InvalidWeights ? FitStatus.NoConsensus : status;
            }

            // Rounding moves a residual by about the resolution, and so a weight by its share of the threshold.
            if (pass.Change <= SettledWeight + 10 * consensus.Resolution / Threshold)
            {
                return TShape.IsAllowed(fit, options) ? FitStatus.Ok : FitStatus.NoConsensus;
            }
        }

        return FitStatus.NotConverged;
    }

    /// <summary>|distance|·√weight, and infinity for a point without weight.</summary>
    private readonly void MeasureResiduals(in TFit fit)
    {
        points.Residuals(fit, residuals);
        TensorPrimitives.Abs(residuals, residuals);
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] =
                points.WeightAt(i) > 0 ? residuals[i] * Math.Sqrt(points.WeightAt(i)) : double.PositiveInfinity;
        }
    }

    /// <summary>
    /// From the median residual of the points now kept, less as many as the curve can pass through exactly.
    /// </summary>
    private readonly double EstimateThreshold(double resolution)
    {
        int kept = 0;
        foreach (double residual in residuals)
        {
            fitWeights[kept] = residual;
            kept += residual <= Threshold ? 1 : 0;
        }

        int freedom = kept - TShape.Parameters;
        return freedom <= 0
            ? Threshold
            : Math.Max(
                100 * resolution,
                Cutoff(freedom)
                    * MedianToSigma
                    * Ordering.Select(fitWeights[..kept], TShape.Parameters + (freedom - 1) / 2)
            );
    }

    private readonly void ApplyOwnWeights()
    {
        for (int i = 0; i < fitWeights.Length; i++)
        {
            fitWeights[i] *= points.WeightAt(i);
        }
    }
}
