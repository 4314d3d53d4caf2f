using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The search for a starting curve: curves through random minimal samples, judged by a jury of the points.
/// </summary>
internal readonly ref struct Consensus<TShape, TFit>
    where TShape : IRobustEstimator<TShape, TFit>, allows ref struct
    where TFit : struct
{
    /// <summary>
    /// Residuals are counted in bins a quarter of an octave wide, over the 64 octaves up to the data's extent.
    /// </summary>
    private const int BinShift = 50, Bins = 256;

    private readonly TShape jury;
    private readonly Span<double> rootWeights, votes, residuals;

    /// <summary>Seats the jury.</summary>
    /// <param name="points">Valid points.</param>
    /// <param name="workspace">Room for five values for each juror.</param>
    /// <param name="random">Picks the jurors.</param>
    public Consensus(scoped in TShape points, Span<double> workspace, scoped ref SplitMix64 random)
    {
        int count = 0;
        for (int i = 0; i < points.Count; i++)
        {
            count += points.WeightAt(i) > 0 ? 1 : 0;
        }

        int size = Math.Min(count, RobustFitter.MaxJury);
        Span<int> seats = stackalloc int[size];
        rootWeights = Workspace.Take(ref workspace, size);
        votes = Workspace.Take(ref workspace, size);
        residuals = Workspace.Take(ref workspace, size);
        for (int i = 0, seated = 0; seated < size; i++)
        {
            if (points.WeightAt(i) > 0 && random.Below(count--) < size - seated)
            {
                seats[seated] = i;
                rootWeights[seated++] = Math.Sqrt(points.WeightAt(i));
            }
        }

        // Medians, so that one wild point changes neither.
        jury = TShape.Subset(points, seats, ref workspace);
        double offCenter = jury.DistancesFromMedian(residuals);
        double reach = Median(residuals) is > 0 and var median ? median : TensorPrimitives.Max<double>(residuals);
        double rootWeight = Median(rootWeights);
        Extent = 2 * reach * rootWeight;
        Resolution = 1e-14 * (reach + 0.1 * offCenter) * rootWeight;
        ShareVotes(reach / 8);
    }

    /// <summary>
    /// The size of the data, and the least residual that is not rounding, in the units of a weighted residual.
    /// </summary>
    public double Extent { get; }

    public double Resolution { get; }

    /// <summary>Finds the best curve, starting from one that the caller has.</summary>
    /// <returns>The distance within which its supporters lie; NaN if no curve was allowed.</returns>
    public double Search(ref TFit best, in RobustOptions options, scoped ref SplitMix64 random)
    {
        int trials =
            options.MaxTrials > 0 ? options.MaxTrials : TShape.DefaultTrials * (options.Threshold is null ? 1 : 4);
        Span<double> sample = stackalloc double[3 * TShape.Parameters];
        Span<int> order = stackalloc int[votes.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }
        double bestScore = double.NegativeInfinity;
        double bestReach = double.NaN;
        for (long trial = -1; trial < trials; trial++)
        {
            TFit candidate = trial < 0 ? best : Guess(order, sample, ref random);
            if (TShape.IsAllowed(candidate, options))
            {
                jury.Residuals(candidate, residuals);
                TensorPrimitives.Multiply(residuals, rootWeights, residuals);
                TensorPrimitives.Abs(residuals, residuals);
                double reach = options.Threshold ?? 0;
                double score = options.Threshold is null
                    ? Support(TShape.Parameters, out reach)
                    : TruncatedSquares(reach);
                (best, bestScore, bestReach) =
                    score > bestScore ? (candidate, score, reach) : (best, bestScore, bestReach);
            }
        }

        return bestReach;
    }

    private static int Bin(double value) => (int)(BitConverter.DoubleToUInt64Bits(value) >> BinShift);

    private double Median(ReadOnlySpan<double> values)
    {
        values.CopyTo(residuals);
        return Ordering.Select(residuals, residuals.Length / 2);
    }

    /// <summary>
    /// A dense cluster is evidence about one place only, yet with a few good points it can outvote the rest. So jurors
    /// who have over twice the usual number of neighbours share their votes.
    /// </summary>
    private void ShareVotes(double neighbourhood)
    {
        for (int i = 0; i < votes.Length; i++)
        {
            int neighbours = 0;
            for (int j = 0; j < votes.Length; j++)
            {
                neighbours += jury.Separation(i, j) <= neighbourhood ? 1 : 0;
            }

            votes[i] = neighbours;
        }

        TensorPrimitives.Divide(2 * Median(votes), votes, votes);
        TensorPrimitives.Min(votes, 1, votes);
    }

    /// <summary>The curve through distinct jurors, drawn by a partial shuffle.</summary>
    private TFit Guess(scoped Span<int> order, scoped Span<double> room, scoped ref SplitMix64 random)
    {
        for (int i = 0; i < TShape.Parameters; i++)
        {
            int j = i + random.Below(order.Length - i);
            (order[i], order[j]) = (order[j], order[i]);
        }

        return TShape.Subset(jury, order[..TShape.Parameters], ref room).Guess();
    }

    /// <summary>Torr and Zisserman's score: minus the sum of squares, each capped at the threshold.</summary>
    private double TruncatedSquares(double threshold)
    {
        TensorPrimitives.MinNumber(residuals, threshold, residuals);
        TensorPrimitives.Divide(residuals, threshold, residuals);
        TensorPrimitives.Multiply(residuals, residuals, residuals);
        return -TensorPrimitives.Dot<double>(residuals, votes);
    }

    /// <summary>
    /// The most that support² / reach comes to, over every reach that takes in a majority. Unlike the median residual,
    /// it prefers many fair points to a bare majority of close ones.
    /// </summary>
    private double Support(int parameters, out double reach)
    {
        Span<double> bins = stackalloc double[Bins];
        bins.Clear();
        int lowest = Math.Max(Bin(Resolution), Bin(Extent) + 16 - Bins);
        for (int i = 0; i < residuals.Length; i++)
        {
            bins[Math.Clamp(Bin(residuals[i]) - lowest, 0, Bins - 1)] += votes[i];
        }

        double majority = (TensorPrimitives.Sum<double>(votes) + parameters) / 2;
        double within = 0;
        double best = 0;
        reach = double.MaxValue;
        for (int bin = 0; bin < Bins - 1; bin++)
        {
            within += bins[bin];
            if (bins[bin] > 0 && within >= majority)
            {
                double edge = BitConverter.UInt64BitsToDouble((ulong)(lowest + bin + 1) << BinShift);
                double score = within * within * (Extent / edge);
                (best, reach) = score > best ? (score, edge) : (best, reach);
            }
        }

        return best;
    }
}
