namespace CurveFit.Embedded;

/// <summary>Sizes and divides the scratch memory that a caller lends.</summary>
internal static class Workspace
{
    public static int Length(int pointCount, int perPoint, int extra = 0)
    {
        long length = (long)pointCount * perPoint + extra;
        Require.That(
            pointCount >= 0 && length <= int.MaxValue,
            nameof(pointCount),
            "The count must not be negative, nor need more than a span can hold."
        );
        return (int)length;
    }

    public static void RequireLength(Span<double> workspace, int length) =>
        Require.That(
            workspace.Length >= length,
            nameof(workspace),
            "The workspace is shorter than WorkspaceLength asks for."
        );

    /// <summary>Cuts a part off the front.</summary>
    public static Span<double> Take(scoped ref Span<double> workspace, int length)
    {
        Span<double> part = workspace[..length];
        workspace = workspace[length..];
        return part;
    }
}
