using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>What the fits of all shapes have in common.</summary>
internal abstract partial class FitOutcome(FitSettings settings) : Outcome
{
    /// <summary>Up to this factor, "twice the standard error" is near enough to a 95% interval.</summary>
    private const double UsualCoverage = 2.3;

    /// <summary>The points in the plane of the curve. A stream keeps none.</summary>
    public PointCloud Points { get; init; }

    public double[]? RobustWeights { get; init; }

    public double Threshold { get; init; }

    public int Trials { get; init; }

    /// <summary>The points as they were read, if <see cref="Points"/> are their projections.</summary>
    public PointCloud? Source { get; init; }

    public override string Summary =>
        string.Join(
            "  ",
            Compensated(Shown())
                .Concat(Gauged.Where(quantity => quantity.Name == "form" || settings.NominalDiameter is not null))
                .Concat(Mating)
                .Select(quantity => $"{quantity.Label} {quantity.Text}")
        )
        + (HasResiduals ? $"  rms {Rounded.Digits(Rms, 3)}" : "")
        + (RobustWeights is null ? "" : $"  rejected {Rejected:N0}");

    /// <summary>In a stream, the number of points so far.</summary>
    public long? Seen { get; set; }

    public abstract ResidualSummary Residuals { get; }

    public sealed override string Failure => field ??= Advice() ?? Cause;

    public override string Title =>
        $"{Noun} through {Count:N0} points ({(RobustWeights is null ? "" : "robust ")}{Names.Title(settings.Method)} "
        + "fit)";

    protected FitSettings Settings => settings;

    protected abstract FitWarnings Doubts { get; }

    protected abstract string Noun { get; }

    /// <summary>Why there is no fit, as far as the status tells.</summary>
    protected virtual string Cause => Status.Reason();

    /// <summary>Sums alone give an ellipse no residuals.</summary>
    protected virtual bool HasResiduals => true;

    /// <summary>Whoever asks for flatness or straightness expects a pattern, and it biases no size.</summary>
    private bool IsFormExpected =>
        settings.HasForm
        && !Quantities().Any(quantity => quantity.Name == "radius" && double.IsFinite(quantity.Values[0]));

    private double Rms => HasResiduals ? Residuals.Rms : double.NaN;

    private long Rejected =>
        Points.Count - Count - (Points.Weights.Array is null ? 0 : Points.Weights.Count(weight => weight == 0));

    /// <summary>The same names for every fit of one shape, in the order of JSON and CSV.</summary>
    public abstract IEnumerable<Quantity> Quantities();

    public override IEnumerable<Quantity> Columns() =>
        [.. Compensated(Quantities()), new("rms", "rms", [Rms]), .. Gauged, .. Mating];

    public override IEnumerable<Quantity> Charted() =>
        Columns().Where(quantity => quantity.Name is "diameter" or "semiMajor" or "rms" or "form");

    protected override void WriteFields(Utf8JsonWriter json)
    {
        if (Seen is { } seen)
        {
            json.WriteNumber("seen", seen);
        }

        json.WriteString("status", Status.Code());
        json.WriteString("shape", settings.Shape.Name);
        json.WriteString("method", settings.Method);
        json.WriteNumber("count", Count);
        Quantity[] quantities = [.. Compensated(Quantities()), .. Gauged];
        Array.ForEach(quantities, quantity => Write(json, quantity.Name, quantity.Values));
        Write(json, "rms", Rms);
        json.Object("standardError", () =>
            Array.ForEach([.. quantities.Where(quantity => quantity.Errors is not null)], quantity =>
                Write(json, quantity.Name, quantity.Errors!)
            )
        );
        Write(json, "largestResidual", Residuals.Largest ?? double.NaN);
        Write(json, "sigma", HasResiduals ? Residuals.Sigma : double.NaN);
        Write(json, "chiSquare", HasResiduals ? Residuals.ChiSquare : double.NaN);
        Write(json, "degreesOfFreedom", HasResiduals ? Residuals.DegreesOfFreedom : double.NaN);
        Write(json, "coverageFactor", HasResiduals ? Residuals.CoverageFactor : double.NaN);
        WriteGauge(json);
        if (RobustWeights is not null)
        {
            Write(json, "rejected", Rejected);
            Write(json, "threshold", Threshold);
            json.WriteNumber("trials", Trials);
        }

        WriteMore(json);
    }

