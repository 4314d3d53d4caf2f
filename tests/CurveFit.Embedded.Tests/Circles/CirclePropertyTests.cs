namespace CurveFit.Embedded.Tests;

public class CirclePropertyTests
{
    /// <summary>The paper's precision assumption, from a full turn down to a straight line.</summary>
    [SeededProperty(1000)]
    public void ExactPointsGiveTheExactCircle(Seed seed)
    {
        Random random = seed.Random();
        double length = random.LogBetween(1e-6, 1e6);
        double arc = random.Next(10) == 0 ? 0 : random.LogBetween(random.Next(2) == 0 ? 1e-12 : 0.1, Math.Tau);
        (double sin, double cos) = Math.SinCos(random.Between(0, Math.Tau));
        int count = random.Next(3, 50);
        double curvature = arc / length;
        Sample sample = Sample
            .Of(
                Enumerable
                    .Range(0, count)
                    .Select(i => length * ((i + random.Between(-0.3, 0.3)) / count - 0.5))
                    .Select(s =>
                        arc == 0
                            ? new Point2(s, 0)
                            : new(
                                Math.Sin(curvature * s) / curvature,
                                2 * Math.Pow(Math.Sin(curvature * s / 2), 2) / curvature
                            )
                    )
            )
            .Map(p => new(p.X * cos - p.Y * sin, p.X * sin + p.Y * cos));

        foreach (CircleMethod method in Check.Methods)
        {
            CircleFit fit = CircleFitter.Fit(sample.View, method);
            if (method == CircleMethod.Kasa && arc < 3e-3)
            {
                // Kasa is singular at the line. It may decline there, but must not be wrong.
                Assert.True(
                    fit.Status == FitStatus.Collinear || Math.Abs(fit.Usable().Curvature / curvature - 1) < 1e-4
                );
                continue;
            }

            Check.Right(
                method,
                curvature,
                arc == 0 ? null : new(-sin / curvature, cos / curvature),
                sample.Spread,
                fit
            );
            Assert.True(arc > 0 || fit.Circle.IsLine);
        }
    }

    [SeededProperty]
    public void FitsFollowTranslationRotationAndScale(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.AnyArc(random).WithRandomWeights(random);
        double scale = random.LogBetween(1e-140, 1e140);
        double dx = sample.Spread * random.Gaussian();
        double dy = sample.Spread * random.Gaussian();
        (double sin, double cos) = Math.SinCos(random.Between(0, Math.Tau));
        Point2 Move(Point2 p) => new(scale * (p.X * cos - p.Y * sin + dx), scale * (p.X * sin + p.Y * cos + dy));
        foreach (CircleMethod method in Check.Methods)
        {
            Circle before = CircleFitter.Fit(sample.View, method).Usable();
            Check.Right(
                method,
                before.Curvature / scale,
                Move(before.Center),
                sample.Spread * scale,
                CircleFitter.Fit(sample.Map(Move).View, method)
            );
        }
    }

    [SeededProperty]
    public void OrderDoesNotMatter(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.AnyArc(random);
        AssertSameFits(sample, sample.Pick(Enumerable.Range(0, sample.Count).OrderBy(_ => random.Next())));
    }

    [SeededProperty]
    public void AnIntegerWeightEqualsRepetition(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.AnyArc(random, minCount: 8);
        int[] times = [.. sample.X.Select((_, i) => random.Next(i % 2, 5))];
        Sample repeated = sample.Pick(times.SelectMany((count, i) => Enumerable.Repeat(i, count)));
        double[] x = [.. sample.X.Select((value, i) => times[i] == 0 ? random.Hostile() : value)];
        AssertSameFits(repeated, new(x, sample.Y, [.. times.Select(count => (double)count)]));
    }

    [SeededProperty]
    public void TheUnitOfWeightDoesNotMatter(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.AnyArc(random).WithRandomWeights(random);
        double unit = random.LogBetween(1e-300, 1e300);
        AssertSameFits(sample, sample with { Weights = [.. sample.Weights!.Select(weight => weight * unit)] });
    }

    [SeededProperty]
    public void NoNearbyCircleBeatsAMethodOnItsOwnObjective(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample
            .Arc(random, random.Next(6, 40), random.Between(2, Math.Tau), random.LogBetween(1e-3, 0.2))
            .WithRandomWeights(random);
        foreach (CircleMethod method in Check.Methods)
        {
            Textbook.IsLocalMinimum(method, sample, CircleFitter.Fit(sample.View, method).Usable(), random);
        }
    }

    [SeededProperty(3000)]
    public void AnyDoublesGiveAStatusOrAFiniteAnswer(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = random.HostileSample();
        CircleFit[] fits =
        [
            .. Check.Methods.Select(method => CircleFitter.Fit(sample.View, method)),
            CircleFitter.FitLine(sample.View),
            CircleFitter.Fit(sample.View, new CircleFitOptions { Radius = random.LogBetween(1e-300, 1e300) }),
            CircleFitter.Fit(
                sample.View,
                new CircleFitOptions { Start = Circle.FromCenter(default, random.LogBetween(1e-300, 1e300)) }
            ),
        ];
        foreach (CircleFit fit in fits)
        {
            Assert.NotEqual(FitStatus.None, fit.Status);
            CircleUncertainty errors = CircleFitter.Uncertainty(sample.View, fit);
            Assert.Equal(fit.Status, errors.Status);
            if (fit.IsUsable)
            {
                Circle c = fit.Circle;
                Assert.All([c.Origin.X, c.Origin.Y, c.A, c.B, c.C, c.D], value => Assert.True(double.IsFinite(value)));
                Assert.DoesNotContain(
                    double.NaN,
                    new[]
                    {
                        c.Center.X,
                        c.Center.Y,
                        errors.Residuals.Rms,
                        errors.Residuals.Sigma,
                        errors.Arc!.Value,
                        errors.RadiusError,
                        errors.CurvatureError,
                        errors.CenterAndRadius[0, 1],
                        errors.CurvatureDirectionOffset()[1, 2],
                    }
                );
            }
        }
    }

    private static void AssertSameFits(Sample expected, Sample actual)
    {
        foreach (CircleMethod method in Check.Methods)
        {
            Check.Same(
                method,
                CircleFitter.Fit(expected.View, method).Usable(),
                expected.Spread,
                CircleFitter.Fit(actual.View, method)
            );
        }
    }
}
