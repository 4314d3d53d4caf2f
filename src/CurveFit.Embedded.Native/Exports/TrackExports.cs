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

        return CTrack.Write(
            result,
            TrackParameters.From(view, fit, reference),
            CircleFitter.Uncertainty(view, fit, noise)
        );
    }
}
