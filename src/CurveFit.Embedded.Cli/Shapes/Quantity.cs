namespace CurveFit.Embedded.Cli;

/// <summary>
/// A fitted number or vector, with its name in JSON and CSV, its label for people, and its standard errors.
/// </summary>
internal sealed record Quantity(string Name, string Label, double[] Values, double[]? Errors = null)
{
    public string Text =>
        string.Join(
            ", ",
            Values.Select((value, i) => Errors is null ? Rounded.Digits(value, 9) : Rounded.WithError(value, Errors[i]))
        );
}
