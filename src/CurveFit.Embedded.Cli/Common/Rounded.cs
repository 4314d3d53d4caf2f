using System.Globalization;

namespace CurveFit.Embedded.Cli;

/// <summary>Numbers for people: no more digits than the data support.</summary>
internal static class Rounded
{
    /// <summary>A double holds no more digits than this, whatever its error.</summary>
    private const int MaxDigits = 15;

    /// <summary>The error to two digits, and the value to the same place.</summary>
    public static string WithError(double value, double error)
    {
        if (!double.IsFinite(value) || !double.IsFinite(error))
        {
            return Digits(value, 9);
        }

        if (error <= 1e-14 * Math.Abs(value))
        {
            return $"{Digits(value, MaxDigits - 1)} ± {Digits(error, 1)}";
        }

        int place = Place(value, error);
        int exponent = Exponent(Math.Max(Math.Abs(value), error), place);
        string both = $"{Fixed(value, place, exponent)} ± {Fixed(error, place, exponent)}";
        return exponent == 0 ? both : $"({both})e{exponent}";
    }

    /// <summary>The value to the place of the second digit of a resolution.</summary>
    public static string To(double value, double resolution) =>
        double.IsFinite(value) && double.IsFinite(resolution)
            ? AtPlace(value, Place(value, resolution))
            : Digits(value, 9);

    /// <summary>The value to a multiple of 10^place.</summary>
    public static string AtPlace(double value, int place)
    {
        int exponent = Exponent(Math.Abs(value), place);
        string digits = Fixed(value, place, exponent);
        return exponent == 0 ? digits : digits.AsSpan().ContainsAnyInRange('1', '9') ? $"{digits}e{exponent}" : "0";
    }

    public static string Digits(double value, int digits) =>
        double.IsInfinity(value) ? "infinite" : value.ToString($"g{digits}", CultureInfo.InvariantCulture);

    /// <summary>The value to four digits, or as many more as show on which side of a limit its size lies.</summary>
    public static string Beside(double value, double limit) =>
        double.IsInfinity(value) ? Digits(value, 4) : Enumerable
            .Range(4, 14)
            .Select(digits => Digits(value, digits))
            .FirstOrDefault(
                text => Math.Abs(double.Parse(text, CultureInfo.InvariantCulture)) <= limit == Math.Abs(value) <= limit,
                ""
            );

    /// <summary>The power of ten of a number's first digit, once it is rounded to the given number of digits.</summary>
    public static int Magnitude(double value, int digits = MaxDigits)
    {
        string text = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        return int.Parse(text.AsSpan(text.IndexOf('E', StringComparison.Ordinal) + 1), CultureInfo.InvariantCulture);
    }

    private static int Place(double value, double error) =>
        value == 0 && error == 0
            ? 0
            : Math.Max(
                error > 0 ? Magnitude(error, 2) - 1 : int.MinValue,
                value != 0 ? Magnitude(value) + 1 - MaxDigits : int.MinValue
            );

    /// <summary>Zero, for plain notation, unless that would need a long run of zeros.</summary>
    private static int Exponent(double size, int place) =>
        size == 0 ? 0
        : Math.Max(Magnitude(size), place) is var magnitude && (magnitude < -5 || place > 4 || magnitude > 15)
            ? magnitude
        : 0;

    private static string Fixed(double value, int place, int exponent)
    {
        // Two steps, because 10^exponent alone can overflow.
        double scaled = value / Math.Pow(10, exponent / 2) / Math.Pow(10, exponent - exponent / 2);
        int decimals = Math.Min(exponent - place, 24);
        scaled = decimals >= 0 ? scaled : Math.Round(scaled * Math.Pow(10, decimals)) * Math.Pow(10, -decimals);
        string text = scaled.ToString($"F{Math.Max(decimals, 0)}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}
