using Microsoft.Win32.SafeHandles;

namespace CurveFit.Embedded.Cli;

/// <summary>Opens standard input, output and error, whatever state the caller left them in.</summary>
internal static class StandardStreams
{
    /// <summary>
    /// The console's streams hide a closed pipe, which must end a live run. A file stream reports it, but keeps a
    /// position of its own, which would be wrong for a file that the shell shares between commands.
    /// </summary>
    public static Stream Open(int descriptor)
    {
        if (WasClosed(descriptor))
        {
            return new Closed(
                descriptor == 0 ? "input"
                : descriptor == 1 ? "output"
                : "error"
            );
        }

        bool isScreen = descriptor > 0 && !(descriptor == 1 ? Console.IsOutputRedirected : Console.IsErrorRedirected);
        FileStream? stream =
            OperatingSystem.IsWindows() || isScreen
                ? null
                : new(
                    new SafeFileHandle(descriptor, ownsHandle: false),
                    descriptor == 0 ? FileAccess.Read : FileAccess.Write,
                    bufferSize: 0
                );
        return stream is { CanSeek: false } ? new Patient(stream)
            : descriptor == 0 ? Console.OpenStandardInput()
            : descriptor == 1 ? Console.OpenStandardOutput()
            : Console.OpenStandardError();
    }

    /// <summary>
    /// The runtime may have reused the number of a closed descriptor. Its own are marked close-on-exec, which one that
    /// was inherited cannot be.
    /// </summary>
    private static bool WasClosed(int descriptor)
    {
        const int CloseOnExec = 0x80000;
        string path = $"/proc/self/fdinfo/{descriptor}";
        return OperatingSystem.IsLinux()
            && Directory.Exists("/proc/self/fdinfo")
            && (
                !File.Exists(path)
                || File.ReadLines(path)
                    .Any(line =>
                        line.StartsWith("flags:", StringComparison.Ordinal)
                        && (Convert.ToInt32(line[6..].Trim(), 8) & CloseOnExec) != 0
                    )
            );
    }

    private sealed class Closed(string name) : ForwardStream
    {
        public override int Read(Span<byte> buffer) => throw new IOException($"standard {name} is closed.");

        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException($"standard {name} is closed.");
    }

    /// <summary>Waits for a pipe that the other side has made non-blocking.</summary>
    private sealed class Patient(FileStream pipe) : ForwardStream
    {
        /// <summary>
        /// A pipe takes this much whole or not at all, so a write that is tried again repeats nothing.
        /// </summary>
        private static readonly int Atomic = OperatingSystem.IsLinux() ? 4096 : 512;

        public override int Read(Span<byte> buffer)
        {
            while (true)
            {
                try
                {
                    return pipe.Read(buffer);
                }
                catch (IOException error) when (WouldBlock(error))
                {
                    Thread.Sleep(2);
                }
            }
        }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            while (!buffer.IsEmpty)
            {
                try
                {
                    int count = Math.Min(Atomic, buffer.Length);
                    pipe.Write(buffer[..count]);
                    buffer = buffer[count..];
                }
                catch (IOException error) when (WouldBlock(error))
                {
                    Thread.Sleep(2);
                }
            }
        }

        private static bool WouldBlock(IOException error) => error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
    }
}
