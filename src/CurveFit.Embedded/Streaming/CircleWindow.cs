namespace CurveFit.Embedded;

/// <summary>
/// The newest points of a stream, in the caller's memory. Adding a point and fitting by an algebraic method each cost
/// the same whatever the capacity, in the worst case too, and a point that has left leaves no trace.
/// </summary>
/// <remarks>
/// All state lives in the storage, so a copy of this struct is the same window. To keep one between calls, keep the
/// storage and <see cref="Attach"/> to it. It is not thread-safe.
/// </remarks>
public readonly ref partial struct CircleWindow
{
    // Time is cut into blocks of half a window, so the window is the tail of one block, the next block whole, and the
    // head of the current one. The last two are summed as they arrive. The tails of a block are summed backwards, a
    // point for each new point, while the block after it fills; every fourth is kept as a checkpoint.
    private const int CheckpointSpacing = 4;

    /// <summary>
    /// The previous fit is a start only while its cost is within this factor of the algebraic optimum.
    /// </summary>
    private const double StaleCost = 1.1;

    private readonly ref State state;

    /// <summary>Starts an empty window with the largest capacity that the storage allows.</summary>
    public CircleWindow(Span<double> storage)
        : this(storage, CapacityOf(storage.Length)) { }

    /// <summary>
    /// Starts an empty window of the given capacity, in at least <see cref="StorageLength"/> doubles.
    /// </summary>
    public CircleWindow(Span<double> storage, int capacity)
    {
        Require.That(
            storage.Length >= StorageLength(capacity),
            nameof(storage),
            "The storage is shorter than StorageLength asks for."
        );
        state = ref Unsafe.As<double, State>(ref storage[0]);
        state = new()
        {
            Signature = State.Mark,
            Capacity = capacity,
            Length = StorageLength(capacity),
        };
    }

    private CircleWindow(ref State state) => this.state = ref state;

    /// <summary>The largest capacity: 100,000,000.</summary>
    public static int MaxCapacity => 100_000_000;

    /// <summary>The most points that the window holds.</summary>
    public int Capacity => state.Capacity;

    /// <summary>The number of points that it holds now.</summary>
    public int Count => state.Count;

    /// <summary>The number of samples refused: NaN, infinite or beyond ±1e307, or with a negative weight.</summary>
    public long Rejected => state.Rejected;

    /// <summary>The points held, in place. Once the window is full they are not in order of age.</summary>
    public Points Points
    {
        get
        {
            var points = Points.Separate<double>(X[..Count], Y[..Count]);
            return state.WeightedFor > 0 ? points.WithWeights(Weights[..Count]) : points;
        }
    }

    /// <summary>How many doubles a window of this capacity needs: about 6.5 a point, on every CPU.</summary>
    public static int StorageLength(int capacity)
    {
        Require.That(
            capacity >= 3 && capacity <= MaxCapacity,
            nameof(capacity),
            "The capacity must be from 3 to MaxCapacity."
        );
        return LengthFor(capacity);
    }

    /// <summary>The window that already lives in this storage, with all its points.</summary>
    /// <exception cref="ArgumentException">No window was started there.</exception>
    public static CircleWindow Attach(Span<double> storage)
    {
        Require.That(
            TryAttach(storage, out CircleWindow window),
            nameof(storage),
            "No window was started in this storage."
        );
        return window;
    }

    /// <summary>Empties the window.</summary>
    public void Clear() =>
        state = new()
        {
            Signature = State.Mark,
            Capacity = Capacity,
            Length = state.Length,
        };

    /// <summary>
    /// Adds a point, and drops the oldest if the window is full. A point of zero weight takes no place.
    /// </summary>
    /// <returns>False if the sample was rejected, which counts it and changes nothing else.</returns>
    [MethodImpl(Kernel)]
    public bool Add(double x, double y, double weight = 1)
    {
        if (!StreamSample.Counts(new Point2(x, y), weight))
        {
            state.Rejected += weight == 0 ? 0 : 1;
            return weight == 0;
        }

        ExtendTail();
        (int next, int capacity) = (state.Next, Capacity);
        (X[next], Y[next], Weights[next]) = (x, y, weight);
        ref State now = ref state;
        now.Next = next + 1 == capacity ? 0 : next + 1;
        now.Count = Math.Min(now.Count + 1, capacity);
        now.WeightedFor = weight == 1 ? Math.Max(now.WeightedFor - 1, 0) : capacity;
        now.Current.AddLightly(new(x, y), weight);
        now.Recent.AddLightly(new(x, y), weight);
        if ((uint)now.BlockFill % CheckpointSpacing == 0)
        {
            now.Current.KeepSafe();
            now.Recent.KeepSafe();
        }

        Advance(1);
        return true;
    }

    /// <summary>
    /// Fits the points held. GRAF and the geometric fit pass over them, and start from the previous such fit.
    /// </summary>
    public CircleFit Fit(CircleMethod method = CircleMethod.Geometric) => Fit(method, 0);

    /// <summary>The same, with a cap on the passes from each start. Zero means 200.</summary>
    [MethodImpl(Kernel)]
    public CircleFit Fit(CircleMethod method, int maxIterations)
    {
        method.RequireDefined();
        Total(out CircleMoments moments);
        CircleFit fit = AlgebraicFit.Circle(ref moments, method);

        // Field by field: a copy in one piece would wait for the stores that have just made the fit.
        return fit.IsUsable && !method.IsIterative()
            ? new(fit.InPlace, FitStatus.Ok, fit.Count)
            : Finish(ref moments, fit, method, DampedLeastSquares.Cap(maxIterations));
    }

    /// <summary>
    /// The error bars of a fit of the points held, at a cost like that of the fit: from the points after an iteration,
    /// and otherwise from the sums, which cannot resolve residuals under about 1e-8 of the data's spread.
    /// </summary>
    /// <param name="fit">A fit of this window as it is now.</param>
    /// <param name="sigma">The noise of a point of weight 1. If absent, the residuals estimate it.</param>
    [MethodImpl(Kernel)]
    public CircleUncertainty Uncertainty(in CircleFit fit, double? sigma = null)
    {
        if (fit.Iterations > 0)
        {
            return CircleFitter.Uncertainty(Points, fit, sigma);
        }

        Total(out CircleMoments moments);
        return CircleInformation.FromMoments(moments, Count, fit, sigma);
    }

    /// <summary>Field by field: a copy in one piece would wait for the stores of the point just added.</summary>
    [MethodImpl(Inline)]
    private static void Copy(in CircleMoments from, out CircleMoments to)
    {
        to.Frame = from.Frame;
        from.Sums.CopyTo(out to.Sums);
    }

    [MethodImpl(Inline)]
    private void Advance(int added)
    {
        if ((state.BlockFill += added) == BlockLength(Capacity))
        {
            (state.Recent, state.Current, state.Tail) = (state.Current, default, default);
            (state.BlockFill, state.Bank) = (0, 1 - state.Bank);
        }
    }

    /// <summary>Sums one more point of the block before, for the new point that comes so many after the next.</summary>
    [MethodImpl(Inline)]
    private void ExtendTail(int ahead = 0)
    {
        if (state.Count > state.BlockFill)
        {
            int place = PlaceOf(2 * state.BlockFill + 1 + ahead);
            int length = state.BlockFill + 1 + ahead;
            state.Tail.AddLightly(new(X[place], Y[place]), Weights[place]);
            if (length % CheckpointSpacing == 0)
            {
                state.Tail.KeepSafe();
                Copy(state.Tail, out Checkpoint(1 - state.Bank, length));
            }
        }
    }

    [MethodImpl(Inline)]
    private void Total(out CircleMoments total)
    {
        Copy(state.Recent, out total);
        int tail = Count - (int)total.Count;
        if (tail >= CheckpointSpacing)
        {
            total.Add(ref Checkpoint(state.Bank, tail));
        }

        for (int i = 0; i < (tail & (CheckpointSpacing - 1)); i++)
        {
            int place = PlaceOf(Count - i);
            total.AddLightly(new(X[place], Y[place]), Weights[place]);
        }

        total.KeepSafe();
    }

    /// <summary>Explains an algebraic fit that failed, or refines one that did not.</summary>
    [MethodImpl(Kernel)]
    private CircleFit Finish(scoped ref CircleMoments moments, in CircleFit algebraic, CircleMethod method, int cap)
    {
        if (!algebraic.IsUsable)
        {
            return CircleFit.Failed(PointSurvey.Explain(Points, 3, algebraic.Status), algebraic.Count);
        }

        CircleCoefficients<Scalar> fresh = algebraic.Circle.In(moments.Frame);
        CircleCoefficients<Scalar> previous = state.Previous.In(moments.Frame);
        CircleFit fit = default;
        if (
            Math.Abs(previous.Discriminant.Value - 1) < 1e-12
            && moments.Sums.TaubinCost(previous).Value <= StaleCost * moments.Sums.TaubinCost(fresh).Value
        )
        {
            fit = IterativeFit.Refine(Points, ref moments, new(previous), method, cap);
        }

        if (!fit.IsUsable)
        {
            fit = IterativeFit.Refine(Points, ref moments, new(fresh), method, cap);
        }

        state.Previous = fit.Circle;
        return fit;
    }
}
