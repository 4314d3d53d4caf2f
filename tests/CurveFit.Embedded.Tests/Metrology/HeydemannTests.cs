namespace CurveFit.Embedded.Tests;

public class HeydemannTests
{
    [SeededProperty(50)]
    public void AStreamGivesBackTheErrorsAndThePhase(Seed seed)
    {
        Random random = seed.Random();
        double p = random.Gaussian();
        double q = random.Gaussian();
        double amplitude = random.Between(0.5, 2);
        double gain = random.LogBetween(0.5, 2);
        double alpha = random.Between(-0.6, 0.6);
        double[] phases = [.. Enumerable.Range(0, 1500).Select(i => 0.013 * i)];
        double[] x = [.. phases.Select(phase => p + amplitude * Math.Cos(phase))];
        double[] y = [.. phases.Select(phase => q + amplitude / gain * Math.Sin(phase - alpha))];
        var accumulator = new EllipseAccumulator(0.999);
        accumulator.Add(Points.Separate<double>(x, y));
        var correction = new HeydemannCorrection(accumulator.Fit().Ellipse);
        Check.Near(new Point2(p, q), correction.Offset, 1e-11);
        Check.Near(amplitude, correction.Amplitude, 1e-11);
        Check.Near(new Point2(gain, alpha), new(correction.GainRatio, correction.PhaseError), 1e-11);

        float[] narrowX = [.. x.Select(value => (float)value)];
        float[] narrowY = [.. y.Select(value => (float)value)];
        Point2 single = correction.Correct(new(x[^1], y[^1]));
        correction.Correct<double>(x, y);
        correction.Correct<float>(narrowX, narrowY);
        Check.Near(single, new(x[^1], y[^1]), 1e-14);
        for (int i = 0; i < x.Length; i += 7)
        {
            var ideal = new Point2(amplitude * Math.Cos(phases[i]), amplitude * Math.Sin(phases[i]));
            Check.Near(ideal, new(x[i], y[i]), 1e-10);
            Check.Near(ideal, new(narrowX[i], narrowY[i]), 1e-5);
        }
    }

    [Fact]
    public void AFailedFitGivesNoCorrection() =>
        Assert.Throws<ArgumentException>(() => new HeydemannCorrection(default(EllipseAccumulator).Fit().Ellipse));
}
