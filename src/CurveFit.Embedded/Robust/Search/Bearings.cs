namespace CurveFit.Embedded;

/// <summary>
/// Where valid points lie and how finely they are given, in figures that a few wild ones cannot move.
/// </summary>
internal readonly struct Bearings<TPoints, TPoint>
    where TPoints : IPointView<TPoints, TPoint>, allows ref struct
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>The medians are those of this many points.</summary>
    private const int Probes = 15;

    /// <summary>Under this share of the extent, a step cannot be told from chance.</summary>
    private const double FinestStep = 1e-4;

    public readonly TPoint Middle;

    /// <summary>The size of all the data but as many stragglers as a shape could pass through for free.</summary>
    public readonly double Extent;

    /// <summary>The size of the bulk of the data.</summary>
    public readonly double Bulk;

    public readonly double UsualWeight;

    /// <summary>The least scale that is not rounding: a quarter of the step, if the points lie on a grid.</summary>
    public readonly double Floor;

    /// <param name="points">Valid points, some of which differ.</param>
    /// <param name="stragglers">How many of the furthest points to leave out of the extent.</param>
    /// <param name="distances">Room for a value for each point.</param>
    [MethodImpl(Kernel)]
    public Bearings(scoped in TPoints points, int stragglers, Span<double> distances)
    {
        Span<int> probes = stackalloc int[Probes];
        Span<double> values = stackalloc double[Probes + 1];
        probes = probes[..Probe(points, probes)];
        UsualWeight = 1;
        TPoint middle = default;
        for (int axis = 0; axis < TPoint.Dimensions + (TPoints.HasWeights(points) ? 1 : 0); axis++)
        {
            for (int i = 0; i < probes.Length; i++)
            {
                values[i] =
                    axis < TPoint.Dimensions
                        ? TPoint.Coordinate(TPoints.At(points, probes[i]), axis)
                        : TPoints.WeightAt(points, probes[i]);
            }

            (axis < TPoint.Dimensions ? ref Lanes.AsDoubles(ref middle)[axis] : ref UsualWeight) = Ordering.MedianOfFew(
                values,
                probes.Length
            );
        }

        // The largest coordinate measures each distance, since its square could overflow.
        for (int i = 0; i < distances.Length; i++)
        {
            TPoint offset = TPoint.Offset(TPoints.At(points, i), middle, 1);
            double distance = double.MaxNative(
                Math.Abs(TPoint.Coordinate(offset, 0)),
                Math.Abs(TPoint.Coordinate(offset, 1))
            );
            distance =
                TPoint.Dimensions > 2 ? double.MaxNative(distance, Math.Abs(TPoint.Coordinate(offset, 2))) : distance;
            distances[i] = TPoints.WeightAt(points, i) > 0 ? distance : 0;
        }

        for (int i = 0; i < probes.Length; i++)
        {
            values[i] = distances[probes[i]];
        }

        (Middle, Extent) = (middle, 2.2 * Ordering.LargestBut(distances, stragglers));
        Bulk = Math.Min(Extent, 3 * Ordering.MedianOfFew(values, probes.Length));
        double size = Bulk > 0 ? Bulk : Extent;
        Floor = Math.Max(Step(points, probes, size) / 4, 1e-13 * (size + 0.1 * TPoint.MaxNorm(middle)));
    }

    /// <summary>Picks points that have weight, from evenly spread places.</summary>
    private static int Probe(scoped in TPoints points, Span<int> probes)
    {
        int count = TPoints.CountOf(points),
            found = 0;
        for (int i = 0; i < count && found < probes.Length; i++)
        {
            if (TPoints.WeightAt(points, i) > 0)
            {
                probes[found++] = i;
                i = Math.Max(i, (int)((long)found * count / Probes) - 1);
            }
        }

        return found;
    }

    /// <summary>
    /// The step of the grid that the points lie on, or zero, by Euclid's algorithm on the probes' differences.
    /// </summary>
    private static double Step(scoped in TPoints points, ReadOnlySpan<int> probes, double size)
    {
        double step = 0,
            tolerance = 0.02 * FinestStep * size;
        for (int i = 1; i < probes.Length; i++)
        {
            TPoint difference = TPoint.Offset(TPoints.At(points, probes[i]), TPoints.At(points, probes[i - 1]), 1);
            for (int axis = 0; axis < TPoint.Dimensions; axis++)
            {
                // Each remainder is at most half the one before, so this ends within twenty rounds.
                double other = Math.Abs(TPoint.Coordinate(difference, axis));
                while (other > tolerance && other < 16 * size)
                {
                    (step, other) = (other, Math.Abs(step - other * Math.Floor(step / other + 0.5)));
                }

                if (step > 0 && step < FinestStep * size)
                {
                    return 0;
                }
            }
        }

        // A few exact points, such as the corners of a square, lie on a coarse grid by chance.
        return Math.Min(step, size / 8);
    }
}
