using Xunit.Abstractions;

namespace CurveFit.Embedded.Tests;

public class FinderTests(ITestOutputHelper output)
{
    private static readonly FindOptions Guided = new()
    {
        Threshold = 0.3,
        MinRadius = 3,
        MaxRadius = 7,
    };

    [Theory]
    [InlineData("all")]
    [InlineData("threshold")]
    [InlineData("radii")]
    [InlineData("none")]
    public void OverlappingRingsAreFound(string given)
    {
        (double missed, double fakes) = Misses(200, seed => Scenes.Rings(new(seed)), Options(given), 0.3);
        Assert.InRange(missed, 0, 0.03);
        Assert.InRange(fakes, 0, 0.02);
    }

    /// <summary>With the noise estimated from 25 points, Student's t puts 93.7% within 1.96 standard errors.</summary>
    [Theory]
    [InlineData("all")]
    [InlineData("none")]
    public void TheErrorBarsOfOverlappingRingsCover(string given)
    {
        List<double> pulls = [];
        for (int seed = 0; seed < 400; seed++)
        {
            (Sample points, Circle[] truth) = Scenes.Rings(new(seed));
            pulls.AddRange(
                from circle in Find(points, Options(given), out _)
                from ring in truth
                where Matches(circle, ring, 0.3)
                select (circle.Fit.Circle.Radius - ring.Radius) / circle.Uncertainty.RadiusError
            );
        }

        double covered = pulls.Average(pull => Math.Abs(pull) < 1.96 ? 1 : 0);
        output.WriteLine($"{covered:P1} of the radii lie within 1.96 standard errors");
        Assert.InRange(covered, 0.92, 0.96);
    }

    [Theory]
    [InlineData("sparse rings", 200, 0.1, 0.03)]
    [InlineData("concentric edges", 100, 0.005, 0.003)]
    [InlineData("powder rings", 150, 0.015, 0.01)]
    [InlineData("plate with holes", 20, 0.05, 0.05)]
    [InlineData("touching discs", 10, 0.05, 0.02)]
    [InlineData("small dots", 40, 0.05, 0.02)]
    public void TheFramesOfInstrumentsGiveTheirCircles(string kind, int seeds, double mostMissed, double mostFakes)
    {
        (double missed, double fakes) =
            Misses(seeds, seed => Frames.Draw(kind, new(seed)), Frames.OptionsFor(kind), 1.2);
        Assert.InRange(missed, 0, mostMissed);
        Assert.InRange(fakes, 0, mostFakes);
    }

    [Theory]
    [InlineData("dark counts", 1)]
    [InlineData("bare room", 3)]
    public void FramesWithoutCirclesGiveFew(string kind, int mostInAHundred) =>
        Assert.InRange(
            Enumerable.Range(0, 400).Sum(
                seed => Find(Frames.Draw(kind, new(seed)).Points, Frames.OptionsFor(kind), out _).Length
            ),
            0,
            4 * mostInAHundred
        );

    [Fact]
    public void MoreFalseAlarmsMayBeAllowed()
    {
        int Fakes(double allowed) =>
            Enumerable.Range(0, 200).Sum(
                seed =>
                    Find(
                        Frames.Draw("dark counts", new(seed)).Points,
                        Frames.OptionsFor("dark counts") with { FalseAlarms = allowed },
                        out _
                    ).Length
            );
        Assert.Equal(0, Fakes(1e-4));
        Assert.InRange(Fakes(100), 1, 200 * 100);
    }

    [Fact]
    public void SparseRingsAreFound() =>
        Assert.InRange(Misses(100, seed => Scenes.Rings(new(seed), hits: 18), Guided, 0.3).Missed, 0, 0.05);

    [Theory]
    [InlineData(1.5)]
    [InlineData(null)]
    public void TextureGivesNoCircles(double? threshold)
    {
        var options = new FindOptions { Threshold = threshold, MinRadius = 15, MaxRadius = 40 };
        (double missed, double fakes) = Misses(20, seed => Scenes.Photograph(new(seed)), options, 3);
        Assert.InRange(missed, 0, 0.02);
        Assert.InRange(fakes, 0, 0.05);
    }

