namespace CurveFit.Embedded.Cli;

/// <summary>Marc Lehmann's LZF compression, which PCD files use.</summary>
internal static class Lzf
{
    /// <summary>The output grows only as the input is read, so a false length in a header costs no memory.</summary>
    public static List<byte> Unpack(Source source, long packedLength, long length)
    {
        List<byte> bytes = [];
        int Next() => packedLength-- > 0 ? (int)Fields.Binary(source, new('U', 1)) : throw Damaged();
        while (packedLength > 0)
        {
            // Under 32, a control byte counts literal bytes, less one. Otherwise its top three bits are the length of a
            // copy, less two, and its others the high bits of how far back that starts, less one.
            int control = Next();
            bool isLiteral = control < 32;
            int count = isLiteral ? control + 1 : 2 + (control >> 5) + (control >> 5 == 7 ? Next() : 0);
            int distance = isLiteral ? 0 : ((control & 31) << 8) + Next() + 1;
            if (distance > bytes.Count || (long)bytes.Count + count > Math.Min(length, Array.MaxLength))
            {
                throw Damaged();
            }

            for (int i = 0; i < count; i++)
            {
                bytes.Add(isLiteral ? (byte)Next() : bytes[^distance]);
            }
        }

        return bytes.Count == length ? bytes : throw Damaged();
    }

    private static UserError Damaged() => new("its compressed points are damaged.");
}
