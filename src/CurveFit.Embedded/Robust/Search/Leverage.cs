namespace CurveFit.Embedded;

/// <summary>
/// Whether one inlier alone lifts the rest out of a line or a plane. A shape that they leave free can always bend to
/// meet one stray, so nothing shows that such a point is good.
/// </summary>
internal static class Leverage
{
    /// <summary>
    /// A point's leverage dᵀS⁻¹d is its share of the scatter S in its own direction d. Over a half, it outweighs all
    /// the others. The scatter of twice the noise is added in every direction, so that noise has no leverage.
    /// </summary>
    /// <param name="points">Of which those count that have a weight of 1.</param>
    /// <param name="weights">Each 0 or 1.</param>
    /// <param name="noise">That of the inliers.</param>
    /// <param name="extent">The size of the data.</param>
    [MethodImpl(Kernel)]
    public static bool HasLonePoint<TPoints, TPoint>(
        scoped in TPoints points,
        ReadOnlySpan<double> weights,
        double noise,
        double extent
    )
        where TPoints : IPointView<TPoints, TPoint>, allows ref struct
        where TPoint : unmanaged, IPoint<TPoint>
    {
        TPoint origin = TPoints.At(points, Math.Max(0, weights.IndexOf(1)));
        (double count, double scale) = (0, 1 / extent);
        Triple<Scalar> sum = default;
        Symmetric3<Scalar> scatter = default;
        for (int i = 0; i < weights.Length; i++)
        {
            Triple<Scalar> d = Offset(TPoints.At(points, i), origin, scale * weights[i]);
            scatter.AddOuter(1, d.V0, d.V1, d.V2);
            sum.AddTimes(1, d);
            count += weights[i];
        }

        double blur = count * Math.Max(4 * (noise * scale) * (noise * scale), 1e-12);
        scatter.AddOuter(-1 / count, sum.V0, sum.V1, sum.V2);
        (scatter.M00, scatter.M11, scatter.M22) = (scatter.M00 + blur, scatter.M11 + blur, scatter.M22 + blur);
        new Ldl3<Scalar>(scatter).Propagate(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), out Symmetric3<Scalar> inverse);
        for (int i = 0; i < weights.Length; i++)
        {
            Triple<Scalar> d = Offset(TPoints.At(points, i), origin, scale);
            d.AddTimes(-1 / count, sum);
            if (weights[i] * d.Dot(inverse.Times(d)).Value > 0.5)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Inline)]
    private static Triple<Scalar> Offset<TPoint>(TPoint point, TPoint origin, double scale)
        where TPoint : unmanaged, IPoint<TPoint>
    {
        TPoint offset = TPoint.Offset(point, origin, scale);
        return new(
            TPoint.Coordinate(offset, 0),
            TPoint.Coordinate(offset, 1),
            TPoint.Dimensions > 2 ? TPoint.Coordinate(offset, 2) : 0
        );
    }
}
