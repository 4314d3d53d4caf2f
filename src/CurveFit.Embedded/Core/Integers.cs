namespace CurveFit.Embedded;

/// <summary>
/// Division by a variable. On x64 a zero divisor traps, which would pass the C library's fault handler by, so the link
/// refuses a division anywhere but here.
/// </summary>
internal static class Integers
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Quotient(int dividend, int divisor)
    {
        Require.That(divisor > 0, nameof(divisor), "It must be positive.");
        return dividend / divisor;
    }
}
