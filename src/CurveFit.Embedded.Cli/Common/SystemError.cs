using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Cli;

/// <summary>Our own words for what the system refuses, since a native build has no texts for its exceptions.</summary>
internal static class SystemError
{
    /// <summary>What a pattern that matched nothing gives.</summary>
    private const int InvalidNameOnWindows = unchecked((int)0x8007007B);

    /// <summary>The cause, as the end of a sentence, or null if the exception is not about files or memory.</summary>
    public static string? Reason(Exception error) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException => "there is no such file.",
            IOException { HResult: InvalidNameOnWindows } => "there is no such file.",
            PathTooLongException => "the name is too long.",
            UnauthorizedAccessException { InnerException: IOException { HResult: 9 } } => "it is not open for that.",
            UnauthorizedAccessException => "permission denied.",
            ArgumentOutOfRangeException { ParamName: "value" } => "the file would pass the limit on its size.",
            ArgumentException { ParamName: "path" } => "that is not the name of a file.",
            OutOfMemoryException => "there is not enough memory for this many points. 'curvefit stream' needs none.",
            IOException { HResult: > 0 and < 200 } => $"{Marshal.GetPInvokeErrorMessage(error.HResult)}.",
            IOException => error.Message.StartsWith("IO_", StringComparison.Ordinal)
                ? "the system refused it."
                : error.Message,
            _ => null,
        };
}
