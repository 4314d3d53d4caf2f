namespace CurveFit.Embedded;

/// <summary>How points look along a direction, to one kind of surface of revolution.</summary>
internal interface IAxisView<TSelf>
    where TSelf : struct, IAxisView<TSelf>
{
    /// <summary>The view of some points, given their sums about the centroid. It works in the frame of those.</summary>
    static abstract void Of(scoped in Points3 points, in QuadricMoments central, out TSelf view);

    /// <summary>About the mean squared distance from the best surface along a unit vector.</summary>
    T Cost<T>(in Triple<T> axis)
        where T : unmanaged, ILanes<T>;

    /// <summary>That surface.</summary>
    Surface Along(Point3 axis);
}

/// <summary>
/// Proposes axes for a surface of revolution. No one principal axis is safe: a long one lies along the widest, a short
/// one along the narrowest, and one between along any or none. So it takes all three, and the best of a grid of
/// directions.
/// </summary>
internal static class AxisSearch<TView>
    where TView : struct, IAxisView<TView>
{
    public const int Candidates = 8;

    private const int GridSize = 192,
        Rounds = 12;

    /// <summary>The grid's spacing in radians, and the cosine of the least angle between two picks from it.</summary>
    private const double Spacing = 0.18,
        Apart = 0.94;

    /// <summary>Writes unit vectors that are each near a minimum of the cost, and their costs.</summary>
    [MethodImpl(Kernel)]
    public static void Propose(ref TView view, in Axes3 principal, Span<Point3> axes, Span<double> costs)
    {
        Span<Point3> grid = stackalloc Point3[GridSize];
        Span<double> scores = stackalloc double[GridSize];

        // A spiral over a hemisphere, which turns by the golden angle from each point to the next.
        (double cos, double sin) = (1, 0);
        for (int i = 0; i < GridSize; i++)
        {
            double height = (i + 0.5) / GridSize,
                reach = Math.Sqrt(1 - height * height);
            grid[i] = principal.OutOf(new Point3(height, reach * cos, reach * sin));
            (cos, sin) = (
                -0.7373688780783197 * cos - 0.6754902942615238 * sin,
                0.6754902942615238 * cos - 0.7373688780783197 * sin
            );
        }

        Score(ref view, grid, scores);
        (axes[0], axes[1], axes[2]) = principal;
        for (int pick = 3; pick < Candidates; pick++)
        {
            int best = 0;
            for (int i = 0; i < GridSize; i++)
            {
                scores[i] =
                    pick > 3 && Math.Abs(grid[i].Dot(axes[pick - 1])) > Apart ? double.PositiveInfinity : scores[i];
                best = scores[i] < scores[best] ? i : best;
            }

            axes[pick] = grid[best];
        }

        Score(ref view, axes, costs);
        Descend(ref view, axes, costs, grid[..(4 * Candidates)], scores[..(4 * Candidates)]);
    }

    /// <summary>A compass search from every axis at once. Its step shrinks when no neighbour is better.</summary>
    private static void Descend(
        ref TView view,
        Span<Point3> axes,
        Span<double> costs,
        Span<Point3> trials,
        Span<double> scores
    )
    {
        Span<(Point3 East, Point3 North)> steps = stackalloc (Point3, Point3)[Candidates];
        for (int i = 0; i < Candidates; i++)
        {
            var about = Axes3.About(axes[i]);
            steps[i] = (about.First * (Spacing / 2), about.Second * (Spacing / 2));
        }

        for (int round = 0; round < Rounds; round++)
        {
            for (int i = 0; i < Candidates; i++)
            {
                (Point3 east, Point3 north) = steps[i];
                (trials[4 * i], trials[4 * i + 1]) = (axes[i] + east, axes[i] - east);
                (trials[4 * i + 2], trials[4 * i + 3]) = (axes[i] + north, axes[i] - north);
            }

            Score(ref view, trials, scores);
            for (int i = 0; i < Candidates; i++)
            {
                double before = costs[i];
                for (int k = 4 * i; k < 4 * i + 4; k++)
                {
                    (axes[i], costs[i]) = scores[k] < costs[i] ? (trials[k], scores[k]) : (axes[i], costs[i]);
                }

                // Adding and subtracting the two turns the compass by 45°, and shrinks it by √2 times the factor.
                (Point3 east, Point3 north) = steps[i];
                steps[i] =
                    costs[i] < before ? steps[i] : ((east + north) * 0.3, (north - east) * 0.3);
            }
        }

        foreach (ref Point3 axis in axes)
        {
            axis = axis.Unit();
        }
    }

    /// <summary>The costs along vectors of any length. The spans hold a multiple of eight.</summary>
    private static void Score(ref TView view, ReadOnlySpan<Point3> directions, Span<double> costs)
    {
        scoped var work = new Scoring(ref view, directions, costs);
        Lanes.Run(ref work, costs.Length);
    }

    private readonly ref struct Scoring(ref TView view, ReadOnlySpan<Point3> directions, Span<double> costs)
        : ILaneWork
    {
        private readonly ref TView view = ref view;
        private readonly ReadOnlySpan<double> directions = MemoryMarshal.Cast<Point3, double>(directions);
        private readonly Span<double> costs = costs;

        [MethodImpl(Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            for (int i = 0; i < costs.Length; i += T.Count)
            {
                ReadOnlySpan<double> some = directions.Slice(3 * i, 3 * T.Count);
                Triple<T> w = new(Gather<T>(some, 0), Gather<T>(some, 1), Gather<T>(some, 2));
                T inverse = 1.0 / T.Sqrt(w.Dot(w));
                T cost = view.Cost(w * inverse);
                T.Select(cost <= double.MaxValue, cost, double.PositiveInfinity).Store(costs, i);
            }
        }

        [MethodImpl(Inline)]
        private static T Gather<T>(ReadOnlySpan<double> some, int axis)
            where T : unmanaged, ILanes<T> => T.Gather(ref Unsafe.AsRef(in some[axis]), 3 * sizeof(double));
    }
}
