namespace CurveFit.Embedded.Cli;

/// <summary>
/// A fitted number or vector, with its name in JSON and CSV, its label for people, and its standard errors.
/// </summary>
internal sealed record Quantity(string Name, string Label, double[] Values, double[]? Errors = null)
{
    public Quantity(string name, string label, Point3 value, Point3 error)
        : this(name, label, [value.X, value.Y, value.Z], [error.X, error.Y, error.Z]) { }

    /// <summary>How many are shown of a value that has no error.</summary>
    public int Digits { get; init; } = 9;

    /// <summary>Or else, such a value is shown to the place of the second digit of this.</summary>
    public double? Resolution { get; init; }

    /// <summary>A few words that follow the value.</summary>
    public string Remark { get; init; } = "";

    public string Text =>
        string.Join(
            ", ",
            Values.Select((value, i) =>
                Errors is not null ? Rounded.WithError(value, Errors[i])
                : double.IsNaN(value) ? "unknown"
                : Resolution is { } resolution ? Rounded.To(value, resolution)
                : Rounded.Digits(value, Digits)
            )
        ) + Remark;

    /// <summary>A figure of a zone or an envelope, to the place of the fourth digit of its width.</summary>
    public static Quantity OfForm(string name, string label, double[] values, FormResult form) =>
        new(name, label, values)
        {
            Resolution = Math.Max(form.Width / 100, 1e-11 * values.Max(Math.Abs)),
            Remark = form is { IsUsable: true, IsProven: false } ? " (best found)" : "",
        };

    public Quantity Plus(params double[] change) => this with { Values = [.. Values.Zip(change, (a, b) => a + b)] };

    public Quantity InDegrees() =>
        new(
            Name,
            $"{Label} (°)",
            [.. Values.Select(double.RadiansToDegrees)],
            [.. Errors!.Select(double.RadiansToDegrees)]
        );
}
