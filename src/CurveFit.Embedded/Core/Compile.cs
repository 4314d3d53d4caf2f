[module: SkipLocalsInit]

namespace CurveFit.Embedded;

/// <summary>How the hot code asks to be compiled.</summary>
internal static class Compile
{
    /// <summary>Part of a kernel: its values must stay in the caller's registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// A kernel: optimised from its first call, and compiled alone, because the compiler stops inlining lane operators
    /// once a method has about a thousand temporaries.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    /// <summary>A rare path, kept out of its caller's stack frame.</summary>
    public const MethodImplOptions Rare = MethodImplOptions.NoInlining;
}
