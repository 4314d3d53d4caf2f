namespace CurveFit.Embedded.Tests;

public class AccumulatorTests
{
    [SeededProperty(10)]
    public void AnyChunkingOrMergingMatchesTheOracle(Seed seed)
    {
        Random random = seed.Random();
        foreach (HardCase hard in HardCase.All)
        {
            var parts = new CircleAccumulator[random.Next(1, 5)];
            Sample shuffled = hard.Sample.Pick(Enumerable.Range(0, hard.Sample.Count).OrderBy(_ => random.Next()));
            for (int start = 0, length; start < shuffled.Count; start += length)
            {
                length = Math.Min(random.Next(2) == 0 ? 1 : random.Next(1, 12), shuffled.Count - start);
                Feed(ref parts[random.Next(parts.Length)], shuffled, start, length);
            }

            CircleAccumulator total = default;
            foreach (CircleAccumulator part in parts)
            {
                total.Merge(random.Next(2) == 0 ? part : RoundTrip(part));
            }

            Assert.Equal(shuffled.Count, total.Count);
            foreach (CircleMethod method in Check.AlgebraicMethods.Where(hard.Expected.ContainsKey))
            {
                hard.Verify(method, total.Fit(method));
            }
        }
    }

    [SeededProperty]
    public void WildWeightsAndScalesMatchTheOneShotFit(Seed seed)
    {
        Random random = seed.Random();
        double scale = random.LogBetween(1e-140, 1e140);
        double unit = random.LogBetween(1e-250, 1e250);
        Sample arc = Sample.AnyArc(random).Map(p => new(p.X * scale, p.Y * scale));
        Sample sample = new Sample([arc.X[0] + 1e6 * arc.Spread], [arc.Y[0]]).Then(arc) with
        {
            Weights = [unit * 1e-30, .. arc.X.Select(_ => unit * random.LogBetween(0.1, 10))],
        };
        CircleAccumulator accumulator = default;
        for (int i = 0; i < sample.Count; i++)
        {
            Feed(ref accumulator, sample, i, 1);
        }

        Check.Same(
            CircleMethod.Taubin,
            CircleFitter.Fit(sample.View, CircleMethod.Taubin).Usable(),
            arc.Spread,
            accumulator.Fit()
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.99)]
    public void BadSamplesAreCountedAndChangeNothing(double factor)
    {
        Sample clean = Sample.Arc(new(3), 600, 5, 0.01),
            bad = new([double.NaN, 1, 1e308, 1, 1], [0, double.NegativeInfinity, 0, 1, 1], [1, 1, 1, -1, double.NaN]);
        CircleAccumulator expected = new(factor), framed = new(factor);
        expected.Add(clean.View);
        CircleAccumulator single = expected;
        Assert.All(Enumerable.Range(0, bad.Count), i => Assert.False(single.Add(bad.X[i], bad.Y[i], bad.Weight(i))));
        Assert.True(single.Add(double.NaN, 0, weight: 0));
        Assert.Equal((expected.Fit(), 600, 5), (single.Fit(), single.Count, single.Rejected));

        Sample mixed = clean
            .Pick(Enumerable.Range(0, 300))
            .Then(bad.Pick([0, 1, 2]))
            .Then(clean.Pick(Enumerable.Range(300, 300)));
        Assert.Equal(3, framed.Add(mixed.View));
        Assert.Equal((600, 3), (framed.Count, framed.Rejected));
        Check.Same(CircleMethod.Taubin, expected.Fit().Usable(), 1, framed.Fit());
    }

