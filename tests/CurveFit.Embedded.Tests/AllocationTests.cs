using System.Diagnostics;

namespace CurveFit.Embedded.Tests;

public class AllocationTests
{
    [Fact]
    public void NoCallAllocatesNotEvenTheFirstOrAFailure()
    {
        string program = Path.Combine(AppContext.BaseDirectory, "CurveFit.Embedded.FirstCalls.dll");
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", [program]) { RedirectStandardOutput = true }
        )!;
        string[] lines = process
            .StandardOutput.ReadToEnd()
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        process.WaitForExit();
        Assert.Equal((0, 50), (process.ExitCode, lines.Length));
        Assert.All(lines, line => Assert.EndsWith(": 0 bytes", line, StringComparison.Ordinal));
    }
}
