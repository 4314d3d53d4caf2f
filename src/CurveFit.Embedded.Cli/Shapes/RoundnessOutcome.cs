using System.Text.Json;

namespace CurveFit.Embedded.Cli;

internal sealed class RoundnessOutcome : Outcome
{
    public static readonly ReferenceKind[] Kinds =
    [
        new("least-squares", "leastSquares", result => result.LeastSquares),
        new("minimum-zone", "minimumZone", result => result.MinimumZone),
        new("maximum-inscribed", "maximumInscribed", result => result.MaximumInscribed),
        new("minimum-circumscribed", "minimumCircumscribed", result => result.MinimumCircumscribed),
    ];

    private readonly RoundnessSettings settings;
    private readonly ReferenceKind kind;
    private readonly PointCloud profile;
    private readonly PlaneFit? plane;
    private readonly RoundnessResult result;
    private readonly double[]? amplitudes;
    private readonly (FitStatus Status, string? Reason) preparation = (FitStatus.Ok, null);

    public RoundnessOutcome(PointCloud points, RoundnessSettings settings)
    {
        this.settings = settings;
        kind = Kinds.First(candidate => candidate.Option == settings.Reference);
        profile = points;
        if (points.Z.Array is not null)
        {
            profile = profile.Projected(out PlaneFit fitted);
            (plane, preparation.Status) = (fitted, fitted.Status);
        }

        double[] workspace = new double[
            settings.Cutoff is null && settings.Harmonics is null ? 0 : Roundness.WorkspaceLength(profile.Count)
        ];
        if (settings.Harmonics is { } harmonics && preparation.Status == FitStatus.Ok)
        {
            preparation = (
                Roundness.Harmonics(profile.Flat, amplitudes = new double[harmonics + 1], workspace),
                Needs("--harmonics", harmonics, 2 * harmonics + 1)
            );
        }

        if (settings.Cutoff is { } cutoff && preparation.Status == FitStatus.Ok)
        {
            var filtered = new PointCloud(new double[profile.Count], new double[profile.Count], default, default);
            (preparation, profile) = (
                (
                    Roundness.Filter(profile.Flat, cutoff, filtered.X, filtered.Y, workspace),
                    Needs("--upr", cutoff, 7 * cutoff)
                ),
                filtered
            );
        }

        result = preparation.Status == FitStatus.Ok ? Roundness.Evaluate(profile.Flat, settings.Probe) : default;
    }

    public override FitStatus Status => preparation.Status == FitStatus.Ok ? Chosen.Status : preparation.Status;

    public override string Failure =>
        Status == FitStatus.Undersampled ? preparation.Reason!
        : Status == FitStatus.OutOfRange && settings.Probe.ProbeSide == ProbeSide.Shaft
            ? "the probe's radius is larger than the circle through its centres"
        : base.Failure;

    public override long Count => profile.Count;

    public override bool? Passes =>
        IsUsable && settings.Tolerance is { } tolerance && !IsVacuous ? Chosen.Roundness <= tolerance : null;

    public override bool? IsProven => Chosen.IsProven;

    public override bool IsComplete => IsUsable && !IsVacuous;

    public override string Title =>
        $"Roundness of {profile.Count:N0} points "
        + $"({(settings.Cutoff is { } cutoff ? $"Gaussian filter, {cutoff} UPR" : "unfiltered")}"
        + (
            settings.Probe.ProbeSide == ProbeSide.None
                ? ")"
                : $"; {settings.Probe.Side()}, probe radius {settings.Probe.ProbeRadius})"
        );

    /// <summary>Whether a verdict is asked of so few points that any would pass.</summary>
    private bool IsVacuous => settings.Tolerance is not null && profile.HasFewerPlaces(4, _ => false);

    private ReferenceCircle Chosen => kind.Pick(result);

    /// <summary>The chosen circle before probe compensation, which is the one that the points lie about.</summary>
    private Circle ThroughPoints =>
        Circle.FromCenter(Chosen.Center, Chosen.Diameter / 2 - settings.Probe.Compensation());

    public override IEnumerable<Quantity> Columns() =>
        [
            new("roundness", "roundness", [Chosen.Roundness]) { Digits = 4 },
            new("diameter", "diameter", [Chosen.Diameter]),
            new("center", "centre", Center(Chosen)),
        ];

    public override IEnumerable<Quantity> Charted() => Columns().Take(2);

