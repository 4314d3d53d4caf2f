namespace CurveFit.Embedded.Native;

internal static unsafe class TrackExports
{
    [UnmanagedCallersOnly(EntryPoint = "curvefit_track_parameters")]
    public static int Track(
        CPoints* hits,
        CCircle* circle,
        double referenceX,
        double referenceY,
        double sigma,
        CTrack* result
    )
    {
        Arguments arguments = default;
        Points view = arguments.Points(hits);
        CircleFit fit = CCircle.Read(circle, ref arguments);
        double? noise = arguments.Positive(sigma);
        var reference = new Point2(referenceX, referenceY);
        if (!(arguments.Check(reference.IsFinite) && arguments.Pointer(result)))
        {
            return arguments.Fault;
        }

        var track = TrackParameters.From(view, fit, reference);
        CircleInformation.FromPoints(view, fit, noise, needsAll: false, out CircleErrors<Scalar> errors);
        return CTrack.Write(result, track, errors);
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_track_columns")]
    public static int FitColumns(
        CPoints* hits,
        int* starts,
        nuint sets,
        int method,
        double referenceX,
        double referenceY,
        double sigma,
        CTrackColumns* columns
    )
    {
        Arguments arguments = default;
        PointSets batch = arguments.Sets(hits, starts, sets);
        (CircleMethod chosen, double? noise) = (arguments.CircleMethod(method, out int cap), arguments.Positive(sigma));
        TrackColumns results = CTrackColumns.Read(columns, batch.Count, ref arguments);
        var reference = new Point2(referenceX, referenceY);
        if (arguments.Check(reference.IsFinite))
        {
            TrackParameters.FitColumns(batch with { MaxIterations = cap }, results, chosen, noise, reference);
        }

        return arguments.Fault;
    }

    [UnmanagedCallersOnly(EntryPoint = "curvefit_fit_helices")]
    public static int FitHelices(CHits* hits, CHelixOptions* options, CHelix* results)
    {
        Arguments arguments = default;
        HelixOptions settings = CHelixOptions.Read(options, ref arguments);
        bool isSound =
            arguments.PointerToWords(hits)
            && arguments.Reserved(hits->Reserved, 7)
            && arguments.Check((PointFormat)hits->Type is PointFormat.Double or PointFormat.Single);
        return !isSound ? arguments.Fault
            : (PointFormat)hits->Type == PointFormat.Double ? FitHelices<double>(hits, settings, results)
            : FitHelices<float>(hits, settings, results);
    }

    private static int FitHelices<T>(CHits* hits, in HelixOptions options, CHelix* results)
        where T : unmanaged
    {
        Arguments arguments = default;
        Span<HelixFit> fits = arguments.Array((HelixFit*)results, hits->TrackCount);
        ReadOnlySpan<int> starts = hits->Starts == null ? default : arguments.Starts(hits->Starts, hits->TrackCount);
        ulong count = hits->HitCount * (ulong)(hits->Starts == null ? fits.Length : 1);
        int length = arguments.Check(hits->HitCount <= int.MaxValue && count <= int.MaxValue) ? (int)count : 0;
        TrackHits<T> view = hits->View<T>(length, ref arguments);
        Span<HitPull> pulls = arguments.Column((HitPull*)hits->Pulls, length);
        if (
            arguments.Check(
                PointSets.AreOrdered(starts, length) && options.Fault(view.HasCovariance || length == 0) is null
            )
        )
        {
            HelixBatch<T>.Fit(view, starts, options, fits, pulls, Status.CodeOffset);
        }

        return arguments.Fault;
    }
}
