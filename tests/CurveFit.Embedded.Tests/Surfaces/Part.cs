using System.Runtime.InteropServices;

namespace CurveFit.Embedded.Tests;

/// <summary>A known shape at a random place and attitude, and points on it. It uses nothing of the fits.</summary>
internal sealed class Part
{
    private readonly Random random;
    private readonly Point3 u,
        v;

    public Part(Random random, SurfaceKind kind)
    {
        (this.random, Kind) = (random, kind);
        (Center, Axis) = (Noise(10), Noise(1).Unit());
        u = Axis.Cross(Noise(1)).Unit();
        v = Axis.Cross(u);
        if (kind == SurfaceKind.AlignedEllipsoid)
        {
            Point3[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
            random.Shuffle(axes);
            (Axis, u, v) = (axes[0], axes[1], axes[2]);
        }
    }

    public SurfaceKind Kind { get; }

    public Point3 Center { get; }

    /// <summary>A plane's normal, or the direction of a line, a cylinder or an ellipsoid's longest axis.</summary>
    public Point3 Axis { get; }

    /// <summary>
    /// A cylinder's length in diameters. Its radius is 1, as a sphere's is, and an ellipsoid's axes are 1.5, 1 and 0.7.
    /// </summary>
    public double Length { get; init; } = 1.5;

    /// <summary>A cone's. Its radius is 1 at its narrow end, and its length is that of its slant.</summary>
    public double HalfAngle { get; init; } = 0.4;

    /// <summary>The angle covered about the axis.</summary>
    public double Arc { get; init; } = Math.Tau;

    /// <summary>The range of the cosine of the angle from the axis, on a sphere or an ellipsoid.</summary>
    public (double Low, double High) Band { get; init; } = (-1, 1);

    public static Points3 View(Point3[] points) =>
        Points3.Strided(MemoryMarshal.Cast<Point3, double>(points), 3, 0, 1, 2);

    public Point3 Noise(double sigma) =>
        new Point3(random.Gaussian(), random.Gaussian(), random.Gaussian()) * sigma;

    public Point3[] Shake(Point3[] points, double sigma) => [.. points.Select(point => point + Noise(sigma))];

    public Point3[] Points(int count, double sigma = 0) =>
        Shake([.. Enumerable.Range(0, count).Select(_ => Point())], sigma);

    public Point3 At(double along, double x, double y) => Center + along * Axis + x * u + y * v;

    /// <summary>The distance of a point from a cylinder or a cone.</summary>
    public double Distance(Point3 point) =>
        Distance(point, Center, Axis, 1, Kind == SurfaceKind.Cone ? HalfAngle : 0);

    /// <summary>NIST's formula, for the cone that has this radius at this point of its axis.</summary>
    public static double Distance(Point3 point, Point3 center, Point3 axis, double radius, double halfAngle) =>
        (SurfaceTests.Length((point - center).Cross(axis)) - radius) * Math.Cos(halfAngle)
        - (point - center).Dot(axis) * Math.Sin(halfAngle);

    private Point3 Point()
    {
        ((double sin, double cos), double share) = (Math.SinCos(Arc * random.NextDouble()), random.NextDouble());
        double height = double.Lerp(Band.Low, Band.High, share),
            reach = Math.Sqrt(1 - height * height);
        double slant = Length * (height + 1),
            radius = 1 + slant * Math.Sin(HalfAngle);
        return Kind switch
        {
            SurfaceKind.Sphere => At(height, reach * cos, reach * sin),
            SurfaceKind.Ellipsoid or SurfaceKind.AlignedEllipsoid => At(1.5 * height, reach * cos, 0.7 * reach * sin),
            SurfaceKind.Plane => At(0, 2 * Math.Sqrt(share) * cos, Math.Sqrt(share) * sin),
            SurfaceKind.Line => At(2 * height, 0, 0),
            SurfaceKind.Cylinder => At(Length * height, cos, sin),
            SurfaceKind.Cone => At(slant * Math.Cos(HalfAngle), radius * cos, radius * sin),
            _ => throw new NotSupportedException($"{Kind}"),
        };
    }
}
