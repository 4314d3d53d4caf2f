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
        CircleMethod chosen = arguments.CircleMethod(method, out int cap);
        if (arguments.AreValid)
        {
            Fit(batch with { MaxIterations = cap }, chosen, results, statuses);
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

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_circle_columns")]
    public static int FitColumns(
        CPoints* points,
        int* starts,
        nuint sets,
        int method,
        double sigma,
        CCircleColumns* columns
    )
    {
        Arguments arguments = default;
        PointSets batch = arguments.Sets(points, starts, sets);
        (CircleMethod chosen, double? noise) = (arguments.CircleMethod(method, out int cap), arguments.Positive(sigma));
        CircleColumns results = CCircleColumns.Read(columns, batch.Count, ref arguments);
        if (arguments.AreValid)
        {
            CircleFitter.FitColumns(batch with { MaxIterations = cap }, results, chosen, noise);
        }

        return arguments.Fault;
    }

    public static void Fit(scoped in PointSets sets, CircleMethod method, CCircle* results, int* statuses) =>
        BatchFit<StructSink>.Fit(sets, method, null, new(results, statuses, null, null));

    private static int Fit(
        scoped in PointSets sets,
        int method,
        double sigma,
        CCircle* results,
        CCircleUncertainty* uncertainty,
        Arguments arguments
    )
    {
        (CircleMethod chosen, double? noise) = (arguments.CircleMethod(method, out int cap), arguments.Positive(sigma));
        arguments.Array(results, (nuint)sets.Count);
        arguments.Optional(uncertainty);
        if (!arguments.AreValid)
        {
            return arguments.Fault;
        }

        BatchFit<StructSink>.Fit(sets with { MaxIterations = cap }, chosen, noise, new(results, null, uncertainty, noise));
        return Status.Ok;
    }
}
