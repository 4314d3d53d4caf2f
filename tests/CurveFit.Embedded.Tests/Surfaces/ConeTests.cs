using static CurveFit.Embedded.Tests.SurfaceTests;

namespace CurveFit.Embedded.Tests;

public class ConeTests
{
    [OutsideDataFact]
    public void NistPairsAgree()
    {
        Assert.NotEmpty(OutsideData.Nist("nist-cone"));
        foreach ((double[][] rows, double[] answer) in OutsideData.Nist("nist-cone"))
        {
            SurfaceFit fit = Fit([.. rows.Select(row => new Point3(row[0], row[1], row[2]))]);
            Assert.Equal(FitStatus.Ok, fit.Status);
            (Surface cone, Point3 axis) = (fit.Surface, new(answer[3], answer[4], answer[5]));
            Point3 off = new Point3(answer[0], answer[1], answer[2]) - cone.Center;
            Assert.Equal(0, Length(cone.Direction - axis), 1e-8);
            Assert.Equal(0, Length(off.Cross(axis)), 1e-8);
            Assert.Equal(answer[7], double.RadiansToDegrees(cone.Angle), 1e-8);
            Assert.Equal(
                answer[6],
                cone.Radius * Math.Cos(cone.Angle / 2) + off.Dot(axis) * Math.Sin(cone.Angle / 2),
                1e-8
            );
        }
    }

    [Theory]
    [InlineData(15, 1e-3)]
    [InlineData(40, 1e-6)]
    [InlineData(40, 3e-3)]
    [InlineData(300, 1e-5)]
    [InlineData(300, 3e-3)]
    public void NoConeCostsMoreThanTheOneThatMadeThePoints(int count, double sigma)
    {
        List<string> failures = [];
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var part = new Part(random, SurfaceKind.Cone)
            {
                Length = 0.05 * Math.Pow(200, random.NextDouble()),
                Arc = Math.Tau / 3 * Math.Pow(3, random.NextDouble()),
                HalfAngle = double.DegreesToRadians(Math.Clamp(95 * random.NextDouble() - 5, 0, 85)),
            };
            Point3[] points = part.Points(count, sigma);
            SurfaceFit fit = Fit(points);
            Surface cone = fit.Surface;
            double cost = points.Sum(
                p => Math.Pow(Part.Distance(p, cone.Center, cone.Direction, cone.Radius, cone.Angle / 2), 2)
            );
            if (!fit.IsUsable || !(cost <= points.Sum(point => Math.Pow(part.Distance(point), 2))))
            {
                failures.Add(
                    $"{seed}: {fit.Status}, {part.Length:F3} long, {part.Arc:F2} rad, half angle {part.HalfAngle:F2}"
                );
            }
        }

        Assert.True(failures.Count == 0, string.Join("; ", failures));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-9)]
    [InlineData(1e-4)]
    [InlineData(Math.PI / 2 - 1e-3)]
    [InlineData(Math.PI / 2 - 1e-6)]
    public void ItPassesSmoothlyThroughACylinderAndAPlane(double halfAngle)
    {
        for (int seed = 0; seed < 30; seed++)
        {
            SurfaceFit fit = Fit(new Part(new(seed), SurfaceKind.Cone) { HalfAngle = halfAngle }.Points(60));
            Assert.Equal((seed, FitStatus.Ok), (seed, fit.Status));
            Assert.Equal(2 * halfAngle, fit.Surface.Angle, 1e-11);
        }
    }

    [Fact]
    public void APlaneIsAConeWithNoSize()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var part = new Part(new(seed), SurfaceKind.Plane);
            Point3[] points = part.Points(60, seed % 2 * 1e-4);
            SurfaceFit fit = Fit(points);
            Assert.True(
                !fit.IsUsable || SurfaceFitter.Uncertainty(Part.View(points), fit).Warnings != FitWarnings.None,
                $"seed {seed}: {fit}"
            );
            Assert.True(!fit.IsUsable || part.Points(9).All(p => Math.Abs(fit.Surface.SignedDistance(p)) < 1e-3));
        }
    }

    [Fact]
    public void TheApexScattersAsItsErrorsSay()
    {
        const int Trials = 3000;
        var part = new Part(new(1), SurfaceKind.Cone) { Arc = 4 };
        (Point3[] exact, Point3 apex) = (part.Points(30), part.At(-1 / Math.Tan(part.HalfAngle), 0, 0));
        Point3 squares = default;
        for (int trial = 0; trial < Trials; trial++)
        {
            Point3[] points = part.Shake(exact, 1e-4);
            SurfaceFit fit = Fit(points);
            (Point3 off, Point3 error) =
                (fit.Surface.Apex - apex, SurfaceFitter.Uncertainty(Part.View(points), fit, 1e-4).ApexError);
            squares +=
                new Point3(Math.Pow(off.X / error.X, 2), Math.Pow(off.Y / error.Y, 2), Math.Pow(off.Z / error.Z, 2));
        }

        Assert.All([squares.X, squares.Y, squares.Z], sum => Assert.InRange(sum / Trials, 0.92, 1.08));
    }

    [Fact]
    public void BeyondTheApexItIsTheNearestPoint()
    {
        var part = new Part(new(2), SurfaceKind.Cone);
        Surface cone = Fit(part.Points(40)).Surface;
        double apex = -1 / Math.Tan(part.HalfAngle);
        Assert.Equal(Math.Sqrt(9.25), cone.SignedDistance(part.At(apex - 3, 0.5, 0)), 1e-10);
        Assert.All(
            [part.At(apex - 0.1, 3, 0), part.At(2, 0, 0.1), part.At(5, -9, 1)],
            point => Assert.Equal(part.Distance(point), cone.SignedDistance(point), 1e-10)
        );
    }

    /// <summary>
    /// Rings on the two walls of a zone, in turn, leave no narrower one. Noise between them changes nothing.
    /// </summary>
    [SeededProperty(40)]
    public void TheZoneIsThatOfThePointsOnItsWalls(Seed seed)
    {
        Random random = seed.Random();
        var part = new Part(random, SurfaceKind.Cone) { HalfAngle = 1.3 * random.NextDouble() };
        (double sin, double cos) = Math.SinCos(part.HalfAngle);
        Point3 On(double slant, double angle, double height) =>
            (1 + slant * sin + height * cos) is var radius
                ? part.At(slant * cos - height * sin, radius * Math.Cos(angle), radius * Math.Sin(angle))
                : default;
        Point3[] points =
        [
            .. Enumerable.Range(0, 9).Select(i => On(i / 3, i * Math.Tau / 3, i / 3 == 1 ? 1e-3 : -1e-3)),
            .. Enumerable.Range(0, 50).Select(
                _ => On(2 * random.NextDouble(), 7 * random.NextDouble(), 9e-4 * random.NextDouble())
            ),
        ];
        FormResult form = SurfaceForm.Evaluate(Part.View(points), Fit(points));
        Assert.Equal(2e-3, form.Width, 1e-8);

        points = part.Points(50, 1e-3);
        form = SurfaceForm.Evaluate(Part.View(points), Fit(points));
        Assert.Equal(7, form.Contacts.Count);
        Assert.All(
            Enumerable.Range(0, 7),
            i => Assert.Equal(form.Width / 2, Math.Abs(form.Surface.SignedDistance(points[form.Contacts[i]])), 1e-9)
        );
    }

    private static SurfaceFit Fit(Point3[] points) => SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cone);
}
