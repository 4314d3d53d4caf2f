namespace CurveFit.Embedded;

/// <summary>
/// Flatness, sphericity, cylindricity, conicity and straightness by the minimum zone. A weight of zero leaves a point
/// out, and other weights do not matter. The zone is the narrowest near the least-squares shape, which is the narrowest
/// of all when the form error is small beside the part.
/// </summary>
public static class SurfaceForm
{
    /// <summary>
    /// The minimum zone about a fitted sphere, plane, line, cylinder or cone. What the fit took as known is free here.
    /// </summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their fit, which is where the search starts.</param>
    /// <param name="options">
    /// The probe, for the radius of a curved surface. A bore is a hollow, and a shaft a solid.
    /// </param>
    public static FormResult Evaluate(
        scoped in Points3 points,
        in SurfaceFit fit,
        in RoundnessOptions options = default
    )
    {
        Require.NoFault(options.Fault);
        Require.That(
            fit.Surface.Kind == default || fit.Surface.Kind.Traits().HasZone,
            nameof(fit),
            "An ellipsoid has no minimum zone here."
        );
        FormResult form = ZoneSearch.Run(points, fit, 0);
        Surface middle = form.Surface;
        if (!form.IsUsable || double.IsNaN(middle.Radius) || options.Compensation == 0)
        {
            return form;
        }

        double growth = 1 + options.Compensation * middle.Curvature;
        Surface touched = middle with
        {
            Origin = middle.Origin + options.Compensation * middle.Normal,
            Curvature = middle.Curvature / growth,
            Taper = middle.Taper / growth,
        };
        return growth > 0
            ? form with { Surface = touched.LevelWith(middle.Origin) }
            : ZoneSearch.Failed(middle.Kind, FitStatus.OutOfRange);
    }

    /// <summary>
    /// The straightness of points in the plane: the gap between the two closest parallel lines that hold them.
    /// </summary>
    public static FormResult Straightness(scoped in Points points)
    {
        // The line stands for an upright plane that may not lean, so any finite values serve as z.
        const int Upright = 1 << 2;
        CircleFit line = CircleFitter.FitLine(points);
        (Point2 origin, Point3 up) = (line.Circle.Origin, new(0, 0, 1));
        var normal = new Point3(line.Circle.B, line.Circle.C, 0);
        var plane = new Surface(
            PlaneSurface.Kind,
            new Point3(origin.X, origin.Y, 0) - line.Circle.D * normal,
            Axes3.Of(up, normal)
        );
        return ZoneSearch.Run(new(points, ref points.X), new() { Surface = plane, Status = line.Status }, Upright);
    }
}
