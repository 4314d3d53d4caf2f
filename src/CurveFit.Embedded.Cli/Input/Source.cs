using System.IO.Compression;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// The bytes of a file, unpacked if they are gzip. The first of them can be looked at without being used up.
/// </summary>
internal sealed class Source : IDisposable
{
    /// <summary>Enough for the most points that a table holds, on long lines.</summary>
    private const long MaxUnpacked = 16_000_000_000;

    private const int StartLength = 1 << 16;

    private readonly Stream file,
        stream;
    private readonly byte[] buffer = GC.AllocateUninitializedArray<byte>(StartLength);
    private readonly bool isLimited;
    private int next,
        end;

    private Source(Stream file, bool isLive)
    {
        (this.file, stream, IsWaiting) = (file, file, isLive && !file.CanSeek);
        end = stream.ReadAtLeast(buffer, IsWaiting ? 4 : StartLength, throwOnEndOfStream: false);
        if (Start is [0x1F, 0x8B, ..])
        {
            // Without this switch, an archive that was cut short ends silently.
            AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);
            (stream, isLimited) = (
                new GZipStream(new Resumed(Start.ToArray(), file), CompressionMode.Decompress),
                !isLive
            );
            end = Fetch(buffer, IsWaiting ? 4 : StartLength);
        }
    }

    /// <summary>Whether rows come from a device or a pipe as they are measured.</summary>
    public bool IsWaiting { get; }

    /// <summary>The bytes at hand, which before any read are the first.</summary>
    public ReadOnlySpan<byte> Start => buffer.AsSpan(next, end - next);

    /// <summary>The share of the file read so far, if its length is known.</summary>
    public double? Share => file.CanSeek && file.Length > 0 ? (double)file.Position / file.Length : null;

    private long Unpacked { get; set; }

    public static Source Open(ReadRequest request, Terminal terminal)
    {
        string path = request.Path;
        return new(
            path == "-" ? terminal.OpenInput()
                : Directory.Exists(path) ? throw new UserError("this is a folder, not a file.")
                : new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete,
                    bufferSize: 0
                ),
            request.IsLive
        );
    }

    /// <summary>Gives what is at hand, or waits for at least one byte. Zero means the end.</summary>
    public int Read(Span<byte> destination)
    {
        int count = Math.Min(destination.Length, end - next);
        Start[..count].CopyTo(destination);
        next += count;
        return count > 0 ? count : Fetch(destination, 1);
    }

    /// <summary>The next few bytes, which stay valid until the next call. They are fewer only at the end.</summary>
    public ReadOnlySpan<byte> Take(int count)
    {
        if (end - next < count)
        {
            Start.CopyTo(buffer);
            (next, end) = (0, end - next);
            end += Fetch(buffer.AsSpan(end), count - end);
        }

        ReadOnlySpan<byte> taken = Start[..Math.Min(count, end - next)];
        next += taken.Length;
        return taken;
    }

    /// <summary>A line of a format whose text is ASCII, without its ending. False at the end.</summary>
    public bool TryTakeLine(out ReadOnlySpan<byte> line)
    {
        int length = Start.IndexOf((byte)'\n');
        for (int more = 1; length < 0 && more > 0; length = Start.IndexOf((byte)'\n'))
        {
            Start.CopyTo(buffer);
            (next, end) = (0, end - next);
            more =
                end < StartLength
                    ? Fetch(buffer.AsSpan(end), 1)
                    : throw new UserError($"a line is longer than {StartLength:N0} bytes.");
            end += more;
        }

        line = Take(length < 0 ? end - next : length + 1);
        bool isRead = !line.IsEmpty;
        line = line.TrimEnd("\r\n"u8);
        return isRead;
    }

    public void Dispose()
    {
        stream.Dispose();
        file.Dispose();
    }

    private int Fetch(Span<byte> destination, int least)
    {
        try
        {
            int count = stream.ReadAtLeast(destination, least, throwOnEndOfStream: false);
            return (Unpacked += count) > MaxUnpacked && isLimited
                ? throw new UserError($"it unpacks to more than the limit of {MaxUnpacked / 1e9} GB.")
                : count;
        }
        catch (InvalidDataException)
        {
            throw new UserError("the compressed data are damaged or cut short.");
        }
    }

    /// <summary>A stream with the bytes that were already taken from it put back.</summary>
    private sealed class Resumed(byte[] taken, Stream rest) : ForwardStream
    {
        private Memory<byte> left = taken;

        public override int Read(Span<byte> buffer)
        {
            int count = Math.Min(buffer.Length, left.Length);
            left.Span[..count].CopyTo(buffer);
            left = left[count..];
            return count > 0 ? count : rest.Read(buffer);
        }
    }
}