    public override IEnumerable<string[][]> Tables()
    {
        ResidualSummary r = Residuals;
        string freedom =
            $"{Rounded.Digits(r.DegreesOfFreedom, 9)} {(r.DegreesOfFreedom == 1 ? "degree" : "degrees")} of freedom";
        yield return
        [
            .. Compensated(Shown())
                .Concat(Gauged.Where(quantity => !double.IsInfinity(quantity.Values[0])))
                .Concat(Mating)
                .Select(quantity => new[] { quantity.Label, quantity.Text }),
            .. ProbeRow,
            .. MoreFigures(),
            ["residuals", $"rms {Rounded.Digits(r.Rms, 3)}, largest {Rounded.Digits(r.Largest ?? double.NaN, 3)}"],
            [
                "sigma",
                !double.IsFinite(r.Sigma) ? "unknown"
                : r.IsSigmaEstimated ? $"{Rounded.Digits(r.Sigma, 3)}, estimated with {freedom}"
                : $"{Rounded.Digits(r.Sigma, 9)} as given; chi-square {Rounded.Digits(r.ChiSquare, 4)} for {freedom}",
            ],
            .. r.CoverageFactor is > UsualCoverage and < double.PositiveInfinity
                ?
                [
                    [
                        "95% interval",
                        $"{Rounded.Digits(r.CoverageFactor, 3)} times each error, since so few points estimate sigma",
                    ],
                ]
                : Array.Empty<string[]>(),
            .. RobustWeights is null
                ? []
                : new string[][]
                {
                    [
                        "rejected",
                        $"{Rejected:N0} of {Count + Rejected:N0} points, beyond {Rounded.Digits(Threshold, 3)}",
                    ],
                },
        ];
        if (Passes is { } passes)
        {
            yield return
            [
                [
                    passes ? "PASS" : "FAIL",
                    $"{Judged}, {Rounded.Beside(Deviation, settings.Tolerance!.Value)}, "
                        + $"{(passes ? "is within" : "exceeds")} the tolerance of {settings.Tolerance}",
                ],
            ];
        }
    }

    public override IEnumerable<Warning> Warnings() => GaugeDoubts().Concat(FitDoubts());

    protected bool IsRejected(int index) =>
        RobustWeights?[index] == 0 || (Points.Weights.Array is not null && Points.Weights[index] == 0);

    /// <summary>The pictures of a curve in a plane.</summary>
    protected IEnumerable<Picture> Pictures(PointTable table, IPlottedCurve curve)
    {
        var drawing = new Drawing(Points, curve, Distances(), IsRejected);
        yield return PointPlot.Draw(drawing, table);
        yield return ResidualPlot.Draw(drawing);
        if (curve.Center is not null)
        {
            yield return PolarPlot.Draw(drawing);
        }
    }

    /// <summary>The quantities worth showing to a person.</summary>
    protected virtual IEnumerable<Quantity> Shown() => Quantities();

    protected virtual IEnumerable<string[]> MoreFigures() => [];

    protected abstract void WriteMore(Utf8JsonWriter json);

    /// <summary>A number or a vector. A fit that failed has none.</summary>
    protected void Write(Utf8JsonWriter json, string name, params double[] values)
    {
        if (values.Length == 1 || !IsUsable)
        {
            json.Real(name, IsUsable ? values[0] : null);
        }
        else
        {
            json.Reals(name, values);
        }
    }

    /// <summary>A remedy for a fit that was refused. It is tried first, so that the advice is true.</summary>
    private string? Advice()
    {
        PointCloud points = Source ?? Points;
        if (
            Status is not (
                FitStatus.Degenerate or FitStatus.NotAnEllipse or FitStatus.NotConverged or FitStatus.NoConsensus
            ) || points.Count == 0
        )
        {
            return null;
        }

        static bool IsSound(FitOutcome trial) => trial.IsUsable && trial.Doubts == FitWarnings.None;
        var plain = new FitSettings(settings.Shape, "geometric", settings.Sigma);
        if (settings.Robust is null
            && settings.Shape.FitRobustly?.Invoke(
                plain with { Robust = new() { Radius = settings.Radius, Axis = settings.Axis } },
                points
            ) is { } robust
            && IsSound(robust)
            && robust.Count < Count)
        {
            return $"{Count - robust.Count:N0} of the points lie far from the {settings.Shape.Name} of the rest: "
                + "use --robust";
        }

        return settings.Shape == Shape.Ellipsoid
            && IsSound(SurfaceOutcome.Fit(plain with { Shape = Shape.AlignedEllipsoid }, points))
            ? "the points do not determine an ellipsoid's directions, as when they come from six faces: use --aligned"
            : null;
    }

    private IEnumerable<Warning> FitDoubts() =>
        double.IsFinite(Residuals.Sigma)
            ? Warning.Of(IsFormExpected ? Doubts & ~FitWarnings.ResidualPattern : Doubts)
            :
            [
                new("noErrorBars", "the curve passes through every point, so there are no error bars without --sigma."),
                .. Warning.Of(Doubts),
            ];
}
