namespace CurveFit.Embedded;

/// <summary>
/// Flatness, sphericity, cylindricity, conicity and straightness by the minimum zone, and the envelopes that a mating
/// part meets. A weight of zero leaves a point out, and other weights do not matter.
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
        return Compensated(MinimaxSearch.Run(points, fit, Sides.Both, 0, options.MaxIterations), options);
    }

    /// <summary>
    /// The greatest sphere or cylinder that has no point inside it: the largest pin that enters a bore. Points that do
    /// not hold it in place give <see cref="FitStatus.NotSurrounded"/>.
    /// </summary>
    /// <inheritdoc cref="Evaluate" path="/param"/>
    public static FormResult Inscribed(
        scoped in Points3 points,
        in SurfaceFit fit,
        in RoundnessOptions options = default
    ) => Envelope(points, fit, Sides.Inside, options);

    /// <summary>
    /// The least sphere or cylinder that has no point outside it: the smallest ring that passes over a shaft. Points
    /// that do not surround the fit's centre give <see cref="FitStatus.NotSurrounded"/>.
    /// </summary>
    /// <inheritdoc cref="Evaluate" path="/param"/>
    public static FormResult Circumscribed(
        scoped in Points3 points,
        in SurfaceFit fit,
        in RoundnessOptions options = default
    ) => Envelope(points, fit, Sides.Outside, options);

    /// <summary>The outer plane of a face's minimum zone, with its normal away from the material.</summary>
    /// <param name="points">The points that were fitted.</param>
    /// <param name="fit">Their plane.</param>
    /// <param name="outward">
    /// A direction away from the material. One that is over 60° from both normals gives
    /// <see cref="FitStatus.Degenerate"/>.
    /// </param>
    /// <param name="options">The probe, which was on the outward side. Its side need not be set.</param>
    public static FormResult TangentPlane(
        scoped in Points3 points,
        in SurfaceFit fit,
        Point3 outward,
        in RoundnessOptions options = default
    )
    {
        Require.NoFault(options.OfFace.Fault);
        Require.That(fit.Surface.Kind is default(SurfaceKind) or PlaneSurface.Kind, nameof(fit), "It must be a plane.");
        Require.That(double.IsNormal(outward.Dot(outward)), nameof(outward), "It must be finite, and have a length.");
        FormResult zone = MinimaxSearch.Run(points, fit, Sides.Both, 0, options.MaxIterations);
        Axes3 axes = zone.Surface.Axes;
        double cosine = axes.Third.Dot(outward.Unit());
        Surface middle = zone.Surface with { Axes = Axes3.Of(axes.First, Math.CopySign(1, cosine) * axes.Third) };
        return !zone.IsUsable ? zone
            : Math.Abs(cosine) < 0.5 ? MinimaxSearch.Failed(middle.Kind, FitStatus.Degenerate)
            : zone with { Surface = middle.Offset(zone.Width / 2 - options.ProbeRadius) };
    }

    /// <summary>
    /// The straightness of points in the plane: the gap between the two closest parallel lines that hold them.
    /// </summary>
    public static FormResult Straightness(scoped in Points points) => Straightness(points, 0);

    /// <summary>The same, with a cap on the passes over the points: zero for the default.</summary>
    public static FormResult Straightness(scoped in Points points, int maxIterations)
    {
        // The line stands for an upright plane that may not lean, so any finite values serve as z.
        const int Upright = 1 << 2;
        Require.NoFault(new RoundnessOptions { MaxIterations = maxIterations }.Fault);
        CircleFit line = CircleFitter.FitLine(points);
        (Point2 origin, Point3 up) = (line.Circle.Origin, new(0, 0, 1));
        var normal = new Point3(line.Circle.B, line.Circle.C, 0);
        var plane = new Surface(
            PlaneSurface.Kind,
            new Point3(origin.X, origin.Y, origin.X) - line.Circle.D * normal,
            Axes3.Of(up, normal)
        );
        var start = new SurfaceFit { Surface = plane, Status = line.Status };
        FormResult zone = MinimaxSearch.Run(new(points, ref points.X), start, Sides.Both, Upright, maxIterations);
        return zone.IsUsable
            ? zone with { Surface = zone.Surface with { Origin = zone.Surface.Origin with { Z = 0 } } }
            : zone;
    }

    internal static FormResult Envelope(
        scoped in Points3 points,
        in SurfaceFit fit,
        Sides sides,
        in RoundnessOptions options
    )
    {
        Require.NoFault(options.Fault);
        int radius = fit.Surface.Kind == default ? -1 : fit.Surface.Kind.Traits().RadiusSteps;
        Require.That(radius != 0, nameof(fit), "Only a sphere and a cylinder have such an envelope.");
        return Compensated(MinimaxSearch.Run(points, fit, sides, radius, options.MaxIterations), options);
    }

    private static FormResult Compensated(in FormResult form, in RoundnessOptions options)
    {
        if (!form.IsUsable || double.IsNaN(form.Surface.Radius) || options.Compensation == 0)
        {
            return form;
        }

        Surface touched = form.Surface.Offset(options.Compensation);
        return touched.IsInRange
            ? form with { Surface = touched.LevelWith(form.Surface.Origin) }
            : MinimaxSearch.Failed(touched.Kind, FitStatus.OutOfRange);
    }
}
