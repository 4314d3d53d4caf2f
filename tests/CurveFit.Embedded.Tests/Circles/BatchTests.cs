using System.Numerics;
using CommunityToolkit.HighPerformance;

namespace CurveFit.Embedded.Tests;

public class BatchTests
{
    [Fact]
    public void HardCasesMatchTheOracleInBothLayouts()
    {
        foreach (CircleMethod method in Check.Methods)
        {
            HardCase[] cases = [.. HardCase.All.Where(hard => hard.Expected.ContainsKey(method))];
            Assert.All(cases.Zip(Ragged([.. cases.Select(hard => hard.Sample)], method)), pair =>
                pair.First.Verify(method, pair.Second)
            );
            foreach (IGrouping<string, HardCase> kind in cases.GroupBy(hard => hard.Name))
            {
                Assert.All(kind.Zip(HitByHit([.. kind.Select(hard => hard.Sample)], method)), pair =>
                    pair.First.Verify(method, pair.Second)
                );
            }
        }
    }

    [SeededProperty(40)]
    public void NeighboursAndOrderChangeNoBit(Seed seed)
    {
        Random random = seed.Random();
        bool weighted = random.Next(2) == 0;
        Sample Draw(int count)
        {
            Sample sample = Sample.Arc(random, count, random.Between(0.1, 6), random.LogBetween(1e-6, 0.5));
            sample = random.Next(4) == 0 ? sample.Map(p => new(random.Hostile(), p.Y)) : sample;
            return weighted ? sample with { Weights = [.. sample.X.Select(_ => random.Next(5) * 0.5)] } : sample;
        }

        int hits = random.Next(0, 12);
        int Length() => random.Next(25) + (random.Next(5) == 0 ? HitTile.MaxHits - 12 : 0);
        Sample[] ragged = [.. Enumerable.Range(0, random.Next(1, 50)).Select(_ => Draw(Length()))];
        Sample[] equal = [.. ragged.Select(_ => Draw(hits))];
        int[] picked =
        [
            .. Enumerable.Range(0, ragged.Length).OrderBy(_ => random.Next()).Take(random.Next(1, ragged.Length + 1)),
        ];
        foreach (CircleMethod method in Check.Methods)
        {
            foreach (
                (Sample[] sets, Func<Sample[], CircleMethod, CircleFit[]> fit) in new (
                    Sample[],
                    Func<Sample[], CircleMethod, CircleFit[]>
                )[]
                {
                    (ragged, Ragged),
                    (equal, HitByHit),
                }
            )
            {
                CircleFit[] whole = fit(sets, method);
                Assert.Equal(
                    picked.Select(i => Bits(whole[i])),
                    fit([.. picked.Select(i => sets[i])], method).Select(Bits)
                );
                Assert.Equal(
                    sets.Select(set => CircleFitter.Fit(set.View, method).Status),
                    whole.Select(result => result.Status)
                );
            }
        }
    }

    [Fact]
    public void NarrowTypesAndPaddedRowsAreReadInPlace()
    {
        const int Hits = 7, Sets = 11, Padding = 2;
        Sample[] samples =
        [
            .. Enumerable
                .Range(0, Sets)
                .Select(i => Sample.Arc(new(i), Hits, 3, 2, 500).Map(p => new(Math.Round(p.X), Math.Round(p.Y)))),
        ];
        void Compare<T>(Func<double, T> convert)
            where T : unmanaged
        {
            using GuardedMemory left = new(),
                right = new();
            ReadOnlySpan2D<T> Table(GuardedMemory memory, Func<Sample, double[]> values) =>
                ReadOnlySpan2D<T>.DangerousCreate(
                    memory.Place<T>(
                        [
                            .. Enumerable
                                .Range(0, Hits)
                                .SelectMany(hit => samples.Select(s => convert(values(s)[hit])).Concat(new T[Padding]))
                                .SkipLast(Padding),
                        ],
                        atEnd: true
                    )[0],
                    Hits,
                    Sets,
                    Padding
                );
            var sets = PointSets.HitByHit(Table(left, s => s.X), Table(right, s => s.Y));
            var fits = new CircleFit[Sets];
            var errors = new CircleUncertainty[Sets];
            CircleFitter.Fit(sets, fits);
            CircleFitter.Uncertainty(sets, fits, errors, sigma: 2);
            for (int i = 0; i < Sets; i++)
            {
                Check.Same(
                    CircleMethod.Geometric,
                    CircleFitter.Fit(samples[i].View).Usable(),
                    samples[i].Spread,
                    fits[i]
                );
                Check.Near(
                    CircleFitter.Uncertainty(samples[i].View, fits[i], 2).RadiusError,
                    errors[i].RadiusError,
                    1e-10
                );
            }
        }

        Compare(value => value);
        Compare(value => (float)value);
        Compare(value => (int)value);
        Compare(value => (short)value);
    }

