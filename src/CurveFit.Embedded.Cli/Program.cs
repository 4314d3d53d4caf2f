using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal static class Program
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand("Fits circles and ellipses to points, with error bars. Try: curvefit fit points.csv")
        {
            new FitCommand(terminal),
            new FindCommand(terminal),
            new StreamCommand(terminal),
            new RoundnessCommand(terminal),
            new EfficiencyCommand(terminal),
        };
        root.Directives.Clear();
        try
        {
            ParseResult parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
            if (parsed.Action?.ClearsParseErrors != true && Problem(parsed, root) is { } problem)
            {
                throw new UserError(
                    $"{problem} See 'curvefit "
                        + $"{(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help'."
                );
            }

            int code = parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
            terminal.Output.Flush();
            return code;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Success;
        }
        catch (Exception error)
            when (error is UserError or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            terminal.Say(
                error is OutOfMemoryException
                    ? "there is not enough memory for this many points. 'curvefit stream' needs none."
                    : error.Message
            );
            return ExitCode.BadInput;
        }
    }

    private static string? Problem(ParseResult parsed, RootCommand root)
    {
        // The parser takes an unknown option for the file, and then complains about the real file.
        IEnumerable<string> loose = parsed
            .CommandResult.Tokens.Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        return parsed.CommandResult.Command == root && parsed.Errors.Count > 0
                ? "start with a command: fit, find, stream, roundness or efficiency."
            : loose.FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..] && !File.Exists(word))
                is { } unknown
                ? $"{parsed.CommandResult.Command.Name} has no option {unknown}."
            : parsed.Errors is [var first, ..] ? first.Message
            : null;
    }

    private static int Main(string[] arguments) => Run(arguments, Terminal.OfProcess());
}
