namespace CurveFit.Embedded;

/// <summary>
/// The coordinates in which a conic is fitted: those of a frame, turned, measured from the centroid, and in units of
/// the rms spread.
/// </summary>
internal readonly struct ConicFrame(Frame frame, Rotation axes, Point2 mean, Point2 spread)
{
    private readonly double unit = Math.Sqrt(spread.X * spread.X + spread.Y * spread.Y);

    public Frame Frame => frame;

    /// <summary>The rms spread, in the frame's units.</summary>
    public double Unit => unit;

    /// <summary>Changes a point from the frame's coordinates to these.</summary>
    [MethodImpl(Inline)]
    public void Enter<T>(ref T x, ref T y)
        where T : unmanaged, ILanes<T>
    {
        axes.Into(ref x, ref y);
        (x, y) = ((x - mean.X) * (1 / unit), (y - mean.Y) * (1 / unit));
    }

    /// <summary>
    /// A conic in the coordinates of <see cref="ConicScatter"/>, where each axis has its own unit, in these.
    /// </summary>
    [MethodImpl(Inline)]
    public void FromScatter(in LocalConic conic, out LocalConic here) =>
        conic.InUnits(unit / spread.X, unit / spread.Y, out here);

    /// <summary>The kind of a conic in these coordinates, judged in those of the scatter.</summary>
    public ConicKind Classify(in LocalConic conic)
    {
        conic.InUnits(spread.X / unit, spread.Y / unit, out LocalConic there);
        return there.Classify();
    }

    /// <summary>A conic in these coordinates as an ellipse in the frame's, if it is one.</summary>
    [MethodImpl(Inline)]
    public bool TryGetEllipse(in LocalConic local, out LocalEllipse ellipse)
    {
        bool isEllipse = local.TryGetEllipse(out Point2 center, out Rotation major, out double a, out double b);
        Point2 along = axes.OutOf(new(major.Cos, major.Sin));
        center = axes.OutOf(new(center.X * unit + mean.X, center.Y * unit + mean.Y));
        ellipse = new(center, new(along.X, along.Y), a * unit, b * unit);
        return isEllipse;
    }

    /// <summary>A conic in these coordinates as a result in the world.</summary>
    [MethodImpl(Kernel)]
    public EllipseFit Result(
        in LocalConic local,
        ConicKind kind,
        FitStatus status,
        EllipseMethod method,
        long count,
        int iterations = 0
    )
    {
        LocalConic world = InWorld(local);
        var conic = new Conic(kind, frame.Origin, world);
        if (kind != ConicKind.Ellipse || !TryGetEllipse(local, out LocalEllipse ellipse))
        {
            return new(
                Ellipse.Undefined,
                conic,
                kind == ConicKind.None ? FitStatus.Degenerate : FitStatus.NotAnEllipse,
                method,
                count,
                iterations
            );
        }

        Point2 center = frame.ToWorld(ellipse.Center);
        (double a, double b) = (ellipse.Major / frame.Scale, ellipse.Minor / frame.Scale);
        return center.IsFinite && double.IsFinite(a + conic.A + conic.C + conic.F) && double.IsNormal(b)
            ? new(
                new(center, a, b, Trigonometry.Atan2<Scalar>(ellipse.Axes.Sin, ellipse.Axes.Cos).Value),
                conic,
                status,
                method,
                count,
                iterations
            )
            : EllipseFit.Failed(FitStatus.OutOfRange, count);
    }

    /// <summary>
    /// The coefficients about the frame's origin, along the world's axes, scaled so that P is a length.
    /// </summary>
    private LocalConic InWorld(in LocalConic c)
    {
        double size = unit / frame.Scale;
        LocalConic moved = c.About(-mean.X / unit, -mean.Y / unit);
        (double d, double e, double f) = (moved[3], moved[4], moved[5]);

        // The traceless part of the quadratic form turns by twice the angle.
        Point2 linear = axes.OutOf(new(d, e));
        Point2 shear = axes.OutOf(axes.OutOf(new(c[0] - c[2], c[1])));
        double norm = Math.CopySign(
            1 / Math.Sqrt(c[0] * c[0] + c[1] * c[1] + c[2] * c[2] + d * d + e * e),
            c[0] + c[2]
        );
        double quadratic = norm / size;
        LocalConic world = default;
        world[0] = 0.5 * (c[0] + c[2] + shear.X) * quadratic;
        world[1] = shear.Y * quadratic;
        world[2] = 0.5 * (c[0] + c[2] - shear.X) * quadratic;
        (world[3], world[4], world[5]) = (linear.X * norm, linear.Y * norm, f * norm * size);
        return world;
    }
}