    [SeededProperty(25)]
    public void RaggedSetsAreReadInEveryFormatAndNeverPastTheEnd(Seed seed)
    {
        RaggedInEveryLayout<double>(seed.Random());
        RaggedInEveryLayout<float>(seed.Random());
        RaggedInEveryLayout<int>(seed.Random());
        RaggedInEveryLayout<short>(seed.Random());
    }

    [Fact]
    public void AColumnWithSpacedWeightsCanBeCutIntoRaggedSets()
    {
        Sample ring = Sample.Arc(new(1), 96, 6, 1e-3);
        ring = ring with { Weights = [.. Enumerable.Range(0, 96).Select(i => 1.0 + i % 7)] };
        double[] spaced = [.. ring.Weights.SelectMany(weight => new[] { weight, double.NaN })];
        Points column = PointSets.HitByHit<double>(new(ring.X, 96, 1), new(ring.Y, 96, 1), new(spaced, 0, 96, 1, 1))[0];
        int[] starts = [.. Enumerable.Range(0, 9).Select(set => 12 * set)];
        CircleFit[] expected = new CircleFit[8], actual = new CircleFit[8];
        CircleFitter.Fit(PointSets.Ragged(ring.View, starts), expected);
        CircleFitter.Fit(PointSets.Ragged(column, starts), actual);
        Assert.Equal(expected.Select(Bits), actual.Select(Bits));
        Assert.All(actual, fit => Assert.True(fit.IsUsable));
    }

    [Fact]
    public void BadOffsetsAndShapesThrow()
    {
        var sample = new Sample([0, 1, 2], [0, 1, 0]);
        Assert.Throws<ArgumentException>(() => PointSets.Ragged(sample.View, [0, 4]).Count);
        Assert.Throws<ArgumentException>(() => PointSets.Ragged(sample.View, [2, 1]).Count);
        foreach (int wrong in (int[])[0, 4, -1, int.MinValue, int.MaxValue])
        {
            for (int place = wrong == 0 ? 1 : 0; place < 40; place++)
            {
                int[] starts = [.. Enumerable.Range(0, 40).Select(index => index == place ? wrong : 2)];
                Assert.Throws<ArgumentException>(() => PointSets.Ragged(sample.View, starts).Count);
            }
        }
        Assert.Throws<ArgumentException>(() => PointSets.HitByHit<double>(new double[3, 2], new double[3, 3]).Count);
        Assert.Throws<ArgumentException>(() =>
            CircleFitter.Fit(PointSets.Ragged(sample.View, [0, 3]), new CircleFit[2])
        );
    }

    private static string Bits(CircleFit fit) => fit.ToString();

