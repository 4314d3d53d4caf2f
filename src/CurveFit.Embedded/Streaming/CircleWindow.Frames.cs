namespace CurveFit.Embedded;

// Adds many points at once, in runs that end where a block or the storage does.
public readonly ref partial struct CircleWindow
{
    /// <summary>A shorter run is quicker point by point.</summary>
    private const int MinRun = 12;

    /// <summary>A bad sample sends only its own run down the slow path.</summary>
    private const int MaxRun = 512;

    /// <summary>Adds a frame of points, with the same effect as adding each in turn.</summary>
    /// <returns>The number of samples rejected.</returns>
    public int Add(scoped in Points points)
    {
        long before = Rejected;
        for (int start = 0, length; start < points.Count; start += length)
        {
            int room = Math.Min(BlockLength(Capacity) - state.BlockFill, Capacity - state.Next);
            length = Math.Min(Math.Min(room, MaxRun), points.Count - start);
            bool isAdded = length >= MinRun && TryAddRun(points.Slice(start, length));
            for (int i = start; !isAdded && i < start + length; i++)
            {
                Point2 point = points.At(i);
                Add(point.X, point.Y, points.WeightAt(i));
            }
        }

        return (int)(Rejected - before);
    }

    /// <summary>Adds a run if every point of it is valid and has weight.</summary>
    [MethodImpl(Kernel)]
    private bool TryAddRun(scoped in Points run)
    {
        if (!StreamSample.TrySum(run, out CircleMoments sums) || sums.Count != run.Count)
        {
            return false;
        }

        // The tail comes first, since the run overwrites the points that it ends with.
        for (int ahead = 0; ahead < run.Count && state.Count > state.BlockFill;)
        {
            int summed = ExtendTailByCheckpoints(ahead, run.Count);
            if (summed == 0)
            {
                ExtendTail(ahead);
            }

            ahead += Math.Max(summed, 1);
        }

        Store(run);
        state.Current.KeepSafe();
        state.Recent.KeepSafe();
        state.Current.Add(ref sums);
        state.Recent.Add(ref sums);
        Advance(run.Count);
        return true;
    }

    /// <summary>
    /// Extends the tail from one checkpoint to the next for as long as its frame stays safe, with the sums in
    /// registers.
    /// </summary>
    /// <returns>How many points it summed.</returns>
    [MethodImpl(Kernel)]
    private int ExtendTailByCheckpoints(int from, int end)
    {
        int ahead = from, length = state.BlockFill + ahead;
        if (length % CheckpointSpacing != 0 || !state.Tail.IsSafe || !state.Tail.Frame.IsUnscaled)
        {
            return 0;
        }

        Frame frame = state.Tail.Frame;
        state.Tail.Sums.CopyTo(out MomentSums<Scalar> sums);
        Span<double> x = X, y = Y, weights = Weights;
        for (; ahead + CheckpointSpacing <= end; ahead += CheckpointSpacing)
        {
            for (int i = 0; i < CheckpointSpacing; i++)
            {
                int place = PlaceOf(2 * state.BlockFill + 1 + ahead + i);
                sums.Add(x[place] - frame.Origin.X, y[place] - frame.Origin.Y, weights[place]);
            }

            sums.Count += CheckpointSpacing;
            if (!sums.IsSafe.Any())
            {
                break;
            }

            ref CircleMoments checkpoint = ref Checkpoint(1 - state.Bank, length += CheckpointSpacing);
            checkpoint.Frame = frame;
            sums.CopyTo(out checkpoint.Sums);
        }

        state.Tail = ahead > from ? Checkpoint(1 - state.Bank, length) : state.Tail;
        return ahead - from;
    }

    [MethodImpl(Inline)]
    private void Store(scoped in Points run)
    {
        Span<double> x = X.Slice(state.Next, run.Count), y = Y.Slice(state.Next, run.Count);
        Span<double> weights = Weights.Slice(state.Next, run.Count);
        run.CopyTo(x, y);
        weights.Fill(1);
        state.WeightedFor = Math.Max(state.WeightedFor - run.Count, 0);
        for (int i = 0; run.HasWeights && i < run.Count; i++)
        {
            weights[i] = run.WeightAt(i);
            state.WeightedFor = weights[i] == 1 ? state.WeightedFor : Capacity - (run.Count - 1 - i);
        }

        state.Next = state.Next + run.Count == Capacity ? 0 : state.Next + run.Count;
        state.Count = Math.Min(state.Count + run.Count, Capacity);
    }
}
