namespace CurveFit.Embedded;

/// <summary>
/// An ellipse. The major axis is never the shorter, and its angle lies in [0, π), from +x towards +y.
/// </summary>
public readonly record struct Ellipse
{
    /// <summary>
    /// The ellipse with one semi-axis along <paramref name="angle"/> and the other across it. Either may be the longer.
    /// </summary>
    public Ellipse(Point2 center, double semiAxisAlong, double semiAxisAcross, double angle)
    {
        Require.That(
            center.IsFinite && double.IsFinite(angle),
            nameof(center),
            "The centre and the angle must be finite."
        );
        Require.Positive(semiAxisAlong);
        Require.Positive(semiAxisAcross);
        angle += semiAxisAlong < semiAxisAcross ? Math.PI / 2 : 0;
        angle = Math.Abs(angle) < Math.PI ? angle : angle % Math.PI;
        angle += angle < 0 ? Math.PI : 0;
        (Center, Angle) = (center, angle < Math.PI ? angle : 0);
        (SemiMajor, SemiMinor) = (Math.Max(semiAxisAlong, semiAxisAcross), Math.Min(semiAxisAlong, semiAxisAcross));
    }

    /// <summary>The centre.</summary>
    public Point2 Center { get; private init; }

    /// <summary>Half the longest diameter.</summary>
    public double SemiMajor { get; private init; }

    /// <summary>Half the shortest diameter.</summary>
    public double SemiMinor { get; private init; }

    /// <summary>The direction of the major axis in radians. For a near-circle it is decided by the noise.</summary>
    public double Angle { get; private init; }

    /// <summary>What a failed fit holds, so that it cannot pass for an answer.</summary>
    internal static Ellipse Undefined =>
        new()
        {
            Center = new(double.NaN, double.NaN),
            SemiMajor = double.NaN,
            SemiMinor = double.NaN,
            Angle = double.NaN,
        };

    internal Rotation Axes => Rotation.By(Angle);

    /// <summary>The point at (a cos t, b sin t) along the major and minor axes.</summary>
    public Point2 PointAt(double t) => FromAxes(Math.Cos(t), Math.Sin(t));

    /// <summary>The true distance from the ellipse, positive outside.</summary>
    public double SignedDistance(Point2 point) =>
        FarField.Or<Scalar>(Project(point).Distance, point.X - Center.X, point.Y - Center.Y, 1 / SemiMajor).Value;

    /// <summary>The nearest point on the ellipse.</summary>
    public Point2 ClosestPoint(Point2 point)
    {
        EllipseFoot<Scalar> foot = Project(point);
        return FromAxes(foot.Cos.Value, foot.Sin.Value);
    }

    private EllipseFoot<Scalar> Project(Point2 point)
    {
        Point2 local = Axes.Into(new Frame(Center).ToLocal(point));
        return EllipseFoot<Scalar>.Of(local.X, local.Y, new(SemiMajor, SemiMinor));
    }

    private Point2 FromAxes(double cos, double sin)
    {
        Point2 offset = Axes.OutOf(new(SemiMajor * cos, SemiMinor * sin));
        return new(Center.X + offset.X, Center.Y + offset.Y);
    }
}
