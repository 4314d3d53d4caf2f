using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A <see cref="Subset{TPoints, TPoint}"/> of the points and a kind of shape, as the search sees them: by index and
/// residual, and never by coordinate. A residual is scaled by the root of its point's relative weight.
/// </summary>
internal readonly ref struct Estimator<TPoints, TPoint, TShape, TFit>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    /// <summary>Those of the model that was last measured, and the weights for the next <see cref="Refit"/>.</summary>
    public readonly Span<double> Residuals, Weights;

    public readonly SampleTraits Traits;

    /// <summary>The size of the data.</summary>
    public readonly double Extent;

    private readonly TPoints points;
    private readonly ReadOnlySpan<double> columns, rootWeights;
    private readonly Span<double> spare;
    private readonly ref readonly RobustOptions options;

    /// <param name="columns">The coordinates, in equal parts.</param>
    /// <param name="rootWeights">Empty if all are alike.</param>
    /// <param name="workspace">Two values for each point of the subset.</param>
    /// <param name="spare">One more for each, which gives their number.</param>
    /// <param name="extent">The size of the data.</param>
    /// <param name="options">The caller's.</param>
    public Estimator(
        ReadOnlySpan<double> columns,
        ReadOnlySpan<double> rootWeights,
        Span<double> workspace,
        Span<double> spare,
        double extent,
        ref readonly RobustOptions options
    )
    {
        points = TPoints.OverColumns(columns, spare.Length);
        this.columns = columns;
        this.rootWeights = rootWeights;
        this.spare = spare;
        this.options = ref options;
        Residuals = workspace[..spare.Length];
        Weights = workspace.Slice(spare.Length, spare.Length);
        (Traits, Extent) = (TShape.Traits(options), extent);
    }

    public int Count => Residuals.Length;

    [MethodImpl(Kernel)]
    public TFit Through(scoped ReadOnlySpan<int> sample)
    {
        Span<double> corners = stackalloc double[TPoint.Dimensions * sample.Length];
        for (int i = 0; i < sample.Length; i++)
        {
            Columns.Put(corners, i, TPoints.At(points, sample[i]));
        }

        return TShape.Through(TPoints.OverColumns(corners, sample.Length), options);
    }

    /// <summary>Writes the loss of the model through each sample, at one scale.</summary>
    public void ScoreSamples(scoped ReadOnlySpan<int> samples, double scale, scoped Span<double> losses)
    {
        int length = columns.Length / TPoint.Dimensions;
        scoped Round round = new()
        {
            X = columns[..Count],
            Y = columns[length..],
            Z = columns[^length..],
            RootWeights = rootWeights,
            Samples = samples,
            Losses = losses,
            Extent = Extent,
            Scale = scale,
            Radii = options.Radii,
        };
        for (int i = TShape.TryScore(round, options) ? losses.Length : 0; i < losses.Length; i++)
        {
            TFit model = Through(samples.Slice(i * Traits.Size, Traits.Size));
            losses[i] =
                IsAllowed(model) && TryMeasure(model)
                    ? Score.Of(Residuals, scale, spare).Loss
                    : double.PositiveInfinity;
        }
    }

    /// <summary>The quick fit under the present weights.</summary>
    public TFit Refit(in TFit previous) => TShape.Guess(Weighted(), previous, options);

    /// <summary>What the checks say of a model under the present weights.</summary>
    public FitWarnings Doubts(in TFit model, double? sigma) => TShape.Doubts(Weighted(), model, sigma);

    /// <summary>Whether the points that have weight at present show a pattern about a model.</summary>
    [MethodImpl(Kernel)]
    public bool HasPattern(in TFit model) =>
        ResidualPattern.IsPresent<TPoints, TPoint, Distances>(Weighted(), new(model));

    /// <summary>The share of their variance about it that is noise.</summary>
    public double NoiseShare(in TFit model) =>
        ResidualPattern.NoiseShare<TPoints, TPoint, Distances>(Weighted(), new(model));

    /// <summary>Whether one of the points that have weight at present outweighs the rest.</summary>
    [MethodImpl(Kernel)]
    public bool HasLonePoint(double noise)
    {
        var leverage = new Leverage<TPoint>(columns, Weights, noise, Extent);
        Lanes.Run(ref leverage, Count);
        return leverage.Greatest > 0.5;
    }

    /// <summary>Writes the residuals, unless the model is a failure.</summary>
    [MethodImpl(Kernel)]
    public bool TryMeasure(in TFit model)
    {
        if (TShape.Status(model) != FitStatus.Ok)
        {
            return false;
        }

        if (!TShape.TryRoughResiduals(points, model, Residuals))
        {
            TShape.Residuals(points, model, Residuals);
        }

        if (!rootWeights.IsEmpty)
        {
            TensorPrimitives.Multiply(Residuals, rootWeights, Residuals);
        }

        return true;
    }

    public bool IsAllowed(in TFit model) => TShape.Status(model) == FitStatus.Ok && options.Allows(TShape.Radii(model));

    private TPoints Weighted()
    {
        for (int i = 0; i < rootWeights.Length; i++)
        {
            spare[i] = Weights[i] * rootWeights[i] * rootWeights[i];
        }

        return TPoints.WithWeights(points, rootWeights.IsEmpty ? Weights : spare);
    }

    private readonly struct Distances(TFit model) : IDistances<TPoints>
    {
        public void Write(scoped in TPoints points, Span<double> distances) =>
            TShape.Residuals(points, model, distances);
    }
}