    [Fact]
    public void ANoisyRingAmongSharpOnesKeepsItsPoints()
    {
        int whole = Enumerable.Range(0, 100).Count(seed =>
        {
            var random = new Random(seed);
            Sample Ring(double x, double sigma) =>
                Sample
                    .Polar(Enumerable.Range(0, 100).Select(_ => random.Between(0, Math.Tau)), _ => 5)
                    .Map(p => new(p.X + x, p.Y))
                    .Noisy(random, sigma);
            Sample points = Ring(0, 0.2).Then(Ring(12, 0.05)).Then(Ring(24, 0.05));
            return Find(points, default, out int[] labels).Length == 3
                && labels[..100].Where(label => label >= 0).CountBy(label => label).Any(group => group.Value >= 95);
        });
        Assert.InRange(whole, 97, 100);
    }

    /// <summary>The neighbours of a seed are thinned, and those that are taken must not crowd out the rest.</summary>
    [Fact]
    public void TheLastOfManyRingsIsFound()
    {
        (Sample, Circle[]) Scene(int seed)
        {
            var random = new Random(seed);
            Circle[] rings = [.. Enumerable.Range(0, 12).Select(i => Circle.FromCenter(default, 150 + 30 * i))];
            IEnumerable<Point2> Hits(Circle ring, int count) =>
                Sample.Polar(Enumerable.Range(0, count).Select(_ => random.Between(0, Math.Tau)), _ => ring.Radius).All;
            Sample hits = Sample.Of(rings.SelectMany((ring, i) => Hits(ring, i == 3 ? 100 : 500)).ToArray());
            Sample strays = Scenes.Noise(random, 300).Map(p => new(1000 * p.X - 500, 1000 * p.Y - 500));
            return (hits.Noisy(random, 0.3).Then(strays), rings);
        }

        Assert.Equal((0, 0), Misses(10, Scene, new() { Threshold = 1.5 }, 1));
    }

    [Fact]
    public void AnArcInsideACleanRingIsNoTexture()
    {
        Sample outer = Sample.Polar(Enumerable.Range(0, 200).Select(i => i * Math.Tau / 200), _ => 10);
        Sample inner = Sample.Polar(Enumerable.Range(0, 80).Select(i => i * 0.05), _ => 5);
        FoundCircle[] found = Find(outer.Then(inner).Noisy(new(1), 0.02), default, out _);
        Assert.Equal([10, 5], found.Select(circle => Math.Round(circle.Fit.Circle.Radius, 1)));
    }

    [Theory]
    [InlineData("all")]
    [InlineData("none")]
    public void NoiseHasNoCircles(string given)
    {
        int frames = Enumerable
            .Range(0, 200)
            .Count(seed =>
                Find(Scenes.Noise(new(seed), 180).Map(p => new(21 * p.X, 21 * p.Y)), Options(given), out _).Length > 0
            );
        output.WriteLine($"{given}: circles in {frames} of 200 frames of noise");
        Assert.InRange(frames, 0, 10);
    }

    [OutsideDataTheory]
    [InlineData(0, 1.5, 15.0, 40.0)]
    [InlineData(1, 1.5, 15.0, 40.0)]
    [InlineData(2, 1.5, 15.0, 40.0)]
    [InlineData(0, 1.0, 15.0, 40.0)]
    [InlineData(0, 2.0, 15.0, 40.0)]
    [InlineData(0, null, 15.0, 40.0)]
    [InlineData(0, null, null, null)]
    public void EveryCoinIsFoundAndNothingElse(ulong seed, double? threshold, double? minRadius, double? maxRadius)
    {
        Circle[] coins =
        [
            .. OutsideData.Rows("coins/circles.csv", 3).Select(row => Circle.FromCenter(new(row[0], row[1]), row[2])),
        ];
        FoundCircle[] found = Find(
            OutsideData.Points("coins/edges.csv"),
            new()
            {
                Seed = seed,
                Threshold = threshold,
                MinRadius = minRadius,
                MaxRadius = maxRadius,
            },
            out _
        );
        Assert.All(coins, coin => Assert.Contains(found, circle => Matches(circle, coin, 3)));
        Assert.Equal(coins.Length, found.Length);
    }

