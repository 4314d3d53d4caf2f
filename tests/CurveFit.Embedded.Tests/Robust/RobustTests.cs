using Xunit.Abstractions;

namespace CurveFit.Embedded.Tests;

public class RobustTests(ITestOutputHelper output)
{
    private const double Sigma = 0.01;

    [Theory]
    [InlineData("scattered", RobustLoss.Tukey, 0.855)]
    [InlineData("scattered", RobustLoss.Huber, 0.80)]
    [InlineData("clean", RobustLoss.Tukey, 0.945)]
    [InlineData("clean", RobustLoss.Huber, 0.90)]
    [InlineData("clustered", RobustLoss.Tukey, 0.935)]
    [InlineData("second arc", RobustLoss.Tukey, 0.645)]
    [InlineData("one spot", RobustLoss.Tukey, 0.80)]
    public void TheCentreIsNearlyAsGoodAsFromTheInliersAlone(string outliers, RobustLoss loss, double leastEfficiency)
    {
        var random = new Random(21);
        double ideal = 0,
            actual = 0,
            claimed = 0;
        for (int trial = 0; trial < 1000; trial++)
        {
            Sample inliers = Sample.Arc(random, 60, 0.75 * Math.Tau, Sigma);
            RobustCircleFit robust = Fit(inliers.Then(Outliers(outliers, random)), out _, new() { Loss = loss });
            double error = robust.Fit.Usable().Center.DistanceTo(default);
            Assert.True(
                error < (outliers == "second arc" ? RobustWeightPass.TukeyCutoff : 2) * Sigma,
                $"gross failure in trial {trial}: {error}"
            );
            ideal += Math.Pow(CircleFitter.Fit(inliers.View).Circle.Center.DistanceTo(default), 2);
            actual += error * error;
            claimed += Math.Pow(robust.Uncertainty.CenterError.DistanceTo(default), 2);
        }

        output.WriteLine(
            $"{outliers} {loss}: efficiency {ideal / actual:F3}, actual over claimed variance {actual / claimed:F3}"
        );
        Assert.InRange(ideal / actual, leastEfficiency, 1.02);
        Assert.InRange(actual / claimed, 0.85, 1.25);
    }

    /// <summary>
    /// Where the second arc touches the first, its points cannot be told from good ones and pull a little.
    /// </summary>
    [SeededProperty(300)]
    public void TheLargerOfTwoArcsWins(Seed seed)
    {
        Random random = seed.Random();
        Circle circle = Fit(Sample.Arc(random, 60, 0.75 * Math.Tau, Sigma).Then(Outliers("second arc", random)), out _)
            .Fit.Usable();
        Check.Near(default(Point2), circle.Center, RobustWeightPass.TukeyCutoff * Sigma);
    }

