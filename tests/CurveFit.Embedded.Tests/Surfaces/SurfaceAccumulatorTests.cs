namespace CurveFit.Embedded.Tests;

public class SurfaceAccumulatorTests
{
    [Theory]
    [InlineData(SurfaceKind.Sphere, SurfaceMethod.Hyper, 0.01)]
    [InlineData(SurfaceKind.Sphere, SurfaceMethod.Pratt, 0.01)]
    [InlineData(SurfaceKind.Ellipsoid, SurfaceMethod.Taubin, 0.3)]
    public void PiecesMergedAndExportedGiveTheFitOfTheWhole(
        SurfaceKind kind,
        SurfaceMethod method,
        double errorTolerance
    )
    {
        Point3[] points = new Part(new(1), kind).Points(500, 1e-3);
        (SurfaceAccumulator first, SurfaceAccumulator second) = (default, default);
        first.Add(Part.View(points[..300]));
        foreach ((double x, double y, double z) in points[300..].Append(new(1, 2, double.NaN)))
        {
            second.Add(x, y, z);
        }

        double[] numbers = new double[SurfaceAccumulator.ExportLength];
        second.Export(numbers);
        Assert.Equal(2, numbers[0]);
        Assert.True(SurfaceAccumulator.TryImport(numbers, out second));
        first.Merge(second);

        (SurfaceFit fit, SurfaceFit whole) = (
            first.Fit(kind, method),
            SurfaceFitter.Fit(Part.View(points), kind, new() { Method = method })
        );
        Assert.Equal((500, 1), (first.Count, first.Rejected));
        Assert.All(points, point =>
            Assert.Equal(whole.Surface.SignedDistance(point), fit.Surface.SignedDistance(point), 1e-11)
        );
        (SurfaceUncertainty errors, SurfaceUncertainty expected) = (
            first.Uncertainty(fit),
            SurfaceFitter.Uncertainty(Part.View(points), whole)
        );
        Assert.Equal(FitWarnings.None, errors.Warnings);
        foreach (int i in Enumerable.Range(0, 8).Where(i => expected.Covariance(i, i) > 0))
        {
            Assert.Equal(1, Math.Sqrt(errors.Covariance(i, i) / expected.Covariance(i, i)), errorTolerance);
        }
    }

    [Fact]
    public void ForgettingFollowsASphereThatMoves()
    {
        var accumulator = new SurfaceAccumulator(0.95);
        var now = new Part(new(3), SurfaceKind.Sphere);
        accumulator.Add(Part.View([.. new Part(new(2), SurfaceKind.Sphere).Points(500), .. now.Points(1000, 1e-3)]));
        SurfaceFit fit = accumulator.Fit(SurfaceKind.Sphere);
        Assert.Equal(0, SurfaceTests.Length(fit.Surface.Center - now.Center), 2e-3);
        Assert.Equal(1e-3 / Math.Sqrt(39), accumulator.Uncertainty(fit, 1e-3).RadiusError, 3e-5);
        Assert.Equal(FitStatus.TooFewPoints, default(SurfaceAccumulator).Fit(SurfaceKind.Ellipsoid).Status);
    }
}
