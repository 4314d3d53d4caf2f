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

    [MethodImpl(Inline)]
    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string parameter = "") =>
        That(value > 0 && double.IsFinite(value), parameter, "The value must be positive and finite.");

    [MethodImpl(Inline)]
    public static void PositiveOrAbsent(double? value, [CallerArgumentExpression(nameof(value))] string parameter = "") =>
        Positive(value ?? 1, parameter);

    [DoesNotReturn]
    private static void Fail(string parameter, string message) => throw new ArgumentException(message, parameter);
}
