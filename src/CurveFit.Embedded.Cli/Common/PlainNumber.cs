using System.Numerics;
using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// Reads the common shape of number where it stands in a line, several times as fast as the general parsers. The result
/// is correctly rounded; a number that it cannot be sure of, it declines.
/// </summary>
internal static class PlainNumber
{
    /// <summary>Nineteen digits fit in 64 bits, and so does 5^27.</summary>
    private const int MaxDigits = 19, MaxPower = 27;

    /// <summary>
    /// For each power of ten from −27 to 27, its leading 64 bits, and the power of two that they stand for.
    /// </summary>
    private static readonly (ulong Bits, int Exponent)[] Powers =
    [
        .. Enumerable.Range(-MaxPower, 2 * MaxPower + 1).Select(PowerOfTen),
    ];

    /// <summary>Reads a number at a position, and moves the position past it.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, ref int position, char mark, out double value)
    {
        value = 0;
        char first = At(text, position);
        int minus = first == '-' ? 1 : 0;
        int start = position + minus + (first == '+' ? 1 : 0);
        int at = start;
        int power = 0;
        ulong digits = ReadDigits(text, ref at, 0);
        if (at == start || at - start > MaxDigits)
        {
            return false;
        }

        if (At(text, at) == mark)
        {
            int whole = digits == 0 ? 0 : at - start;
            int fraction = ++at;
            while (whole == 0 && At(text, at) == '0')
            {
                at++;
            }

            int significant = at;
            digits = ReadFours(text, ref at, digits);
            digits = ReadDigits(text, ref at, digits);
            power = fraction - at;
            if (power == 0 || whole + at - significant > MaxDigits)
            {
                return false;
            }
        }

        if (
            ((At(text, at) | 0x20) == 'e' && !TryReadExponent(text, ref at, ref power))
            || !TryScale(digits, power, out long bits)
        )
        {
            return false;
        }

        (value, position) = (BitConverter.Int64BitsToDouble(bits | ((long)minus << 63)), at);
        return true;
    }

    private static char At(ReadOnlySpan<char> text, int position) =>
        (uint)position < (uint)text.Length ? text[position] : '\n';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ReadDigits(ReadOnlySpan<char> text, ref int position, ulong digits)
    {
        int at = position;
        for (; (uint)at < (uint)text.Length && char.IsAsciiDigit(text[at]); at++)
        {
            digits = 10 * digits + (uint)(text[at] - '0');
        }

        position = at;
        return digits;
    }

    /// <summary>Takes four characters at a time as one word, for as long as all four are digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ReadFours(ReadOnlySpan<char> text, ref int position, ulong digits)
    {
        const ulong Each = 0x0001_0001_0001_0001;
        for (; BitConverter.IsLittleEndian && position + 4 <= text.Length; position += 4)
        {
            ulong word = MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.Slice(position, 4))) ^ ('0' * Each);
            if (((word | (word + 6 * Each)) & (0xFFF0 * Each)) != 0)
            {
                break;
            }

            // The top quarter of this product is 1000a + 100b + 10c + d.
            digits = 10_000 * digits + ((word * 0x03E8_0064_000A_0001) >> 48);
        }

        return digits;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadExponent(ReadOnlySpan<char> text, ref int position, ref int power)
    {
        char first = At(text, ++position);
        int start = position += first is '-' or '+' ? 1 : 0;
        power += (first == '-' ? -1 : 1) * (int)ReadDigits(text, ref position, 0);
        return position - start is >= 1 and <= 3;
    }

    /// <summary>
    /// digits·10^power, by the first step of the method of Eisel and Lemire. The 64-bit product is at most four units
    /// too small, which changes its rounding to 53 bits only if the other eleven lie just under one half.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScale(ulong digits, int power, out long bits)
    {
        bits = 0;
        if (digits == 0 || power is < -MaxPower or > MaxPower)
        {
            return digits == 0;
        }

        (ulong factor, int exponent) = Powers[power + MaxPower];
        int shift = BitOperations.LeadingZeroCount(digits);
        ulong product = Math.BigMul(digits << shift, factor, out _);
        int spare = 1 - (int)(product >> 63);
        product <<= spare;

        // The leading bit of the rounded significand adds one to the exponent, and so does a carry out of it.
        bits = ((long)(exponent - shift - spare + 127 + 1022) << 52) + (long)(((product >> 10) + 1) >> 1);
        return ((product + 4 - 0x400) & 0x7FF) > 4;
    }

    private static (ulong Bits, int Exponent) PowerOfTen(int power)
    {
        ulong five = 1;
        for (int i = 0; i < Math.Abs(power); i++)
        {
            five *= 5;
        }

        int shift = BitOperations.LeadingZeroCount(five);
        return power >= 0
            ? (five << shift, power - shift)
            : ((ulong)((UInt128.One << 127) / (five << shift)), power + shift - 127);
    }
}
