namespace CurveFit.Embedded.Tests;

public class DroppedHitTests
{
    private const int Layers = 8;

    private static readonly Detector Barrel = new(Layers, Thickness: 0.002);

    /// <summary>Every third track has no wrong hit, the next has one, and the next two.</summary>
    [SeededProperty(30)]
    public void ABatchDropsItsWrongHitsAndFitsAsIfTheyWereMissing(Seed seed)
    {
        Random random = seed.Random();
        double[][][] tracks = [.. Enumerable.Range(0, 11).Select(_ => Barrel.Shoot(random, 5).Hits)];
        int[][] wrong = [.. tracks.Select((_, t) => new[] { random.Next(1, 4), random.Next(4, 7) }[..(t % 3)])];
        foreach ((int track, int[] rows) in wrong.Index())
        {
            Array.ForEach(rows, row => tracks[track][row][2] += row < 4 ? 2 : -1);
        }

        HelixOptions options = Barrel.Options with { MaxHitChiSquare = 30 };
        var fits = new HelixFit[tracks.Length];
        var byHit = new HelixFit[tracks.Length];
        var pulls = new HitPull[tracks.Length * Layers];
        int[] starts = [.. Enumerable.Range(0, tracks.Length + 1).Select(t => t * Layers)];
        HelixFitter.FitRagged(Helices.View<double>(tracks.SelectMany(hits => hits)), starts, options, fits, pulls);
        var table = Enumerable.Range(0, Layers).SelectMany(row => tracks.Select(hits => hits[row]));
        HelixFitter.FitHitByHit(Helices.View<double>(table), options, byHit);
        foreach ((int track, int[] rows) in wrong.Index())
        {
            bool[] isPresent = [.. Enumerable.Range(0, Layers).Select(row => !rows.Contains(row))];
            HelixFit expected = HelixFitter.Fit(Helices.View<double>(tracks[track], isPresent), Barrel.Options);
            Assert.Equal(isPresent, pulls.Skip(track * Layers).Take(Layers).Select(pull => !pull.IsDropped));
            Assert.Equal(expected.Parameters(), fits[track].Parameters());
            Assert.Equal(expected.Parameters(), byHit[track].Parameters());
        }
    }

    /// <summary>A hit from another track can lie behind the one before it, or ahead of the next.</summary>
    [SeededProperty(100)]
    public void AStrayThatBreaksTheOrderIsDropped(Seed seed)
    {
        Random random = seed.Random();
        double[][] hits = Barrel.Shoot(random, 5).Hits;
        int stray = random.GetItems([1, 2, 3, 6], 1)[0];
        hits[stray] = [.. hits[stray + (stray < 4 ? 2 : -2)]];
        hits[stray][2] += 30;
        var pulls = new HitPull[Layers];
        Assert.Equal(FitStatus.OutOfOrder, HelixFitter.Fit(Helices.View<double>(hits), Barrel.Options).Status);

        HelixFit fit = HelixFitter.Fit(Helices.View<double>(hits), Barrel.Options with { MaxHitChiSquare = 30 }, pulls);
        bool[] isPresent = [.. Enumerable.Range(0, Layers).Select(row => row != stray)];
        Assert.Equal(isPresent, pulls.Select(pull => !pull.IsDropped));
        Assert.Equal(
            HelixFitter.Fit(Helices.View<double>(hits, isPresent), Barrel.Options).Parameters(),
            fit.Parameters()
        );
    }

    [SeededProperty(20)]
    public void HitsInTheWrongOrderAreStillRefused(Seed seed)
    {
        double[][] hits = Barrel.Shoot(seed.Random(), 5).Hits;
        (hits[2], hits[5]) = (hits[5], hits[2]);
        var pulls = new HitPull[Layers];
        HelixFit fit = HelixFitter.Fit(Helices.View<double>(hits), Barrel.Options with { MaxHitChiSquare = 30 }, pulls);
        Assert.Equal(FitStatus.OutOfOrder, fit.Status);
        Assert.All(pulls, pull => Assert.True(double.IsNaN(pull.ChiSquare)));
    }

    [Fact]
    public void AtTheCapTheWarningRemains()
    {
        double[][] hits = Barrel.Shoot(new(1), 5).Hits;
        (hits[2][2], hits[5][2]) = (hits[2][2] + 2, hits[5][2] - 1);
        HelixFit fit = Helices.Fit(hits, Barrel.Options with { MaxHitChiSquare = 16, MaxDropped = 1 });
        Assert.Equal((2 * 7 - 5, FitWarnings.ResidualsAboveSigma), (fit.DegreesOfFreedom, fit.Warnings));
    }

    /// <summary>
    /// Without material, leaving a hit out changes nothing else, so chi-square falls by that hit's own.
    /// </summary>
    [Theory]
    [InlineData(152)]
    [InlineData(256)]
    public void ThePullsOfALongTrackAreWhatEachHitAdds(int layers)
    {
        var detector = new Detector(layers, Thickness: 0);
        double[][] hits = detector.Shoot(new(2), 5).Hits;
        var pulls = new HitPull[layers];
        double all = Helices.Fit(hits, detector.Options, pulls).ChiSquare;
        for (int row = 0; row < layers; row++)
        {
            double without = Helices.Fit([.. hits[..row], .. hits[(row + 1)..]], detector.Options).ChiSquare;
            Assert.Equal(all - without, pulls[row].ChiSquare, 0.02);
        }
    }
}
