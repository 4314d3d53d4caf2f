namespace CurveFit.Embedded.Native;

internal static unsafe class BatchExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circles_f64")]
    public static int FitDoubles(
        double* x,
        double* y,
        int* starts,
        nuint sets,
        int method,
        CCircle* results,
        int* statuses
    )
    {
        Arguments arguments = default;
        ReadOnlySpan<int> offsets = arguments.Starts(starts, sets);
        int count = offsets is [.., > 0 and int end] ? end : 0;
        Span<double> xs = arguments.Array(x, count);
        Span<double> ys = arguments.Array(y, count);
        PointSets batch = arguments.AreValid ? arguments.Ragged(Points.Separate<double>(xs, ys), offsets) : default;
        arguments.Array(results, sets);
        arguments.Array(statuses, sets);
        arguments.CircleMethod(method);
        if (arguments.AreValid)
        {
            Fit(batch, (CircleMethod)method, results, statuses);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circles")]
    public static int FitRagged(
        CPoints* points,
        int* starts,
        nuint sets,
        int method,
        double sigma,
        CCircle* results,
        CCircleUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        PointSets batch = arguments.Ragged(arguments.Points(points), arguments.Starts(starts, sets));
        return Fit(batch, method, sigma, results, uncertainty, arguments);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circles_hit_by_hit")]
    public static int FitHitByHit(
        CPoints* hits,
        nuint sets,
        int method,
        double sigma,
        CCircle* results,
        CCircleUncertainty* uncertainty
    )
    {
        Arguments arguments = default;
        PointSets batch = arguments.HitByHit(hits, sets);
        return Fit(batch, method, sigma, results, uncertainty, arguments);
    }

    public static void Fit(scoped in PointSets sets, CircleMethod method, CCircle* results, int* statuses)
    {
        var batch = new BatchFit<Sink>(sets, method, new(results, statuses));
        Lanes.Run(ref batch, sets.Count);
    }

    private static int Fit(
        scoped in PointSets sets,
        int method,
        double sigma,
        CCircle* results,
        CCircleUncertainty* uncertainty,
        Arguments arguments
    )
    {
        (CircleMethod chosen, double? noise) = (arguments.CircleMethod(method), arguments.Positive(sigma));
        arguments.Array(results, (nuint)sets.Count);
        arguments.Optional(uncertainty);
        if (!arguments.AreValid)
        {
            return arguments.Fault;
        }

        Fit(sets, chosen, results, null);
        for (int i = 0; uncertainty != null && i < sets.Count; i++)
        {
            CCircleUncertainty.Write(
                uncertainty + i,
                CircleFitter.Uncertainty(sets[i], CCircle.Read(results + i, ref arguments), noise)
            );
        }

        return Status.Ok;
    }

    private readonly struct Sink(CCircle* results, int* statuses) : IFitSink
    {
        public static nint Stride => sizeof(CCircle);

        public void Put(int index, in CircleFit fit) => Report(index, results[index].Write(fit));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void PutSuccess(int index, long count, int iterations) =>
            Report(index, results[index].WriteSummary(FitStatus.Ok, count, iterations, CircleModel.Free));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ref double CircleAt(int index) => ref results[index].OriginX;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Report(int index, int status)
        {
            if (statuses != null)
            {
                statuses[index] = status;
            }
        }
    }
}
