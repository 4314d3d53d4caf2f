namespace CurveFit.Embedded;

/// <summary>Where the circles of a search go. The C interface has its own, and so needs no copy.</summary>
internal interface IFoundSink
{
    int Capacity { get; }

    void Put(int index, in FoundCircle circle);
}

/// <summary>
/// The search for several circles, from the caller's points to the results. It works in units of their extent.
/// </summary>
internal static class CircleSearch
{
    public static FitStatus Run<TSink>(
        scoped in Points points,
        Span<int> labels,
        Span<double> workspace,
        in FindOptions options,
        scoped TSink sink,
        out int count
    )
        where TSink : IFoundSink, allows ref struct
    {
        Require.NoFault(options.Fault);
        Require.That(labels.Length == points.Count, nameof(labels), "There must be room for one label for each point.");
        Workspace.RequireLength(workspace, CircleFinder.WorkspaceLength(points.Count));
        labels.Fill(Sharing.Unlabelled);
        count = 0;
        FitStatus status = PointCheck.Of(points, out _);
        status = status == FitStatus.Ok ? PointSurvey.Explain(points, Ring.LeastSupport, status) : status;
        if (status != FitStatus.Ok)
        {
            return status;
        }

        scoped var buffers = new SearchBuffers(workspace, labels);
        var bearings = new Bearings<Points, Point2>(points, 2, buffers.Patch[..points.Count]);
        var frame = new Frame(bearings.Middle, 1 / bearings.Extent, 1);
        var grid = new PointGrid(points, frame, buffers.Grid, buffers.List);
        var criteria = new Criteria(options, frame.Scale, bearings.Floor * frame.Scale, grid.BoundingArea);
        var sweep = new Sweep(grid, criteria, buffers, options);
        int found = sweep.Run();
        grid.FreeAll();
        var sharing = new Sharing(grid, buffers);
        found = sharing.Run(buffers.Rings[..found]);
        for (; count < Math.Min(found, sink.Capacity); count++)
        {
            Ring ring = buffers.Rings[count];
            sink.Put(
                count,
                Describe(points, grid, sharing.Members(ring, count), buffers, ring.Width / frame.Scale, options.Sigma)
            );
        }

        labels.CopyTo(buffers.List);
        for (int index = 0; index < labels.Length; index++)
        {
            labels[grid.SourceOf(index)] = buffers.List[index] < count ? buffers.List[index] : Sharing.Unlabelled;
        }

        return sweep.IsCutShort ? FitStatus.NotConverged : found > 0 ? FitStatus.Ok : FitStatus.NoConsensus;
    }

    /// <summary>The fit of one circle's points, in the world and with their own weights.</summary>
    [MethodImpl(Kernel)]
    private static FoundCircle Describe(
        scoped in Points points,
        scoped in PointGrid grid,
        scoped ReadOnlySpan<int> members,
        scoped in SearchBuffers buffers,
        double threshold,
        double? sigma
    )
    {
        var patch = new Patch(grid, members, buffers.Patch);
        int certain = 0;
        for (int i = 0; i < members.Length; i++)
        {
            int source = grid.SourceOf(members[i]);
            ((patch.X[i], patch.Y[i]), patch.Weights[i]) = (points.At(source), points.WeightAt(source));
            certain += buffers.Claims[members[i]] == 1 ? 1 : 0;
        }

        Points own = points.HasWeights ? patch.Inliers : patch.Inliers.WithoutWeights();
        CircleFit fit = CircleFitter.Fit(own);
        CircleUncertainty errors = CircleFitter.Uncertainty(own, fit, sigma);
        return new()
        {
            Fit = fit,
            Uncertainty = errors.With(
                new(Widening((double)certain / members.Length, threshold / errors.Residuals.Rms), FitWarnings.None)
            ),
            Coverage = Coverage.Of(own, fit.Circle.Center, members.Length).Share,
            Threshold = threshold,
        };
    }

    /// <summary>
    /// Points that were chosen for lying near a circle overstate its precision. One in the band of another circle too
    /// tells little, and makes the noise seem less by going to the nearer, so the errors grow by the share of those. A
    /// cut at c standard deviations widens them by 1 / (1 − 2c·φ(c)).
    /// </summary>
    private static double Widening(double certainShare, double cut)
    {
        double c = Math.Clamp(cut, 2, 10);
        return 1 / (Math.Max(0.25, certainShare) * (1 - 2 * c * Math.Exp(-c * c / 2) / Math.Sqrt(Math.Tau)));
    }
}
