using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>A shape that can write the distance of each of some points.</summary>
internal interface IDistances<TPoints>
    where TPoints : allows ref struct
{
    void Write(scoped in TPoints points, Span<double> distances);
}

/// <summary>
/// The third check of a fit: are the residuals noise? Von Neumann's ratio is half the mean squared difference between
/// neighbours, over the variance. It is near 1 for noise, and is otherwise the share of the variance that noise makes.
/// The rest is form error, or the wrong shape.
/// </summary>
internal static class ResidualPattern
{
    /// <summary>With fewer points, even a pattern twice the size of the noise could be chance.</summary>
    public const int LeastPoints = 24;

    /// <summary>
    /// The sample doubles while it shows a pattern. At this size, a ratio of one half is significant.
    /// </summary>
    private const int MostPoints = 4 * LeastPoints;

    /// <summary>Under this ratio the pattern is larger than the noise.</summary>
    public const double Dominant = 0.5;

    /// <summary>
    /// Two points in three are each other's nearest, so there are this many distinct pairs to a point.
    /// </summary>
    private const double PairsPerPoint = 0.6;

    /// <summary>
    /// A pattern with this rms, in radii, is no form error but another shape: a regular octagon has it.
    /// </summary>
    public const double OtherShape = 0.024;

    /// <summary>What a fit's own rounding may leave in the residuals, as a share of the coordinates.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// Where a pattern would bias the fit. Round a whole shape it averages out as noise does, if the points are spread
    /// as evenly as random ones would be, by Rayleigh's test. On a part, the fit absorbs most of it.
    /// </summary>
    /// <param name="count">The number of points.</param>
    /// <param name="squaredOffset">
    /// That of their centroid from the centre or the axis, in radii. It is 1 if flat.
    /// </param>
    /// <param name="squaredRms">That of the residuals, in radii.</param>
    [MethodImpl(Inline)]
    public static T CanMislead<T>(T count, T squaredOffset, T squaredRms)
        where T : unmanaged, ILanes<T> =>
            (count >= LeastPoints) & ~(
                (count * squaredOffset < -Student.LogUnlikely) & (squaredRms < OtherShape * OtherShape)
            );

    /// <summary>Whether a pattern outweighs the noise, beyond chance. The points may come in any order.</summary>
    /// <param name="points">Those that were fitted.</param>
    /// <param name="shape">Their fit.</param>
    /// <param name="mayBeHollow">
    /// Whether the band about a surface is so thick that whole objects could lie within it.
    /// </param>
    public static bool IsPresent<TPoints, TPoint, TShape>(
        scoped in TPoints points,
        in TShape shape,
        bool mayBeHollow = false
    )
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
        where TShape : struct, IDistances<TPoints>
    {
        for (int size = (TPoint.Dimensions - 1) * LeastPoints; ; size *= 2)
        {
            double ratio = Ratio<TPoints, TPoint, TShape>(points, shape, size, mayBeHollow, out int count);
            if (!(ratio < Dominant))
            {
                return false;
            }

            if (count < size || size == MostPoints)
            {
                // Fisher's transform of the correlation r = 1 − ratio is normal, with a variance of 1/(pairs − 3).
                return 0.5 * Math.Log(2 / ratio - 1) * Math.Sqrt(PairsPerPoint * count - 3) > Student.UnlikelyDeviate;
            }
        }
    }

    /// <summary>The ratio itself, which is NaN if the residuals are rounding.</summary>
    public static double NoiseShare<TPoints, TPoint, TShape>(scoped in TPoints points, in TShape shape)
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
        where TShape : struct, IDistances<TPoints> =>
            Ratio<TPoints, TPoint, TShape>(points, shape, MostPoints, false, out _);

