using static CurveFit.Embedded.Tests.SurfaceTests;

namespace CurveFit.Embedded.Tests;

public class EllipsoidTests
{
    [Fact]
    public void AnEllipsoidsDistanceIsThatOfItsNearestPoint()
    {
        var part = new Part(new(6), SurfaceKind.Ellipsoid);
        Point3[] dense = part.Points(200_000);
        Surface ellipsoid = SurfaceFitter.Fit(Part.View(dense[..99]), SurfaceKind.Ellipsoid).Surface;
        foreach (
            Point3 point in (Point3[])
                [part.Center, part.At(0.5, 0.1, 0), part.At(9, 0, 0), part.At(0.3, -0.2, 0.1), part.At(2, 2, -3)]
        )
        {
            Assert.Equal(dense.Min(on => Length(on - point)), Math.Abs(ellipsoid.SignedDistance(point)), 2e-4);
        }
    }

    [Fact]
    public void TheCorrectionTakesAnEllipsoidToTheUnitSphereAndACapIsWarnedOf()
    {
        Point3[] points = new Part(new(7), SurfaceKind.Ellipsoid) { Band = (0.3, 1) }.Points(200);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Ellipsoid);
        Assert.Equal(FitWarnings.FewDirections, SurfaceFitter.Uncertainty(Part.View(points), fit).Warnings);
        float[] frame = [.. points.SelectMany(point => (float[])[(float)point.X, (float)point.Y, (float)point.Z])];
        var correction = new EllipsoidCorrection(fit.Surface);
        correction.Apply<float>(frame, frame.AsSpan(1), frame.AsSpan(2), 3);
        Assert.All(frame.Chunk(3), p => Assert.Equal(1, Length(new(p[0], p[1], p[2])), 1e-5));
        Assert.Equal(correction.Row(0).Z, correction.Row(2).X);
    }

    [SeededProperty(50)]
    public void SixFacesCalibrateAnAccelerometer(Seed seed)
    {
        var part = new Part(seed.Random(), SurfaceKind.AlignedEllipsoid);
        Point3[] faces =
        [
            .. ((int[])[-1, 1]).SelectMany(side =>
                new[] { part.At(1.5 * side, 0, 0), part.At(0, side, 0), part.At(0, 0, 0.7 * side) }
            ),
        ];
        foreach (
            Point3[] points in new[]
            {
                faces,
                part.Shake([.. Enumerable.Repeat(faces, 20).SelectMany(face => face)], 1e-4),
            }
        )
        {
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.AlignedEllipsoid);
            Assert.Equal(FitWarnings.None, SurfaceFitter.Uncertainty(Part.View(points), fit).Warnings);
            Assert.Equal(0, Length(fit.Surface.Center - part.Center), 1e-4);
            Assert.Equal(part.Axis, fit.Surface.SemiAxisDirection(0));
            var correction = new EllipsoidCorrection(fit.Surface, 9.81);
            Assert.All(faces, face => Assert.Equal(9.81, Length(correction.Apply(face)), 2e-3));
            Assert.Equal((0, 0, 0), (correction.Row(0).Y, correction.Row(0).Z, correction.Row(1).Z));
        }
    }

    [Fact]
    public void TheThreeAxesAreGivenAndWhatWasNotWorkedOutIsNaN()
    {
        var part = new Part(new(8), SurfaceKind.Ellipsoid);
        Points3 points = Part.View(part.Points(100, 1e-9));
        SurfaceFit fit = SurfaceFitter.Fit(points, SurfaceKind.Ellipsoid);
        Point3[] axes = [part.At(1, 0, 0), part.At(0, 1, 0), part.At(0, 0, 1)];
        Assert.All(
            axes,
            (end, i) => Assert.Equal(0, Length(fit.Surface.SemiAxisDirection(i).Cross(end - part.Center)), 1e-8)
        );
        SurfaceUncertainty errors = SurfaceFitter.Uncertainty(points, fit);
        Assert.All(
            [
                errors.DirectionError.X,
                errors.RadiusError,
                errors.CurvatureError,
                errors.AngleError,
                errors.Covariance(0, 6),
            ],
            error => Assert.Equal(double.NaN, error)
        );
    }
}
