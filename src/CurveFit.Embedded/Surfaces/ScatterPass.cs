namespace CurveFit.Embedded;

/// <summary>The covariance of points in space, along the rows of <paramref name="axes"/>.</summary>
internal struct ScatterPass(SmallMatrix axes) : ISpacePass
{
    public SmallMatrix Covariance = new(3);

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
        Point3 first = Axis(0), second = Axis(1), third = Axis(2);
        Symmetric3<T> squares = default;
        Triple<T> sums = default;
        T weight = default;
        while (cursor.Next(out Triple<T> point, out T w))
        {
            T a = point.Along(first), b = point.Along(second), c = point.Along(third);
            squares.AddOuter(w, a, b, c);
            sums = new(T.MulAdd(w, a, sums.V0), T.MulAdd(w, b, sums.V1), T.MulAdd(w, c, sums.V2));
            weight += w;
        }

        double share = 1 / weight.Total();
        squares.Total(out Symmetric3<Scalar> s);
        s.AddOuter(-share, sums.V0.Total(), sums.V1.Total(), sums.V2.Total());
        (s.M00, s.M01, s.M02) = (s.M00 * share, s.M01 * share, s.M02 * share);
        (s.M11, s.M12, s.M22) = (s.M11 * share, s.M12 * share, s.M22 * share);
        Covariance = new(s);
    }

    private Point3 Axis(int row) => new(axes[row, 0], axes[row, 1], axes[row, 2]);
}
