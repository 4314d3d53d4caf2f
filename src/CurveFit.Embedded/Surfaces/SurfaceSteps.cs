namespace CurveFit.Embedded;

/// <summary>
/// The small changes of a surface, in its own axes (x, y, z), that serve as its parameters.
/// <list type="bullet">
/// <item>Plane, sphere and cylinder: a shift along z, turns about x and y, the curvature, and a turn about z.</item>
/// <item>Line: shifts along y and z, and tilts towards them.</item>
/// <item>
/// Ellipsoid, as the image c + S·u of the unit sphere: c, the diagonal of S, and its entries xy, xz and yz.
/// </item>
/// </list>
/// </summary>
internal static class SurfaceSteps
{
    /// <summary>Bits that hold parameters still.</summary>
    public const int KnownRadius = 1 << 3,
        KnownAxis = 1 << 2 | 1 << 4;

    [MethodImpl(Inline)]
    public static int Count(SurfaceKind kind) =>
        kind switch
        {
            SurfaceKind.Plane => 3,
            SurfaceKind.Sphere or SurfaceKind.Line => 4,
            SurfaceKind.Cylinder => 5,
            _ => 9,
        };

    /// <summary>The fewest distinct points that can determine a shape.</summary>
    public static int LeastPoints(SurfaceKind kind) => kind == SurfaceKind.Line ? 2 : Count(kind);

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step)
    {
        if (surface.Kind == SurfaceKind.Ellipsoid)
        {
            return Stretched(surface, step);
        }

        Axes3 axes = surface.Axes;
        (Point3 shift, Point3 turn, double bend) = Motion(surface.Kind, step);
        Point3 first = axes.OutOf(new(1, turn.Z, -turn.Y)).Unit(),
            third = axes.OutOf(new(turn.Y, -turn.X, 1));
        third = third.Plus(-third.Dot(first), first).Unit();
        return new(
            surface.Kind,
            surface.Origin.Plus(1, axes.OutOf(shift)),
            new(first, third.Cross(first), third),
            surface.Curvature + bend
        );
    }

    /// <summary>To first order, what a step does to the eight figures of <see cref="SurfaceUncertainty"/>.</summary>
    public static void Effect(in Surface surface, ReadOnlySpan<double> step, Span<double> figures)
    {
        (Point3 center, Point3 turn, double bend) = Motion(surface.Kind, step);
        double radius = surface.HasRadius ? surface.Radius : 0;
        Point3 second = surface.Kind switch
        {
            SurfaceKind.Sphere => default,
            SurfaceKind.Plane => surface.Axes.OutOf(new(turn.Y, -turn.X, 0)),
            SurfaceKind.Ellipsoid => new(step[3], step[4], step[5]),
            _ => surface.Axes.OutOf(new(0, turn.Z, -turn.Y)).Times(surface.Direction.Dot(surface.Axes.First)),
        };
        center =
            surface.Kind == SurfaceKind.Ellipsoid
                ? new(step[0], step[1], step[2])
                : center.Plus(radius, new(surface.Kind == SurfaceKind.Sphere ? -turn.Y : 0, turn.X, radius * bend));
        center = surface.Axes.OutOf(center);
        (
            (ReadOnlySpan<double>)
                [center.X, center.Y, center.Z, second.X, second.Y, second.Z, -radius * radius * bend, bend]
        ).CopyTo(figures);
    }

    private static (Point3 Shift, Point3 Turn, double Bend) Motion(SurfaceKind kind, ReadOnlySpan<double> step) =>
        kind switch
        {
            SurfaceKind.Ellipsoid => default,
            SurfaceKind.Line => (new(0, step[0], step[1]), new(0, -step[3], step[2]), 0),
            _ => (
                new(0, 0, step[0]),
                new(step[1], step[2], step.Length > 4 ? step[4] : 0),
                step.Length > 3 ? step[3] : 0
            ),
        };

    private static Surface Stretched(in Surface ellipsoid, ReadOnlySpan<double> step)
    {
        Point3 sizes = ellipsoid.SemiAxes.Plus(1, new(step[3], step[4], step[5]));
        var stretch = new SmallMatrix(
            new Symmetric3<Scalar>
            {
                M00 = sizes.X,
                M11 = sizes.Y,
                M22 = sizes.Z,
                M01 = step[6],
                M02 = step[7],
                M12 = step[8],
            }
        );
        SmallMatrix turn = stretch.Diagonalise();
        Axes3 axes = ellipsoid.Axes;
        return ellipsoid with
        {
            Origin = ellipsoid.Origin.Plus(1, axes.OutOf(new(step[0], step[1], step[2]))),
            Axes = new(axes.OutOf(turn.Point(2)), axes.OutOf(turn.Point(1)), axes.OutOf(turn.Point(0))),
            SemiAxes = stretch[0, 0] > 0 ? new(stretch[2, 2], stretch[1, 1], stretch[0, 0]) : Point3.Undefined,
        };
    }
}