    [SeededProperty(50)]
    public void ForgettingEqualsExponentialWeightsThroughADrift(Seed seed)
    {
        Random random = seed.Random();
        double factor = random.Between(0.8, 0.95);

        // The centre travels a million radii, and then rests until the journey has faded.
        Sample sample = Sample.Of(
            Sample.Arc(random, 3000, 900, 1e-3).All.Select((p, i) => new Point2(p.X + 1e3 * Math.Min(i, 1000), p.Y))
        );
        var accumulator = new CircleAccumulator(factor);
        for (int start = 0, length; start < sample.Count; start += length)
        {
            length = Math.Min(random.Next(3) == 0 ? random.Next(400) : 1, sample.Count - start);
            Feed(ref accumulator, sample, start, length);
        }

        Sample weighted = sample with
        {
            Weights = [.. sample.X.Select((_, i) => Math.Pow(factor, sample.Count - 1 - i))],
        };
        Check.Same(
            CircleMethod.Taubin,
            CircleFitter.Fit(weighted.View, CircleMethod.Taubin).Usable(),
            1,
            RoundTrip(accumulator).Fit()
        );
        Check.Near((1 + factor) / (1 - factor), accumulator.EffectiveCount, 1e-10);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e300)]
    public void ForgettingOutlivesAnySpike(double spike)
    {
        Sample sample = Sample.Arc(new(1), 3000, 900, 0);
        var accumulator = new CircleAccumulator(0.9);
        accumulator.Add(sample.View);
        accumulator.Add(spike, -spike);
        accumulator.Add(sample.View);
        Check.Near(1, accumulator.Fit().Usable().Radius, 1e-12);
    }

    [SeededProperty(3000)]
    public void AnyDoublesLeaveAFiniteState(Seed seed)
    {
        Random random = seed.Random();
        var accumulator = new CircleAccumulator(random.Next(2) == 0 ? 1 : random.LogBetween(1e-3, 1));
        for (int round = 0; round < 4; round++)
        {
            Sample sample = random.HostileSample();
            accumulator.Add(sample.View);
            CircleFit fit = RoundTrip(accumulator).Fit();
            Assert.True(
                !fit.IsUsable || (fit.Circle.IsValid && !double.IsNaN(accumulator.Uncertainty(fit).RadiusError))
            );
        }
    }

    [Fact]
    public void ErrorBarsFromSumsMatchThoseFromPoints()
    {
        Sample sample = Sample.Arc(new(2), 40, 2, 1e-4).WithRandomWeights(new(3));
        CircleAccumulator accumulator = default;
        accumulator.Add(sample.View);
        CircleUncertainty fromSums = accumulator.Uncertainty(accumulator.Fit());
        CircleUncertainty fromPoints = CircleFitter.Uncertainty(sample.View, accumulator.Fit());
        Check.Near(1, fromSums.RadiusError / fromPoints.RadiusError, 1e-3);
        Check.Near(1, fromSums.Residuals.Rms / fromPoints.Residuals.Rms, 1e-3);
        Check.Near(fromPoints.CenterAndRadius.Correlation(0, 2), fromSums.CenterAndRadius.Correlation(0, 2), 1e-3);
        Assert.Equal((37, null, null), (fromSums.Residuals.DegreesOfFreedom, fromSums.Residuals.Largest, fromSums.Arc));
    }

    [Fact]
    public void CountsHaveSixtyFourBits()
    {
        CircleAccumulator accumulator = default;
        accumulator.Add(Points.Interleaved([1, 0, 0, 1, -1, 0]));
        for (int i = 0; i < 60; i++)
        {
            accumulator.Merge(accumulator);
        }

        accumulator.Add(0, -1);
        Assert.Equal((3L << 60) + 1, RoundTrip(accumulator).Count);
        Check.Near(1, accumulator.Fit().Usable().Radius, 1e-14);
    }

    /// <summary>
    /// Users store these numbers, so every release must read them. They are (1, 0), (0, 1) and (−1, 0).
    /// </summary>
    [Fact]
    public void TheFirstExportFormatOpens()
    {
        double[] stored = [1, 1, 0, 3, 0, 2, 0, 0, 0, 1, 1, 1, 0, -2, 2, 0, 2, 0, -4, 8, 3, .. new double[13]];
        Assert.True(CircleAccumulator.TryImport(stored, out CircleAccumulator accumulator));
        Assert.Equal((3, 2), (accumulator.Count, accumulator.Rejected));
        Check.Near(default(Point2), accumulator.Fit().Usable().Center, 1e-15);

        Assert.False(CircleAccumulator.TryImport(stored.AsSpan(..^1), out _));
        Assert.False(CircleAccumulator.TryImport([2, .. stored[1..]], out _));
        Assert.False(CircleAccumulator.TryImport([.. stored[..19], double.NaN, .. stored[20..]], out _));
    }

    [Fact]
    public void MisuseIsRefused()
    {
        CircleAccumulator accumulator = default;
        Assert.Equal(FitStatus.TooFewPoints, accumulator.Fit().Status);
        Assert.Throws<ArgumentException>(() => accumulator.Fit(CircleMethod.Geometric));
        Assert.Throws<ArgumentException>(() => accumulator.Merge(new(0.5)));
        Assert.Throws<ArgumentException>(() => new CircleAccumulator(1.5));
    }

    private static void Feed(ref CircleAccumulator accumulator, Sample sample, int start, int length) =>
        Assert.True(
            length == 1
                ? accumulator.Add(sample.X[start], sample.Y[start], sample.Weight(start))
                : accumulator.Add(sample.View.Slice(start, length)) == 0
        );

    private static CircleAccumulator RoundTrip(in CircleAccumulator accumulator)
    {
        double[] numbers = new double[CircleAccumulator.ExportLength];
        accumulator.Export(numbers);
        Assert.True(CircleAccumulator.TryImport(numbers, out CircleAccumulator rebuilt), string.Join(", ", numbers));
        return rebuilt;
    }
}
