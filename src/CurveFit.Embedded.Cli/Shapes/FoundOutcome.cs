using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>One of several circles in a frame.</summary>
internal sealed class FoundOutcome(FitSettings settings, FoundCircle found, int number)
    : CircleOutcome(settings, found.Fit, found.Uncertainty)
{
    public Circle Circle => found.Fit.Circle;

    public string[] Row =>
        [
            $"{number}",
            .. Shown().Where(quantity => quantity.Name != "curvature").Select(quantity => quantity.Text),
            $"{Count}",
            $"{100 * found.Coverage:F0}%",
            Rounded.Digits(Residuals.Rms, 3),
        ];

    protected override void WriteMore(Utf8JsonWriter json)
    {
        base.WriteMore(json);
        json.WriteNumber("support", Count);
        json.Real("coverage", found.Coverage);
        json.Real("threshold", found.Threshold);
    }
}
