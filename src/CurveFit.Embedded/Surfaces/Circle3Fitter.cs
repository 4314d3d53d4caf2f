namespace CurveFit.Embedded;

/// <summary>
/// Circles in space, as in NIST's reference results: fit the plane, project the points, and fit the circle there.
/// </summary>
public static class Circle3Fitter
{
    /// <summary>How many doubles of workspace <see cref="Fit"/> needs for this many points.</summary>
    public static int WorkspaceLength(int pointCount) => Workspace.Length(pointCount, 2);

    /// <summary>Fits a circle in space. It allocates nothing.</summary>
    /// <param name="points">The points.</param>
    /// <param name="workspace">
    /// At least <see cref="WorkspaceLength"/> doubles. It is left holding every u, and then every v.
    /// </param>
    /// <param name="options">The settings of the fit in the plane.</param>
    public static Circle3Fit Fit(
        scoped in Points3 points,
        Span<double> workspace,
        in CircleFitOptions options = default
    )
    {
        Require.NoFault(options.Fault);
        Workspace.RequireLength(workspace, WorkspaceLength(points.Count));
        PlaneFit plane = Project(points, workspace[..points.Count], workspace.Slice(points.Count, points.Count));
        CircleFit inPlane = plane.IsUsable
            ? CircleFitter.Fit(InPlane(points, workspace), options)
            : CircleFit.Failed(plane.Status, points.Count);
        return new() { Plane = plane, InPlane = inPlane };
    }

    /// <summary>The error bars of a fit within its plane, with the warnings of both the plane and the circle.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="workspace">The workspace as the fit left it.</param>
    /// <param name="sigma">The noise of a point of weight 1. If absent, the residuals estimate it.</param>
    public static CircleUncertainty Uncertainty(
        scoped in Points3 points,
        in Circle3Fit fit,
        Span<double> workspace,
        double? sigma = null
    )
    {
        Workspace.RequireLength(workspace, WorkspaceLength(points.Count));
        return CircleFitter.Uncertainty(InPlane(points, workspace), fit.InPlane, sigma) with
        {
            FurtherWarnings = fit.Plane.Warnings,
        };
    }

    /// <summary>The standard errors of the normal of a circle's plane.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="plane">Their plane.</param>
    /// <param name="sigma">
    /// The noise of a point of weight 1. If absent, the distances from the plane estimate it.
    /// </param>
    public static Point3 NormalError(scoped in Points3 points, in PlaneFit plane, double? sigma = null) =>
        PlaneUncertainty(points, plane, sigma).DirectionError;

    /// <summary>
    /// Fits the plane and writes each point's coordinates in it, ready for any fit or for <see cref="Roundness"/>. The
    /// destinations may be the spans that the points view. A failure leaves them alone.
    /// </summary>
    public static PlaneFit Project(scoped in Points3 points, Span<double> u, Span<double> v)
    {
        Require.That(
            u.Length == points.Count && v.Length == points.Count,
            nameof(u),
            "There must be room for each projected point."
        );
        FitStatus status = PrincipalAxes.Sum(points, out Frame3 frame, out ScatterSums sums);
        PlaneFit plane = PlaneSurface.FitByAxes(points, status, frame, sums);
        if (plane.IsUsable)
        {
            var pass = new ProjectionPass(plane.AxisU, plane.AxisV, u, v);
            PointScan.RunSpecialised(points.WithoutWeights(), new(plane.Origin), ref pass);
        }

        return plane;
    }

    internal static SurfaceUncertainty PlaneUncertainty(scoped in Points3 points, in PlaneFit plane, double? sigma)
    {
        SurfaceFit fit = PlaneSurface.Finished(plane.Origin, plane.Normal, points.Count) with { Status = plane.Status };
        return SurfaceFitter.Uncertainty(points, fit, sigma);
    }

    [MethodImpl(Inline)]
    private static Points InPlane(in Points3 points, Span<double> projected) =>
        Points
            .Separate<double>(projected[..points.Count], projected.Slice(points.Count, points.Count))
            .WithWeightsOf(points.XY);
}
