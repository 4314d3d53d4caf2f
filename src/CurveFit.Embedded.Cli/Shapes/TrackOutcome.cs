using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>One helix, with the pulls of its hits if they were asked for.</summary>
internal sealed class TrackOutcome(HelixFit fit, int hits, ArraySegment<HitPull> pulls) : Outcome
{
    /// <summary>The columns beside x, y and z.</summary>
    public static readonly string[] Extras = "cxx cxy cxz cyy cyz czz nx ny nz thickness".Split(' ');

    public override FitStatus Status => fit.Status;

    public override string Failure =>
        Status switch
        {
            FitStatus.TooFewPoints => "a track needs three hits",
            FitStatus.OutOfRange =>
                $"a track may have at most {HelixFitter.MaxHits} hits (--group divides a file into tracks)",
            _ => base.Failure,
        };

    public override long Count => hits;

    public override string Title => $"Helix through {hits} hits (mm, rad and GeV)";

    public override string DistanceName => "pull";

    public override IEnumerable<Quantity> Columns() =>
        [
            .. Parameters(),
            new("chiSquare", "chi-square", [fit.ChiSquare]) { Digits = 4 },
            new("degreesOfFreedom", "freedom", [fit.DegreesOfFreedom]),
            new("pt", "pT", [fit.Pt]) { Digits = 5 },
            new("charge", "charge", [fit.Charge]),
        ];

    public override IEnumerable<Quantity> Charted() =>
        [
            new("", "chi-square per degree of freedom", [fit.ChiSquare / fit.DegreesOfFreedom]),
            new("", "pT in GeV", [fit.Pt]),
        ];

    public override IEnumerable<string[][]> Tables() =>
        [
            [.. Columns().Select(quantity => new[] { quantity.Label, quantity.Text })],
        ];

    public override IEnumerable<Warning> Warnings() =>
        fit.Warnings.HasFlag(FitWarnings.ResidualsAboveSigma)
            ?
            [
                new(
                    "residualsAboveSigma",
                    "chi-square is far too large: a hit is wrong, or the errors or the material are understated."
                ),
            ]
            : [];

    public override double[] Distances() => [.. pulls.Select(pull => Math.Sqrt(pull.ChiSquare))];

    public override IEnumerable<Picture> Pictures(PointTable table) => [Histogram.Draw("pull", "hits", Distances())];

    protected override void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("status", Status.Code());
        json.WriteNumber("count", hits);
        Columns().ToList().ForEach(quantity => json.Real(quantity.Name, IsUsable ? quantity.Values[0] : null));
        json.Object("standardError", () =>
            Parameters().ToList().ForEach(quantity => json.Real(quantity.Name, quantity.Errors![0]))
        );
        json.Reals("covariance", [.. Enumerable.Range(0, 25).Select(i => fit.Covariance[i / 5, i % 5])]);
    }

    private IEnumerable<Quantity> Parameters() =>
        new[]
        {
            ("curvature", "curvature", fit.Curvature),
            ("direction", "direction", fit.Direction),
            ("impactParameter", "impact parameter", fit.ImpactParameter),
            ("cotTheta", "cot theta", fit.CotTheta),
            ("z0", "z0", fit.Z0),
        }.Select(
            (parameter, i) =>
                new Quantity(parameter.Item1, parameter.Item2, [parameter.Item3], [fit.Covariance.StandardError(i)])
        );
}