    /// <summary>The ratio in a sample of at most some size.</summary>
    [MethodImpl(Kernel)]
    private static double Ratio<TPoints, TPoint, TShape>(
        scoped in TPoints points,
        in TShape shape,
        int size,
        bool mayBeHollow,
        out int count
    )
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
        where TShape : struct, IDistances<TPoints>
    {
        Span<int> picks = Selection.Of<TPoints, TPoint>(points, stackalloc int[size]);
        count = picks.Length;
        Span<double> table = stackalloc double[(TPoint.Dimensions + 2) * count];
        Span<double> pulls = table[..count], residuals = table.Slice(count, count), places = table[(2 * count)..];
        for (int i = 0; i < picks.Length; i++)
        {
            Columns.Put(places, i, TPoints.At(points, picks[i]));
        }

        shape.Write(TPoints.OverColumns(places, count), residuals);
        residuals.CopyTo(pulls);
        for (int i = 0; TPoints.HasWeights(points) && i < picks.Length; i++)
        {
            pulls[i] *= Math.Sqrt(TPoints.WeightAt(points, picks[i]) / TPoints.WeightAt(points, picks[0]));
        }

        var search = new NeighbourSearch<TPoint>(table, count, mayBeHollow);
        Lanes.Run(ref search, count);
        return search.Ratio;
    }

    /// <summary>
    /// Pairs each point with the one nearest along the shape. A distance in space would favour like residuals, so their
    /// difference is taken out of it. A repeated point is no neighbour of itself.
    /// </summary>
    /// <param name="table">Columns of the weighted residuals, the plain ones, and each coordinate.</param>
    /// <param name="count">Their length.</param>
    /// <param name="isInSpace">Whether to leave it in, so as to follow the skin of an object within the band.</param>
    private ref struct NeighbourSearch<TPoint>(Span<double> table, int count, bool isInSpace) : ILaneWork
        where TPoint : unmanaged, IPoint<TPoint>
    {
        /// <summary>NaN if the residuals are rounding.</summary>
        public double Ratio;

        private readonly Span<double> table = table[..((TPoint.Dimensions + 2) * count)];

        [MethodImpl(Kernel)]
        public void Run<T>()
            where T : unmanaged, ILanes<T>
        {
            // In units of the largest residual, no square overflows.
            double largest = Largest<T>(table.Slice(count, count)), reach = Largest<T>(table[(2 * count)..]);
            TensorPrimitives.Multiply(table, 1 / largest, table);
            ReadOnlySpan<double> pulls = table[..count], d = table.Slice(count, pulls.Length);
            ReadOnlySpan<double> x = table.Slice(2 * count, pulls.Length), y = table.Slice(3 * count, pulls.Length);
            ReadOnlySpan<double> z = table.Slice((TPoint.Dimensions + 1) * count, pulls.Length);
            T isAlong = isInSpace ? default : Lanes.All<T>(), sum = default, squares = default, differences = default;
            for (int done = 0; done < pulls.Length; done += T.Count)
            {
                int first = Math.Min(done, pulls.Length - T.Count);
                T ownD = Lanes.Load<T>(d, first), ownX = Lanes.Load<T>(x, first), ownY = Lanes.Load<T>(y, first);
                T ownZ = Lanes.Load<T>(z, first), least = double.MaxValue, other = default;
                for (int j = 0; j < pulls.Length; j++)
                {
                    T dx = ownX - x[j], dy = ownY - y[j], dz = ownZ - z[j], across = ownD - d[j];
                    T square = T.NegMulAdd(
                        TPoint.Dimensions > 2 ? across & isAlong : across,
                        across,
                        T.MulAdd(dx, dx, dy * dy)
                    );
                    square = TPoint.Dimensions > 2 ? T.MulAdd(dz, dz, square) : square;
                    square = T.Select(square > default(T), square, double.MaxValue);
                    other = T.Select(square < least, pulls[j], other);
                    least = T.Min(least, square);
                }

                T isNew = T.Indices >= done - first, own = Lanes.Load<T>(pulls, first) & isNew,
                    gap = own - (other & isNew);
                (sum, squares, differences) = (sum + own, T.MulAdd(own, own, squares), T.MulAdd(gap, gap, differences));
            }

            double total = sum.Total(), scatter = squares.Total() - total * total / count;
            Ratio = largest > Rounding * reach && scatter > 0 ? differences.Total() / (2 * scatter) : double.NaN;
        }

        [MethodImpl(Inline)]
        private static double Largest<T>(ReadOnlySpan<double> values)
            where T : unmanaged, ILanes<T>
        {
            T most = default;
            for (int i = 0; i < values.Length; i += T.Count)
            {
                most = T.Max(most, T.Abs(Lanes.Load<T>(values, Math.Min(i, values.Length - T.Count))));
            }

            return most.Largest();
        }
    }
}
