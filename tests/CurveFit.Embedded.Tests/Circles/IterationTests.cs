namespace CurveFit.Embedded.Tests;

public class IterationTests
{
    private static readonly CircleMethod[] Iterative = [CircleMethod.Geometric, CircleMethod.Graf];

    /// <summary>The algebraic start lies exactly on the middle point, where the cost has a peak or a pole.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(8)]
    public void APointAtTheCentreIsLeftForATrueMinimum(int corners)
    {
        Sample ring = Sample.Of(
            Enumerable
                .Range(0, corners)
                .Select(i => new Point2(double.CosPi(2.0 * i / corners), double.SinPi(2.0 * i / corners)))
        );
        for (int place = 0; place <= corners; place++)
        {
            Sample sample = Sample.Of([.. ring.All.Take(place), default, .. ring.All.Skip(place)]);
            foreach (CircleMethod method in Iterative)
            {
                Textbook.IsLocalMinimum(method, sample, CircleFitter.Fit(sample.View, method).Usable(), new(place));
            }
        }
    }

    [SeededProperty(1000)]
    public void ShapelessCloudsConvergeBelowTheirStart(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.Arc(random, random.Next(4, 30), 1, 1, radius: 0.1);
        Circle start = CircleFitter.Fit(sample.View, CircleMethod.Taubin).Usable();
        foreach (CircleMethod method in Iterative)
        {
            Circle end = CircleFitter.Fit(sample.View, method).Usable();
            Assert.True(
                Textbook.Objective(method, sample, end.Center, end.Radius)
                    <= Textbook.Objective(method, sample, start.Center, start.Radius)
            );
        }
    }

    /// <summary>
    /// A tight cap leaves out the plain Newton steps, which must never change the minimum that is found.
    /// </summary>
    [Fact]
    public void PlainAndDampedStepsReachTheSameMinimum()
    {
        const int Cases = 2000;
        int cutShort = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var random = new Random(seed);
            double arc = random.LogBetween(0.01, Math.Tau);
            Sample sample = Sample.Arc(random, random.Next(4, 70), arc, arc * random.LogBetween(1e-6, 0.1));
            foreach (CircleMethod method in Iterative)
            {
                CircleFit damped = CircleFitter.Fit(
                    sample.View,
                    new CircleFitOptions { Method = method, MaxIterations = 4 * QuickDescent<Scalar>.MaxPasses }
                );
                if (damped.Status == FitStatus.NotConverged)
                {
                    cutShort++;
                }
                else
                {
                    Check.Same(method, damped.Usable(), sample.Spread, CircleFitter.Fit(sample.View, method));
                }
            }
        }

