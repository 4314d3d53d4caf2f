using System.IO.Compression;
using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// The bytes of a file, unpacked if they are gzip. The first of them can be looked at without being used up.
/// </summary>
internal sealed class Source : IDisposable
{
    /// <summary>Enough for the most points that a table holds, on long lines.</summary>
    private const long MaxUnpacked = 16_000_000_000;

    private const int StartLength = 1 << 16;

    /// <summary>Past this much of comments and the like, only a file's name can tell its format.</summary>
    private const int MaxLookAhead = 1 << 26;

    private readonly Stream file;
    private readonly bool isLimited;
    private Stream stream;
    private byte[] buffer = GC.AllocateUninitializedArray<byte>(StartLength);
    private int next,
        end;

    /// <summary>
    /// Whether the first line ended in a lone return. If so, a line feed after a header is binary data.
    /// </summary>
    private bool? hasLoneReturns;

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

    /// <summary>The length of a plain file.</summary>
    public long? Length => stream.CanSeek ? stream.Length : null;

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
        while (end - next < count && FetchMore(all: false)) { }

        ReadOnlySpan<byte> taken = Start[..Math.Min(count, end - next)];
        next += taken.Length;
        return taken;
    }

    /// <summary>Brings more bytes to hand, unless that would mean waiting. False if there are no more.</summary>
    public bool TryLookFurther() => !IsWaiting && end < MaxLookAhead && FetchMore(all: true);

    /// <summary>From here on, gives wide text as UTF-8, and drops a byte-order mark.</summary>
    public void BeginText(Encoding? wide)
    {
        if (wide is not null)
        {
            stream = Encoding.CreateTranscodingStream(new Resumed(Start.ToArray(), stream), wide, Encoding.UTF8);
            (next, end) = (0, Fetch(buffer, 3));
        }

        next += Start.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    /// <summary>A line of a format whose text is ASCII, without its ending. False at the end.</summary>
    /// <exception cref="BadRow">The line is too long, and has been passed over.</exception>
    public bool TryTakeLine(out string line)
    {
        (int length, bool isTooLong) = (0, false);
        do
        {
            (isTooLong, next) = length > LineReader.MaxLineLength ? (true, next + length) : (isTooLong, next);
            length = Start.IndexOfAny("\r\n"u8) is >= 0 and var found ? found : Start.Length;
        } while (length == Start.Length && FetchMore(all: false));

        line = Encoding.Latin1.GetString(Take(length));
        ReadOnlySpan<byte> ending = Take(1);
        bool isRead = length > 0 || !ending.IsEmpty;
        if (ending is [(byte)'\r'] && hasLoneReturns != true)
        {
            bool isPair = (next < end || FetchMore(all: false)) && buffer[next] == '\n';
            next += isPair ? 1 : 0;
            hasLoneReturns ??= !isPair;
        }

        return isTooLong || length > LineReader.MaxLineLength ? throw new BadRow($"{LineReader.TooLong}.") : isRead;
    }

    /// <summary>A gzip's checksum stands at its end, which the points may not reach.</summary>
    public void VerifyChecksum()
    {
        while (isLimited && Fetch(buffer, 1) > 0)
        {
            next = end;
        }
    }

    public void Dispose()
    {
        stream.Dispose();
        file.Dispose();
    }

    /// <summary>Adds to the bytes at hand: at least one, or all that there is room for. False at the end.</summary>
    private bool FetchMore(bool all)
    {
        Start.CopyTo(buffer);
        (next, end) = (0, end - next);
        if (end == buffer.Length)
        {
            Array.Resize(ref buffer, 2 * buffer.Length);
        }

        int count = Fetch(buffer.AsSpan(end), all ? buffer.Length - end : 1);
        end += count;
        return count > 0;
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
