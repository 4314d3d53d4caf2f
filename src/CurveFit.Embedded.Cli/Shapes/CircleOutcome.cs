using System.Text.Json;

namespace CurveFit.Embedded.Cli;

internal class CircleOutcome(FitSettings settings, CircleFit fit, CircleUncertainty errors) : FitOutcome(settings)
{
    public override FitStatus Status => fit.Status;

    protected override string Cause =>
        Status == FitStatus.Collinear && Settings.Radius is not null
            ? "the points lie on a straight line, so the centre could be on either side"
            : base.Cause;

    public override long Count => fit.Count;

    public override ResidualSummary Residuals => errors.Residuals;

    protected override FitWarnings Doubts => errors.Warnings & ~FitWarnings.SizeNotDetermined;

    protected override string Noun => fit.Circle.IsLine ? "Straight line" : "Circle";

    protected CircleUncertainty Errors => errors;

    /// <summary>
    /// The point of the curve nearest the data's origin, and the direction of the curve there in [0, π).
    /// </summary>
    private (Point2 Point, double Direction) Tangent =>
        (fit.Circle.ClosestPoint(fit.Circle.Origin), (Math.Atan2(-fit.Circle.B, fit.Circle.C) + Math.Tau) % Math.PI);

    public static FitOutcome Fit(FitSettings settings, PointCloud points) =>
        WithErrors(settings, points, CircleFitter.Fit(points.Flat, settings.CircleOptions));

    public static FitOutcome FitLine(FitSettings settings, PointCloud points) =>
        WithErrors(settings, points, CircleFitter.FitLine(points.Flat));

    public static Func<int, FitOutcome> FitTogether(FitSettings settings, PointTable table)
    {
        var fits = new CircleFit[table.Keys.Count];
        var sets = PointSets.Ragged(table.Cloud(0, table.Count).Flat, table.Starts);
        CircleFitter.Fit(sets, fits, settings.CircleOptions.Method);
        return index => WithErrors(settings, table.Set(index), fits[index]);
    }

    public static FitOutcome FitRobustly(FitSettings settings, PointCloud points)
    {
        double[] weights = new double[points.Count];
        double[] workspace = new double[RobustFitter.WorkspaceLength(points.Count)];
        RobustCircleFit robust =
            settings.Shape == Shape.Line
                ? RobustFitter.FitLine(points.Flat, weights, workspace, settings.Robust!.Value)
                : RobustFitter.FitCircle(points.Flat, weights, workspace, settings.Robust!.Value);
        return new CircleOutcome(settings, robust.Fit, robust.Uncertainty)
        {
            Points = points,
            RobustWeights = weights,
            Threshold = robust.Threshold,
            Trials = robust.Trials,
            Form = settings.HasForm ? SurfaceForm.Straightness(points.Flat.WithWeights(weights)) : null,
        };
    }

    public override IEnumerable<Quantity> Quantities()
    {
        Covariance3 covariance = errors.CenterAndRadius;
        yield return new(
            "center",
            "centre",
            [fit.Circle.Center.X, fit.Circle.Center.Y],
            [covariance.StandardError(0), covariance.StandardError(1)]
        );
        yield return new("radius", "radius", [fit.Circle.Radius], [covariance.StandardError(2)]);
        yield return new("curvature", "curvature", [fit.Circle.Curvature], [errors.CurvatureError]);
        if (Settings.Shape == Shape.Line)
        {
            yield return new("point", "through", [Tangent.Point.X, Tangent.Point.Y]);
            yield return new(
                "direction",
                "direction",
                [Tangent.Direction],
                [errors.CurvatureDirectionOffset().StandardError(1)]
            );
        }
    }

    public override IEnumerable<Picture> Pictures(PointTable table) =>
        Pictures(table, new PlottedCircle(fit.Circle, errors.Arc ?? 0));

    public override double[] Distances()
    {
        double[] distances = new double[Points.Count];
        CircleFitter.Residuals(Points.Flat, fit.Circle, distances);
        return distances;
    }

    public override IEnumerable<Warning> Warnings()
    {
        if (errors.Warnings.HasFlag(FitWarnings.SizeNotDetermined) || IsBlobNearlyALine())
        {
            yield return new(
                "sizeNotDetermined",
                "the radius is not determined by the data: a straight line fits nearly as well. Use the curvature."
            );
        }
        else if (
            Settings.Method == "kasa"
            && Points.Count > 0
            && CircleFitter.Fit(Points.Flat, CircleMethod.Hyper) is { IsUsable: true } unbiased
            && Math.Abs(unbiased.Circle.Curvature - fit.Circle.Curvature)
                > errors.CurvatureError + 1e-9 * fit.Circle.Curvature
        )
        {
            yield return new("biased", "Kasa's bias on these points is larger than its error bar. Use another method.");
        }

        foreach (Warning warning in base.Warnings())
        {
            yield return warning;
        }
    }

    protected override IEnumerable<Quantity> Shown() =>
        Quantities()
            .Where(quantity =>
                fit.Circle.IsLine
                    ? quantity.Name == "curvature" && fit.Model == CircleModel.Free
                    : quantity.Name != "curvature" || !errors.IsRadiusDetermined
            )
            .Select(quantity =>
                quantity.Name == "radius" && fit.Model == CircleModel.KnownRadius
                    ? quantity with
                    {
                        Label = "given radius",
                        Errors = null,
                    }
                    : quantity
            )
            .Concat(fit.Circle.IsLine && Settings.Shape.Dimensions == 2 ? LineFigures() : []);

    protected override IEnumerable<string[]> MoreFigures() =>
        fit.Circle.IsLine
            ? []
            :
            [
                ["arc", $"{Rounded.Digits(double.RadiansToDegrees(errors.Arc ?? double.NaN), 4)}°"],
            ];

    protected override void WriteMore(Utf8JsonWriter json)
    {
        Write(json, "arc", errors.Arc ?? double.NaN);
        json.WriteBoolean("radiusDetermined", errors.IsRadiusDetermined);
        json.WriteNumber("iterations", fit.Iterations);
        json.Object("coefficients", () =>
        {
            Circle c = fit.Circle;
            Write(json, "origin", c.Origin.X, c.Origin.Y);
            Array.ForEach([("a", c.A), ("b", c.B), ("c", c.C), ("d", c.D)], term =>
                Write(json, term.Item1, term.Item2)
            );
        });
    }

    private static CircleOutcome WithErrors(FitSettings settings, PointCloud points, CircleFit fit) =>
        new(settings, fit, CircleFitter.Uncertainty(points.Flat, fit, settings.Sigma))
        {
            Points = points,
            Form = settings.HasForm ? SurfaceForm.Straightness(points.Flat) : null,
        };

    private bool IsBlobNearlyALine() =>
        errors.Warnings.HasFlag(FitWarnings.Blob)
        && Points.Count > 0
        && CircleFitter.Uncertainty(Points.Flat, CircleFitter.FitLine(Points.Flat)) is { IsUsable: true } line
        && line.Residuals.Rms < 1.5 * Residuals.Rms;

    private IEnumerable<Quantity> LineFigures()
    {
        Covariance3 shape = errors.CurvatureDirectionOffset();
        yield return new(
            "point",
            "through",
            [Tangent.Point.X, Tangent.Point.Y],
            [shape.StandardError(2), shape.StandardError(2)]
        );
        yield return new Quantity("direction", "direction", [Tangent.Direction], [shape.StandardError(1)]).InDegrees();
    }
}
