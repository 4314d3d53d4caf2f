using System.Diagnostics.CodeAnalysis;

namespace CurveFit.Embedded;

/// <summary>Checks on calls, as opposed to data. A check that passes allocates nothing.</summary>
internal static class Require
{
    [MethodImpl(Inline)]
    public static void That([DoesNotReturnIf(false)] bool condition, string parameter, string message)
    {
        if (!condition)
        {
            Fail(parameter, message);
        }
    }

    /// <summary>
    /// Options say what is wrong with them, so that the C interface can refuse them without an exception.
    /// </summary>
    [MethodImpl(Inline)]
    public static void NoFault(string? fault) => That(fault is null, "options", fault!);

    [MethodImpl(Inline)]
    public static void Positive(double? value, [CallerArgumentExpression(nameof(value))] string parameter = "") =>
        That(IsPositive(value), parameter, "The value must be positive and finite.");

    /// <summary>Whether a value is positive and finite, or absent.</summary>
    [MethodImpl(Inline)]
    public static bool IsPositive(double? value) => value is null or (> 0 and <= double.MaxValue);

    /// <summary>Stands for the result of a call that is wrong.</summary>
    [MethodImpl(Rare)]
    public static TResult Never<TResult>(string parameter, string message)
    {
        Fail(parameter, message);
        return default;
    }

    [DoesNotReturn]
    private static void Fail(string parameter, string message) => throw new ArgumentException(message, parameter);
}
