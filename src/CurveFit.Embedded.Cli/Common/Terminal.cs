using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CurveFit.Embedded.Cli;

/// <summary>The three standard streams. Results go to the output, and everything else to the error stream.</summary>
internal sealed class Terminal(Func<Stream> openInput, TextWriter output, TextWriter error, bool showsProgress)
{
    private const int BrokenPipe = 32;

    public TextWriter Output => output;

    public TextWriter Error => error;

    public bool ShowsProgress => showsProgress;

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new(
            () => OpenUnlessSeekable(0, FileAccess.Read) ?? Console.OpenStandardInput(),
            new StreamWriter(OpenUnlessSeekable(1, FileAccess.Write) ?? Console.OpenStandardOutput(), utf8, 1 << 14)
            {
                NewLine = "\n",
            },
            new StreamWriter(Console.OpenStandardError(), utf8) { NewLine = "\n", AutoFlush = true },
            !Console.IsErrorRedirected
        );
    }

    public static bool IsClosedPipe(IOException exception) => exception.HResult == BrokenPipe;

    public Stream OpenInput() => openInput();

    /// <summary>Writes a message, which may quote the user's file, to the error stream.</summary>
    public void Say(string message) => error.WriteLine($"curvefit: {SafeText.ForTerminal(message)}");

    public void Warn(string message) => Say($"warning: {message}");

    /// <summary>
    /// The console's streams hide a closed pipe, which must end a live run. A file stream reports it, but keeps a
    /// position of its own, which would be wrong for a file that the shell shares between commands.
    /// </summary>
    private static FileStream? OpenUnlessSeekable(int descriptor, FileAccess access)
    {
        var stream = OperatingSystem.IsWindows()
            ? null
            : new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        return stream is { CanSeek: false } ? stream : null;
    }
}
