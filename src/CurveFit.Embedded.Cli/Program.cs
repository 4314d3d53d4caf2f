using System.CommandLine;
using System.CommandLine.Parsing;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

internal static class Program
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Fits circles, ellipses, surfaces and tracks to points, with error bars. Try: curvefit fit points.csv"
        )
        {
            new FitCommand(terminal),
            new FindCommand(terminal),
            new TrackCommand(terminal),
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
            return terminal.HasLostMessage ? ExitCode.BadInput : code;
        }
        catch (IOException error) when (Terminal.IsClosedPipe(error))
        {
            return ExitCode.Success;
        }
        catch (Exception error) when ((error is UserError ? error.Message : SystemError.Reason(error)) is { } reason)
        {
            terminal.Say(error is UserError or OutOfMemoryException ? reason : $"cannot write the results: {reason}");
            return ExitCode.BadInput;
        }
    }

    private static string? Problem(ParseResult parsed, RootCommand root)
    {
        // The parser takes an unknown option for the file, and then complains about the real file.
        IEnumerable<string> loose = parsed
            .CommandResult.Tokens.Select(token => token.Value)
            .Concat(parsed.UnmatchedTokens);
        Command command = parsed.CommandResult.Command;
        if (command == root && parsed.Errors.Count > 0)
        {
            string suggestion = Spelling.Suggest(
                parsed.UnmatchedTokens is [var word, ..] ? word : "",
                root.Subcommands.Select(each => each.Name)
            );
            return $"start with a command: fit, find, track, stream, roundness or efficiency.{suggestion}";
        }

        return loose.FirstOrDefault(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..] && !File.Exists(word))
                is { } unknown
                ? $"{command.Name} has no option "
                    + $"{unknown}.{Spelling.Suggest(unknown, command.Options.Select(option => option.Name))}"
            : parsed.Errors is not [var first, ..] ? null
            : first.SymbolResult is ArgumentResult { Parent: CommandResult, Tokens.Count: 0 }
                ? $"{command.Name} needs a FILE to read, or - for standard input."
            : first.Message;
    }

    private static int Main(string[] arguments)
    {
        // Left alone, the signal for a file over its size limit would end the process with its drafts still on disk.
        const int FileTooLarge = 25;
        using PosixSignalRegistration? limit = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create((PosixSignal)FileTooLarge, context => context.Cancel = true);
        return Run(arguments, Terminal.OfProcess());
    }
}
