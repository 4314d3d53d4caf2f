using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// A jury of points and a kind of shape, as the robust search sees them: by index and residual, and never by
/// coordinate. Every length is in units of the data's extent.
/// </summary>
/// <param name="jurors">The points.</param>
/// <param name="rootWeights">
/// The root of each one's weight, relative to the usual weight. Empty if all are alike.
/// </param>
/// <param name="extent">The size of the data.</param>
/// <param name="radii">The radii allowed.</param>
internal readonly ref struct Estimator<TPoints, TPoint, TShape, TFit>(
    TPoints jurors,
    ReadOnlySpan<double> rootWeights,
    double extent,
    (double Least, double Greatest) radii
)
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
    where TShape : IRobustShape<TPoints, TFit>
    where TFit : struct
{
    private readonly TPoints jurors = jurors;
    private readonly ReadOnlySpan<double> rootWeights = rootWeights;

    private static int Parameters => TShape.Parameters;

    public int Count { get; } = TPoints.CountOf(jurors);

    public TFit Candidate(scoped ReadOnlySpan<int> sample)
    {
        Span<double> columns = stackalloc double[TPoint.Dimensions * sample.Length];
        for (int i = 0; i < sample.Length; i++)
        {
            Columns.Put(columns, i, TPoints.At(jurors, sample[i]));
        }

        return TShape.Guess(TPoints.OverColumns(columns, sample.Length), default);
    }

    public void Judge(
        scoped ReadOnlySpan<int> samples,
        in Scoring scoring,
        scoped Span<double> gains,
        scoped Span<double> scratch
    )
    {
        if (TShape.TryJudge(jurors, new(samples, rootWeights, extent, radii, scoring, gains)))
        {
            return;
        }

        for (int i = 0; i < gains.Length; i++)
        {
            TFit candidate = Candidate(samples.Slice(i * Parameters, Parameters));
            gains[i] = double.NegativeInfinity;
            if (IsAllowed(candidate))
            {
                Residuals(candidate, scratch);
                gains[i] = double.MaxNumber(gains[i], scoring.Total(scratch));
            }
        }
    }

    public TFit Improve(scoped Span<double> weights, in TFit previous)
    {
        Weigh(weights);
        Weigh(weights);
        return TShape.Guess(TPoints.WithWeights(jurors, weights), previous);
    }

    public void Residuals(in TFit fit, scoped Span<double> residuals)
    {
        TShape.Residuals(jurors, fit, residuals);
        Weigh(residuals);
        TensorPrimitives.Multiply(residuals, 1 / extent, residuals);
    }

    public bool IsAllowed(in TFit fit) =>
        TShape.Status(fit) == FitStatus.Ok
        && TShape.Radii(fit) is var (least, greatest)
        && least >= radii.Least
        && greatest <= radii.Greatest;

    public double Size(in TFit fit) => TShape.Radii(fit).Least / extent;

    private void Weigh(scoped Span<double> values)
    {
        if (!rootWeights.IsEmpty)
        {
            TensorPrimitives.Multiply(values, rootWeights, values);
        }
    }
}
