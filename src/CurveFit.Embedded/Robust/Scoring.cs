namespace CurveFit.Embedded;

/// <summary>
/// The quick score of a candidate, as a gain for each point. With a threshold it is Torr and Zisserman's truncated
/// square. Without one it is log(background / residual), which needs no scale: each point speaks for itself.
/// </summary>
/// <param name="Threshold">The caller's threshold, or zero.</param>
/// <param name="Floor">The least scale that the data can show.</param>
internal readonly record struct Scoring(double Threshold, double Floor)
{
    /// <summary>
    /// Outliers are taken to be spread evenly over this width across the shape. A wider one would favour fat shapes
    /// that take in everything, and a narrower one thin shapes through a lucky few.
    /// </summary>
    public double Background => Math.Max(0.07, 12 * Floor);

    /// <summary>What a point of a sample gains, whatever the candidate.</summary>
    public double GainOfSample => new Gains<Scalar>(this).Of(0.0).Value;

    /// <summary>The geometric mean of the residuals that gave this gain.</summary>
    public double TypicalResidual(double gain, int points) => Background * Math.Exp(-0.5 * Math.Log(2) * gain / points);

    public double Total(ReadOnlySpan<double> residuals)
    {
        var pass = new Pass { Scoring = this };
        PointScan.Run(Points.Separate(residuals, residuals), new(default), ref pass);
        return pass.Total;
    }

    /// <summary>The same rule, with its constants in lanes.</summary>
    [method: MethodImpl(Inline)]
    public readonly struct Gains<T>(Scoring scoring)
        where T : unmanaged, ILanes<T>
    {
        private readonly bool hasThreshold = scoring.Threshold > 0;
        private readonly T widest =
            scoring.Threshold > 0 ? scoring.Threshold * scoring.Threshold : scoring.Background * scoring.Background;
        private readonly T floor = scoring.Floor * scoring.Floor;

        [MethodImpl(Inline)]
        public T Of(T square) => Finish(Loss(square), 1);

        /// <summary>The part that depends on the point. Sums of it go to <see cref="Finish"/>.</summary>
        [MethodImpl(Inline)]
        public T Loss(T square) =>
            hasThreshold ? T.Min(square, widest) : Lanes.RoughLog2(T.Min(square, widest) + floor);

        [MethodImpl(Inline)]
        public T Finish(T losses, int points) =>
            hasThreshold ? points - losses / widest : Lanes.RoughLog2(widest + floor) * points - losses;
    }

    private struct Pass : IPointPass
    {
        public Scoring Scoring;
        public double Total;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
            var gains = new Gains<T>(Scoring);
            T losses = default;
            while (cursor.Next(out T residual, out _, out T present))
            {
                losses += gains.Loss(residual * residual) & (present > default(T));
            }

            Total = new Gains<Scalar>(Scoring).Finish(losses.Total(), points.Count).Value;
        }
    }
}
