using System.Diagnostics;

namespace CurveFit.Embedded.Cli;

/// <summary>One line on a terminal, rewritten as slow work goes on and erased at its end.</summary>
internal sealed class Progress(Terminal terminal, string activity) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(150);

    private long last = Stopwatch.GetTimestamp();
    private int width;

    public void Show(double? share, string detail)
    {
        if (terminal.ShowsProgress && Stopwatch.GetElapsedTime(last) > Interval)
        {
            string text = $"{activity}: {(share is { } known ? $"{100 * known:F0}% " : "")}{detail}";
            terminal.Error.Write($"{text.PadRight(width)}\r");
            (last, width) = (Stopwatch.GetTimestamp(), Math.Max(width, text.Length));
        }
    }

    /// <summary>Does work that cannot report on itself, and counts its seconds.</summary>
    public TResult During<TResult>(Func<TResult> work)
    {
        if (!terminal.ShowsProgress)
        {
            return work();
        }

        (long start, Task<TResult> task) = (Stopwatch.GetTimestamp(), Task.Run(work));
        while (Task.WaitAny([task], TimeSpan.FromSeconds(1)) < 0)
        {
            Show(null, $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F0} s");
        }

        Dispose();
        return task.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        terminal.Error.Write(width > 0 ? $"{new string(' ', width)}\r" : "");
        width = 0;
    }
}
