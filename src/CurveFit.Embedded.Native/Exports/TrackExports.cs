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
        CircleInformation.FromPoints(view, fit, noise, needsArc: false, out CircleErrors<Scalar> errors);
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
        (CircleMethod chosen, double? noise) = (arguments.CircleMethod(method), arguments.Positive(sigma));
        TrackColumns results = CTrackColumns.Read(columns, batch.Count, ref arguments);
        var reference = new Point2(referenceX, referenceY);
        if (arguments.Check(reference.IsFinite))
        {
            TrackParameters.FitColumns(batch, results, chosen, noise, reference);
        }

        return arguments.Fault;
    }
}