    [SeededProperty(50)]
    public void ExactInliersAreKeptAndNothingElse(Seed seed)
    {
        Random random = seed.Random();
        int good = random.Next(6, 40);
        int bad = random.Next(1, good - 3);
        double scale = random.LogBetween(1e-50, 1e50);
        Sample sample = Sample
            .Arc(random, good, 5, 0)
            .Then(Sample.Arc(random, bad, 6, 1))
            .Map(p => new(scale * (p.X + 100), scale * p.Y));
        Check.Near(1, Fit(sample, out double[] weights).Fit.Usable().Radius / scale, 1e-12);
        Assert.Equal(weights.Select((_, i) => i < good), weights.Select(weight => weight > 0));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(8)]
    [InlineData(12)]
    public void SmallCleanSetsRarelyLoseAPoint(int count)
    {
        var random = new Random(count);
        long[] kept =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => Fit(Sample.Arc(random, count, 6, Sigma), out double[] _).Fit)
                .Select(fit => fit.IsUsable ? fit.Count : 0),
        ];
        output.WriteLine($"{count} points: all kept in {kept.Count(k => k == count)} of {kept.Length}");
        Assert.DoesNotContain(0, kept);
        Assert.True(kept.Count(k => k == count) >= 0.95 * kept.Length);
    }

    [Fact]
    public void AThresholdFindsAMinorityAndARangePicksTheCircle()
    {
        var random = new Random(4);
        Sample sample = Sample
            .Arc(random, 30, 6, Sigma)
            .Then(Sample.Arc(random, 45, 6, Sigma, 2, new(0.5, 0)))
            .Then(Sample.Arc(random, 40, 6, 1));
        Check.Near(2, Fit(sample, out _, new() { Threshold = 0.04 }).Fit.Usable().Radius, Sigma);
        Check.Near(
            1,
            Fit(
                sample,
                out _,
                new()
                {
                    Threshold = 0.04,
                    MinRadius = 0.7,
                    MaxRadius = 1.3,
                }
            )
                .Fit.Usable()
                .Radius,
            Sigma
        );
        Assert.Equal(
            FitStatus.NoConsensus,
            Fit(Sample.Arc(random, 30, 6, 1e-4), out double[] weights, new() { MinRadius = 5 }).Fit.Status
        );
        Assert.All(weights, weight => Assert.Equal(0, weight));
    }

    [Fact]
    public void ALargeWeightedSetWithAWildPointRepeatsExactly()
    {
        var random = new Random(5);
        Sample sample = Sample
            .Arc(random, 3000, 6, Sigma)
            .Then(Sample.Arc(random, 1000, 6, 1))
            .Then(new([1e15, double.NaN], [0, 0]));
        sample = sample with { Weights = [.. sample.X.Select(x => double.IsNaN(x) ? 0 : 1e6)] };
        RobustCircleFit first = Fit(sample, out double[] weights);
        Check.Near(1, first.Fit.Usable().Radius, 1e-3);
        Check.Near(10, first.Uncertainty.Residuals.Sigma, 1);
        Assert.Equal([0, 0], weights[^2..]);
        Assert.Equal(first.Fit, Fit(sample, out double[] again).Fit);
        Assert.Equal(weights, again);
    }

    [SeededProperty(40)]
    public void EllipsesSurviveOutliers(Seed seed)
    {
        Random random = seed.Random();
        var truth = new Ellipse(default, 1, random.Between(0.4, 0.9), random.Between(0, 3));
        Sample sample = Sample.On(truth, random, 70).Noisy(random, 0.003).Then(Outliers("scattered", random));
        RobustEllipseFit robust = RobustFitter.FitEllipse(
            sample.View,
            new double[sample.Count],
            new double[RobustFitter.WorkspaceLength(sample.Count)]
        );
        Check.Near(truth, robust.Fit, 0.01);
        Assert.InRange(robust.Fit.Count, 67, 77);
        Check.Near(truth.SemiMajor, robust.Fit.Ellipse.SemiMajor, 5 * robust.Uncertainty.SemiMajorError);
    }

    [SeededProperty(1000)]
    public void AnyDoublesGiveAStatusOrAFiniteAnswer(Seed seed)
    {
        Sample sample = seed.Random().HostileSample();
        CircleFit fit = Fit(sample, out double[] weights, new() { MaxTrials = 20 }).Fit;
        Assert.True(fit.IsUsable ? fit.Circle.IsValid : fit.Status != FitStatus.None);
        Assert.All(weights, weight => Assert.InRange(weight, 0, 1));
        Assert.NotEqual(
            FitStatus.None,
            RobustFitter.FitEllipse(sample.View, weights, new double[100], new() { MaxTrials = 5 }).Fit.Status
        );
    }

    private static RobustCircleFit Fit(Sample sample, out double[] weights, RobustOptions options = default) =>
        RobustFitter.FitCircle(
            sample.View,
            weights = new double[sample.Count],
            [.. Enumerable.Repeat(double.NaN, RobustFitter.WorkspaceLength(sample.Count))],
            options
        );

    private static Sample Outliers(string kind, Random random)
    {
        double turn = random.Between(0, Math.Tau);
        double reach = random.Next(2) == 0 ? random.Between(0, 0.8) : random.Between(1.2, 2);
        var place = new Point2(reach * Math.Cos(turn), reach * Math.Sin(turn));
        return kind switch
        {
            "scattered" => Sample.Of(
                Enumerable.Range(0, 40).Select(_ => new Point2(random.Between(-1.5, 1.5), random.Between(-1.5, 1.5)))
            ),
            "clustered" => Sample.Arc(random, 30, 1, 0.03, 0, place),
            "one spot" => Sample.Arc(random, 40, 1, 0.001, 0, place),
            "second arc" => Sample.Arc(random, 35, 3, Sigma, 0.7, place),
            _ => new([], []),
        };
    }
}
