using System.Text.Json;

namespace CurveFit.Embedded.Cli;

internal sealed class EllipseOutcome(FitSettings settings, EllipseFit fit, EllipseUncertainty errors)
    : FitOutcome(settings)
{
    public override FitStatus Status => fit.Status;

    protected override string Cause =>
        Status != FitStatus.NotAnEllipse
            ? base.Cause
            : $"the best conic is {Names.Words(fit.Conic.Kind).Noun}, not an ellipse"
                + (
                    fit.Conic.Kind == ConicKind.Hyperbola
                        ? " (--method direct forces an ellipse, though not the closest one)"
                        : ""
                );

    public override long Count => fit.Count;

    public override ResidualSummary Residuals => errors.Residuals;

    protected override FitWarnings Doubts => errors.Warnings;

    protected override string Noun => "Ellipse";

    protected override bool HasResiduals => errors.Status != FitStatus.None;

    public static FitOutcome Fit(FitSettings settings, PointCloud points)
    {
        EllipseFit fit = EllipseFitter.Fit(points.Flat, Names.EllipseMethods[settings.Method]);
        return new EllipseOutcome(settings, fit, EllipseFitter.Uncertainty(points.Flat, fit, settings.Sigma))
        {
            Points = points,
        };
    }

    public static FitOutcome FitRobustly(FitSettings settings, PointCloud points)
    {
        double[] weights = new double[points.Count];
        double[] workspace = new double[RobustFitter.WorkspaceLength(points.Count)];
        RobustEllipseFit robust = RobustFitter.FitEllipse(points.Flat, weights, workspace, settings.Robust!.Value);
        return new EllipseOutcome(settings, robust.Fit, robust.Uncertainty)
        {
            Points = points,
            RobustWeights = weights,
            Threshold = robust.Threshold,
            Trials = robust.Trials,
        };
    }

    public override IEnumerable<Quantity> Quantities() =>
        [
            new(
                "center",
                "centre",
                [fit.Ellipse.Center.X, fit.Ellipse.Center.Y],
                [errors.CenterError.X, errors.CenterError.Y]
            ),
            new("semiMajor", "semi-major", [fit.Ellipse.SemiMajor], [errors.SemiMajorError]),
            new("semiMinor", "semi-minor", [fit.Ellipse.SemiMinor], [errors.SemiMinorError]),
            new("angle", "angle (rad)", [fit.Ellipse.Angle], [errors.AngleError]),
        ];

    public override IEnumerable<Picture> Pictures(PointTable table) => Pictures(table, new PlottedEllipse(fit.Ellipse));

    public override double[] Distances()
    {
        double[] distances = new double[Points.Count];
        EllipseFitter.Residuals(Points.Flat, fit.Ellipse, distances);
        return distances;
    }

    public override IEnumerable<Warning> Warnings() =>
        !HasResiduals ? [new("noErrorBars", "an ellipse has error bars only with --window.")]
        : double.IsFinite(Residuals.Sigma)
        && errors.AngleError > 1.0 / 6
        && !errors.Warnings.HasFlag(FitWarnings.SizeNotDetermined)
            ?
            [
                new("angleNotDetermined", "the ellipse is a circle to within the noise, so its angle means little."),
                .. base.Warnings(),
            ]
        : base.Warnings();

    protected override void WriteMore(Utf8JsonWriter json)
    {
        json.WriteString("conic", Names.Words(fit.Conic.Kind).Code);
        json.WriteNumber("iterations", fit.Iterations);
    }
}
