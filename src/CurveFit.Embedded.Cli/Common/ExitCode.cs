namespace CurveFit.Embedded.Cli;

internal static class ExitCode
{
    public const int Success = 0, NoFit = 1, BadInput = 2, OutOfTolerance = 3;
}
