using Xunit.Abstractions;

namespace CurveFit.Embedded.Tests;

public class HelixStatisticsTests(ITestOutputHelper output)
{
    private const int Tracks = 4000;

    public static TheoryData<string, int, double> Cases
    {
        get
        {
            TheoryData<string, int, double> cases = [];
            foreach (string kind in (string[])["barrel", "discs", "strips"])
            {
                Array.ForEach([0.2, 1, 20], pt => Array.ForEach([4, 10], layers => cases.Add(kind, layers, pt)));
            }

            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void PullsHaveUnitWidth(string kind, int layers, double pt)
    {
        var detector = new Detector(layers, kind) { Pipes = [new(22, 0.003)] };
        RequireUnitPulls(detector, pt, detector.Options);
    }

    [Fact]
    public void SoTheyHaveWithAPipeBetweenLayersAndAProton()
    {
        var detector = new Detector(6) { Pipes = [new(130, 0.05), new(22, 0.003), new(900, 1)], Mass = 0.938 };
        RequireUnitPulls(detector with { Pipes = detector.Pipes[..2] }, 0.8, detector.Options);
    }

    [Fact]
    public void ABeamSpotConstrainsTheTrack()
    {
        var detector = new Detector(4) { Pipes = [new(22, 0.003)] };
        HelixOptions options = detector.Options with { BeamSpot = new(default, new(0.05, 0.05, 30)) };
        RequireUnitPulls(detector, 0.5, options);
        HelixFit fit = Helices.Fit(detector.Shoot(new(1), 0.5).Hits, options);
        Assert.Equal(5, fit.DegreesOfFreedom);
        Assert.InRange(fit.Covariance.StandardError(2), 0.02, 0.05);
    }

    [Fact]
    public void WithNoFieldTheGivenMomentumSetsTheScattering()
    {
        (var random, double sum, double squares) = (new Random(5), 0, 0);
        for (int track = 0; track < Tracks; track++)
        {
            (double[] truth, double[][] hits) = new Detector(6, Field: 0).Shoot(random, 0.5);
            HelixFit fit = Helices.Fit(hits, new() { Momentum = 0.5 * double.Hypot(1, truth[3]) });
            sum += fit.ChiSquare / fit.DegreesOfFreedom;
            squares += Math.Pow(fit.ImpactParameter - truth[2], 2) / fit.Covariance[2, 2];
            Assert.Equal((0, 0, 0, 8), (fit.Charge, fit.Curvature, fit.Covariance[0, 0], fit.DegreesOfFreedom));
            Assert.InRange(fit.Pt, 0.48, 0.52);
        }

        Assert.InRange(sum / Tracks, 0.95, 1.05);
        Assert.InRange(Math.Sqrt(squares / Tracks), 0.95, 1.05);
    }

    [Theory]
    [InlineData(2, 3.727)]
    [InlineData(6, 11.17)]
    public void ANucleusHasItsOwnMomentumAndScattering(int charge, double mass)
    {
        var detector = new Detector(6) { Charge = charge, Mass = mass };
        RequireUnitPulls(detector, 2 * charge, detector.Options);
        HelixFit fit = Helices.Fit(detector.Shoot(new(1), 2 * charge).Hits, detector.Options);
        Assert.Equal(charge, Math.Abs(fit.Charge));
        Assert.Equal(1, fit.Pt / (2 * charge), 0.1);
    }

    [Theory]
    [InlineData(4, 1.0)]
    [InlineData(10, 0.5)]
    [InlineData(10, 20.0)]
    public void ACorruptHitNeverGivesAGoodChiSquare(int layers, double pt)
    {
        (var random, var detector) = (new Random(layers), new Detector(layers));
        for (int track = 0; track < 2000; track++)
        {
            double[][] hits = detector.Shoot(random, pt).Hits;
            double[] hit = hits[track % layers];
            double angle =
                Math.Pow(10, 1 + random.NextDouble()) / double.Hypot(hit[0], hit[1]) * (random.Next(2) * 2 - 1);
            (double sin, double cos) = track / layers % 2 == 0 ? Math.SinCos(angle) : (0, 1);
            (hit[0], hit[1], hit[2]) = (
                cos * hit[0] - sin * hit[1],
                sin * hit[0] + cos * hit[1],
                hit[2] + (sin == 0 ? angle * double.Hypot(hit[0], hit[1]) : 0)
            );
            HelixFit fit = Helices.Fit(hits, detector.Options);
            Assert.True(
                !fit.IsUsable || fit.ChiSquare > 5 * fit.DegreesOfFreedom,
                $"track {track}, moved by {angle} rad: {fit.ChiSquare}"
            );
        }
    }

    private void RequireUnitPulls(Detector detector, double pt, HelixOptions options)
    {
        (var random, double[] means) = (new Random(detector.Layers), new double[9]);
        var pulls = new HitPull[detector.Layers];
        for (int track = 0; track < Tracks; track++)
        {
            (double[] truth, double[][] hits) = detector.Shoot(random, pt);
            HelixFit fit = Helices.Fit(hits, options, pulls);
            Assert.Equal(FitStatus.Ok, fit.Status);
            HitPull pull = pulls[track % pulls.Length];
            double[] squares =
            [
                .. fit.Parameters().Select((value, i) => Math.Pow(value - truth[i], 2) / fit.Covariance[i, i]),
                pull.Across * pull.Across,
                pull.Along * pull.Along,
                pull.ChiSquare / 2,
                fit.ChiSquare / fit.DegreesOfFreedom,
            ];
            means = [.. means.Zip(squares, (mean, square) => mean + square / Tracks)];
        }

        double[] widths = [.. means[..^1].Select(Math.Sqrt), means[^1]];
        output.WriteLine(
            $"{detector.Kind} {detector.Layers} {pt}: {string.Join(' ', widths.Select(width => $"{width:F3}"))}"
        );
        Assert.All(widths, width => Assert.InRange(width, 0.95, 1.05));
    }
}
