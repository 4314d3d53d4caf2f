namespace CurveFit.Embedded.Tests;

public class HelixTests
{
    private static readonly Detector Barrel = new(6) { Pipes = [new(22, 0.003), new(130, 0.01)] };

    /// <summary>
    /// The file holds the answers of a dense generalised least-squares fit, which tests/reference/helices.py writes.
    /// </summary>
    [Fact]
    public void ResultsAreThoseOfTheDenseFit()
    {
        string[] lines = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "helices.txt"));
        Assert.NotEmpty(lines);
        foreach (double[] row in lines.Select(line => line.Split(' ').Select(double.Parse).ToArray()))
        {
            HelixFit fit = Helices.Fit([.. row[31..].Chunk(13)], Barrel.Options);
            Assert.Equal(row[30], fit.ChiSquare, 1e-5 * row[30]);
            for (int i = 0; i < 25; i++)
            {
                (double first, double second) = (Math.Sqrt(row[5 + i / 5 * 6]), Math.Sqrt(row[5 + i % 5 * 6]));
                Assert.Equal(row[i / 5], fit.Parameters()[i / 5], 1e-5 * first);
                Assert.Equal(row[5 + i], fit.Covariance[i / 5, i % 5], 1e-5 * first * second);
            }
        }
    }

    [Theory]
    [InlineData("barrel", 3, 0.2)]
    [InlineData("discs", 32, 0.05)]
    [InlineData("strips", 128, 3)]
    [InlineData("barrel", 256, 3)]
    [InlineData("barrel", 5, 1e9)]
    public void ExactHitsGiveTheExactHelix(string kind, int layers, double pt)
    {
        var detector = new Detector(layers, kind, Field: kind == "discs" ? 0.5 : -3.8, Thickness: 0) { Noise = 0 };
        for (int seed = 0; seed < 20; seed++)
        {
            (double[] truth, double[][] hits) = detector.Shoot(new(seed), pt);
            HelixFit fit = Helices.Fit(hits, detector.Options);
            Assert.All(fit.Parameters(), (value, i) =>
                Assert.Equal(truth[i], value, 1e-7 * fit.Covariance.StandardError(i))
            );
            Assert.Equal(Math.Sign(truth[0] * detector.Field), fit.Charge);
            Assert.Equal(1, fit.Pt / pt, 1e-4);
        }
    }

    [SeededProperty(500)]
    public void ATrackMayLoopManyTimes(Seed seed)
    {
        Random random = seed.Random();
        (double radius, double step) = (random.GetItems([200.0, -200.0], 1)[0], random.Between(0.2, 3));
        HelixFit fit = FitLoops(random, radius, step, random.Next(4, 60), wrongBy: 0);
        Assert.Equal(1 / radius, fit.Curvature, 5 * fit.Covariance.StandardError(0));
        Assert.Equal(0.4, fit.CotTheta, 5 * fit.Covariance.StandardError(3));
        Assert.Equal(FitWarnings.None, fit.Warnings);
    }

    [SeededProperty(50)]
    public void AWrongHitGivesAWarning(Seed seed) =>
        Assert.Equal(FitWarnings.ResidualsAboveSigma, FitLoops(seed.Random(), 200, 0.2, 10, wrongBy: 0.5).Warnings);

    [Fact]
    public void AStraightTrackHasNoCurvature()
    {
        var hits = new TrackHits<double>
        {
            X = [10, 20, 30, 40],
            Y = [0, 0, 0, 0],
            Z = [6, 11, 16, 21],
        };
        HelixFit fit = HelixFitter.Fit(
            hits,
            new()
            {
                Field = 2,
                SigmaRPhi = 0.01,
                SigmaZ = 0.02,
                Thickness = 0.01,
            }
        );
        Assert.All(fit.Parameters(), (value, i) => Assert.Equal(((double[])[0, 0, 0, 0.5, 1])[i], value, 1e-12));
        Assert.InRange(fit.Pt, 1e12, double.PositiveInfinity);
    }

    [Fact]
    public void WithNoMaterialAndRoundErrorsItIsTheGeometricCircle()
    {
        double[][] hits =
        [
            .. new Detector(8, Thickness: 0)
                .Shoot(new(2), 1)
                .Hits.Select(hit => (double[])[hit[0], hit[1], 0, 1e-4, 0, 0, 1e-4, 0, 1e-4, .. hit[9..]]),
        ];
        var reference = new Point2(3, -2);
        HelixFit fit = Helices.Fit(hits, new() { Field = 3.8, Reference = new(3, -2, 0) });
        var points = Points.Separate<double>([.. hits.Select(hit => hit[0])], [.. hits.Select(hit => hit[1])]);
        CircleFit circle = CircleFitter.Fit(points);
        var track = TrackParameters.From(points, circle, reference);
        Covariance3 covariance = track.Covariance(CircleFitter.Uncertainty(points, circle, 0.01));
        double[] expected = [track.Curvature, track.Direction, track.ImpactParameter];
        for (int i = 0; i < 3; i++)
        {
            Assert.Equal(expected[i], fit.Parameters()[i], 1e-2 * fit.Covariance.StandardError(i));
            Assert.Equal(1, covariance[i, i] / fit.Covariance[i, i], 1e-3);
        }
    }

    [Fact]
    public void TwoResolutionsAndAThicknessDescribeABarrel()
    {
        TrackHits<double> full = Helices.View<double>(Barrel.Shoot(new(3), 1).Hits);
        HelixFit expected = HelixFitter.Fit(full, Barrel.Options);
        HelixFit fit = HelixFitter.Fit(
            new TrackHits<double>
            {
                X = full.X,
                Y = full.Y,
                Z = full.Z,
            },
            Barrel.Options with
            {
                SigmaRPhi = 0.01,
                SigmaZ = 0.03,
                Thickness = 0.02,
            }
        );
        Assert.Equal(expected.ChiSquare, fit.ChiSquare, 1e-2);
        Assert.Equal(1, fit.Covariance[2, 2] / expected.Covariance[2, 2], 1e-3);
    }

    [Fact]
    public void MovingTheReferenceKeepsTheTrackAndItsPipes()
    {
        double[][] hits = Barrel.Shoot(new(4), 1).Hits;
        HelixFit at = Helices.Fit(hits, Barrel.Options),
            off = Helices.Fit(hits, Barrel.Options with { Reference = new(2, 1, 5) });
        Assert.Equal(at.ChiSquare, off.ChiSquare, 1e-6);
        Assert.Equal(1, off.Covariance[0, 0] / at.Covariance[0, 0], 1e-6);
    }

    [SeededProperty(20)]
    public void EveryLayoutGivesTheSameBitsWhateverTheNeighbours(Seed seed)
    {
        Random random = seed.Random();
        (int tracks, int rows) = (random.Next(1, 30), random.Next(3, random.Next(2) == 0 ? 12 : 60));
        double[][][] all =
        [
            .. Enumerable
                .Range(0, tracks)
                .Select(_ => (Barrel with { Layers = rows }).Shoot(random, 0.3 + random.NextDouble()).Hits),
        ];
        bool[] isPresent = [.. Enumerable.Range(0, rows * tracks).Select(_ => random.Next(5) > 0)];
        all[0][0][1] = double.NaN;
        double[][][] kept =
        [
            .. all.Select((hits, track) => hits.Where((_, row) => isPresent[row * tracks + track]).ToArray()),
        ];
        int[] starts = [.. Enumerable.Range(0, tracks + 1).Select(track => kept[..track].Sum(hits => hits.Length))];
        double[][] table =
        [
            .. isPresent.Select(
                (isThere, i) => isThere ? all[i % tracks][i / tracks] : [.. Enumerable.Repeat(double.NaN, 13)]
            ),
        ];
        (var byHit, var ragged, var tablePulls, var listPulls) = (
            new HelixFit[tracks],
            new HelixFit[tracks],
            new HitPull[table.Length],
            new HitPull[starts[^1]]
        );

        HelixFitter.FitHitByHit(Helices.View<float>(table, isPresent), Barrel.Options, byHit, tablePulls);
        HelixFitter.FitRagged(
            Helices.View<float>(kept.SelectMany(hits => hits).ToArray()),
            starts,
            Barrel.Options,
            ragged,
            listPulls
        );

        for (int track = 0; track < tracks; track++)
        {
            var pulls = new HitPull[kept[track].Length];
            HelixFit alone = HelixFitter.Fit(Helices.View<float>(kept[track]), Barrel.Options, pulls);
            Assert.Equal(alone, byHit[track]);
            Assert.Equal(alone, ragged[track]);
            Assert.Equal(pulls, listPulls[starts[track]..starts[track + 1]]);
            Assert.Equal(pulls, tablePulls.Where((_, i) => i % tracks == track && isPresent[i]));
        }
    }

    [Fact]
    public void TheLargestPullNamesABadHit()
    {
        double[][] hits = Barrel.Shoot(new(6), 5).Hits;
        hits[2][2] += 2;
        var pulls = new HitPull[hits.Length];
        Helices.Fit(hits, Barrel.Options, pulls);
        Assert.Equal(pulls[2], pulls.MaxBy(pull => pull.ChiSquare));
        Assert.InRange(pulls[2].Along, 10, 100);
    }

    [Theory]
    [InlineData("two hits", FitStatus.TooFewPoints)]
    [InlineData("no hits", FitStatus.TooFewPoints)]
    [InlineData("swapped", FitStatus.OutOfOrder)]
    [InlineData("reversed", FitStatus.OutOfOrder)]
    [InlineData("one place", FitStatus.Degenerate)]
    [InlineData("negative variance", FitStatus.InvalidCovariance)]
    [InlineData("over-correlated", FitStatus.InvalidCovariance)]
    [InlineData("negative thickness", FitStatus.InvalidSensor)]
    [InlineData("no normal", FitStatus.InvalidSensor)]
    [InlineData("grazing", FitStatus.Grazing)]
    [InlineData("too many", FitStatus.OutOfRange)]
    public void BadDataGetAStatus(string fault, FitStatus status)
    {
        double[][] hits = Barrel.Shoot(new(7), 1000).Hits;
        double[][] Spoil(int column, params double[] values) =>
            [.. hits[..2], [.. hits[2][..column], .. values, .. hits[2][(column + values.Length)..]], .. hits[3..]];
        HelixFit fit = Helices.Fit(
            fault switch
            {
                "two hits" => hits[..2],
                "no hits" => [],
                "swapped" => [hits[0], hits[2], hits[1], .. hits[3..]],
                "reversed" => [.. Enumerable.Reverse(hits)],
                "one place" => [hits[0], hits[0], hits[0]],
                "negative variance" => Spoil(3, -1e-4, 0, 0, 1e-4, 0, 100),
                "over-correlated" => Spoil(3, 1, 0.8, 0.8, 1, -0.8, 1),
                "negative thickness" => Spoil(12, -0.01),
                "no normal" => Spoil(9, 0, 0, 0),
                "grazing" => Spoil(9, -hits[2][10], hits[2][9], 0),
                _ => new Detector(HelixFitter.MaxHits + 1).Shoot(new(1), 1).Hits,
            },
            Barrel.Options
        );
        Assert.Equal(status, fit.Status);
        Assert.All([.. fit.Parameters(), fit.ChiSquare, fit.Pt, fit.Covariance[4, 0]], value =>
            Assert.True(double.IsNaN(value))
        );
    }

    [Fact]
    public void NaNInAnyColumnIsNamed()
    {
        for (int column = 0; column < 13; column++)
        {
            double[][] hits = Barrel.Shoot(new(8), 1).Hits;
            hits[column % 6][column] = column % 2 == 0 ? double.NaN : double.PositiveInfinity;
            Assert.Equal(FitStatus.NotFinite, Helices.Fit(hits, Barrel.Options).Status);
        }
    }

    [Fact]
    public void BadCallsThrow()
    {
        double[][] hits = Barrel.Shoot(new(9), 1).Hits;
        Assert.Throws<ArgumentException>(() => Helices.Fit(hits, default));
        Assert.Throws<ArgumentException>(() => Helices.Fit(hits, Barrel.Options, new HitPull[1]));
        Assert.Throws<ArgumentException>(() => Helices.Fit(hits, Barrel.Options with { Pipes = [new(-1, 0)] }));
        Assert.Throws<ArgumentException>(() =>
            HelixFitter.Fit(Helices.View<double>(hits) with { Cxy = [0] }, Barrel.Options)
        );
        Assert.Throws<ArgumentException>(() =>
            HelixFitter.Fit(
                new TrackHits<double>
                {
                    X = [1],
                    Y = [1],
                    Z = [1],
                },
                Barrel.Options
            )
        );
    }

    /// <summary>
    /// A track that leaves the origin along +x, with a hit after each step of its turn, in no material.
    /// </summary>
    private static HelixFit FitLoops(Random random, double radius, double step, int count, double wrongBy)
    {
        const double sigma = 0.02;
        double[] Column(Func<double, double> of) =>
            [.. Enumerable.Range(0, count).Select(i => of(0.1 + i * step) + sigma * random.Gaussian())];
        double[] variances = [.. Enumerable.Repeat(sigma * sigma, count)],
            z = Column(turn => 0.4 * Math.Abs(radius) * turn);
        z[count / 2] += wrongBy;
        var hits = new TrackHits<double>
        {
            X = Column(turn => Math.Abs(radius) * Math.Sin(turn)),
            Y = Column(turn => radius * (Math.Cos(turn) - 1)),
            Z = z,
            Cxx = variances,
            Cyy = variances,
            Czz = variances,
        };
        return HelixFitter.Fit(hits, new() { Field = 2 });
    }
}