    /// <summary>Each of the picture's eight turns and mirrorings, at three seeds.</summary>
    [OutsideDataTheory]
    [InlineData(1.0)]
    [InlineData(1.5)]
    [InlineData(2.0)]
    public void TheCoinsAreFoundHoweverThePictureLies(double threshold)
    {
        static Point2 Turn(Point2 p, int way)
        {
            (double x, double y) = (way & 1) == 0 ? (p.X, p.Y) : (p.Y, p.X);
            return new((way & 2) == 0 ? x : -x, (way & 4) == 0 ? y : -y);
        }

        Sample edges = OutsideData.Points("coins/edges.csv");
        (Sample, Circle[]) Scene(int way) =>
            (
                edges.Map(p => Turn(p, way)),
                [
                    .. OutsideData.Rows("coins/circles.csv", 3).Select(
                        row => Circle.FromCenter(Turn(new(row[0], row[1]), way), row[2])
                    ),
                ]
            );
        var options = new FindOptions { Threshold = threshold, MinRadius = 15, MaxRadius = 40 };
        double faults = Enumerable.Range(0, 3)
            .Select(seed => Misses(8, Scene, options with { Seed = (ulong)seed }, 3))
            .Average(rates => rates.Missed + rates.Fakes);
        Assert.InRange(faults, 0, 0.01);
    }

    [SeededProperty(500)]
    public void AnyDoublesGiveAStatusOrCircles(Seed seed) =>
        Assert.All(Find(seed.Random().HostileSample(), default, out _), circle => Assert.True(circle.Fit.IsUsable));

    private static FindOptions Options(string given) =>
        given switch
        {
            "all" => Guided,
            "threshold" => new() { Threshold = Guided.Threshold },
            "radii" => Guided with { Threshold = null },
            _ => default,
        };

    private static bool Matches(FoundCircle found, Circle truth, double tolerance) =>
        found.Fit.Circle.Center.DistanceTo(truth.Center) < tolerance
        && Math.Abs(found.Fit.Circle.Radius - truth.Radius) < tolerance;

    private static FoundCircle[] Find(Sample sample, FindOptions options, out int[] labels)
    {
        var found = new FoundCircle[64];
        double[] workspace = [.. Enumerable.Repeat(double.NaN, CircleFinder.WorkspaceLength(sample.Count))];
        CircleFinder.Find(sample.View, found, labels = new int[sample.Count], workspace, out int count, options);
        return found[..count];
    }

    /// <summary>The circles missed and the fakes, as shares of the true circles. It checks the labels too.</summary>
    private (double Missed, double Fakes) Misses(
        int seeds,
        Func<int, (Sample, Circle[])> scene,
        FindOptions options,
        double tolerance
    )
    {
        (double rings, int missed, int fakes) = (0, 0, 0);
        for (int seed = 0; seed < seeds; seed++)
        {
            (Sample points, Circle[] truth) = scene(seed);
            FoundCircle[] found = Find(points, options, out int[] labels);
            rings += truth.Length;
            missed += truth.Count(ring => !found.Any(circle => Matches(circle, ring, tolerance)));
            fakes += found.Count(circle => !truth.Any(ring => Matches(circle, ring, tolerance)));
            Assert.Equal(
                found.Select(circle => circle.Fit.Count).OrderDescending(),
                found.Select((_, i) => (long)labels.Count(label => label == i))
            );
        }

        output.WriteLine($"{missed} of {rings} circles missed, and {fakes} fakes");
        return (missed / rings, fakes / rings);
    }
}
