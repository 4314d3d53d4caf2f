namespace CurveFit.Embedded.Tests;

/// <summary>Error bars are honest: (estimate − truth) / error is a unit normal.</summary>
public class PullTests
{
    /// <summary>The variance of the pulls is then known to 0.5%, a quarter of the tolerance.</summary>
    private const int Trials = 80_000;

    private const double Sigma = 1e-3;

    [Theory]
    [InlineData(CircleMethod.Geometric, -0.4)]
    [InlineData(CircleMethod.Taubin, 0.25)]
    [InlineData(CircleMethod.Hyper, 0)]
    public void TracksCentresAndRadii(CircleMethod method, double curvature)
    {
        const double Direction = 0.7, Impact = 0.1;
        Sample exact = TrackTests.Hits(curvature, Direction, Impact, default);
        double reach = Impact + 1 / curvature;
        AssertUnitNormal(random =>
        {
            Sample hits = exact.Noisy(random, Sigma);
            CircleFit fit = CircleFitter.Fit(hits.View, method);
            CircleUncertainty errors = CircleFitter.Uncertainty(hits.View, fit, Sigma);
            var track = TrackParameters.From(hits.View, fit);
            double[] pulls = Pulls(
                track.Covariance(errors),
                track.Curvature - curvature,
                track.Direction - Direction,
                track.ImpactParameter - Impact
            );
            return curvature == 0
                ? pulls
                :
                [
                    .. pulls,
                    .. Pulls(
                        errors,
                        fit.Circle,
                        new(reach * Math.Sin(Direction), -reach * Math.Cos(Direction)),
                        1 / Math.Abs(curvature)
                    ),
                ];
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.97)]
    [InlineData(0.85)]
    public void Accumulators(double factor)
    {
        // A slow scan: under forgetting, the recent points cover only part of the circle.
        Sample exact = Sample.Of(
            Enumerable.Range(0, 40).Select(i => new Point2(Math.Cos(0.15 * i), Math.Sin(0.15 * i)))
        );
        AssertUnitNormal(random =>
        {
            var accumulator = new CircleAccumulator(factor);
            accumulator.Add(exact.Noisy(random, Sigma).View);
            CircleFit fit = accumulator.Fit();
            return Pulls(accumulator.Uncertainty(fit, Sigma), fit.Circle, default, 1);
        });
    }

    private static double[] Pulls(in CircleUncertainty errors, Circle circle, Point2 center, double radius) =>
        Pulls(errors.CenterAndRadius, circle.Center.X - center.X, circle.Center.Y - center.Y, circle.Radius - radius);

    private static double[] Pulls(Covariance3 covariance, params double[] errors) =>
        [.. errors.Select((error, i) => error / covariance.StandardError(i))];

    private static void AssertUnitNormal(Func<Random, double[]> trial)
    {
        var random = new Random(11);
        double[][] pulls = [.. Enumerable.Range(0, Trials).Select(_ => trial(random))];
        for (int k = 0; k < pulls[0].Length; k++)
        {
            Check.Near(1, pulls.Average(pull => pull[k] * pull[k]), 0.02, $"variance of pull {k}");
            Check.Near(
                0.95,
                pulls.Average(pull => Math.Abs(pull[k]) <= 1.96 ? 1.0 : 0),
                0.01,
                $"coverage of interval {k}"
            );
        }
    }
}
