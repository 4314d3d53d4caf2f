using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// Reads lines in any encoding and with any line ending, in bounded memory. It never waits for more than one line.
/// </summary>
internal sealed class LineReader(Source source, string? encoding)
{
    public const int MaxLineLength = 1_000_000;

    private const int ChunkLength = 1 << 16;

    // Not cleared, so that a small file touches few of their pages.
    private readonly byte[] bytes = GC.AllocateUninitializedArray<byte>(ChunkLength);
    private char[] text = GC.AllocateUninitializedArray<char>(2 * ChunkLength);
    private Decoder? decoder;
    private int start, end;
    private bool isAtEnd, followsReturn, isDiscarding;

    public static string TooLong => $"the line is longer than the limit of {MaxLineLength:N0} characters";

    /// <summary>Whether some bytes were not UTF-8, and were taken for Windows-1252.</summary>
    public bool HasGuessedEncoding => TextEncodings.HasGuessed(decoder);

    /// <summary>The number, from 1, of the line last read.</summary>
    public long Number { get; private set; }

    /// <summary>Whether another line can be read without waiting.</summary>
    public bool HasBufferedLine => text.AsSpan(start, end - start).TrimStart("\r\n").ContainsAny('\r', '\n');

    /// <summary>
    /// The line stays valid until the next call. Of one past the limit, it gives enough to show so, and skips the rest.
    /// </summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        for (int searched = 0; ;)
        {
            if (followsReturn && start < end)
            {
                start += text[start] == '\n' ? 1 : 0;
                followsReturn = false;
            }

            line = text.AsSpan(start, end - start);
            int length = line[searched..].IndexOfAny('\r', '\n');
            bool isEnded = length >= 0;
            if (!isEnded && !isAtEnd && line.Length <= MaxLineLength)
            {
                searched = line.Length;
                Fill();
                continue;
            }

            if (line.IsEmpty)
            {
                return false;
            }

            line = isEnded ? line[..(searched + length)] : line;
            followsReturn = isEnded && text[start + line.Length] == '\r';
            start += line.Length + (isEnded ? 1 : 0);
            (bool wasDiscarding, isDiscarding, searched) = (isDiscarding, !isEnded, 0);
            if (!wasDiscarding)
            {
                Number++;
                return true;
            }
        }
    }

    private void Fill()
    {
        Array.Copy(text, start, text, 0, end - start);
        (start, end) = (0, end - start);
        if (text.Length - end < ChunkLength + 8)
        {
            Array.Resize(ref text, 2 * text.Length);
        }

        int count = source.Read(bytes);
        decoder ??= TextEncodings.Detect(bytes.AsSpan(0, count), encoding, source.IsWaiting);
        isAtEnd = count == 0;
        end += decoder.GetChars(bytes, 0, count, text, end, flush: isAtEnd);
    }
}