    public override IEnumerable<string[][]> Tables()
    {
        // Four digits of the roundness, and everything else to the same place.
        double resolution = Math.Max(Chosen.Roundness / 100, Chosen.Diameter * 1e-11);
        string Show(double value) => Rounded.To(value, resolution);
        yield return
        [
            ["reference", "roundness", "peak", "valley", "rms", "diameter", "centre"],
            .. Kinds.Select(each =>
                each.Pick(result) is { IsUsable: true } c
                    ?
                    [
                        c.IsProven ? each.Label : $"{each.Label} (best found)",
                        Show(c.Roundness),
                        Show(c.Peak),
                        Show(c.Valley),
                        Show(c.Rms),
                        Show(c.Diameter),
                        string.Join(", ", Center(c).Select(Show)),
                    ]
                    : new[] { each.Label, $"none: {each.Pick(result).Status.Reason()}" }
            ),
        ];
        if (amplitudes is not null)
        {
            yield return
            [
                ["undulations", "amplitude"],
                .. amplitudes.Index().Skip(2).Select(harmonic => new[] { $"{harmonic.Index}", Show(harmonic.Item) }),
            ];
        }

        if (Passes is { } passes)
        {
            yield return
            [
                [
                    passes ? "PASS" : "FAIL",
                    $"{kind.Label} roundness {Rounded.Beside(Chosen.Roundness, settings.Tolerance!.Value)} "
                        + $"{(passes ? "is within" : "exceeds")} the tolerance of {settings.Tolerance}",
                ],
            ];
        }
    }

    public override IEnumerable<Warning> Warnings()
    {
        if (IsVacuous)
        {
            yield return Warning.NoVerdict(3, Shape.Circle.Noun);
        }

        if (Passes == false && !Chosen.IsProven && settings.Tolerance > 2 * result.LeastSquares.Rms)
        {
            yield return Warning.NotProven;
        }

        if (result.MaximumInscribed.Status == FitStatus.NotSurrounded)
        {
            yield return new(
                "notSurrounded",
                "the points do not surround an empty centre. They are an arc and not a whole part, or some lie far "
                    + "inside the rest, as a dropped sample does."
            );
        }

        foreach (Warning warning in Warning.Of(plane?.Warnings ?? default))
        {
            yield return warning;
        }
    }

    protected override void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("status", Status.Code());
        json.WriteNumber("count", profile.Count);
        json.Real("upr", settings.Cutoff);
        settings.Probe.Write(json);
        if (plane is { } fitted)
        {
            json.Reals("normal", fitted.Normal.X, fitted.Normal.Y, fitted.Normal.Z);
        }

        Array.ForEach(Kinds, each => json.Object(each.Name, () => Write(json, each.Pick(result))));
        if (amplitudes is not null)
        {
            json.Reals("harmonics", amplitudes);
        }

        json.WriteString("reference", kind.Name);
        if (Passes is { } passes)
        {
            json.Real("tolerance", settings.Tolerance);
            json.WriteBoolean("pass", passes);
        }
    }

    public override double[] Distances()
    {
        double[] distances = new double[profile.Count];
        CircleFitter.Residuals(profile.Flat, ThroughPoints, distances);
        return distances;
    }

    public override IEnumerable<Picture> Pictures(PointTable table)
    {
        var drawing = new Drawing(profile, new PlottedCircle(ThroughPoints, Math.Tau), Distances(), _ => false)
        {
            Contacts = Contacts(Chosen),
            CurveName = $"{kind.Label} circle",
        };
        return [PolarPlot.Draw(drawing), ResidualPlot.Draw(drawing), PointPlot.Draw(drawing, table)];
    }

    private static int[] Contacts(ReferenceCircle circle) =>
        [.. Enumerable.Range(0, circle.Contacts.Count).Select(contact => circle.Contacts[contact])];

    private string Needs(string option, double undulations, double points) =>
        $"too few points for {option} {undulations}, which needs {Math.Ceiling(points)} distinct angles and no gap "
        + $"over {Math.Min(90, 360 / undulations):G3}°; there are {profile.Count} points";

    private double[] Center(ReferenceCircle circle) =>
        plane?.ToSpace(circle.Center) is { } point ? [point.X, point.Y, point.Z] : [circle.Center.X, circle.Center.Y];

    private void Write(Utf8JsonWriter json, ReferenceCircle circle)
    {
        json.WriteString("status", (preparation.Status == FitStatus.Ok ? circle.Status : preparation.Status).Code());
        json.Reals("center", circle.IsUsable ? Center(circle) : [double.NaN]);
        (string Name, double Value)[] figures =
        [
            ("diameter", circle.Diameter),
            ("roundness", circle.Roundness),
            ("peak", circle.Peak),
            ("valley", circle.Valley),
            ("rms", circle.Rms),
        ];
        Array.ForEach(figures, figure => json.Real(figure.Name, circle.IsUsable ? figure.Value : null));
        json.Reals("contacts", [.. Contacts(circle).Select(index => index + 1.0)]);
        json.WriteBoolean("proven", circle.IsProven);
    }
}
