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

    public string Text =>
        string.Join(
            ", ",
            Values.Select(
                (value, i) => Errors is null ? Rounded.Digits(value, Digits) : Rounded.WithError(value, Errors[i])
            )
        );

    public Quantity InDegrees() =>
        new(
            Name,
            $"{Label} (°)",
            [.. Values.Select(double.RadiansToDegrees)],
            [.. Errors!.Select(double.RadiansToDegrees)]
        );
}
