namespace CurveFit.Embedded;

/// <summary>A second cursor that runs beside a pass over x and y, and supplies z.</summary>
internal ref struct DepthCursor<T>
    where T : unmanaged, ILanes<T>
{
    private PointCursor<T, AnyLayout, Weighted> cursor;

    [MethodImpl(Inline)]
    public DepthCursor(scoped in Points xz, scoped in Frame frame, double originZ) =>
        cursor = new(xz, frame with { Origin = new(frame.Origin.X, originZ) });

    [MethodImpl(Inline)]
    public static T Along(Point3 axis, T x, T y, T z) => T.MulAdd(x, axis.X, T.MulAdd(y, axis.Y, z * axis.Z));

    [MethodImpl(Inline)]
    public T Next()
    {
        cursor.Next(out _, out T z, out _);
        return z;
    }
}

/// <summary>The covariance of points in space, along the rows of <paramref name="axes"/>.</summary>
internal ref struct ScatterPass(Points xz, double originZ, SmallMatrix axes) : IPointPass
{
    public SmallMatrix Covariance = new(3);

    private readonly Points xz = xz;

    public void Scan(scoped in Points xy, in Frame frame) => PointScan.Run(xy, frame, ref this);

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        var depth = new DepthCursor<T>(xz, frame, originZ);
        Point3 first = Axis(0), second = Axis(1), third = Axis(2);
        Symmetric3<T> squares = default;
        Triple<T> sums = default;
        T weight = default;
        while (cursor.Next(out T x, out T y, out T w))
        {
            T z = depth.Next();
            T a = DepthCursor<T>.Along(first, x, y, z);
            T b = DepthCursor<T>.Along(second, x, y, z);
            T c = DepthCursor<T>.Along(third, x, y, z);
            squares.AddOuter(w, a, b, c);
            sums = new(T.MulAdd(w, a, sums.V0), T.MulAdd(w, b, sums.V1), T.MulAdd(w, c, sums.V2));
            weight += w;
        }

        double share = 1 / weight.Total();
        squares.Total(out Symmetric3<Scalar> s);
        s.AddOuter(-share, sums.V0.Total(), sums.V1.Total(), sums.V2.Total());
        Covariance[0, 0] = s.M00.Value * share;
        Covariance[1, 0] = s.M01.Value * share;
        Covariance[1, 1] = s.M11.Value * share;
        Covariance[2, 0] = s.M02.Value * share;
        Covariance[2, 1] = s.M12.Value * share;
        Covariance[2, 2] = s.M22.Value * share;
        Covariance.Mirror();
    }

    private Point3 Axis(int row) => new(axes[row, 0], axes[row, 1], axes[row, 2]);
}

/// <summary>Writes the coordinates of each point in a plane.</summary>
internal ref struct ProjectionPass(Points xz, PlaneFit plane, Span<double> u, Span<double> v) : IPointPass
{
    private readonly Points xz = xz;
    private readonly Span<double> u = u, v = v;

    public void Scan(scoped in Points xy) => PointScan.Run(xy, new(new(plane.Origin.X, plane.Origin.Y)), ref this);

    [MethodImpl(Kernel)]
    public readonly void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        var depth = new DepthCursor<T>(xz, frame, plane.Origin.Z);
        (Point3 axisU, Point3 axisV) = (plane.AxisU, plane.AxisV);
        while (cursor.Next(out T x, out T y, out T w))
        {
            T z = depth.Next();
            cursor.Write(u, DepthCursor<T>.Along(axisU, x, y, z), w);
            cursor.Write(v, DepthCursor<T>.Along(axisV, x, y, z), w);
        }
    }
}
