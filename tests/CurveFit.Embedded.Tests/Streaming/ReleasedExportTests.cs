namespace CurveFit.Embedded.Tests;

public class ReleasedExportTests
{
    /// <summary>
    /// Each line has the shape, three figures of that release's own fit, and the numbers that it exported.
    /// </summary>
    [Theory]
    [InlineData("1.0.0", 6)]
    [InlineData("1.1.0", 3)]
    [InlineData("1.2.0", 6)]
    public void WhatAReleaseExportedImportsWholeAndGivesItsFits(string release, int count)
    {
        string[] lines = File.ReadAllLines(Path.Combine(Repository.Root, "tests/released", release, "exports.txt"));
        Assert.Equal(count, lines.Length);
        foreach (string[] words in lines.Select(line => line.Split(' ')))
        {
            double[] stored = [.. words[4..].Select(double.Parse)], again = new double[stored.Length], figures;
            if (words[0] == "circle")
            {
                Assert.True(CircleAccumulator.TryImport(stored, out CircleAccumulator sums));
                CircleFit fit = sums.Fit();
                figures = [fit.Circle.Center.X, fit.Circle.Radius, sums.Uncertainty(fit).RadiusError];
                sums.Export(again);
            }
            else if (words[0] == "surface")
            {
                Assert.True(SurfaceAccumulator.TryImport(stored, out SurfaceAccumulator sums));
                Surface ellipsoid = sums.Fit(SurfaceKind.Ellipsoid).Surface;
                figures = [ellipsoid.Center.X, ellipsoid.SemiAxes.X, ellipsoid.SemiAxes.Z];
                sums.Export(again);
            }
            else
            {
                Assert.True(EllipseAccumulator.TryImport(stored, out EllipseAccumulator sums));
                Ellipse ellipse = sums.Fit().Ellipse;
                figures = [ellipse.Center.X, ellipse.SemiMajor, ellipse.SemiMinor];
                sums.Export(again);
            }

            Assert.Equal(stored, again);
            Assert.All(figures, (figure, i) => Assert.Equal(1, figure / double.Parse(words[1 + i]), 1e-9));
        }
    }
}
