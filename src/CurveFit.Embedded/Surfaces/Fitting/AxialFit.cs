namespace CurveFit.Embedded;

/// <summary>
/// The geometric fit of a surface of revolution: a descent from each axis that the search proposes.
/// </summary>
internal static class AxialFit<TView>
    where TView : struct, IAxisView<TView>
{
    /// <summary>
    /// Up to this many points, every proposal is followed. Above it, those within this factor of the best cost.
    /// </summary>
    private const int FewPoints = 100,
        Promising = 25;

    /// <summary>The cosines of the angles within which two starts, and two results, count as the same.</summary>
    private const double SameStart = 0.9998,
        SameResult = 0.995;

    /// <summary>Mean squares under this share of the data's own are rounding.</summary>
    private const double Rounding = 1e-24;

    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, SurfaceKind kind, in SurfaceOptions options)
    {
        FitStatus status = QuadricMoments.Of(points, out QuadricMoments moments);
        SurfaceFit fit =
            status == FitStatus.Ok && moments.Scatter > 0
                ? Search(points, ref moments, kind, options)
                : SurfaceFit.Failed(kind, status == FitStatus.Ok ? FitStatus.TooFewPoints : status, points.Count);
        return SurfaceFitter.Explained(points, options, fit);
    }

    private static SurfaceFit Search(
        scoped in Points3 points,
        ref QuadricMoments central,
        SurfaceKind kind,
        in SurfaceOptions options
    )
    {
        central.MoveTo(central.Frame with { Origin = central.Centroid });
        var problem = new SurfaceProblem(points, central.Frame, central.Sums.Spread, central.Count, options);
        var principal = PrincipalAxes.Of(central.Sums.Scatter);
        (double least, double middle, double most) = principal.Variances;
        if (!(middle > 1e-14 * most))
        {
            return SurfaceFit.Failed(kind, FitStatus.Collinear, central.Count);
        }

        TView.Of(points, central, out TView view);
        Span<Point3> axes = stackalloc Point3[AxisSearch<TView>.Candidates];
        Span<double> costs = stackalloc double[AxisSearch<TView>.Candidates];
        costs.Fill(double.PositiveInfinity);
        if (options.Axis is null && (options.StartAxis is null || options.SeeksRival))
        {
            AxisSearch<TView>.Propose(ref view, principal.Axes, axes, costs);
        }

        if ((options.Axis ?? options.StartAxis) is { } given)
        {
            (axes[^1], costs[^1]) = (given.Unit(), 0);
        }

        Descent best =
            Follow(problem, ref view, axes, costs, central.Count <= FewPoints, out Surface surface, out double rival);
        double freedom = central.Count - options.FreeParameters(kind), noise = best.Cost * problem.SquaredSize;
        bool IsNoise(double square) => square < 1e-14 * most || FitWarning.AreTied(noise, square, freedom);
        bool isOneRing =
            options.Axis is null && IsNoise(least) && IsNoise(RingCost(points, central, principal.Axes.First));
        bool isOneLine = IsNoise(middle / 2);

        // Points in a plane lie on a flat shape too, and on the mirror image of any other.
        double other =
            options.Axis is null && options.Radius is null
                ? Math.Min(rival, Math.Max(0, least - 1e-14 * most) / problem.SquaredSize)
                : rival;
        return isOneRing || isOneLine || !double.IsFinite(best.Cost) || rival < best.Cost * (1 + 1e-9) + Rounding
            ? SurfaceFit.Failed(kind, FitStatus.Degenerate, central.Count)
            : problem.Result(surface, best, other);
    }

    [MethodImpl(Rare)]
    private static double RingCost(scoped in Points3 points, in QuadricMoments central, Point3 normal)
    {
        CircleView.Of(points, central, out CircleView view);
        view.Cylinder(normal, out double cost);
        return cost;
    }

    /// <summary>
    /// Descends from the proposals, the cheapest first. The rival is the least cost of another minimum.
    /// </summary>
    private static Descent Follow(
        scoped in SurfaceProblem problem,
        ref TView view,
        scoped Span<Point3> axes,
        scoped Span<double> costs,
        bool followsAll,
        out Surface surface,
        out double rival
    )
    {
        var best = new Descent(false, 0, double.PositiveInfinity);
        (surface, rival) = (default, double.PositiveInfinity);
        for (int round = 0; round < axes.Length; round++)
        {
            int next = 0;
            for (int i = 1; i < costs.Length; i++)
            {
                next = costs[i] < costs[next] ? i : next;
            }

            double limit = followsAll ? double.PositiveInfinity : Promising * best.Cost * problem.SquaredSize;
            if (!(costs[next] < limit + double.Epsilon))
            {
                break;
            }

            Point3 start = axes[next];
            Surface trial = view.Along(start);
            Descent descent = problem.Improve(ref trial, out double mirrorCost);
            rival = Math.Min(rival, mirrorCost);
            Point3 reached = trial.Direction;
            for (int i = 0; i < axes.Length; i++)
            {
                bool isDone =
                    Math.Abs(axes[i].Dot(start)) > SameStart || Math.Abs(axes[i].Dot(reached)) > SameStart;
                costs[i] = isDone ? double.PositiveInfinity : costs[i];
            }

            bool isOther = Math.Abs(reached.Dot(surface.Direction)) < SameResult;
            bool isBetter = Merit(descent) < Merit(best);
            Descent loser = isBetter ? best : descent;
            rival = isOther && loser.IsConverged ? Math.Min(rival, loser.Cost) : rival;
            (best, surface) = isBetter ? (descent, trial) : (best, surface);
        }

        return best;

        // A descent that has converged beats one that has merely come as near.
        static double Merit(in Descent descent) => descent.Cost * (descent.IsConverged ? 1 : 1 + 1e-6);
    }
}
