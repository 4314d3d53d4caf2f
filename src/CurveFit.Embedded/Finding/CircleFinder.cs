namespace CurveFit.Embedded;

/// <summary>
/// Finds all the circles among some points, such as the rings of a Cherenkov detector. It allocates nothing.
/// </summary>
public static class CircleFinder
{
    /// <summary>How many doubles of workspace a search among this many points needs.</summary>
    public static int WorkspaceLength(int pointCount) => Workspace.Length(pointCount, SearchBuffers.PerPoint);

    /// <summary>Searches until nothing is left that chance does not explain.</summary>
    /// <param name="points">
    /// The points. A weight of zero leaves one out; other weights count only in the final fits.
    /// </param>
    /// <param name="circles">Receives the circles, the best supported first, for as long as there is room.</param>
    /// <param name="labels">Receives the index of each point's circle, or −1.</param>
    /// <param name="workspace">At least <see cref="WorkspaceLength"/> doubles.</param>
    /// <param name="count">How many circles were written.</param>
    /// <param name="options">The settings.</param>
    /// <returns><see cref="FitStatus.NoConsensus"/> if there is no circle, or what is wrong with the points.</returns>
    public static FitStatus Find(
        scoped in Points points,
        Span<FoundCircle> circles,
        Span<int> labels,
        Span<double> workspace,
        out int count,
        in FindOptions options = default
    ) => CircleSearch.Run(points, labels, workspace, options, new Sink(circles), out count);

    private readonly ref struct Sink(Span<FoundCircle> circles) : IFoundSink
    {
        private readonly Span<FoundCircle> circles = circles;

        public int Capacity => circles.Length;

        public void Put(int index, in FoundCircle circle) => circles[index] = circle;
    }
}
