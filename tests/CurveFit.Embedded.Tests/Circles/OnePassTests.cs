namespace CurveFit.Embedded.Tests;

public class OnePassTests
{
    /// <summary>From 4 to 300 points, on arcs from a thousandth of a turn, and with noise from none to huge.</summary>
    [SeededProperty(4000)]
    public void TheErrorBarsAreThoseOfTwoPasses(Seed seed)
    {
        Random random = seed.Random();
        double arc = random.Next(3) == 0 ? Math.Tau : random.LogBetween(0.006, Math.Tau);
        double sigma = random.Next(20) == 0 ? 0 : arc * arc / 40 * random.LogBetween(1e-7, 1);
        Sample sample = Sample.Arc(random, (int)random.LogBetween(4, 300), arc, sigma);
        sample = sample.Map(point => new(point.X + 50, point.Y));
        double[] weights = [.. sample.X.Select(_ => random.LogBetween(0.2, 5))];
        Points points = random.Next(3) == 0 ? sample.View.WithWeights(weights) : sample.View;
        var method = (CircleMethod)random.Next(6);
        CircleFit fit = CircleFitter.FitWithUncertainty(points, out CircleUncertainty quick, method, 0.01);
        CircleUncertainty careful = CircleFitter.Uncertainty(points, fit, 0.01);
        Assert.Equal(CircleFitter.Fit(points, method), fit);
        Assert.Equal(careful.Status, quick.Status);
        Assert.All(Figures(careful).Zip(Figures(quick)), pair =>
            Assert.True(pair.First.Equals(pair.Second) || Math.Abs(pair.Second / pair.First - 1) < 0.02, $"{pair}")
        );
    }

    [Theory]
    [InlineData(Math.Tau, 8)]
    [InlineData(Math.Tau, 1000)]
    [InlineData(Math.PI / 2, 20)]
    public void OrdinaryNoiseNeedsNoSecondPass(double arc, int count) =>
        Assert.InRange(
            Enumerable.Range(0, 200).Count(seed =>
            {
                Sample sample = Sample.Arc(new(seed), count, arc, 0.005);
                CircleFitter.FitWithUncertainty(sample.View, out CircleUncertainty errors);
                return errors.Arc is not null;
            }),
            0,
            2
        );

    [Fact]
    public void TwoSpotsAreWarnedOf()
    {
        var random = new Random(1);
        Sample spots = Sample.Polar(Enumerable.Range(0, 40).Select(i => i % 2 + 1e-3 * random.Gaussian()), _ =>
            1 + 1e-3 * random.Gaussian()
        );
        CircleFitter.FitWithUncertainty(spots.View, out CircleUncertainty errors);
        Assert.True(errors.Warnings.HasFlag(FitWarnings.Undetermined));
    }

    /// <summary>In order either way round, with a gap, an overlap, a second turn or noise that reorders them.</summary>
    [SeededProperty(1000)]
    public void TheArcIsThatOfTheSortedAngles(Seed seed)
    {
        Random random = seed.Random();
        double span = random.GetItems([Math.Tau, random.Between(3.5, 6.5), 13], 1)[0] * (random.Next(2) * 2 - 1);
        (int count, double jitter) = ((int)random.LogBetween(6, 2000), random.LogBetween(1e-4, 0.05));
        double[] turns = [.. Enumerable.Range(0, count).Select(i => seed.Value % 7 + span * i / count)];
        Sample sample = Sample.Polar([.. turns.Select(turn => turn + jitter * random.Gaussian())], _ => 1);
        double[] angles = [.. sample.All.Select(point => Math.Atan2(point.Y, point.X)).Order()];
        double gap = angles.Zip([.. angles[1..], angles[0] + Math.Tau], (from, to) => to - from).Max();
        Assert.Equal(
            Math.Tau - gap,
            CircleFitter.Uncertainty(sample.View, CircleFitter.Fit(sample.View)).Arc!.Value,
            gap < double.DegreesToRadians(4) ? double.DegreesToRadians(2) : 1e-7
        );
    }

    private static double[] Figures(CircleUncertainty errors) =>
        [errors.CenterError.X, errors.CenterError.Y, errors.RadiusError, errors.CurvatureError, errors.Residuals.Rms];
}
