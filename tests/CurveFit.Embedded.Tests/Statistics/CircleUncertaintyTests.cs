namespace CurveFit.Embedded.Tests;

public class CircleUncertaintyTests
{
    /// <summary>The paper's D_min for circles: the inverse of Σ (u, v, 1)(u, v, 1)ᵀ.</summary>
    [SeededProperty]
    public void TheCovarianceIsThePapersBound(Seed seed)
    {
        Random random = seed.Random();
        double scale = random.LogBetween(1e-60, 1e60);
        double sigma = scale * 0.01;
        Sample sample = Sample.AnyArc(random).WithRandomWeights(random).Map(p => new(p.X * scale, p.Y * scale));
        CircleFit free = CircleFitter.Fit(sample.View);
        foreach (
            CircleFit fit in new[]
            {
                free,
                CircleFitter.Fit(sample.View, new CircleFitOptions { Radius = free.Circle.Radius * 1.01 }),
            }
        )
        {
            int size = fit.Model == CircleModel.Free ? 3 : 2;
            Point2 c = fit.Usable().Center;
            double[,] bound = Textbook.InverseInformation(
                sample.All.Select(
                    (p, i) =>
                        (
                            sample.Weight(i),
                            new[] { (p.X - c.X) / p.DistanceTo(c), (p.Y - c.Y) / p.DistanceTo(c), 1 }[..size]
                        )
                )
            );
            Covariance3 actual = CircleFitter.Uncertainty(sample.View, fit, sigma).CenterAndRadius;
            for (int k = 0; k < 9; k++)
            {
                (int i, int j) = Math.DivRem(k, 3);
                bool known = i == size || j == size;
                Check.Near(
                    known ? 0 : bound[i, j],
                    actual[i, j] / (sigma * sigma),
                    known ? 0 : 1e-8 * Math.Sqrt(bound[i, i] * bound[j, j])
                );
            }
        }
    }

    /// <summary>A parabola d + φx + κx²/2 through x = −2..2 has this covariance.</summary>
    [Fact]
    public void ALineHasFiniteShapeErrors()
    {
        var sample = new Sample([-2, -1, 0, 1, 2], [7, 7, 7, 7, 7]);
        CircleUncertainty errors = CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View), sigma: 1);
        Covariance3 shape = errors.CurvatureDirectionOffset(new(0, 7));
        Check.Near(2.0 / 7, shape[0, 0], 1e-14);
        Check.Near(1.0 / 10, shape[1, 1], 1e-14);
        Check.Near(17.0 / 35, shape[2, 2], 1e-14);
        Check.Near(-2.0 / 7, shape[0, 2], 1e-14);
        Assert.Equal((double.PositiveInfinity, false, 0), (errors.RadiusError, errors.IsRadiusDetermined, errors.Arc));

        CircleUncertainty line = CircleFitter.Uncertainty(sample.View, CircleFitter.FitLine(sample.View), sigma: 1);
        Assert.Equal((3, 0), (line.Residuals.DegreesOfFreedom, line.CurvatureError));
        Check.Near(1.0 / 5, line.CurvatureDirectionOffset(new(0, 7))[2, 2], 1e-14);
    }

    [Fact]
    public void ResidualFiguresFollowTheirDefinitions()
    {
        // Eight points that alternate 0.1 outside and inside a circle, and one without weight.
        Sample ring = Sample.Of(
            Enumerable
                .Range(0, 8)
                .Select(i => (Radius: 2 + (i % 2 == 0 ? 0.1 : -0.1), Turn: i / 4.0))
                .Select(p => new Point2(p.Radius * double.CosPi(p.Turn), p.Radius * double.SinPi(p.Turn)))
        );
        Sample sample = ring.Then(new([50], [50])) with { Weights = [4, 4, 4, 4, 4, 4, 4, 4, 0] };
        CircleFit fit = CircleFitter.Fit(sample.View);
        ResidualSummary given = CircleFitter.Uncertainty(sample.View, fit, 0.2).Residuals;
        ResidualSummary estimated = CircleFitter.Uncertainty(sample.View, fit).Residuals;
        Assert.Equal(
            (8, 5, false, true),
            (fit.Count, given.DegreesOfFreedom, given.IsSigmaEstimated, estimated.IsSigmaEstimated)
        );
        Check.Near(8, given.ChiSquare, 1e-12);
        Check.Near(0.1, given.Rms, 1e-14);
        Check.Near(0.1, given.Largest!.Value, 1e-12);
        Check.Near(Math.Sqrt(0.32 / 5), estimated.Sigma, 1e-14);
    }

    [Fact]
    public void ThreePointsCannotEstimateSigma()
    {
        var sample = new Sample([0, 1, 2], [0, 1, 0]);
        Assert.Equal(
            double.PositiveInfinity,
            CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View)).RadiusError
        );
        Check.Near(
            0.1 / Math.Sqrt(2),
            CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View), 0.1).RadiusError,
            1e-14
        );
    }

    [SeededProperty(500)]
    public void TheArcIsATurnLessTheWidestGap(Seed seed)
    {
        Random random = seed.Random();
        double span = random.LogBetween(0.01, 30);
        double[] angles =
            [.. Enumerable.Range(0, random.Next(6, 150)).Select(_ => (4 + span * random.NextDouble()) % Math.Tau)],
            sorted = [.. angles.Order()];
        Sample sample = Sample.Of(angles.Select(angle => new Point2(Math.Cos(angle), Math.Sin(angle))));
        double widest = sorted.Zip([.. sorted[1..], sorted[0] + Math.Tau], (from, to) => to - from).Max();
        Check.Near(
            Math.Tau - widest,
            CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View)).Arc!.Value,
            1e-9
        );
    }
}
