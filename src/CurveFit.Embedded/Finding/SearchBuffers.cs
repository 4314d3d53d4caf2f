namespace CurveFit.Embedded;

/// <summary>The parts of a search's workspace.</summary>
internal readonly ref struct SearchBuffers
{
    /// <summary>The grid, a patch, two indices in the room of one value, and a ring for every six points.</summary>
    public const int PerPoint = PointGrid.WorkspacePerPoint + Embedded.Patch.WorkspacePerPoint + 2;

    public readonly Span<double> Grid, Patch;

    /// <summary>For the answer to one query of the grid.</summary>
    public readonly Span<int> List;

    /// <summary>In how many bands each point lies.</summary>
    public readonly Span<int> Claims;

    /// <summary>The caller's, but in the grid's order until the search ends.</summary>
    public readonly Span<int> Labels;

    public readonly Span<Ring> Rings;

    public SearchBuffers(Span<double> workspace, Span<int> labels)
    {
        int count = labels.Length;
        Labels = labels;
        Grid = Workspace.Take(ref workspace, PointGrid.WorkspacePerPoint * count);
        Patch = Workspace.Take(ref workspace, Embedded.Patch.WorkspacePerPoint * count);
        Span<int> indices = MemoryMarshal.Cast<double, int>(Workspace.Take(ref workspace, count));
        List = indices[..count];
        Claims = indices[count..];
        Rings = MemoryMarshal.Cast<double, Ring>(workspace[..count])[..(count / Ring.LeastSupport)];
    }
}
