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
    }

    public SurfaceKind Kind { get; }

    public Point3 Center { get; }

    /// <summary>A plane's normal, or the direction of a line, a cylinder or an ellipsoid's longest axis.</summary>
    public Point3 Axis { get; }

    /// <summary>
    /// A cylinder's length in diameters. Its radius is 1, as a sphere's is, and an ellipsoid's axes are 1.5, 1 and 0.7.
    /// </summary>
    public double Length { get; init; } = 1.5;

    /// <summary>The angle covered about the axis.</summary>
    public double Arc { get; init; } = Math.Tau;

    /// <summary>The range of the cosine of the angle from the axis, on a sphere or an ellipsoid.</summary>
    public (double Low, double High) Band { get; init; } = (-1, 1);

    public static Points3 View(Point3[] points) =>
        Points3.Strided(MemoryMarshal.Cast<Point3, double>(points), 3, 0, 1, 2);

    public Point3 Noise(double sigma) =>
        new Point3(random.Gaussian(), random.Gaussian(), random.Gaussian()).Times(sigma);

    public Point3[] Shake(Point3[] points, double sigma) => [.. points.Select(point => point.Plus(1, Noise(sigma)))];

    public Point3[] Points(int count, double sigma = 0) =>
        Shake([.. Enumerable.Range(0, count).Select(_ => Point())], sigma);

    public Point3 At(double along, double x, double y) => Center.Plus(along, Axis).Plus(x, u).Plus(y, v);

    private Point3 Point()
    {
        ((double sin, double cos), double share) = (Math.SinCos(Arc * random.NextDouble()), random.NextDouble());
        double height = double.Lerp(Band.Low, Band.High, share),
            reach = Math.Sqrt(1 - height * height);
        return Kind switch
        {
            SurfaceKind.Sphere => At(height, reach * cos, reach * sin),
            SurfaceKind.Ellipsoid => At(1.5 * height, reach * cos, 0.7 * reach * sin),
            SurfaceKind.Plane => At(0, 2 * Math.Sqrt(share) * cos, Math.Sqrt(share) * sin),
            SurfaceKind.Line => At(2 * height, 0, 0),
            _ => At(Length * height, cos, sin),
        };
    }
}
