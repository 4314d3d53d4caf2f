using System.Text.Json;

namespace CurveFit.Embedded.Cli;

// What a gauge asks of a fit: the sizes with the probe allowed for, the form, and the verdict.
internal abstract partial class FitOutcome
{
    /// <summary>The minimum zone, if it was asked for.</summary>
    public FormResult? Form { get; init; }

    public IReadOnlyList<Envelope> Envelopes { get; init; } = [];

    public override bool? Passes =>
        IsUsable && Settings.Tolerance is { } tolerance && !double.IsNaN(Deviation) && !IsFormVacuous
            ? Math.Abs(Deviation) <= tolerance
            : null;

    public override bool IsComplete =>
        IsUsable
        && Form is not { IsUsable: false }
        && Envelopes.All(envelope => envelope.Result.IsUsable)
        && (Settings.Tolerance is null || Passes is not null);

    public override bool? IsProven =>
        Settings.HasForm || Settings.HasEnvelope
            ? IsUsable && Form is not { IsProven: false } && Envelopes.All(envelope => envelope.Result.IsProven)
            : null;

    private bool IsFormJudged => Settings is { Tolerance: not null, NominalDiameter: null };

    /// <summary>Whether a form is judged of so few points that any would have none.</summary>
    private bool IsFormVacuous => IsFormJudged && Points.HasFewerPlaces(Settings.Shape.FixedBy + 1, IsRejected);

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
                ? [Quantity.OfForm("form", Settings.Shape.FormName!, [Form?.Width ?? double.NaN], Form ?? default)]
                : Array.Empty<Quantity>(),
        ];

    private IEnumerable<Quantity> Mating => Envelopes.SelectMany(envelope => envelope.Quantities);

    private string Judged =>
        Settings.NominalDiameter is { } nominal
            ? $"the diameter's deviation from {nominal}"
            : $"the {Settings.Shape.FormName}";

    /// <summary>What the tolerance limits: the diameter's distance from the nominal, or else the form.</summary>
    private double Deviation =>
        Settings.NominalDiameter is { } nominal ? 2 * Radius!.Values[0] - nominal : Gauged[^1].Values[0];

    private IEnumerable<string[]> ProbeRow =>
        Settings.Probe == default
            ? []
            : [["probe", $"radius {Settings.Probe.ProbeRadius}, {Settings.Probe.Side()} side, allowed for"]];

    /// <summary>
    /// A figure of the shape through the probe's centres, moved to the surface that the probe touched.
    /// </summary>
    protected virtual Quantity Touched(Quantity quantity) =>
        quantity.Name == "radius" ? quantity.Plus(Settings.Probe.Compensation()) : quantity;

    private void WriteGauge(Utf8JsonWriter json)
    {
        if (Form is { Contacts: var contacts } form)
        {
            json.Reals("contacts", [.. Enumerable.Range(0, contacts.Count).Select(contact => contacts[contact] + 1.0)]);
            json.WriteBoolean("formProven", form.IsProven);
        }

        Envelopes.ToList().ForEach(envelope => envelope.Write(json));
        Settings.Probe.Write(json);
        if (Passes is { } passes)
        {
            json.Real("nominalDiameter", Settings.NominalDiameter);
            json.Real("tolerance", Settings.Tolerance);
            json.WriteBoolean("pass", passes);
        }
    }

    /// <summary>What makes a verdict or a form unsafe.</summary>
    private IEnumerable<Warning> GaugeDoubts()
    {
        if (Form is { IsUsable: false } form)
        {
            yield return new("noForm", $"there is no minimum zone, because {form.Status.Reason()}.");
        }
        else if (IsFormVacuous)
        {
            yield return Warning.NoVerdict(Settings.Shape.FixedBy, Settings.Shape.Noun);
        }
        else if (IsFormJudged && Passes == false && Form is { IsProven: false } && Settings.Tolerance > 2 * Rms)
        {
            // No zone is narrower than twice the least rms.
            yield return Warning.NotProven;
        }

        foreach (Envelope missing in Envelopes.Where(envelope => !envelope.Result.IsUsable))
        {
            yield return new("noEnvelope", $"there is no {missing.Label}, because {missing.Failure}.");
        }

        if ((Passes is not null || Envelopes.Count > 0) && RobustWeights is not null && Rejected > 0)
        {
            FitOutcome all = Settings.Shape.Fit(Settings with { Robust = null }, Source ?? Points);
            string[] figures =
            [
                .. Passes is null
                    ? Array.Empty<string>()
                    : [$"{Judged} is {(all.Passes is null ? "unknown" : Rounded.Digits(all.Deviation, 3))}"],
                .. all
                    .Envelopes.Select(envelope => envelope.Quantities.First())
                    .Select(quantity => $"the {quantity.Label} is {quantity.Text}"),
            ];
            yield return new(
                "pointsLeftOut",
                $"the {(Passes is null ? "envelope" : "verdict")} leaves out {Rejected:N0} of the points, which may be "
                    + $"the part's own faults. With them, {string.Join(", and ", figures)}."
            );
        }
    }

    private IEnumerable<Quantity> Compensated(IEnumerable<Quantity> quantities) =>
        Settings.Probe.ProbeRadius == 0
            ? quantities
            : quantities.Select(Touched).Select(quantity =>
                IsUsable && quantity is { Name: "radius", Values: [<= 0] }
                    ? throw new UserError("the probe's radius is larger than that of the shape through its centres.")
                    : quantity
            );
}
