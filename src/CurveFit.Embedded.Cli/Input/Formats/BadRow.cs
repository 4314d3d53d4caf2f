namespace CurveFit.Embedded.Cli;

/// <summary>Damage that ends with its row, so that <c>--skip-bad</c> can go on after it.</summary>
internal sealed class BadRow(string message) : UserError(message);
