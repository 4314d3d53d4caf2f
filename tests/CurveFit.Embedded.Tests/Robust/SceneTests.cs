using Xunit.Abstractions;

namespace CurveFit.Embedded.Tests;

public class SceneTests(ITestOutputHelper output)
{
    private const int Seeds = 200;

    /// <summary>Each scene with its two settings, and the share of fits that may fail.</summary>
    public static TheoryData<string, double, double, double> Cases =>
        new()
        {
            { "pixel ring", 3, 8, 0.02 },
            { "pixel ring", 8, 40, 0.02 },
            { "pixel arc", 8, 0.25, 0.02 },
            { "pixel arc", 20, 0.2, 0.02 },
            { "pixel arc", 6, 0.5, 0.02 },
            { "logged again", 6, 2, 0.02 },
            { "logged again", 5, 3, 0.02 },
            { "logged again", 10, 5, 0.02 },
            { "logged again", 8, 50, 0.02 },
            { "coarse gauge", 72, 0.6, 0.02 },
            { "coarse gauge", 24, 0.4, 0.02 },
            { "coarse gauge", 360, 1, 0.02 },
            { "rests then turns", 50, 10, 0.02 },
            { "rests then turns", 200, 8, 0.02 },
            { "rests then turns", 2000, 20, 0.02 },
            { "stuck reading", 12, 14, 0.02 },
            { "stuck reading", 8, 100, 0.02 },
            { "resonator", 401, 50, 0.02 },
            { "resonator", 201, 20, 0.02 },
            { "resonator", 1601, 100, 0.02 },
            { "noisy ring", 20, 1, 0.02 },
            { "noisy ring", 100, 1.2, 0.02 },
            { "noisy ring", 8, 0.3, 0.02 },
            { "wild points", 5, 1000000000.0, 0.02 },
            { "wild points", 20, 1000, 0.02 },
            { "wild points", 20, 100, 0.02 },
            { "pipe on wall", 12, 8, 0.05 },
            { "pipe on wall", 30, 20, 0.05 },
            { "stem with branch", 45, 120, 0.05 },
            { "stem with branch", 30, 180, 0.05 },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void ACircleIsThatOfTheGoodPoints(string scene, double a, double b, double allowed) =>
        Count($"{scene} {a} {b}", allowed, random =>
        {
            (Sample good, Sample bad) = Scenes.Draw(scene, random, a, b);
            CircleFit plain = CircleFitter.Fit(good.View);
            CircleUncertainty errors = CircleFitter.Uncertainty(good.View, plain);
            RobustCircleFit robust = FitCircle(good.Then(bad));
            return !robust.IsUsable ? $"{robust.Fit.Status}"
                : IsFar(robust.Fit.Circle.Radius - plain.Circle.Radius, errors.RadiusError, plain.Circle.Radius) ? "far"
                : IsFar(
                    robust.Fit.Circle.Center.DistanceTo(plain.Circle.Center),
                    errors.CenterError.DistanceTo(default),
                    plain.Circle.Radius
                )
                    ? "far"
                : robust.Uncertainty.RadiusError < errors.RadiusError / 5 && errors.RadiusError > 1e-12
                    ? "overconfident"
                : null;
        });

    /// <summary>
    /// The scenes that go right round, squeezed to an ellipse. Pixels are squeezed by leaving them be.
    /// </summary>
    [Theory]
    [InlineData("pixel ring", 4, 12, 1)]
    [InlineData("logged again", 10, 2, 0.6)]
    [InlineData("coarse gauge", 72, 0.6, 1)]
    [InlineData("coarse gauge", 72, 0.6, 0.6)]
    [InlineData("rests then turns", 50, 14, 0.6)]
    [InlineData("stuck reading", 14, 16, 0.6)]
    [InlineData("resonator", 401, 20, 0.7)]
    [InlineData("wild points", 10, 1000, 0.6)]
    public void SoIsAnEllipse(string scene, double a, double b, double squeeze) =>
        Count($"ellipse: {scene} {a} {b}", 0.02, random =>
        {
            (Sample good, Sample bad) = Scenes.Draw(scene, random, a, b);
            good = good.Map(p => new(p.X, squeeze * p.Y));
            EllipseFit plain = EllipseFitter.Fit(good.View);
            double error = EllipseFitter.Uncertainty(good.View, plain).SemiMajorError,
                size = plain.Ellipse.SemiMajor;
            RobustEllipseFit robust = FitEllipse(good.Then(bad));
            return !robust.IsUsable ? $"{robust.Fit.Status}"
                : IsFar(robust.Fit.Ellipse.SemiMajor - size, error, size) ? "far"
                : robust.Uncertainty.SemiMajorError < error / 5 && error > 1e-12 ? "overconfident"
                : null;
        });

    [Theory]
    [InlineData(8, null)]
    [InlineData(12, null)]
    [InlineData(20, null)]
    [InlineData(100, null)]
    [InlineData(1000, null)]
    [InlineData(8, 0.02)]
    [InlineData(20, 0.002)]
    [InlineData(20, 0.05)]
    [InlineData(100, 0.01)]
    [InlineData(100, 0.2)]
    [InlineData(1000, 0.02)]
    public void NoiseHasNoCircle(int count, double? threshold) => Count($"noise {count} {threshold}", 0.01, random =>
        {
            Sample noise = Scenes.Noise(random, count);
            noise = random.Next(2) == 0 ? noise : noise.Map(_ => default).Noisy(random, 0.5);
            return FitCircle(noise, new() { Threshold = threshold }).IsUsable ? "found" : null;
        });

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    public void NorAnEllipse(int count) =>
        Count($"ellipse: noise {count}", 0.01, random =>
            FitEllipse(Scenes.Noise(random, count)).IsUsable ? "found" : null
        );

    [Theory]
    [InlineData(200)]
    [InlineData(2000)]
    public void WithAThresholdATenthIsEnough(int count) => Count($"a tenth of {count}", 0.02, random =>
        {
            Sample all = Scenes
                .Noise(random, count - count / 10)
                .Then(Sample.Arc(random, count / 10, Math.Tau, 0.001, 0.5));
            CircleFit fit = FitCircle(all, new() { Threshold = 0.004 }).Fit;
            return !fit.IsUsable ? $"{fit.Status}"
                : Math.Abs(fit.Circle.Radius - 0.5) > 0.002 ? "far"
                : null;
        });

    private static bool IsFar(double difference, double error, double radius) =>
        !(Math.Abs(difference) <= Math.Max(4 * error, 0.002 * radius));

    private static RobustCircleFit FitCircle(Sample sample, RobustOptions options = default) =>
        RobustFitter.FitCircle(
            sample.View,
            new double[sample.Count],
            new double[RobustFitter.WorkspaceLength(sample.Count)],
            options
        );

    private static RobustEllipseFit FitEllipse(Sample sample) =>
        RobustFitter.FitEllipse(
            sample.View,
            new double[sample.Count],
            new double[RobustFitter.WorkspaceLength(sample.Count)]
        );

    /// <summary>Runs a trial, which names its failure if it has one, for each seed.</summary>
    private void Count(string name, double allowed, Func<Random, string?> trial)
    {
        string[] failures = [.. Enumerable.Range(0, Seeds).Select(seed => trial(new(seed))).OfType<string>()];
        string summary =
            $"{name}: {failures.Length} of {Seeds} failed {string.Join(", ", failures.CountBy(kind => kind))}";
        output.WriteLine(summary);
        Assert.True(failures.Length <= allowed * Seeds, summary);
    }
}
