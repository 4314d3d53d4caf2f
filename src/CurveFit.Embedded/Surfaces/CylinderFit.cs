using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// The geometric cylinder: a descent from each axis that the search proposes, of which the best is kept.
/// </summary>
internal static class CylinderFit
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
    public static SurfaceFit Fit(scoped in Points3 points, ref QuadricMoments central, in SurfaceOptions options)
    {
        var problem = new SurfaceProblem(points, central.Frame, central.Sums.Spread, central.Count, options);
        var view = new AxisView(central.Sums);
        var scatter = new SmallMatrix(central.Sums.Scatter.Covariance);
        SmallMatrix turn = scatter.Diagonalise();
        if (!(scatter[1, 1] > 1e-14 * scatter[2, 2]))
        {
            return SurfaceFit.Failed(SurfaceKind.Cylinder, FitStatus.Collinear, central.Count);
        }

        Span<Point3> axes = stackalloc Point3[AxisSearch.Candidates];
        Span<double> costs = stackalloc double[AxisSearch.Candidates];
        if ((options.Axis ?? options.StartAxis) is { } given)
        {
            costs.Fill(double.PositiveInfinity);
            (axes[0], costs[0]) = (given.Unit(), 0);
        }
        else
        {
            AxisSearch.Propose(ref view, new(turn.Point(0), turn.Point(1), turn.Point(2)), axes, costs);
        }

        Descent best = Follow(
            problem,
            ref view,
            axes,
            costs,
            central.Count <= FewPoints,
            out Surface cylinder,
            out double rival
        );
        double freedom = central.Count - 5 + BitOperations.PopCount((uint)problem.Known),
            noise = best.Cost * problem.SquaredSize;
        bool IsNoise(double square) => square < 1e-14 * scatter[2, 2] || FitWarning.AreTied(noise, square, freedom);
        view.Cylinder(turn.Point(0), out double ringCost);
        bool isOneRing = options.Axis is null && IsNoise(scatter[0, 0]) && IsNoise(ringCost),
            isOneLine = IsNoise(scatter[1, 1] / 2);

        // The ratio of two costs that chance explains follows the tail of Student's t, at about two sigma.
        return isOneRing || isOneLine || rival < best.Cost * (1 + 1e-9) + Rounding
            ? SurfaceFit.Failed(SurfaceKind.Cylinder, FitStatus.Degenerate, central.Count)
            : problem.Result(cylinder, best) with
            {
                Doubts = FitWarnings.Ambiguous.If(rival < best.Cost * Math.Exp(5 / Math.Max(1, freedom))),
            };
    }

    /// <summary>
    /// Descends from the proposals, the cheapest first. The rival is the least cost of another minimum.
    /// </summary>
    private static Descent Follow(
        scoped in SurfaceProblem problem,
        ref AxisView view,
        scoped Span<Point3> axes,
        scoped Span<double> costs,
        bool followsAll,
        out Surface cylinder,
        out double rival
    )
    {
        var best = new Descent(false, 0, double.PositiveInfinity);
        (cylinder, rival) = (new(SurfaceKind.Cylinder, default, default), double.PositiveInfinity);
        for (int round = 0; round < axes.Length; round++)
        {
            int next = 0;
            for (int i = 1; i < costs.Length; i++)
            {
                next = costs[i] < costs[next] ? i : next;
            }

            if (
                !(
                    costs[next]
                    < (
                        followsAll
                            ? double.PositiveInfinity
                            : Promising * best.Cost * problem.SquaredSize + double.Epsilon
                    )
                )
            )
            {
                break;
            }

            Point3 start = axes[next];
            Surface trial = view.Cylinder(start, out _);
            Descent descent = problem.Improve(ref trial);
            for (int i = 0; i < axes.Length; i++)
            {
                bool isDone =
                    Math.Abs(axes[i].Dot(start)) > SameStart || Math.Abs(axes[i].Dot(trial.Axes.First)) > SameStart;
                costs[i] = isDone ? double.PositiveInfinity : costs[i];
            }

            bool isOther = Math.Abs(trial.Axes.First.Dot(cylinder.Axes.First)) < SameResult;
            bool isBetter = Merit(descent) < Merit(best);
            Descent loser = isBetter ? best : descent;
            rival = isOther && loser.IsConverged ? Math.Min(rival, loser.Cost) : rival;
            (best, cylinder) = isBetter ? (descent, trial) : (best, cylinder);
        }

        return best;

        // A descent that has converged beats one that has merely come as near.
        static double Merit(in Descent descent) => descent.Cost * (descent.IsConverged ? 1 : 1 + 1e-6);
    }
}
