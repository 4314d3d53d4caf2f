using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>A sphere, plane, line in space, cylinder, cone or ellipsoid.</summary>
internal sealed class SurfaceOutcome(FitSettings settings, SurfaceFit fit, SurfaceUncertainty errors)
    : FitOutcome(settings)
{
    public override FitStatus Status => fit.Status;

    protected override string Cause =>
        Status switch
        {
            FitStatus.TooFewPoints => $"there are too few distinct points for {Settings.Shape.Noun}",
            FitStatus.NotAnEllipse => "the best quadric is no ellipsoid; the points may cover too little of it",
            FitStatus.Degenerate => $"the points do not determine {Settings.Shape.Noun}{Style.Undetermined}",
            _ => base.Cause,
        };

    public override long Count => fit.Count;

    public override ResidualSummary Residuals => errors.Residuals;

    protected override FitWarnings Doubts => errors.Warnings;

    protected override string Noun => IsEllipsoid ? "Ellipsoid" : $"{Style.Kind}";

    private SurfaceStyle Style => Settings.Shape.Surface!;

    private bool IsEllipsoid => Style.Figures.Contains("semiAxes");

    public static FitOutcome Fit(FitSettings settings, PointCloud points)
    {
        var options = new SurfaceOptions
        {
            Method = (SurfaceMethod)Names.CircleMethods[settings.Method],
            Radius = settings.Radius,
            Axis = settings.Axis,
            StartAxis = settings.StartAxis,
        };
        SurfaceFit fit = SurfaceFitter.Fit(points.Spatial, settings.Shape.Surface!.Kind, options);
        return new SurfaceOutcome(settings, fit, SurfaceFitter.Uncertainty(points.Spatial, fit, settings.Sigma))
        {
            Points = points,
            Form = settings.HasForm ? SurfaceForm.Evaluate(points.Spatial, fit) : null,
            Envelopes = Envelope.Of(points.Spatial, fit, settings),
        };
    }

    public static FitOutcome FitRobustly(FitSettings settings, PointCloud points)
    {
        double[] weights = new double[points.Count],
            workspace = new double[RobustFitter.WorkspaceLength(points.Count)];
        RobustSurfaceFit robust = RobustFitter.FitSurface(
            points.Spatial,
            settings.Shape.Surface!.Kind,
            weights,
            workspace,
            settings.Robust!.Value
        );
        return new SurfaceOutcome(settings, robust.Fit, robust.Uncertainty)
        {
            Points = points,
            RobustWeights = weights,
            Threshold = robust.Threshold,
            Trials = robust.Trials,
            Form = settings.HasForm ? SurfaceForm.Evaluate(points.Spatial.WithWeights(weights), robust.Fit) : null,
            Envelopes = Envelope.Of(points.Spatial.WithWeights(weights), robust.Fit, settings),
        };
    }

    public override IEnumerable<Quantity> Quantities() => Style.Figures.Select(Figure);

    public override double[] Distances()
    {
        double[] distances = new double[Points.Count];
        SurfaceFitter.Residuals(Points.Spatial, fit.Surface, distances);
        return distances;
    }

    public override IEnumerable<Picture> Pictures(PointTable table)
    {
        // A high spot of a face is one that stands out of the material.
        bool isTurned = Settings.Outward?.Dot(fit.Surface.Normal) < 0;
        double[] distances = [.. Distances().Select(distance => isTurned ? -distance : distance)];
        ContactPoints contacts = Form?.Contacts ?? default;
        int[] kept = [.. Enumerable.Range(0, Points.Count).Where(i => !IsRejected(i))];
        yield return DeviationMap.Draw(
            isTurned ? Chart.OfFace(-fit.Surface.Normal) : Style.Chart(fit.Surface),
            Points,
            distances,
            kept,
            [.. Enumerable.Range(0, contacts.Count).Select(i => contacts[i])]
        );
        yield return Histogram.Draw("distance from the fit", "points", [.. kept.Select(i => distances[i])]);
    }

    protected override Quantity Touched(Quantity quantity)
    {
        (Surface surface, double depth) = (fit.Surface, Settings.Probe.Compensation());
        (double sin, double cos) = Math.SinCos(double.IsNaN(surface.Angle) ? 0 : surface.Angle / 2);
        Point3 shift = (quantity.Name, Settings.Outward) switch
        {
            ("apex", _) => -depth / sin * surface.Direction,
            ("point", { } outward) => -Math.CopySign(depth, outward.Dot(surface.Normal)) * surface.Normal,
            _ => default,
        };
        return quantity.Name == "radius" ? quantity.Plus(depth / cos) : quantity.Plus(shift.X, shift.Y, shift.Z);
    }

    protected override IEnumerable<Quantity> Shown() =>
        Quantities()
            .Select(quantity => quantity.Name == "angle" ? quantity.InDegrees() : quantity)
            .Where(quantity => quantity.Name != "curvature" || Doubts.HasFlag(FitWarnings.SizeNotDetermined))
            .Where(quantity => quantity.Name != "apex" || fit.Surface.Angle > 3 * errors.AngleError);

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
        if (IsEllipsoid)
        {
            Write(json, "axes", Matrix(fit.Surface.SemiAxisDirection));
            Write(json, "correction", Correction());
        }
    }

    private static double[] Matrix(Func<int, Point3> row) =>
        [.. Enumerable.Range(0, 3).Select(row).SelectMany(each => new[] { each.X, each.Y, each.Z })];

    private Quantity Figure(string name) =>
        name switch
        {
            "center" => new(name, "centre", fit.Surface.Center, errors.CenterError),
            "point" => new(name, "through", fit.Surface.Center, errors.CenterError),
            "normal" => new(name, name, fit.Surface.Normal, errors.DirectionError),
            "direction" => new(name, name, fit.Surface.Direction, errors.DirectionError),
            "radius" => new(name, name, [fit.Surface.Radius], [errors.RadiusError]),
            "curvature" => new(name, name, [fit.Surface.Curvature], [errors.CurvatureError]),
            "semiAxes" => new(name, "semi-axes", fit.Surface.SemiAxes, errors.SemiAxesError),
            "semiAxesAlong" =>
                new(
                    name,
                    "along x, y, z",
                    InOrderOfCoordinates(fit.Surface.SemiAxes),
                    InOrderOfCoordinates(errors.SemiAxesError)
                ),
            "angle" => new(name, "full angle", [fit.Surface.Angle], [errors.AngleError]),
            "apex" => new(name, name, fit.Surface.Apex, errors.ApexError),
            _ => throw new ArgumentException($"There is no figure named {name}.", nameof(name)),
        };

    /// <summary>
    /// Figures of the semi-axes, which come longest first, moved to the coordinates that those lie along.
    /// </summary>
    private Point3 InOrderOfCoordinates(Point3 sorted) =>
        sorted.X * fit.Surface.SemiAxisDirection(0) + sorted.Y * fit.Surface.SemiAxisDirection(1)
        + sorted.Z * fit.Surface.SemiAxisDirection(2);

    private double[] Correction() =>
        IsEllipsoid ? Matrix(new EllipsoidCorrection(fit.Surface, Settings.FieldStrength).Row) : [];
}
