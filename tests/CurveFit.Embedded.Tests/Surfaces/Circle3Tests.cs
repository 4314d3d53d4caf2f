namespace CurveFit.Embedded.Tests;

public class Circle3Tests
{
    [SeededProperty]
    public void ExactPointsInAnyPlaneGiveTheExactCircle(Seed seed)
    {
        Random random = seed.Random();
        double tilt = random.Next(3) * random.Between(0, 1.5);
        double turn = random.Between(0, 7);
        double scale = random.LogBetween(1e-100, 1e100);
        double arc = random.LogBetween(0.01, 6);
        Point3 u = new(Math.Cos(turn), Math.Sin(turn), 0);
        Point3 v = new(-Math.Cos(tilt) * u.Y, Math.Cos(tilt) * u.X, Math.Sin(tilt));
        Point3 center = new Point3(1, -2, 3) * scale;
        double[] records =
        [
            .. Sample
                .Arc(random, random.Next(3, 40), arc, 0, scale)
                .All.Select(p => (center + p.X * u) + p.Y * v)
                .SelectMany(p => new[] { p.X, p.Y, p.Z }),
            double.NaN,
            0,
            0,
        ];
        Points3 points = Points3.Strided<double>(records, 3, 0, 1, 2);
        Circle3Fit fit = Circle3Fitter.Fit(
            points.WithWeights([.. Enumerable.Repeat(2.0, points.Count - 1), 0]),
            new double[Circle3Fitter.WorkspaceLength(points.Count)]
        );
        double tolerance = 1e-12 / (arc * arc);
        Assert.Equal(FitStatus.Ok, fit.Status);
        Check.Near(1, fit.Radius / scale, tolerance);
        Check.Near(0, Length((fit.Center - center) * (1 / scale)), tolerance);
        Check.Near(0, Length(fit.Normal.Cross(u.Cross(v))), tolerance);
    }

    [Fact]
    public void ALineHasNoPlane() =>
        Assert.Equal(
            FitStatus.Collinear,
            Circle3Fitter
                .Fit(Points3.Separate<double>([0.1, 0.2, 0.3, 0.7], [1, 2, 3, 7], [0.3, 0.6, 0.9, 2.1]), new double[8])
                .Status
        );

    [OutsideDataTheory]
    [InlineData("nist-circle2d", 15)]
    [InlineData("nist-circle3d", 7)]
    public void NistPairsFromTheirRows(string folder, int pairs)
    {
        Assert.Equal(pairs, OutsideData.Nist(folder).Count());
        foreach ((double[][] rows, double[] answer) in OutsideData.Nist(folder))
        {
            Circle3Fit fit = Circle3Fitter.Fit(
                Points3.Strided<double>([.. rows.SelectMany(row => row)], 3, 0, 1, 2),
                new double[2 * rows.Length]
            );
            double radius = answer[6] / 2;
            Check.Near(radius, fit.Radius, 1e-10 * radius);
            Check.Near(0, Length(fit.Center - new Point3(answer[0], answer[1], answer[2])), 1e-10 * radius);
            Check.Near(0, Length(fit.Normal.Cross(new(answer[3], answer[4], answer[5]))), 1e-10);
        }
    }

    private static double Length(Point3 vector) => Math.Sqrt(vector.Dot(vector));
}
