using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>A circle in space. Its residuals, error bars and pictures are those in its plane.</summary>
internal sealed class Circle3Outcome(FitSettings settings, Circle3Fit fit, CircleUncertainty errors, Point3 normalError)
    : CircleOutcome(settings, fit.InPlane, errors)
{
    public static new FitOutcome Fit(FitSettings settings, PointCloud points)
    {
        int count = points.Count;
        double[] projected = new double[Circle3Fitter.WorkspaceLength(count)];
        Circle3Fit fit = Circle3Fitter.Fit(points.Spatial, projected, settings.CircleOptions);
        var flat = new PointCloud(new(projected, 0, count), new(projected, count, count), default, points.Weights);
        return new Circle3Outcome(
            settings,
            fit,
            Circle3Fitter.Uncertainty(points.Spatial, fit, projected, settings.Sigma),
            Circle3Fitter.NormalError(points.Spatial, fit.Plane, settings.Sigma)
        )
        {
            Points = flat,
            Source = points,
        };
    }

    public static new FitOutcome FitRobustly(FitSettings settings, PointCloud points)
    {
        int count = points.Count;
        double[] weights = new double[count],
            workspace = new double[RobustFitter.Circle3WorkspaceLength(count)];
        RobustCircle3Fit robust = RobustFitter.FitCircle3(points.Spatial, weights, workspace, settings.Robust!.Value);
        return new Circle3Outcome(settings, robust.Fit, robust.Uncertainty, robust.NormalError)
        {
            Points = new(new(workspace, 0, count), new(workspace, count, count), default, points.Weights),
            RobustWeights = weights,
            Threshold = robust.Threshold,
            Trials = robust.Trials,
        };
    }

    public override IEnumerable<Quantity> Quantities() =>
        [
            new("center", "centre", [fit.Center.X, fit.Center.Y, fit.Center.Z]),
            new("normal", "normal", fit.Normal, normalError),
            .. base.Quantities().Skip(1),
        ];

    /// <summary>Programs find the columns of CSV by their place, so the normal's errors are left out there.</summary>
    public override IEnumerable<Quantity> Columns() =>
        base.Columns().Select(quantity => quantity.Name == "normal" ? quantity with { Errors = null } : quantity);

    protected override IEnumerable<Quantity> Shown() => base.Shown().Where(quantity => quantity.Name != "center");

    protected override IEnumerable<string[]> MoreFigures()
    {
        double error = Errors.CenterError.DistanceTo(default);
        string center = string.Join(", ", Quantities().First().Values.Select(value => Rounded.To(value, error)));
        return
        [
            ["centre", double.IsFinite(error) ? $"{center} (± {Rounded.Digits(error, 2)} in the plane)" : center],
            .. base.MoreFigures(),
            ["out of plane", $"rms {Rounded.Digits(fit.Plane.Rms, 3)}"],
        ];
    }

    protected override void WriteMore(Utf8JsonWriter json)
    {
        Write(json, "arc", Errors.Arc ?? double.NaN);
        json.WriteBoolean("radiusDetermined", Errors.IsRadiusDetermined);
        Write(json, "centerErrorInPlane", Errors.CenterError.DistanceTo(default));
        Write(json, "planeRms", fit.Plane.Rms);
    }
}
