using System.Numerics;

namespace CurveFit.Embedded;

/// <summary>
/// The pairs of a working set through which some circle has all the other members on one side. Of m members only about
/// 3m pairs do, and a pair that has ceased to never does again.
/// </summary>
/// <param name="side">
/// +1 for the others outside, as in the nearest-point diagram, and −1 for the furthest-point one.
/// </param>
internal struct VoronoiEdges(double side)
{
    private PerMember<ulong> partners;
    private int known;

    /// <summary>A bit for each earlier member that shares an edge with this one.</summary>
    public readonly ulong this[int member] => partners[member];

    /// <summary>Takes in the members that have been added since the last call.</summary>
    [MethodImpl(Kernel)]
    public void Update(in WorkingSet set)
    {
        for (int i = 0; i < set.Count; i++)
        {
            partners[i] = i < known ? partners[i] : (1UL << i) - 1;
            for (ulong left = partners[i]; left != 0; left &= left - 1)
            {
                int j = BitOperations.TrailingZeroCount(left);
                partners[i] &= IsEdge(set, set[i], set[j]) ? ulong.MaxValue : ~(1UL << j);
            }
        }

        known = set.Count;
    }

    /// <summary>
    /// About the centre at t along the pair's bisector, a member's squared distance exceeds theirs by a − t·b. So each
    /// member bounds t on one side. The rounding of a counts for the edge.
    /// </summary>
    [MethodImpl(Inline)]
    private readonly bool IsEdge(in WorkingSet set, Point2 p, Point2 q)
    {
        double least = double.NegativeInfinity, most = double.PositiveInfinity;
        for (int k = set.Count - 1; k >= 0 && least <= most; k--)
        {
            (double x, double y, double u, double v) = (set[k].X - p.X, set[k].Y - p.Y, set[k].X - q.X, set[k].Y - q.Y);
            double rounding = 1e-14 * (Math.Abs(x) + Math.Abs(y)) * (Math.Abs(u) + Math.Abs(v));
            Scalar b = side * (x * v - y * u), t = (side * (x * u + y * v) + rounding) / b;
            most = double.MinNative(most, Scalar.Select(b > 0.0, t, most).Value);
            least = double.MaxNative(least, Scalar.Select(b < 0.0, t, least).Value);
        }

        return least <= most;
    }
}