        // A fit that the cap cuts short has no minimum to compare.
        Assert.InRange(cutShort, 0, Cases * Iterative.Length / 200);
    }

    /// <summary>Each start has the radius that its method's own bias predicts.</summary>
    [SeededProperty(20)]
    public void TwoPassesSufficeForManyPoints(Seed seed)
    {
        Sample sample = Sample.Arc(seed.Random(), 2000, Math.PI, 0.005);
        Assert.All(Iterative, method => Assert.Equal(2, CircleFitter.Fit(sample.View, method).Iterations));
    }

    [SeededProperty(500)]
    public void AnyStartOnAGoodArcReachesTheSameGeometricFit(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.Arc(random, 20, random.Between(0.5, 4), 1e-3);
        var place = new Point2(3 * random.Gaussian(), 3 * random.Gaussian());
        Circle start =
            random.Next(5) == 0
                ? Circle.FromLine(place, new(random.Gaussian(), 1))
                : Circle.FromCenter(place, random.LogBetween(0.1, 30));
        CircleFit fit = CircleFitter.Fit(sample.View, new CircleFitOptions { Start = start });
        Check.Same(CircleMethod.Geometric, CircleFitter.Fit(sample.View).Usable(), sample.Spread, fit);
    }

    [Fact]
    public void TheCapIsKeptAndReported()
    {
        var sample = new Sample([1, 2, 5, 7, 9, 3], [7, 6, 8, 7, 5, 7]);
        CircleFit capped = CircleFitter.Fit(sample.View, new CircleFitOptions { MaxIterations = 2 });
        CircleFit full = CircleFitter.Fit(sample.View);
        Assert.Equal((FitStatus.NotConverged, 2, false), (capped.Status, capped.Iterations, capped.IsUsable));
        Check.Near(full.Circle.Radius, capped.Circle.Radius, 0.1);
        Assert.Equal(1, CircleFitter.Fit(sample.View, new CircleFitOptions { Start = full.Circle }).Iterations);
    }

    [SeededProperty]
    public void AKnownRadiusGetsTheBestCentreOnAGrid(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.Arc(
            random,
            random.Next(4, 20),
            random.LogBetween(0.1, Math.Tau),
            random.LogBetween(1e-4, 3e-2)
        );
        double radius = random.LogBetween(0.6, 2.5);
        CircleFit fit = CircleFitter.Fit(sample.View, new CircleFitOptions { Radius = radius });
        Assert.Equal(CircleModel.KnownRadius, fit.Model);
        Check.Near(radius, fit.Usable().Radius, 4e-16 * radius);
        Textbook.IsLocalMinimum(CircleMethod.Geometric, sample, fit.Circle, random, fixedRadius: true);
        double onGrid = Enumerable
            .Range(0, 41 * 41)
            .Min(i =>
                Textbook.Objective(CircleMethod.Geometric, sample, new(i / 41 * 0.2 - 4, i % 41 * 0.2 - 4), radius)
            );
        Assert.True(Textbook.Objective(CircleMethod.Geometric, sample, fit.Circle.Center, radius) <= onGrid);
    }

    [Fact]
    public void AKnownRadiusOnALineNeedsASide()
    {
        var sample = new Sample([-1, 0, 1], [0, 0, 0]);
        Assert.Equal(FitStatus.Collinear, CircleFitter.Fit(sample.View, new CircleFitOptions { Radius = 10 }).Status);
        CircleFit above = CircleFitter.Fit(
            sample.View,
            new CircleFitOptions { Radius = 10, Start = Circle.FromCenter(new(1, 7), 7) }
        );
        Check.Near(new Point2(0, 10 - 1.0 / 30), above.Usable().Center, 1e-3);
    }

    [Fact]
    public void TheLineFitIsOrthogonal()
    {
        // A rectangle of 10 by 2 about (1, 1), with its long side along (3, 4).
        Sample sample = new Sample([5, 5, -5, -5], [1, -1, 1, -1]).Map(p =>
            new(1 + 0.6 * p.X - 0.8 * p.Y, 1 + 0.8 * p.X + 0.6 * p.Y)
        );
        Circle line = CircleFitter.FitLine(sample.View).Usable();
        Assert.True(line.IsLine);
        Check.Near(0, Math.Abs(line.SignedDistance(new(1, 1))) + Math.Abs(line.SignedDistance(new(31, 41))), 1e-13);
        Assert.True(CircleFitter.FitLine(new Sample([2, 2], [0, 1]).View).IsUsable);
        Assert.Equal(FitStatus.Degenerate, CircleFitter.FitLine(new Sample([0, 1, 1, 0], [0, 0, 1, 1]).View).Status);
    }

    [Fact]
    public void AHugeWeightPinsItsPoint()
    {
        Sample sample = Sample.Arc(new(5), 15, 3, 0.02);
        foreach (CircleMethod method in Check.Methods)
        {
            Circle Pinned(double weight) =>
                CircleFitter
                    .Fit((sample with { Weights = [weight, .. Enumerable.Repeat(1.0, 14)] }).View, method)
                    .Usable();
            Check.Near(0, Pinned(1e14).SignedDistance(sample.View[0]), 1e-12);
            Check.Near(Pinned(1e9).Radius, Pinned(1e14).Radius, 1e-8);
        }
    }
}
