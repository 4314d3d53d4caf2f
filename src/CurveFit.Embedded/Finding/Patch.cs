namespace CurveFit.Embedded;

/// <summary>A copy of some points of the grid, on which one circle is measured and refitted.</summary>
internal readonly ref struct Patch
{
    /// <summary>Two coordinates, a residual and a weight.</summary>
    public const int WorkspacePerPoint = 4;

    public readonly Span<double> X, Y, Residuals, Weights;

    [MethodImpl(Kernel)]
    public Patch(scoped in PointGrid grid, scoped ReadOnlySpan<int> members, Span<double> room)
    {
        X = Workspace.Take(ref room, members.Length);
        Y = Workspace.Take(ref room, members.Length);
        Residuals = Workspace.Take(ref room, members.Length);
        Weights = Workspace.Take(ref room, members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            (X[i], Y[i]) = grid[members[i]];
        }
    }

    public int Count => X.Length;

    /// <summary>The points, under the weights that were set last.</summary>
    public Points Inliers => Points.Separate<double>(X, Y).WithWeights(Weights);

    /// <summary>Writes the residuals, and a weight of 1 for each point in the band.</summary>
    public Score Measure(in Ring ring)
    {
        var pass = new Distances(this, ring);
        Lanes.Run(ref pass, Count);
        return Score.Of(Residuals, ring.Width, Weights);
    }

    public int Within(double reach) => Significance.CountBetween(Residuals, -reach, reach);

    /// <summary>The circle of the inliers. Its radius is NaN if they have none.</summary>
    public Ring Refit(in Ring ring)
    {
        Circle circle = CircleFitter.Fit(Inliers, CircleMethod.Hyper).InPlace;
        return ring with { Center = circle.Center, Radius = circle.Radius };
    }

    private readonly ref struct Distances(Patch patch, Ring ring) : ILaneWork
    {
        private readonly Patch patch = patch;

        [MethodImpl(Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            for (int done = 0; done < patch.Count; done += T.Count)
            {
                int first = Math.Min(done, patch.Count - T.Count);
                T u = Lanes.Load<T>(patch.X, first) - ring.Center.X, v = Lanes.Load<T>(patch.Y, first) - ring.Center.Y;
                (T.Sqrt(T.MulAdd(u, u, v * v)) - ring.Radius).Store(patch.Residuals, first);
            }
        }
    }
}
