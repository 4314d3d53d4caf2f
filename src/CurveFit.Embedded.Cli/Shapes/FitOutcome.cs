using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>What the fits of all shapes have in common.</summary>
internal abstract class FitOutcome(FitSettings settings) : Outcome
{
    /// <summary>The points in the plane of the curve. A stream keeps none.</summary>
    public PointCloud Points { get; init; }

    public double[]? RobustWeights { get; init; }

    public double Threshold { get; init; }

    public string? Group { get; set; }

    /// <summary>In a stream, the number of points so far.</summary>
    public long? Seen { get; init; }

    public abstract long Count { get; }

    public abstract ResidualSummary Residuals { get; }

    public override string Failure =>
        Status == FitStatus.Degenerate && settings.Robust is null && settings.Shape.FitRobustly is not null && Seen is null
            ? $"{base.Failure} (for a point far off, try --robust)"
            : base.Failure;

    public override string Title =>
        $"{Noun} through {Count:N0} points ({(RobustWeights is null ? "" : "robust ")}{Names.Title(settings.Method)} "
        + "fit)";

    protected FitSettings Settings => settings;

    protected abstract FitWarnings Doubts { get; }

    protected abstract string Noun { get; }

    protected abstract IPlottedCurve Curve { get; }

    private long Rejected =>
        Points.Count - Count - (Points.Weights.Array is null ? 0 : Points.Weights.Count(weight => weight == 0));

    /// <summary>The same names for every fit of one shape, in the order of JSON and CSV.</summary>
    public abstract IEnumerable<Quantity> Quantities();

    public void WriteLine(TextWriter output, bool asJson)
    {
        if (asJson)
        {
            JsonOutput.WriteLine(output, WriteJson);
            return;
        }

        string figures = IsUsable
            ? string.Join("  ", Shown().Select(quantity => $"{quantity.Label} {quantity.Text}"))
                + $"  rms {Rounded.Digits(Residuals.Rms, 3)}"
            : $"no fit: {Failure}";
        output.WriteLine(
            $"{(Group is null ? $"{Seen}" : SafeText.ForTerminal(Group))}:  "
                + $"{figures}{(IsUsable && Warnings().FirstOrDefault() is { } warning ? $"  (warning: {warning.Text})" : "")}"
        );
    }

    protected override void WriteFields(Utf8JsonWriter json)
    {
        if (Group is not null)
        {
            json.WriteString("group", Group);
        }

        if (Seen is { } seen)
        {
            json.WriteNumber("seen", seen);
        }

        json.WriteString("status", Status.Code());
        json.WriteString("shape", settings.Shape.Name);
        json.WriteString("method", settings.Method);
        json.WriteNumber("count", Count);
        Quantity[] quantities = [.. Quantities()];
        Array.ForEach(quantities, quantity => Write(json, quantity.Name, quantity.Values));
        Write(json, "rms", Residuals.Rms);
        json.Object("standardError", () =>
            Array.ForEach([.. quantities.Where(quantity => quantity.Errors is not null)], quantity =>
                Write(json, quantity.Name, quantity.Errors!)
            )
        );
        Write(json, "largestResidual", Residuals.Largest ?? double.NaN);
        Write(json, "sigma", Residuals.Sigma);
        Write(json, "chiSquare", Residuals.ChiSquare);
        Write(json, "degreesOfFreedom", Residuals.DegreesOfFreedom);
        if (RobustWeights is not null)
        {
            Write(json, "rejected", Rejected);
            Write(json, "threshold", Threshold);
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
            .. Shown().Select(quantity => new[] { quantity.Label, quantity.Text }),
            .. MoreFigures(),
            ["residuals", $"rms {Rounded.Digits(r.Rms, 3)}, largest {Rounded.Digits(r.Largest ?? double.NaN, 3)}"],
            [
                "sigma",
                !double.IsFinite(r.Sigma) ? "unknown"
                : r.IsSigmaEstimated ? $"{Rounded.Digits(r.Sigma, 3)}, estimated with {freedom}"
                : $"{Rounded.Digits(r.Sigma, 9)} as given; chi-square {Rounded.Digits(r.ChiSquare, 4)} for {freedom}",
            ],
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
    }

    public override IEnumerable<Warning> Warnings() =>
        double.IsFinite(Residuals.Sigma)
            ? Warning.Of(Doubts)
            : [new("noErrorBars", "the curve passes through every point, so there are no error bars without --sigma."), .. Warning.Of(Doubts)];

    public override IEnumerable<Picture> Pictures(PointTable table)
    {
        var drawing = new Drawing(Points, Curve, Distances(), i =>
            RobustWeights?[i] == 0 || (Points.Weights.Array is not null && Points.Weights[i] == 0)
        );
        yield return PointPlot.Draw(drawing, table);
        yield return ResidualPlot.Draw(drawing);
        if (Curve.Center is not null)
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
}
