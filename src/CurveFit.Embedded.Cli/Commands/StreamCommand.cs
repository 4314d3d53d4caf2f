using System.CommandLine;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

internal sealed class StreamCommand : FileCommand
{
    private const string Help = """
        Fit a circle to points as they arrive, in constant memory. A damaged line is reported and skipped.
        Example: sensor | curvefit stream - --window 200 --every 50 --json
        """;

    private readonly Option<long?> window, every;
    private readonly Option<double?> forget, sigma;
    private readonly Option<string> method, weight;
    private readonly Lock writing = new();

    public StreamCommand(Terminal terminal)
        : base("stream", Help, terminal)
    {
        window = Whole("--window", "Fit only the newest N points.", 3, CircleWindow.MaxCapacity);
        forget = Positive("--forget", "F", "Multiply the earlier weights by F at each new point.", most: 1);
        every = Whole("--every", "Print a fit after every N points (default: 1).", 1, long.MaxValue);
        method = Choice(
            "--method",
            "How to fit (default: geometric with --window, which it and GRAF need; otherwise taubin).",
            [.. Names.CircleMethods.Keys]
        );
        weight = Text("--weight", "COL", "A column of weights.");
        sigma = Positive("--sigma", "S", "The noise in each coordinate (default: estimated from the residuals).");
    }

    protected override int Run()
    {
        Exclude(window, forget);
        var settings = new FitSettings(
            Shape.Circle,
            Value(method) ?? (IsGiven(window) ? "geometric" : "taubin"),
            Value(sigma)
        );
        Refuse(
            !IsGiven(window) && settings.Method is "geometric" or "graf",
            $"{settings.Method} needs the points themselves, so give --window too",
            method
        );
        var live = new LiveFit(settings, (int?)Value(window), Value(forget) ?? 1);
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
            if (!live.Add(reader.Values[0], reader.Values[1], reader.Values.Length > 2 ? reader.Values[2] : 1))
            {
                Terminal.Warn(
                    $"line {reader.Line} was skipped: its weight is negative, or a coordinate lies beyond ±1e307."
                );
            }
            else if (++seen % interval == 0)
            {
                CircleOutcome outcome = live.Fit(seen);
                hasFitted |= outcome.IsUsable;
                lock (writing)
                {
                    outcome.WriteLine(Terminal.Output, IsGiven(Json));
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

    /// <summary>A window if one was asked for, and otherwise an accumulator.</summary>
    private sealed class LiveFit
    {
        private readonly FitSettings settings;
        private readonly double[]? storage;
        private CircleAccumulator accumulator;

        public LiveFit(FitSettings settings, int? capacity, double forgettingFactor)
        {
            (this.settings, accumulator) = (settings, new(forgettingFactor));
            if (capacity is { } points)
            {
                storage = new double[CircleWindow.StorageLength(points)];
                _ = new CircleWindow(storage, points);
            }
        }

        public bool Add(double x, double y, double weight) =>
            storage is null ? accumulator.Add(x, y, weight) : CircleWindow.Attach(storage).Add(x, y, weight);

        public CircleOutcome Fit(long seen)
        {
            CircleMethod method = Names.CircleMethods[settings.Method];
            CircleFit fit = storage is null ? accumulator.Fit(method) : CircleWindow.Attach(storage).Fit(method);
            return new(
                settings,
                fit,
                storage is null
                    ? accumulator.Uncertainty(fit, settings.Sigma)
                    : CircleWindow.Attach(storage).Uncertainty(fit, settings.Sigma)
            )
            {
                Seen = seen,
            };
        }
    }
}
