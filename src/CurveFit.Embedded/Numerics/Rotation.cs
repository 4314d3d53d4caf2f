namespace CurveFit.Embedded;

/// <summary>Axes turned so that the first points along the unit vector (Cos, Sin).</summary>
internal readonly record struct Rotation(double Cos, double Sin)
{
    public static Rotation None => new(1, 0);

    public static Rotation By(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    /// <summary>Changes a vector to these axes.</summary>
    [MethodImpl(Inline)]
    public void Into<T>(ref T x, ref T y)
        where T : unmanaged, ILanes<T> => (x, y) = (T.MulAdd(x, Cos, y * Sin), T.MulAdd(y, Cos, x * -Sin));

    [MethodImpl(Inline)]
    public Point2 Into(Point2 vector)
    {
        (Scalar x, Scalar y) = (vector.X, vector.Y);
        Into(ref x, ref y);
        return new(x.Value, y.Value);
    }

    [MethodImpl(Inline)]
    public Point2 OutOf(Point2 vector) => new Rotation(Cos, -Sin).Into(vector);
}
