namespace CurveFit.Embedded.Tests;

public class FilterTests
{
    private const double Amplitude = 1e-3;

    [Theory]
    [InlineData(15, 15, 105)]
    [InlineData(50, 50, 3600)]
    [InlineData(50, 7, 360)]
    [InlineData(50, 100, 1000)]
    [InlineData(2, 3, 50)]
    [InlineData(500, 500, 3600)]
    public void AWaveIsPassedByTheGaussianOfItsFrequency(double cutoff, int undulations, int count)
    {
        double[] angles = [.. Enumerable.Range(0, count).Select(i => i * Math.Tau / count)];
        AssertPassed(angles, cutoff, undulations, 1e-7);
    }

    /// <summary>The trapezoid rule is then of second order in the spacing.</summary>
    [SeededProperty(10)]
    public void UnevenShuffledAndRepeatedAnglesAreCopedWith(Seed seed)
    {
        Random random = seed.Random();
        double[] angles =
        [
            .. Enumerable
                .Range(0, 2000)
                .Select(i => (i + random.Between(-0.4, 0.4)) * Math.Tau / 2000)
                .Select(t => t + 0.5 * Math.Sin(t)),
        ];
        angles = [.. angles, .. angles[..700], .. angles[..50]];
        random.Shuffle(angles);
        Sample filtered = AssertPassed(angles, 15, 15, 1e-3);

        double[] amplitudes = new double[40];
        Assert.Equal(
            FitStatus.Ok,
            Roundness.Harmonics(filtered.View, amplitudes, new double[Roundness.WorkspaceLength(angles.Length)])
        );
        Assert.All(Enumerable.Range(2, 38), k =>
            Check.Near(k == 15 ? Amplitude / 2 : 0, amplitudes[k], 1e-3 * Amplitude)
        );
    }

    [Fact]
    public void HarmonicsAreTheAmplitudesPutIn()
    {
        Sample sample = Sample.Polar(Enumerable.Range(0, 201).Select(i => i * Math.Tau / 201), t =>
            5 + 0.02 * Math.Cos(3 * t + 1) + 0.003 * Math.Sin(70 * t)
        );
        double[] amplitudes = new double[101];
        double[] workspace = new double[Roundness.WorkspaceLength(201)];
        Assert.Equal(FitStatus.Ok, Roundness.Harmonics(sample.View, amplitudes, workspace));
        Assert.All(Enumerable.Range(0, 101), k => Check.Near(
                k == 3 ? 0.02
                    : k == 70 ? 0.003
                    : 0,
                amplitudes[k],
                1e-12
            ));
        Assert.Equal(FitStatus.Undersampled, Roundness.Harmonics(sample.View, new double[102], workspace));
    }

    [Theory]
    [InlineData(104, Math.Tau, 1)]
    [InlineData(60, Math.Tau, 5)]
    [InlineData(1000, 5.5, 1)]
    public void TooFewAnglesOrAGapIsReported(int count, double arc, int turns)
    {
        Sample sample = Sample.Polar(Enumerable.Range(0, count * turns).Select(i => i % count * arc / count), _ => 1);
        Assert.Equal(
            FitStatus.Undersampled,
            Roundness.Filter(sample.View, 15, sample.X, sample.Y, new double[Roundness.WorkspaceLength(sample.Count)])
        );
    }

    [Fact]
    public void PolarReadingsBecomePoints()
    {
        double[] x = [.. Enumerable.Range(0, 600).Select(i => 90.0 * i)];
        double[] y = [.. x.Select((_, i) => i == 599 ? -11 : 0.5)];
        Polar.ToCartesian(x, y, AngleUnit.Degrees, x, y, nominalRadius: 10);
        Check.Near(new Point2(0, 10.5), new(x[301], y[301]), 1e-11);
        Assert.True(double.IsNaN(x[599]));
        Polar.ToCartesian([Math.PI], [2], AngleUnit.Radians, x.AsSpan(0, 1), y.AsSpan(0, 1));
        Check.Near(new Point2(-2, 0), new(x[0], y[0]), 1e-15);
    }

    private static Sample AssertPassed(double[] angles, double cutoff, int undulations, double tolerance)
    {
        Sample sample = Sample.Polar(angles, t => 10 + Amplitude * Math.Cos(undulations * t));
        double passed = Math.Pow(2, -Math.Pow(undulations / cutoff, 2));
        Assert.Equal(
            FitStatus.Ok,
            Roundness.Filter(
                sample.View,
                cutoff,
                sample.X,
                sample.Y,
                new double[Roundness.WorkspaceLength(sample.Count)]
            )
        );
        Assert.All(
            sample.All.Zip(Sample.Polar(angles, t => 10 + passed * Amplitude * Math.Cos(undulations * t)).All),
            pair => Check.Near(pair.Second, pair.First, tolerance * Amplitude)
        );
        return sample;
    }
}
