namespace CurveFit.Embedded.Tests;

public class RobustSurfaceTests
{
    [Theory]
    [InlineData(SurfaceKind.Sphere, 100)]
    [InlineData(SurfaceKind.Plane, 100)]
    [InlineData(SurfaceKind.Line, 100)]
    [InlineData(SurfaceKind.Cylinder, 30)]
    [InlineData(SurfaceKind.Ellipsoid, 10)]
    [InlineData(SurfaceKind.AlignedEllipsoid, 30)]
    [InlineData(SurfaceKind.Cone, 10)]
    public void StraysAreRejected(SurfaceKind kind, int seeds)
    {
        for (int seed = 0; seed < seeds; seed++)
        {
            var part = new Part(new(seed), kind);
            Point3[] good = part.Points(140, 2e-3),
                all = [.. good, .. part.Points(60, 0.5)];
            RobustSurfaceFit robust = Fit(all, kind, seed % 2 == 0 ? null : 0.01, out double[] weights);
            Assert.Equal(FitStatus.Ok, robust.Fit.Status);
            Assert.InRange(weights[..140].Count(weight => weight > 0), 137, 140);
            Assert.All(part.Points(20), point => Assert.Equal(0, robust.Fit.Surface.SignedDistance(point), 4e-3));
            Assert.Equal(2e-3, robust.Uncertainty.Residuals.Sigma, 7e-4);
        }
    }

    [Theory]
    [InlineData(SurfaceKind.Sphere)]
    [InlineData(SurfaceKind.Plane)]
    [InlineData(SurfaceKind.Line)]
    [InlineData(SurfaceKind.Cylinder)]
    [InlineData(SurfaceKind.Ellipsoid)]
    [InlineData(SurfaceKind.AlignedEllipsoid)]
    [InlineData(SurfaceKind.Cone)]
    public void NoiseHasNoShape(SurfaceKind kind)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            Point3[] noise =
            [
                .. Enumerable
                    .Range(0, 100)
                    .Select(_ => new Point3(random.NextDouble(), random.NextDouble(), random.NextDouble())),
            ];
            Assert.Equal(FitStatus.NoConsensus, Fit(noise, kind, null, out _).Fit.Status);
        }
    }

    [OutsideDataFact]
    public void TheScannedSphereIsFoundAmongItsClutter()
    {
        Point3[] scan =
        [
            .. OutsideData.Rows("scanned-sphere/SPH102.xyz", 3).Select(row => new Point3(row[0], row[1], row[2])),
        ];
        Assert.Equal(0.05, Fit(scan, SurfaceKind.Sphere, null, out _).Fit.Surface.Radius, 5e-4);
    }

    [SeededProperty(30)]
    public void SoAreTheyForLinesAndForCirclesInSpace(Seed seed)
    {
        var part = new Part(seed.Random(), SurfaceKind.Sphere) { Band = (0, 0) };
        double[] weights = new double[100],
            workspace = new double[RobustFitter.Circle3WorkspaceLength(100)];
        RobustCircle3Fit ring = RobustFitter.FitCircle3(
            Part.View([.. part.Points(70, 2e-3), .. part.Points(30, 0.5)]),
            weights,
            workspace
        );
        Assert.Equal(0, SurfaceTests.Length(ring.Fit.Center - part.Center), 3e-3);
        Assert.Equal(1, ring.Fit.Radius, 6 * ring.Uncertainty.RadiusError);

        double[] x = [.. Enumerable.Range(0, 100).Select(i => i * 0.1)];
        double[] y = [.. x.Select((along, i) => 0.5 * along + part.Noise(i % 3 == 0 ? 2 : 0.01).X)];
        RobustCircleFit line = RobustFitter.FitLine(Points.Separate<double>(x, y), weights, workspace);
        Assert.All(x, along => Assert.Equal(0, line.Fit.Circle.SignedDistance(new(along, 0.5 * along)), 0.015));
    }

    private static RobustSurfaceFit Fit(Point3[] points, SurfaceKind kind, double? threshold, out double[] weights) =>
        RobustFitter.FitSurface(
            Part.View(points),
            kind,
            weights = new double[points.Length],
            new double[RobustFitter.WorkspaceLength(points.Length)],
            new() { Threshold = threshold }
        );
}
