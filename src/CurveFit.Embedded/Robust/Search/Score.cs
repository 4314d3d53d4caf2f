namespace CurveFit.Embedded;

/// <summary>
/// How well a model fits at some scale s. The inliers are the points within s of it, and the loss is Σ min(r²/s², 1):
/// Torr and Zisserman's truncated square.
/// </summary>
/// <param name="Scale">s.</param>
/// <param name="Outliers">The number of other points.</param>
/// <param name="Squares">Σ r²/s² over the inliers.</param>
internal readonly record struct Score(double Scale, double Outliers, double Squares)
{
    /// <summary>Each round of <see cref="AtLoss"/> sheds at least the furthest decade of outliers.</summary>
    private const int MaxRounds = 24;

    public double Loss => Outliers + Squares;

    /// <summary>Scores residuals, and writes a weight of 1 for each inlier and 0 for the rest.</summary>
    public static Score Of(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var pass = new Pass(residuals, scale, weights);
        Lanes.Run(ref pass, residuals.Length);
        return pass.Result;
    }

    /// <summary>
    /// The score at the scale where the loss has a given value, or else at the least scale allowed. The loss is concave
    /// in 1/s², so Newton's method comes down to that scale and never passes it.
    /// </summary>
    /// <param name="residuals">Those that this score was taken of.</param>
    /// <param name="loss">The value.</param>
    /// <param name="least">The least scale.</param>
    /// <param name="weights">Receives the weights at the new scale.</param>
    public Score AtLoss(ReadOnlySpan<double> residuals, double loss, double least, Span<double> weights)
    {
        Score score = this;
        for (int round = 0; round < MaxRounds; round++)
        {
            // From too small a scale, the step may not exist.
            double ratio = score.Outliers < loss ? Math.Sqrt(score.Squares / (loss - score.Outliers)) : 4;
            double scale = Math.Max(least, score.Scale * Math.Min(ratio, 4));

            // A scale is itself uncertain by 1/√n, so it is sought no finer than that.
            double change = scale / score.Scale - 1;
            if (!(change * change * residuals.Length > 1))
            {
                return scale == least ? score : new(scale, score.Outliers, loss - score.Outliers);
            }

            score = Of(residuals, scale, weights);
        }

        return score;
    }

    private ref struct Pass(ReadOnlySpan<double> residuals, double scale, Span<double> weights) : ILaneWork
    {
        public Score Result;

        private readonly ReadOnlySpan<double> residuals = residuals;
        private readonly Span<double> weights = weights;

        [MethodImpl(Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            T inverse = 1 / scale, inliers = default, squares = default;
            for (int done = 0; done < residuals.Length; done += T.Count)
            {
                int first = Math.Min(done, residuals.Length - T.Count);
                T u = Lanes.Load<T>(residuals, first) * inverse, square = u * u, isInlier = square < 1.0;
                (isInlier & 1.0).Store(weights, first);
                isInlier = first < done ? isInlier & (T.Indices >= done - first) : isInlier;
                (inliers, squares) = (inliers + (isInlier & 1.0), squares + (isInlier & square));
            }

            Result = new(scale, residuals.Length - inliers.Total(), squares.Total());
        }
    }
}
