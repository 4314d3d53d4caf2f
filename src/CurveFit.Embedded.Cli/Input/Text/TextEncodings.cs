using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>Tells from a file's first bytes how its text is encoded, or that it is not text.</summary>
internal static class TextEncodings
{
    public static readonly string[] Names = ["utf-8", "utf-16le", "utf-16be", "windows-1252"];

    private static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <param name="start">The first bytes of the file.</param>
    /// <param name="forced">One of <see cref="Names"/>, or null.</param>
    /// <param name="mayStartWithNoise">Whether it is a live stream, whose first bytes say little.</param>
    /// <exception cref="UserError">The file is binary.</exception>
    public static Decoder Detect(ReadOnlySpan<byte> start, string? forced, bool mayStartWithNoise)
    {
        RefuseKnownFormats(start);
        Encoding? encoding = forced switch
        {
            "windows-1252" => Windows1252,
            "utf-8" => Encoding.UTF8,
            _ => Wide(start, forced),
        };
        Decoder decoder = (encoding ?? Encoding.UTF8).GetDecoder();
        if (encoding is null)
        {
            decoder.Fallback = new Windows1252Fallback();
        }

        if (encoding is not (UnicodeEncoding or UTF32Encoding) && !mayStartWithNoise && IsBinary(start))
        {
            throw new UserError("this is a binary file, not text. Save or export the points as CSV.");
        }

        return decoder;
    }

    /// <summary>The encoding if it takes several bytes for a digit, and otherwise null.</summary>
    public static Encoding? Wide(ReadOnlySpan<byte> start, string? forced) =>
        forced switch
        {
            "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
            null => DetectWide(start),
            _ => null,
        };

    public static bool HasGuessed(Decoder? decoder) => decoder?.Fallback is Windows1252Fallback { WasUsed: true };

    private static void RefuseKnownFormats(ReadOnlySpan<byte> start)
    {
        string? problem = start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "a spreadsheet workbook or an archive, not text. Save the sheet as CSV",
            [0x1F, 0x8B, ..]
            or [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0xFD, (byte)'7', (byte)'z', ..]
            or [(byte)'B', (byte)'Z', (byte)'h', _, (byte)'1', ..] =>
                "a compressed file, and only one layer of gzip is unpacked here. Unpack it first",
            [(byte)'L', (byte)'A', (byte)'S', (byte)'F', ..] =>
                "a LAS or LAZ point cloud. Convert it to PLY or text, as with pdal translate or las2txt",
            _ when start.StartsWith("ASTM-E57"u8) => "an E57 point cloud. Convert it to PLY or PTX",
            _ when start.StartsWith("glTF"u8) => "a glTF scene. Convert it to PLY or OBJ",
            _ when start.StartsWith("# vtk DataFile"u8) => "a VTK data set. Convert it to PLY",
            _ when start.StartsWith("ISO-10303-21;"u8) => "a STEP model. Export the measured points as CSV",
            [(byte)'%', (byte)'P', (byte)'D', (byte)'F', (byte)'-', ..] =>
                "a PDF document. Save or export the points as CSV",
            _ => null,
        };
        if (problem is not null)
        {
            throw new UserError($"this is {problem}.");
        }
    }

    /// <summary>Without a mark, UTF-16 shows by the zero byte beside every digit.</summary>
    private static Encoding? DetectWide(ReadOnlySpan<byte> start)
    {
        int pairs = Math.Min(start.Length, 512) / 2;
        int little = 0;
        int big = 0;
        for (int i = 0; i < pairs; i++)
        {
            little += start[2 * i] is >= 9 and < 127 && start[2 * i + 1] == 0 ? 1 : 0;
            big += start[2 * i] == 0 && start[2 * i + 1] is >= 9 and < 127 ? 1 : 0;
        }

        return start is [0xFF, 0xFE, 0, 0, ..] ? Encoding.UTF32
            : start is [0xFF, 0xFE, ..] || little > 0.7 * pairs ? Encoding.Unicode
            : start is [0xFE, 0xFF, ..] || big > 0.7 * pairs ? Encoding.BigEndianUnicode
            : null;
    }

    /// <summary>A stray control byte is a damaged line. One byte in twenty is a binary file.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> start)
    {
        int controls = 0;
        foreach (byte value in start[..Math.Min(start.Length, 4096)])
        {
            controls += value is < 9 or (> 13 and < 26) or (> 27 and < 32) ? 1 : 0;
        }

        return controls > 2 && 20 * controls > Math.Min(start.Length, 4096);
    }

    /// <summary>Reads whatever is not UTF-8 as Windows-1252, so the choice needs no look ahead.</summary>
    private sealed class Windows1252Fallback : DecoderFallback
    {
        public bool WasUsed { get; private set; }

        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

        private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next, owner.WasUsed) = (Windows1252.GetString(bytesUnknown), 0, true);
                return true;
            }

            public override char GetNextChar() => next < text.Length ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
