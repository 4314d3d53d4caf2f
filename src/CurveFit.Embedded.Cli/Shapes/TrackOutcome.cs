using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>One helix, with the pulls of its hits if they were asked for.</summary>
internal sealed class TrackOutcome(HelixFit fit, int hits, ArraySegment<HitPull> pulls) : Outcome
{
    /// <summary>The columns beside x, y and z.</summary>
    public static readonly string[] Extras = "cxx cxy cxz cyy cyz czz nx ny nz thickness".Split(' ');

    /// <summary>Whether the fit was allowed to drop hits.</summary>
    public bool MayDrop { get; init; }

    /// <summary>For a straight track that runs along the axis: another that would suit it.</summary>
    public char? BetterAxis { get; init; }

    /// <summary>
    /// Along the axis only noise sets the direction in xy, and the slope is then not three errors from zero.
    /// </summary>
    public override FitStatus Status =>
        BetterAxis is not null && 3 * fit.Covariance.StandardError(3) > Math.Abs(fit.CotTheta)
            ? FitStatus.Degenerate
            : fit.Status;

    public override string Failure =>
        Status switch
        {
            FitStatus.TooFewPoints => "a track needs three hits",
            FitStatus.OutOfRange =>
                $"a track may have at most {HelixFitter.MaxHits} hits (--group divides a file into tracks)",
            FitStatus.OutOfOrder or FitStatus.Degenerate or FitStatus.Grazing when BetterAxis is not null => AxisAdvice,
            _ => base.Failure,
        };

    public override long Count => hits;

    public override string Title => $"Helix through {hits} hits (mm, rad and GeV)";

    public override string DistanceName => "pull";

    private string AxisAdvice => $"the track runs along the axis, which must lie across it. Give --axis {BetterAxis}";

    /// <summary>The hits that were left out, counted from 1.</summary>
    private double[] Dropped =>
        MayDrop ? [.. pulls.Index().Where(hit => hit.Item.IsDropped).Select(hit => hit.Index + 1)] : [];

    public override IEnumerable<Quantity> Columns() =>
        [
            .. Parameters(),
            new("chiSquare", "chi-square", [fit.ChiSquare]) { Digits = 4 },
            new("degreesOfFreedom", "freedom", [fit.DegreesOfFreedom]),
            new("pt", "pT", [fit.Pt]) { Digits = 5 },
            new("charge", "charge", [fit.Charge]),
            .. MayDrop ? [new("droppedCount", "hits dropped", [Dropped.Length])] : Array.Empty<Quantity>(),
        ];

    public override IEnumerable<Quantity> Charted() =>
        [
            new("", "chi-square per degree of freedom", [fit.ChiSquare / fit.DegreesOfFreedom]),
            new("", "pT in GeV", [fit.Pt]),
        ];

    public override IEnumerable<string[][]> Tables() =>
        [
            [
                .. Columns().Select(quantity => new[] { quantity.Label, quantity.Text }),
                .. Dropped.Select(hit => new[] { "dropped", $"hit {hit}" }),
            ],
        ];

    public override IEnumerable<Warning> Warnings()
    {
        if (fit.Warnings.HasFlag(FitWarnings.ResidualsAboveSigma))
        {
            yield return new(
                "residualsAboveSigma",
                "chi-square is far too large: a hit is wrong, the errors or the material are understated, the field "
                    + "is not uniform, or the particle lost energy."
            );
        }

        if (BetterAxis is not null && IsUsable)
        {
            yield return new("alongAxis", $"{AxisAdvice}.");
        }
    }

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
        if (MayDrop)
        {
            json.Reals("dropped", Dropped);
        }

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
