using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>A sphere, plane, line in space, cylinder or ellipsoid.</summary>
internal sealed class SurfaceOutcome(FitSettings settings, SurfaceFit fit, SurfaceUncertainty errors)
    : FitOutcome(settings)
{
    public override FitStatus Status => fit.Status;

    public override string Failure =>
        Status switch
        {
            FitStatus.TooFewPoints => $"there are too few distinct points for {Settings.Shape.Noun}",
            FitStatus.NotAnEllipse => "the best quadric is no ellipsoid; the points may cover too little of it",
            FitStatus.Degenerate => $"the points do not determine {Settings.Shape.Noun}"
                + Kind switch
                {
                    SurfaceKind.Sphere => ", as when they lie on one circle or fill a volume",
                    SurfaceKind.Cylinder =>
                        ": they lie on one ring, one line or a plane, or two different cylinders fit equally well "
                            + "(--axis settles that)",
                    SurfaceKind.Ellipsoid => ", as when the sensor was turned about one axis only",
                    _ => ": they spread alike in two directions",
                },
            _ => base.Failure,
        };

    public override long Count => fit.Count;

    public override ResidualSummary Residuals => errors.Residuals;

    protected override FitWarnings Doubts => errors.Warnings;

    protected override string Noun => $"{Kind}";

    private SurfaceKind Kind => Settings.Shape.Kind;

    public static FitOutcome Fit(FitSettings settings, PointCloud points)
    {
        var options = new SurfaceOptions
        {
            Method = (SurfaceMethod)Names.CircleMethods[settings.Method],
            Radius = settings.Radius,
            Axis = settings.Axis,
            StartAxis = settings.StartAxis,
        };
        SurfaceFit fit = SurfaceFitter.Fit(points.Spatial, settings.Shape.Kind, options);
        return new SurfaceOutcome(settings, fit, SurfaceFitter.Uncertainty(points.Spatial, fit, settings.Sigma))
        {
            Points = points,
            Form = settings.HasForm ? SurfaceForm.Evaluate(points.Spatial, fit) : null,
        };
    }

    public static FitOutcome FitRobustly(FitSettings settings, PointCloud points)
    {
        double[] weights = new double[points.Count],
            workspace = new double[RobustFitter.WorkspaceLength(points.Count)];
        RobustSurfaceFit robust = RobustFitter.FitSurface(
            points.Spatial,
            settings.Shape.Kind,
            weights,
            workspace,
            settings.Robust!.Value
        );
        return new SurfaceOutcome(settings, robust.Fit, robust.Uncertainty)
        {
            Points = points,
            RobustWeights = weights,
            Threshold = robust.Threshold,
            Form = settings.HasForm ? SurfaceForm.Evaluate(points.Spatial.WithWeights(weights), robust.Fit) : null,
        };
    }

    public override IEnumerable<Quantity> Quantities()
    {
        Surface s = fit.Surface;
        Quantity center = Vector("center", "centre", s.Center, errors.CenterError),
            point = center with { Name = "point", Label = "through" };
        Quantity direction = Vector("direction", "direction", s.Direction, errors.DirectionError);
        Quantity[] size =
        [
            new("radius", "radius", [s.Radius], [errors.RadiusError]),
            new("curvature", "curvature", [s.Curvature], [errors.CurvatureError]),
        ];
        return Kind switch
        {
            SurfaceKind.Sphere => [center, .. size],
            SurfaceKind.Plane => [point, Vector("normal", "normal", s.Normal, errors.DirectionError)],
            SurfaceKind.Line => [point, direction],
            SurfaceKind.Cylinder => [point, direction, .. size],
            _ => [center, Vector("semiAxes", "semi-axes", s.SemiAxes, errors.SemiAxesError)],
        };
    }

    public override double[] Distances()
    {
        double[] distances = new double[Points.Count];
        SurfaceFitter.Residuals(Points.Spatial, fit.Surface, distances);
        return distances;
    }

    public override IEnumerable<Picture> Pictures(PointTable table)
    {
        double[] distances = Distances();
        ContactPoints contacts = Form?.Contacts ?? default;
        int[] kept = [.. Enumerable.Range(0, Points.Count).Where(i => !IsRejected(i))];
        yield return DeviationMap.Draw(
            fit.Surface,
            Points,
            distances,
            kept,
            [.. Enumerable.Range(0, contacts.Count).Select(i => contacts[i])]
        );
        yield return Histogram.Draw("distance from the fit", "points", [.. kept.Select(i => distances[i])]);
    }

    /// <summary>
    /// A direction cannot move along itself, nor an axis's point along the axis, so one component may have next to no
    /// error. People are shown the largest for all three.
    /// </summary>
    protected override IEnumerable<Quantity> Shown() =>
        Quantities()
            .Select(quantity =>
                quantity.Name is "point" or "normal" or "direction"
                    ? quantity with { Errors = [.. Enumerable.Repeat(quantity.Errors!.Max(), 3)] }
                    : quantity
            ).Where(quantity => quantity.Name != "curvature" || Doubts.HasFlag(FitWarnings.SizeNotDetermined));

    protected override IEnumerable<string[]> MoreFigures() =>
        Correction()
            .Chunk(3)
            .Select(
                (row, i) =>
                    new[]
                    {
                        i == 0 ? "correction" : "",
                        string.Join("  ", row.Select(value => Rounded.Digits(value, 7).PadLeft(14))),
                    }
            );

    protected override void WriteMore(Utf8JsonWriter json)
    {
        json.WriteNumber("iterations", fit.Iterations);
        if (Kind == SurfaceKind.Ellipsoid)
        {
            Write(json, "correction", Correction());
        }
    }

    private static Quantity Vector(string name, string label, Point3 value, Point3 error) =>
        new(name, label, [value.X, value.Y, value.Z], [error.X, error.Y, error.Z]);

    private double[] Correction() =>
        Kind != SurfaceKind.Ellipsoid
            ? []
            :
            [
                .. Enumerable
                    .Range(0, 3)
                    .Select(new EllipsoidCorrection(fit.Surface).Row)
                    .SelectMany(row => new[] { row.X, row.Y, row.Z }),
            ];
}