    /// <summary>Short sets, and one about as long as a tile, in memory that ends at a guard page.</summary>
    private static void RaggedInEveryLayout<T>(Random random)
        where T : unmanaged, INumber<T>
    {
        int[] lengths = [HitTile.MaxHits + random.Next(-2, 3), .. Enumerable.Range(0, 10).Select(_ => random.Next(11))];
        random.Shuffle(lengths);
        int[] starts = [.. Enumerable.Range(0, lengths.Length + 1).Select(set => lengths.Take(set).Sum())];
        Sample plain = Sample
            .Of(lengths.SelectMany(length => Sample.Arc(random, length, 4, 2, 500).All))
            .Map(point => new(Math.Round(point.X), Math.Round(point.Y)));
        Sample weighted = plain with { Weights = [.. plain.X.Select(_ => random.Next(6) * 0.5)] };
        T[] x = [.. plain.X.Select(T.CreateChecked)], y = [.. plain.Y.Select(T.CreateChecked)];
        T[] pairs = [.. x.Zip(y).SelectMany(point => new[] { point.First, point.Second })];
        T[] records = [.. x.Zip(y).SelectMany(point => new[] { T.One, point.Second, point.First })];
        using GuardedMemory first = new(), second = new(), third = new();
        for (int layout = 0; layout < 3; layout++)
        {
            Points points =
                layout == 0 ? Points.Separate<T>(first.Place<T>(x, atEnd: true), second.Place<T>(y, atEnd: true))
                : layout == 1 ? Points.Interleaved<T>(first.Place<T>(pairs, atEnd: true))
                : Points.Strided<T>(first.Place<T>(records, atEnd: true), 3, 2, 1);
            AgreesWithSingleFits(plain, PointSets.Ragged(points, starts), starts);
            points = points.WithWeights(third.Place<double>(weighted.Weights, atEnd: true));
            AgreesWithSingleFits(weighted, PointSets.Ragged(points, starts), starts);
        }
    }

    private static void AgreesWithSingleFits(Sample all, PointSets sets, int[] starts)
    {
        var fits = new CircleFit[sets.Count];
        foreach (CircleMethod method in Check.Methods)
        {
            CircleFitter.Fit(sets, fits, method);
            for (int set = 0; set < fits.Length; set++)
            {
                Sample one = all.Pick(Enumerable.Range(starts[set], starts[set + 1] - starts[set]));
                CircleFit alone = CircleFitter.Fit(one.View, method);
                Assert.Equal((alone.Status, alone.Count), (fits[set].Status, fits[set].Count));
                if (alone.IsUsable)
                {
                    Check.Same(method, alone.Circle, one.Spread, fits[set]);
                }
            }
        }
    }

    private static CircleFit[] Ragged(Sample[] sets, CircleMethod method)
    {
        Sample all = Sample.Of(sets.SelectMany(set => set.All));
        all = sets.Any(set => set.Weights is not null)
            ? all with
            {
                Weights = [.. sets.SelectMany(set => set.X.Select((_, i) => set.Weight(i)))],
            }
            : all;
        var fits = new CircleFit[sets.Length];
        CircleFitter.Fit(
            PointSets.Ragged(
                all.View,
                [.. Enumerable.Range(0, sets.Length + 1).Select(i => sets.Take(i).Sum(set => set.Count))]
            ),
            fits,
            method
        );
        return fits;
    }

    private static CircleFit[] HitByHit(Sample[] sets, CircleMethod method)
    {
        double[,] Table(Func<Sample, int, double> value)
        {
            var table = new double[sets[0].Count, sets.Length];
            for (int i = 0; i < table.Length; i++)
            {
                table[i / sets.Length, i % sets.Length] = value(sets[i % sets.Length], i / sets.Length);
            }

            return table;
        }

        double[,] x = Table((set, hit) => set.X[hit]),
            y = Table((set, hit) => set.Y[hit]);
        var fits = new CircleFit[sets.Length];
        CircleFitter.Fit(
            sets[0].Weights is null
                ? PointSets.HitByHit<double>(x, y)
                : PointSets.HitByHit<double>(x, y, Table((set, hit) => set.Weight(hit))),
            fits,
            method
        );
        return fits;
    }
}
