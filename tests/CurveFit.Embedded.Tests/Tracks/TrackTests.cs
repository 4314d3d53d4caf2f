namespace CurveFit.Embedded.Tests;

public class TrackTests
{
    [SeededProperty(300)]
    public void ExactHitsGiveBackTheirTrack(Seed seed)
    {
        Random random = seed.Random();
        double curvature = random.Next(-1, 2) * random.LogBetween(1e-13, 0.9);
        double direction = random.Between(-3, 3);
        double impact = random.Between(-0.5, 0.5);
        var reference = new Point2(random.Gaussian(), random.Gaussian());
        Sample hits = Hits(curvature, direction, impact, reference);
        CircleFit fit = CircleFitter.Fit(hits.View);
        var track = TrackParameters.From(hits.View, fit, reference);
        Check.Near(curvature, track.Curvature, 1e-12);
        Check.Near(direction, track.Direction, 1e-12);
        Check.Near(impact, track.ImpactParameter, 1e-12);

        var back = TrackParameters.From(Sample.Of(hits.All.Reverse()).View, fit, reference);
        Assert.Equal((-track.Curvature, -track.ImpactParameter), (back.Curvature, back.ImpactParameter));
        Check.Near(Math.PI, Math.Abs(back.Direction - track.Direction), 1e-14);
    }

    /// <summary>
    /// The covariance is σ² Σ ΘᵢΘᵢᵀ, where Θᵢ is the derivative of the estimate with respect to hit i.
    /// </summary>
    [SeededProperty(40)]
    public void TheCovarianceMatchesTheEstimatorsDerivatives(Seed seed)
    {
        Random random = seed.Random();
        Sample hits = Hits(
            random.Next(-1, 2) * random.Between(0, 0.9),
            random.Between(-3, 3),
            random.Between(-0.5, 0.5),
            default
        );
        static double[] Estimate(Sample sample)
        {
            var track = TrackParameters.From(sample.View, CircleFitter.Fit(sample.View));
            return [track.Curvature, track.Direction, track.ImpactParameter];
        }

        double[,] expected = Textbook.Sensitivity(hits, Estimate, 1e-5);
        CircleFit fit = CircleFitter.Fit(hits.View);
        Covariance3 actual = TrackParameters
            .From(hits.View, fit)
            .Covariance(CircleFitter.Uncertainty(hits.View, fit, sigma: 1));
        Check.Matrix(expected, (i, j) => actual[i, j], 1e-6);
    }

    [Fact]
    public void AFailedFitGivesNoTrack() =>
        Assert.Equal(FitStatus.TooFewPoints, TrackParameters.From(default, CircleFitter.Fit([], [])).Status);

    /// <summary>Hits at path lengths 1 to 5 from the closest approach. Positive curvature turns right.</summary>
    internal static Sample Hits(double curvature, double direction, double impact, Point2 reference) =>
        Sample.Of(
            Enumerable
                .Range(2, 9)
                .Select(i => i / 2.0)
                .Select(path =>
                {
                    double half = curvature * path / 2;
                    double chord = half == 0 ? path : path * Math.Sin(half) / half;
                    return new Point2(
                        reference.X + impact * Math.Sin(direction) + chord * Math.Cos(direction - half),
                        reference.Y - impact * Math.Cos(direction) + chord * Math.Sin(direction - half)
                    );
                })
        );
}
