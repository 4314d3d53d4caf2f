namespace CurveFit.Embedded;

/// <summary>
/// Whether one inlier alone lifts the rest out of a line or a plane. A shape that they leave free can always bend to
/// meet one stray, so nothing shows that such a point is good.
/// </summary>
/// <param name="columns">The coordinates, in equal parts.</param>
/// <param name="weights">1 for each inlier, and 0 for the rest.</param>
/// <param name="noise">That of the inliers.</param>
/// <param name="extent">The size of the data.</param>
internal ref struct Leverage<TPoint>(
    ReadOnlySpan<double> columns,
    ReadOnlySpan<double> weights,
    double noise,
    double extent
) : ILaneWork
    where TPoint : unmanaged, IPoint<TPoint>
{
    /// <summary>
    /// A point's leverage dᵀS⁻¹d is its share of the scatter S in its own direction d. Over a half, it outweighs all
    /// the others. The scatter of twice the noise is added in every direction, so that noise has no leverage.
    /// </summary>
    public double Greatest;

    private readonly ReadOnlySpan<double> columns = columns, weights = weights;
    private readonly int origin = Math.Max(0, weights.IndexOf(1));
    private readonly double scale = 1 / extent;

    [MethodImpl(Kernel)]
    public void Run<T>()
        where T : unmanaged, ILanes<T>
    {
        Triple<T> sums = default;
        Symmetric3<T> squares = default;
        T counts = default, most = default;
        for (int done = 0; done < weights.Length; done += T.Count)
        {
            Triple<T> d = Offsets(done, out T weight);
            squares.AddOuter(weight, d.V0, d.V1, d.V2);
            sums.AddTimes(weight, d);
            counts += weight;
        }

        double count = counts.Total(), blur = count * Math.Max(4 * (noise * scale) * (noise * scale), 1e-12);
        Triple<Scalar> mean = new(sums.V0.Total() / count, sums.V1.Total() / count, sums.V2.Total() / count);
        squares.Total(out Symmetric3<Scalar> s);
        s.AddOuter(-count, mean.V0, mean.V1, mean.V2);
        Symmetric3<T> scatter;
        (scatter.M00, scatter.M11, scatter.M22) = (s.M00.Value + blur, s.M11.Value + blur, s.M22.Value + blur);
        (scatter.M01, scatter.M02, scatter.M12) = (s.M01.Value, s.M02.Value, s.M12.Value);
        new Ldl3<T>(scatter).Propagate(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), out Symmetric3<T> inverse);
        for (int done = 0; done < weights.Length; done += T.Count)
        {
            Triple<T> d = Offsets(done, out T weight);
            d.AddTimes(-1, Triple<T>.Of(mean));
            most = T.Max(most, weight * d.Dot(inverse.Times(d)));
        }

        Greatest = most.Largest();
    }

    /// <summary>From one inlier, in extents. They are zero for the points that do not count.</summary>
    [MethodImpl(Inline)]
    private readonly Triple<T> Offsets<T>(int done, out T weight)
        where T : unmanaged, ILanes<T>
    {
        int first = Math.Min(done, weights.Length - T.Count);
        weight = Lanes.Load<T>(weights, first) & (T.Indices >= done - first);
        T counts = weight > 0.0;
        return new(
            Along<T>(0, first) & counts,
            Along<T>(1, first) & counts,
            TPoint.Dimensions > 2 ? Along<T>(2, first) & counts : default
        );
    }

    [MethodImpl(Inline)]
    private readonly T Along<T>(int axis, int first)
        where T : unmanaged, ILanes<T>
    {
        int start = axis * (columns.Length / TPoint.Dimensions);
        return (Lanes.Load<T>(columns, start + first) - columns[start + origin]) * scale;
    }
}
