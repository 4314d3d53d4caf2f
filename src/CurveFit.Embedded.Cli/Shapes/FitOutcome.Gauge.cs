namespace CurveFit.Embedded.Cli;

// What a gauge asks of a fit: the diameter with its probe allowed for, the form, and the verdict.
internal abstract partial class FitOutcome
{
    /// <summary>The minimum zone, if it was asked for.</summary>
    public FormResult? Form { get; init; }

    public override bool? Passes =>
        IsUsable && Settings.Tolerance is { } tolerance && !double.IsNaN(Deviation)
            ? Math.Abs(Deviation) <= tolerance
            : null;

    public override bool IsComplete => IsUsable && Form is not { IsUsable: false };

    /// <summary>The radius, if the shape has one, with the probe allowed for.</summary>
    private Quantity? Radius =>
        Settings.Shape.TakesRadius ? Compensated(Quantities()).First(quantity => quantity.Name == "radius") : null;

    private Quantity[] Gauged =>
        field ??=
        [
            .. Radius is { Values: [var radius], Errors: [var error] }
                ? [new("diameter", "diameter", [2 * radius], Settings.Radius is null ? [2 * error] : null)]
                : Array.Empty<Quantity>(),
            .. Settings.HasForm
                ? [new("form", Settings.Shape.FormName!, [Form is { IsUsable: true } form ? form.Width : double.NaN])]
                : Array.Empty<Quantity>(),
        ];

    private string Judged =>
        Settings.NominalDiameter is { } nominal
            ? $"the diameter's deviation from {nominal}"
            : $"the {Settings.Shape.FormName}";

    /// <summary>What the tolerance limits: the diameter's distance from the nominal, or else the form.</summary>
    private double Deviation =>
        Settings.NominalDiameter is { } nominal ? 2 * Radius!.Values[0] - nominal : Gauged[^1].Values[0];

    /// <summary>What makes a verdict or a form unsafe.</summary>
    private IEnumerable<Warning> GaugeDoubts()
    {
        if (Form is { IsUsable: false } form)
        {
            yield return new("noForm", $"there is no minimum zone, because {form.Status.Reason()}.");
        }

        if (Passes is not null && RobustWeights is not null && Rejected > 0)
        {
            FitOutcome all = Settings.Shape.Fit(Settings with { Robust = null }, Source ?? Points);
            string figure = all.Passes is null ? "is unknown" : $"is {Rounded.Digits(all.Deviation, 3)}";
            yield return new(
                "pointsLeftOut",
                $"the verdict leaves out {Rejected:N0} of the points, which may be the part's own faults. With them, "
                    + $"{Judged} {figure}."
            );
        }
    }

    private IEnumerable<Quantity> Compensated(IEnumerable<Quantity> quantities) =>
        quantities.Select(quantity =>
            quantity.Name != "radius" || Settings.Compensation == 0 ? quantity
            : quantity.Values[0] + Settings.Compensation is var radius && IsUsable && radius <= 0
                ? throw new UserError("the probe's radius is larger than that of the shape through its centres.")
            : quantity with { Values = [radius] }
        );
}
