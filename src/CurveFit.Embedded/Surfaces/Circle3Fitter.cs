namespace CurveFit.Embedded;

/// <summary>
/// Circles in space, as in NIST's reference results: fit the plane, project the points, and fit the circle there.
/// </summary>
public static class Circle3Fitter
{
    /// <summary>Points that stray from a line by less than this share of their coordinates have no plane.</summary>
    private const double Resolution = 1e-13;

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
        Span<double> u = Workspace.Take(ref workspace, points.Count);
        Span<double> v = Workspace.Take(ref workspace, points.Count);
        PlaneFit plane = Project(points, u, v);
        CircleFit inPlane = plane.IsUsable
            ? CircleFitter.Fit(
                Points.Separate<double>(u, v).WithWeights(ref points.XY.Weights, points.XY.WeightStride),
                options
            )
            : CircleFit.Failed(plane.Status, points.Count);
        return new() { Plane = plane, InPlane = inPlane };
    }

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
        PlaneFit plane = FitPlane(points);
        if (plane.IsUsable)
        {
            var pass = new ProjectionPass(plane.AxisU, plane.AxisV, u, v);
            PointScan.Run(points.WithoutWeights(), new(plane.Origin), ref pass);
        }

        return plane;
    }

    private static PlaneFit FitPlane(scoped in Points3 points)
    {
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point3> found);
        double reach = found.Reach;
        if (status != FitStatus.Ok || found.Count < 3 || reach == 0)
        {
            return new(status != FitStatus.Ok ? status : FitStatus.TooFewPoints);
        }

        // The second round sums along the principal axes of the first, where a small variance is no difference of large
        // ones.
        Point3 centroid = found.Centroid;
        double scale = Scales.For(reach);
        SmallMatrix axes = SmallMatrix.Identity(3);
        SmallMatrix scatter = default;
        for (int round = 0; round < 2; round++)
        {
            var pass = new ScatterPass(axes);
            PointScan.Run(points, new(centroid, scale, found.Frame.WeightScale), ref pass);
            scatter = pass.Covariance;
            axes = scatter.Diagonalise().Times(ref axes);
        }

        double floor =
            Resolution * (reach + 0.01 * (Math.Abs(centroid.X) + Math.Abs(centroid.Y) + Math.Abs(centroid.Z))) * scale;
        if (!(scatter[1, 1] > floor * floor) || scatter[0, 0] > scatter[1, 1] * (1 - AlgebraicSolver.MinConditioning))
        {
            return new(scatter[1, 1] > floor * floor ? FitStatus.Degenerate : FitStatus.Collinear);
        }

        var normal = new Point3(axes[0, 0], axes[0, 1], axes[0, 2]);
        double largest = Math.MaxMagnitude(normal.X, Math.MaxMagnitude(normal.Y, normal.Z));
        Point3 guide = largest == normal.X ? new(0, 1, 0) : new(1, 0, 0);
        normal = default(Point3).Plus(Math.CopySign(1 / Math.Sqrt(normal.Dot(normal)), largest), normal);
        guide = guide.Plus(-guide.Dot(normal), normal);
        return new()
        {
            Status = FitStatus.Ok,
            Origin = centroid,
            Normal = normal,
            AxisU = guide.Times(1 / Math.Sqrt(guide.Dot(guide))),
            Rms = Math.Sqrt(Math.Max(0, scatter[0, 0])) / scale,
        };
    }
}
