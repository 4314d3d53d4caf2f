namespace CurveFit.Embedded;

/// <summary>
/// How points look along a direction: Taubin's circle through their projections, from their central moments alone. The
/// squared distance from an axis is a quadric, so no pass over the points is needed (after D. Eberly).
/// </summary>
internal struct CircleView : IAxisView<CircleView>
{
    private SmallMatrix terms;

    public static void Of(scoped in Points3 points, in QuadricMoments central, out CircleView view) =>
        view.terms = central.Sums.TermCovariance();

    [MethodImpl(Inline)]
    public T Cost<T>(in Triple<T> axis)
        where T : unmanaged, ILanes<T> => AlgebraicSolver.RoughRoot(Along(axis, out _, out _));

    public Surface Along(Point3 axis) => Cylinder(axis, out _);

    /// <summary>The cylinder of the circle along a unit vector, and about the mean squared distance from it.</summary>
    public Surface Cylinder(Point3 axis, out double cost)
    {
        CentralMoments<Scalar> seen = Along<Scalar>(
            new(axis.X, axis.Y, axis.Z),
            out Triple<Scalar> u,
            out Triple<Scalar> v
        );
        bool isSolved = AlgebraicSolver.Root(seen, CircleMethod.Taubin, Lanes.All<Scalar>(), out Scalar eta).Any();
        CircleCoefficients<Scalar> circle = AlgebraicSolver.NullVector(seen, CircleMethod.Taubin, eta).Canonical;
        Point3 linear = circle.B.Value * u.ToPoint() + circle.C.Value * v.ToPoint();
        cost = isSolved ? eta.Value : double.PositiveInfinity;
        return CylinderSurface.Of(new(circle.A.Value, linear, circle.D.Value, default), axis);
    }

    [MethodImpl(Kernel)]
    private CentralMoments<T> Along<T>(in Triple<T> w, out Triple<T> u, out Triple<T> v)
        where T : unmanaged, ILanes<T>
    {
        // Two unit vectors square to w, without a branch (Duff and others, 2017).
        T sign = Lanes.TimesSignOf<T>(1.0, w.V2),
            a = -1.0 / (sign + w.V2),
            b = w.V0 * w.V1 * a;
        (u, v) = (
            new(T.MulAdd(sign * w.V0 * w.V0, a, 1.0), sign * b, -sign * w.V0),
            new(b, T.MulAdd(w.V1 * w.V1, a, sign), -w.V1)
        );
        Span<T> z =
        [
            1.0 - w.V0 * w.V0,
            w.V0 * w.V1 * -2.0,
            w.V0 * w.V2 * -2.0,
            1.0 - w.V1 * w.V1,
            w.V1 * w.V2 * -2.0,
            1.0 - w.V2 * w.V2,
        ];
        Triple<T> withZ = new(default, default, default);
        T variance = default;
        for (int i = 0; i < z.Length; i++)
        {
            Span<double> row = terms.Row(3 + i);
            withZ.AddTimes(z[i], new(row[0], row[1], row[2]));
            T sum =
                T.MulAdd(z[0], row[3], T.MulAdd(z[1], row[4], z[2] * row[5]))
                + T.MulAdd(z[3], row[6], T.MulAdd(z[4], row[7], z[5] * row[8]));
            variance = T.MulAdd(z[i], sum, variance);
        }

        Triple<T> byU = Scattered(u),
            byV = Scattered(v);
        return new(
            new Symmetric3<T>
            {
                M00 = variance,
                M01 = withZ.Dot(u),
                M02 = withZ.Dot(v),
                M11 = byU.Dot(u),
                M12 = byU.Dot(v),
                M22 = byV.Dot(v),
            }
        );
    }

    [MethodImpl(Inline)]
    private Triple<T> Scattered<T>(in Triple<T> v)
        where T : unmanaged, ILanes<T> =>
        new(v.Along(terms.Point(0)), v.Along(terms.Point(1)), v.Along(terms.Point(2)));
}
