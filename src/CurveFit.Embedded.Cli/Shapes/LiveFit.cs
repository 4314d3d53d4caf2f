namespace CurveFit.Embedded.Cli;

/// <summary>A fit that follows a stream: over a window if one was asked for, and otherwise by an accumulator.</summary>
internal abstract class LiveFit
{
    public static LiveFit Of(FitSettings settings, int? capacity, double forgettingFactor) =>
        (settings.Shape == Shape.Circle, capacity) switch
        {
            (true, null) => new CircleSums(settings, forgettingFactor),
            (true, { } points) => new CirclePoints(settings, points),
            (false, null) => new EllipseSums(settings, forgettingFactor),
            (false, { } points) => new EllipsePoints(settings, points),
        };

    /// <returns>False if the sample was refused.</returns>
    public abstract bool Add(double x, double y, double weight);

    public FitOutcome Fit(long seen)
    {
        FitOutcome outcome = Fit();
        outcome.Seen = seen;
        return outcome;
    }

    protected abstract FitOutcome Fit();

    private sealed class CircleSums(FitSettings settings, double forgettingFactor) : LiveFit
    {
        private CircleAccumulator sums = new(forgettingFactor);

        public override bool Add(double x, double y, double weight) => sums.Add(x, y, weight);

        protected override FitOutcome Fit()
        {
            CircleFit fit = sums.Fit(Names.CircleMethods[settings.Method]);
            return new CircleOutcome(settings, fit, sums.Uncertainty(fit, settings.Sigma));
        }
    }

    private sealed class CirclePoints : LiveFit
    {
        private readonly FitSettings settings;
        private readonly double[] storage;

        public CirclePoints(FitSettings settings, int capacity)
        {
            (this.settings, storage) = (settings, new double[CircleWindow.StorageLength(capacity)]);
            _ = new CircleWindow(storage, capacity);
        }

        public override bool Add(double x, double y, double weight) => CircleWindow.Attach(storage).Add(x, y, weight);

        protected override FitOutcome Fit()
        {
            var window = CircleWindow.Attach(storage);
            CircleFit fit = window.Fit(Names.CircleMethods[settings.Method]);
            return new CircleOutcome(settings, fit, window.Uncertainty(fit, settings.Sigma));
        }
    }

    private sealed class EllipseSums(FitSettings settings, double forgettingFactor) : LiveFit
    {
        private EllipseAccumulator sums = new(forgettingFactor);

        public override bool Add(double x, double y, double weight) => sums.Add(x, y, weight);

        protected override FitOutcome Fit() =>
            new EllipseOutcome(settings, sums.Fit(Names.EllipseMethods[settings.Method]), default);
    }

    /// <summary>
    /// The order of the points does not matter to a fit, so the newest takes the place of the oldest.
    /// </summary>
    private sealed class EllipsePoints(FitSettings settings, int capacity) : LiveFit
    {
        private readonly double[] xs = new double[capacity],
            ys = new double[capacity],
            weights = new double[capacity];
        private long added;

        public override bool Add(double x, double y, double weight)
        {
            bool isValid = weight >= 0 && Math.Max(Math.Abs(x), Math.Abs(y)) <= 1e307;
            if (isValid && weight > 0)
            {
                long place = added++ % capacity;
                (xs[place], ys[place], weights[place]) = (x, y, weight);
            }

            return isValid;
        }

        protected override FitOutcome Fit()
        {
            int count = (int)Math.Min(added, capacity);
            return EllipseOutcome.Fit(
                settings,
                new(new(xs, 0, count), new(ys, 0, count), default, new(weights, 0, count))
            );
        }
    }
}
