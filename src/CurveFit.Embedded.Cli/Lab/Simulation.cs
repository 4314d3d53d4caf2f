using CommunityToolkit.HighPerformance;

namespace CurveFit.Embedded.Cli;

/// <summary>One experiment on the unit circle: points at the angles arc·i/n for i = 0..n−1, as in the paper.</summary>
internal sealed record Setting(double Arc, double Noise, int Points, long Trials, ulong Seed, bool IsRadial)
{
    public string[] Methods { get; init; } = [.. Names.CircleMethods.Keys];

    /// <summary>
    /// Trials run in blocks that each have a seed of their own, so the number of threads changes nothing.
    /// </summary>
    public int BlockTrials => Math.Max(16, 20_480 / Points / 8 * 8);

    public int Blocks => (int)((Trials + BlockTrials - 1) / BlockTrials);

    public Point2 TruePoint(double index) =>
        new(double.CosPi(Arc / 180 * index / Points), double.SinPi(Arc / 180 * index / Points));
}

/// <summary>Seeded Monte Carlo on the batch path.</summary>
internal sealed class Simulation(Terminal terminal, int threads)
{
    /// <summary>How many blocks are in hand at once, which bounds the memory.</summary>
    private const int Wave = 512;

    public Efficiency[] Run(IReadOnlyList<Setting> settings)
    {
        Efficiency[] results = [.. settings.Select(setting => new Efficiency(setting))];
        using var progress = new Progress(terminal, "simulating");
        long done = 0;
        long total = settings.Sum(setting => (long)setting.Blocks);
        foreach (
            (Efficiency Result, int Block)[] wave in results
                .SelectMany(result => Enumerable.Range(0, result.Setting.Blocks).Select(block => (result, block)))
                .Chunk(Wave)
        )
        {
            var tallies = new MethodTally[wave.Length][];
            Parallel.For(0, wave.Length, new() { MaxDegreeOfParallelism = threads }, i =>
                tallies[i] = RunBlock(wave[i].Result.Setting, wave[i].Block)
            );
            for (int i = 0; i < wave.Length; i++)
            {
                wave[i].Result.Add(tallies[i]);
            }

            progress.Show((double)(done += wave.Length) / total, "");
        }

        return results;
    }

    private static MethodTally[] RunBlock(Setting setting, int block)
    {
        int trials = (int)Math.Min(setting.BlockTrials, setting.Trials - (long)block * setting.BlockTrials);
        var random = new SplitMix64(new SplitMix64(new SplitMix64(setting.Seed).Next() + (ulong)block).Next());
        (double[,] x, double[,] y) = (new double[setting.Points, trials], new double[setting.Points, trials]);
        for (int hit = 0; hit < setting.Points; hit++)
        {
            Point2 exact = setting.TruePoint(hit);
            for (int trial = 0; trial < trials; trial++)
            {
                Point2 noise = GaussianPair(ref random);
                noise = setting.IsRadial ? new(noise.X * exact.X, noise.X * exact.Y) : noise;
                (x[hit, trial], y[hit, trial]) = (exact.X + setting.Noise * noise.X, exact.Y + setting.Noise * noise.Y);
            }
        }

        var fits = new CircleFit[trials];
        Point2 middle = setting.TruePoint((setting.Points - 1) / 2.0);
        return
        [
            .. setting.Methods.Select(method =>
            {
                CircleFitter.Fit(
                    PointSets.HitByHit(new ReadOnlySpan2D<double>(x), new ReadOnlySpan2D<double>(y)),
                    fits,
                    Names.CircleMethods[method]
                );
                return MethodTally.Of(fits, middle);
            }),
        ];
    }

    /// <summary>Marsaglia's polar method.</summary>
    private static Point2 GaussianPair(ref SplitMix64 random)
    {
        while (true)
        {
            double u = (long)random.Next() / (double)long.MaxValue;
            double v = (long)random.Next() / (double)long.MaxValue;
            double square = u * u + v * v;
            if (square is > 0 and < 1)
            {
                double factor = Math.Sqrt(-2 * Math.Log(square) / square);
                return new(u * factor, v * factor);
            }
        }
    }
}
