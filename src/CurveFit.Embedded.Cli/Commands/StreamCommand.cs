using System.CommandLine;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

internal sealed class StreamCommand : FileCommand
{
    private const string Help = """
        Fit a circle or an ellipse to points as they arrive, in constant memory. A damaged line is reported and skipped.
        Example: sensor | curvefit stream - --window 200 --every 50 --json
        """;

    private readonly Option<long?> window,
        every;
    private readonly Option<double?> forget,
        sigma;
    private readonly Option<string> shape,
        method,
        weight;
    private readonly Lock writing = new();

    public StreamCommand(Terminal terminal)
        : base("stream", Help, terminal)
    {
        window = Whole("--window", "Fit only the newest N points.", 3, CircleWindow.MaxCapacity);
        forget = Positive("--forget", "F", "Multiply the earlier weights by F at each new point.", most: 1);
        every = Whole("--every", "Print a fit after every N points (default: 1).", 1, long.MaxValue);
        shape = Choice("--shape", "What to fit (default: circle).", Shape.Circle.Name, Shape.Ellipse.Name);
        method = Choice(
            "--method",
            "How to fit (default: geometric with --window, which it and GRAF need; otherwise taubin).",
            [.. Names.CircleMethods.Keys, "direct"]
        );
        weight = Text("--weight", "COL", "A column of weights.");
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
    }

    protected override int Run()
    {
        Exclude(window, forget);
        var settings = new FitSettings(
            Shape.Named(Value(shape)) ?? Shape.Circle,
            Value(method) ?? (IsGiven(window) ? "geometric" : "taubin"),
            Value(sigma)
        );
        Refuse(
            !IsGiven(window) && settings.Method is "geometric" or "graf",
            $"{settings.Method} needs the points themselves, so give --window too",
            method
        );
        Refuse(
            !settings.Shape.Methods.Contains(settings.Method),
            $"{settings.Method} does not apply to the shape {settings.Shape.Name}",
            method
        );
        Refuse(settings.Shape == Shape.Ellipse && !IsGiven(window), "needs --window for an ellipse", sigma);
        if (Files.Length > 1)
        {
            throw new UserError("stream follows one FILE at a time.");
        }

        var live = LiveFit.Of(settings, (int?)Value(window), Value(forget) ?? 1);
        long interval = Value(every) ?? 1;
        long seen = 0;
        bool hasFitted = false;

        using PosixSignalRegistration interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop),
            terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var reader = RowReader.Open(
            Request(Shape.Circle) with
            {
                Weight = Value(weight),
                IsLive = true,
                SkipsBadRows = true,
            },
            Terminal
        );
        while (reader.Next())
        {
            // The count starts again if the first row proves to have been the tail of a line.
            if (reader.Provenance.Rows == 1 && seen > 0)
            {
                (live, seen) = (LiveFit.Of(settings, (int?)Value(window), Value(forget) ?? 1), 0);
            }
            if (!live.Add(reader.Values[0], reader.Values[1], reader.Values.Length > 2 ? reader.Values[2] : 1))
            {
                Terminal.Warn(
                    $"line {reader.Line} was skipped: its weight is negative, or a coordinate lies beyond ±1e307."
                );
            }
            else if (++seen % interval == 0)
            {
                FitOutcome outcome = live.Fit(seen);
                outcome.Input = reader.Provenance;
                hasFitted |= outcome.IsUsable;
                lock (writing)
                {
                    if (IsGiven(Json))
                    {
                        JsonOutput.WriteLine(Terminal.Output, outcome.WriteJson);
                    }
                    else
                    {
                        TextOutput.WriteLine(Terminal.Output, $"{seen}", outcome);
                    }
                    Terminal.Output.Flush();
                }
            }
        }

        reader.Finish();
        if (!hasFitted)
        {
            Terminal.Say(
                seen < interval
                    ? $"no fit: the input ended after {seen} points, and --every asks for {interval}."
                    : $"no fit: {live.Fit(seen).Failure}."
            );
        }

        return hasFitted ? ExitCode.Success : ExitCode.NoFit;
    }

    /// <summary>Ends between two results, unless nobody is reading and one cannot be finished.</summary>
    private void Stop(PosixSignalContext context)
    {
        context.Cancel = true;
        _ = writing.TryEnter(TimeSpan.FromSeconds(1));
        Environment.Exit(ExitCode.Success);
    }
}
