namespace CurveFit.Embedded;

/// <summary>Where the results of a batch go. The C interface has its own, and so needs no copy.</summary>
internal interface IFitSink
{
    void Put(int index, in CircleFit fit);
}

internal readonly ref struct SpanSink(Span<CircleFit> fits) : IFitSink
{
    private readonly Span<CircleFit> fits = fits;

    [MethodImpl(Inline)]
    public void Put(int index, in CircleFit fit) => fits[index] = fit;
}

/// <summary>
/// Fits many sets, one in each lane. Every lane sees the same operations whatever its neighbours hold, and a set that
/// the quick path cannot finish is fitted alone, so a result depends on nothing but its own set.
/// </summary>
internal ref struct BatchFit<TSink>(PointSets sets, CircleMethod method, TSink sink) : ILaneWork
    where TSink : IFitSink, allows ref struct
{
    private readonly PointSets sets = sets;
    private readonly TSink sink = sink;

    public readonly void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        PointFormat element = sets.Points.Format & PointFormat.Element;
        if (sets.ElementSize == 0 || sets.Points.Count is < 3 or > MomentPass.BlockLength)
        {
            Run<T, RaggedSets<T>>();
        }
        else if (element == PointFormat.Double && sets.Points.HasWeights)
        {
            Run<T, HitByHitSets<T, SeparateLayout<double>, Weighted>>();
        }
        else if (element == PointFormat.Double)
        {
            Run<T, HitByHitSets<T, SeparateLayout<double>, Unweighted>>();
        }
        else if (element == PointFormat.Single && !sets.Points.HasWeights)
        {
            Run<T, HitByHitSets<T, SeparateLayout<float>, Unweighted>>();
        }
        else
        {
            Run<T, HitByHitSets<T, AnyLayout, Weighted>>();
        }
    }

    [MethodImpl(Kernel)]
    private static void Center<T>(Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.Central = new(group.Sums);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Run<T, TSets>()
        where T : unmanaged, ILanes<T>
        where TSets : ISetLayout<T>
    {
        Span<SetGroup<T>> room = Lanes.Aligned<T, SetGroup<T>>(stackalloc SetGroup<T>[SetGroup<T>.InFlight + 1]);
        for (int left = sets.Count; left > 0; left -= room.Length * T.Count)
        {
            int start = sets.Count - left;
            Span<SetGroup<T>> groups = room[..Math.Min(room.Length, (left - 1) / T.Count + 1)];
            TSets.SumMoments(sets, start, groups);
            Center(groups);
            FindRoots(groups);
            FindCircles(groups);
            for (int index = 0; index < groups.Length; index++)
            {
                int first = SetGroup<T>.First(start, index, sets.Count);
                if (method.IsIterative())
                {
                    Refine<T, TSets>(first, ref groups[index]);
                }

                Deliver(first, groups[index]);
            }
        }
    }

    [MethodImpl(Kernel)]
    private readonly void FindRoots<T>(scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.IsSolved = AlgebraicSolver.QuickRoot(group.Central, method, out group.Root);
        }

        foreach (ref SetGroup<T> group in groups)
        {
            if ((~group.IsSolved).Any())
            {
                T isDetermined = AlgebraicSolver.CarefulRoot(group.Central, method, out T root);
                group.Root = T.Select(group.IsSolved, group.Root, root);
                group.IsSolved |= isDetermined;
            }

            group.IsSolved &= group.Sums.Outline.IsSafe & (group.Sums.Count > 2.0);
        }
    }

    [MethodImpl(Kernel)]
    private readonly void FindCircles<T>(scoped Span<SetGroup<T>> groups)
        where T : unmanaged, ILanes<T>
    {
        foreach (ref SetGroup<T> group in groups)
        {
            group.Circles = AlgebraicSolver.NullVector(group.Central, method, group.Root);
            group.Passes = default;
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Refine<T, TSets>(int first, scoped ref SetGroup<T> group)
        where T : unmanaged, ILanes<T>
        where TSets : ISetLayout<T>
    {
        scoped CircleRefinement<T, Source<T, TSets>> problem = default;
        problem.Source = new(sets, first, ref group);
        problem.Start(group.Sums, group.Circles, method, fixedRadius: false);
        Descent<T> descent = DampedLeastSquares.Minimise(
            ref problem,
            group.IsSolved,
            DampedLeastSquares.DefaultMaxPasses
        );
        (group.Circles, group.Passes, group.IsSolved) = (problem.Result, descent.Passes, descent.Converged);
    }

    [MethodImpl(Inline)]
    private readonly void Deliver<T>(int first, in SetGroup<T> group)
        where T : unmanaged, ILanes<T>
    {
        uint solved = T.Bits(group.IsSolved);
        for (int lane = 0; lane < T.Count; lane++, solved >>= 1)
        {
            if ((solved & 1) == 0)
            {
                FitAlone(first + lane);
                continue;
            }

            var circle = new Circle(
                new(Lanes.At(group.OriginX, lane), Lanes.At(group.OriginY, lane)),
                Lanes.At(group.Circles.A, lane),
                Lanes.At(group.Circles.B, lane),
                Lanes.At(group.Circles.C, lane),
                Lanes.At(group.Circles.D, lane)
            );
            long count = double.ConvertToIntegerNative<long>(Lanes.At(group.Sums.Count, lane));
            int passes = double.ConvertToIntegerNative<int>(Lanes.At(group.Passes, lane));
            sink.Put(first + lane, new(circle, FitStatus.Ok, count, passes));
        }
    }

    [MethodImpl(Rare)]
    private readonly void FitAlone(int index) => sink.Put(index, CircleFitter.Fit(sets[index], method));

    private readonly ref struct Source<T, TSets> : INewtonSource<T>
        where T : unmanaged, ILanes<T>
        where TSets : ISetLayout<T>
    {
        private readonly PointSets sets;
        private readonly int first;
        private readonly ref SetGroup<T> group;

        [MethodImpl(Inline)]
        public Source(PointSets sets, int first, ref SetGroup<T> group)
        {
            this.sets = sets;
            this.first = first;
            this.group = ref group;
        }

        public static bool IsBatch => true;

        [MethodImpl(Inline)]
        public void Sum<TResidual>(in AnchoredCircle<T> circle, T active, bool needsHessian, ref NewtonSums<T> sums)
            where TResidual : ICircleResidual =>
            TSets.SumNewton<TResidual>(sets, first, group, circle, active, out sums);
    }
}
