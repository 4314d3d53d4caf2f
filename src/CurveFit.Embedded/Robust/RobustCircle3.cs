namespace CurveFit.Embedded;

/// <summary>
/// A circle in space, as the robust search sees it: the cylinder square to the points' plane, cut at its origin.
/// </summary>
internal readonly struct RobustCircle3 : IRobustShape<Points3, SurfaceFit>
{
    public static int Parameters => 3;

    public static int DefaultTrials => 256;

    public static SurfaceFit Guess(scoped in Points3 points, in SurfaceFit previous)
    {
        SurfaceFit plane = SurfaceFitter.Fit(points, SurfaceKind.Plane);
        return plane.IsUsable
            ? SurfaceFitter.Fit(points, SurfaceKind.Cylinder, new() { Axis = plane.Surface.Normal })
            : plane;
    }

    public static SurfaceFit Refine(scoped in Points3 points, in SurfaceFit previous) => Guess(points, previous);

    /// <summary>The distance in space, with the sign of that in the plane.</summary>
    public static void Residuals(scoped in Points3 points, in SurfaceFit fit, Span<double> residuals)
    {
        SurfaceFitter.Residuals(points, fit.Surface, residuals);
        (Point3 origin, Point3 axis) = (fit.Surface.Origin, fit.Surface.Direction);
        for (int i = 0; i < residuals.Length; i++)
        {
            double height = points.At(i).Plus(-1, origin).Dot(axis);
            residuals[i] = Math.CopySign(Math.Sqrt(residuals[i] * residuals[i] + height * height), residuals[i]);
        }
    }

    public static FitStatus Status(in SurfaceFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in SurfaceFit fit) => fit.Surface.Radii;

    public static SurfaceFit Fail(in SurfaceFit fit, FitStatus status, long count) =>
        SurfaceFit.Failed(SurfaceKind.Cylinder, status, count);
}
