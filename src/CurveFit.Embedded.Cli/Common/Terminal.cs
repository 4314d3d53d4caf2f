using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>The three standard streams. Results go to the output, and everything else to the error stream.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error, bool showsProgress)
{
    private const int BrokenPipe = 32;

    public TextWriter Output => output;

    public TextWriter Error => error;

    /// <summary>Whether the error stream was full or closed when there was something to say.</summary>
    public bool HasLostMessage { get; private set; }

    public bool ShowsProgress => showsProgress;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(
            () => StandardStreams.Open(0),
            new StreamWriter(StandardStreams.Open(1), utf8, 1 << 14)
            {
                NewLine = "\n",
            },
            new StreamWriter(StandardStreams.Open(2), utf8) { NewLine = "\n", AutoFlush = true },
            !Console.IsErrorRedirected
        );
    }

    public static bool IsClosedPipe(IOException exception) => exception.HResult == BrokenPipe;

    public Stream OpenInput() => openInput();

    /// <summary>Writes a message, which may quote the user's file, to the error stream.</summary>
    public void Say(string message)
    {
        try
        {
            error.WriteLine($"curvefit: {SafeText.ForTerminal(message)}");
        }
        catch (Exception failure) when (SystemError.Reason(failure) is not null)
        {
            HasLostMessage = true;
        }
    }

    public void Warn(string message) => Say($"warning: {message}");
}
