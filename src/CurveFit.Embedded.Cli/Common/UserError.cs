namespace CurveFit.Embedded.Cli;

/// <summary>A bad file or option. The message names the cause and, where there is one, the cure.</summary>
internal class UserError(string message) : Exception(message);
