namespace CurveFit.Embedded.Cli;

internal sealed record Picture(string Caption, string Svg);
