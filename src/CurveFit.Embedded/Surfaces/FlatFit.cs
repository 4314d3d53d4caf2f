namespace CurveFit.Embedded;

/// <summary>A plane or a line from its points, along their principal axes.</summary>
internal static class FlatFit
{
    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, SurfaceKind kind)
    {
        FitStatus status = CheckedSums<Points3, Point3, ScatterSums, ScatterPass<ScatterParts.Checked>>.Take(
            points,
            out Frame3 frame,
            out ScatterSums sums
        );
        return
            status == FitStatus.Ok
            && kind == SurfaceKind.Plane
            && PrincipalAxes.TryClearPlane(sums, frame, out Point3 centroid, out Point3 normal)
            ? ClearPlane(centroid, normal, double.ConvertToIntegerNative<long>(sums.Count.Value))
            : FitByAxes(points, kind, status, frame, sums);
    }

    [MethodImpl(Kernel)]
    private static SurfaceFit ClearPlane(in Point3 centroid, in Point3 normal, long count) =>
        new(new(SurfaceKind.Plane, centroid, Axes3.AnyAbout(normal)), SurfaceMethod.Geometric, count);

    [MethodImpl(Kernel)]
    private static SurfaceFit FitByAxes(
        scoped in Points3 points,
        SurfaceKind kind,
        FitStatus status,
        in Frame3 frame,
        in ScatterSums sums
    )
    {
        status = PrincipalAxes.Of(points, status, frame, sums, out PrincipalAxes found);
        (_, double middle, double most) = found.Variances;
        bool isLine = kind == SurfaceKind.Line;
        status =
            status != FitStatus.Ok ? status
            : isLine ? (middle > most * (1 - AlgebraicSolver.MinConditioning) ? FitStatus.Degenerate : FitStatus.Ok)
            : found.PlaneStatus;
        if (status != FitStatus.Ok)
        {
            return SurfaceFitter.Failed(points, kind, status, found.Count);
        }

        Point3 along = found.Axes.Third, normal = found.Axes.First.Upright();
        var surface = new Surface(kind, found.Frame.Origin, new(along, normal.Cross(along), normal));
        return new(surface, SurfaceMethod.Geometric, found.Count)
        {
            Doubts = isLine ? FitWarnings.Blob.If(16 * middle > most) : found.PlaneWarnings,
        };
    }
}
