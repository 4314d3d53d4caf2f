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
            Run<T, RaggedGroup<T>>(new(sets));
        }
        else if (element == PointFormat.Double && sets.Points.HasWeights)
        {
            Run<T, HitGroup<T, SeparateLayout<double>, Weighted>>(new(sets));
        }
        else if (element == PointFormat.Double)
        {
            Run<T, HitGroup<T, SeparateLayout<double>, Unweighted>>(new(sets));
        }
        else if (element == PointFormat.Single && !sets.Points.HasWeights)
        {
            Run<T, HitGroup<T, SeparateLayout<float>, Unweighted>>(new(sets));
        }
        else
        {
            Run<T, HitGroup<T, AnyLayout, Weighted>>(new(sets));
        }
    }

    [MethodImpl(Kernel)]
    private readonly void Run<T, TGroup>(TGroup group)
        where T : unmanaged, ILanes<T>
        where TGroup : ISetGroup<T>, allows ref struct
    {
        // The last group overlaps the one before it, and writes the same bits again.
        for (int end = sets.Count; end > 0; end -= T.Count)
        {
            int first = Math.Min(sets.Count - end, sets.Count - T.Count);
            group.Open(first, out MomentSums<T> sums, out T originX, out T originY);
            T solved = AlgebraicSolver.Solve(sums, method, out CircleCoefficients<T> circles);
            solved &= sums.Outline.IsSafe & (sums.Count > 2.0);
            T passes = default;
            if (method.IsIterative())
            {
                solved = Refine(group, sums, solved, ref circles, out passes);
            }

            for (int lane = 0; lane < T.Count; lane++)
            {
                if ((T.Bits(solved) >> lane & 1) == 0)
                {
                    sink.Put(first + lane, CircleFitter.Fit(sets[first + lane], method));
                    continue;
                }

                var circle = new Circle(
                    new(Lanes.At(originX, lane), Lanes.At(originY, lane)),
                    Lanes.At(circles.A, lane), Lanes.At(circles.B, lane), Lanes.At(circles.C, lane), Lanes.At(circles.D, lane));
                sink.Put(first + lane, new(circle, FitStatus.Ok, double.ConvertToIntegerNative<int>(Lanes.At(sums.Count, lane)), double.ConvertToIntegerNative<int>(Lanes.At(passes, lane))));
            }
        }
    }

    [MethodImpl(Kernel)]
    private readonly T Refine<T, TGroup>(TGroup group, in MomentSums<T> sums, T active, ref CircleCoefficients<T> circles, out T passes)
        where T : unmanaged, ILanes<T>
        where TGroup : ISetGroup<T>, allows ref struct
    {
        var problem = new CircleRefinement<T, TGroup>(group, sums, circles, method, fixedRadius: false);
        Descent<T> descent = DampedLeastSquares.Minimise(ref problem, active, DampedLeastSquares.DefaultMaxPasses);
        circles = problem.Result;
        passes = descent.Passes;
        return descent.Converged;
    }
}
