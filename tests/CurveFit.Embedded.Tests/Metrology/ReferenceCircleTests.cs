namespace CurveFit.Embedded.Tests;

public class ReferenceCircleTests
{
    /// <summary>
    /// The sets include repeats, cocircular and sorted points, shapeless clouds, tiny scales and huge offsets.
    /// </summary>
    [SeededProperty(400)]
    public void SmallSetsMatchExhaustiveSearch(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = Sample.Arc(
            random,
            random.Next(4, 13),
            random.Next(3) == 0 ? random.Between(1, 6) : Math.Tau,
            random.GetItems([0, 1e-4, 0.02, 0.1, 0.5], 1)[0]
        );
        sample = random.Next(3) == 0 ? sample.Then(sample.Pick([0, 2, 2])) : sample;
        (double scale, double offset) = random.GetItems<(double, double)>(
            [(1, 0), (Math.ScaleB(1, -400), 0), (1, 1 << 28)],
            1
        )[0];
        sample = sample.Map(p => new(p.X + offset - offset, p.Y + offset - offset));
        RoundnessResult result = Roundness.Evaluate(
            sample.Map(p => new(p.X * scale + offset, p.Y * scale + offset)).View
        );
        Compare(sample, result, scale, offset, withZone: true);
    }

    /// <summary>Past 64 points the inscribed circle is found from a working set.</summary>
    [SeededProperty(12)]
    public void LargerSetsMatchExhaustiveSearch(Seed seed)
    {
        Random random = seed.Random();
        double oval = random.LogBetween(1e-4, 0.2);
        double noise = random.LogBetween(1e-6, 0.05);
        double arc = random.Between(4.5, 8);
        Sample sample = Sample.Polar(Enumerable.Range(0, 80).Select(_ => arc * random.NextDouble()), t =>
            1 + oval * Math.Cos(2 * t) + noise * random.Gaussian()
        );
        Compare(sample, Roundness.Evaluate(sample.View), 1, 0, withZone: false);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(16)]
    public void DenseLobedProfilesHaveTheirKnownCircles(int lobes)
    {
        Sample sample = Sample.Polar(Enumerable.Range(0, 9600).Select(i => i * Math.Tau / 9600), t =>
            10 + 0.01 * Math.Cos(lobes * t)
        );
        RoundnessResult result = Roundness.Evaluate(
            sample.Map(p => new(p.X + 3, p.Y)).View,
            new() { ProbeRadius = 1, ProbeSide = ProbeSide.Shaft }
        );
        Check.Near(0.02, result.MinimumZone.Roundness, 1e-12);
        Check.Near(new Point2(3, 0), result.MinimumZone.Center, 1e-8);
        Check.Near(18, result.MinimumZone.Diameter, 1e-11);
        Check.Near(new Point2(0.01, 0.01), new(result.MinimumZone.Peak, result.MinimumZone.Valley), 1e-11);
        Check.Near(0.01 / Math.Sqrt(2), result.LeastSquares.Rms, 1e-12);
        Check.Near(18.02, result.MinimumCircumscribed.Diameter, 1e-11);
        Check.Near(17.98, result.MaximumInscribed.Diameter, 1e-8);
        Assert.Equal((0, 0), (result.MinimumCircumscribed.Peak, result.MaximumInscribed.Valley));
    }

    /// <summary>
    /// About any centre near that sample the annulus is nearly as narrow, so no few points prove one.
    /// </summary>
    [Fact]
    public void ADroppedSampleGivesTheBestFoundAndSaysSo()
    {
        Sample sample = Sample.Polar(Enumerable.Range(0, 256).Select(i => i * Math.Tau / 256), t => t == 0 ? 0.01 : 1);
        ReferenceCircle zone = Roundness.Evaluate(sample.View).MinimumZone;
        double[] distances = [.. sample.All.Select(zone.Center.DistanceTo)];
        Assert.Equal((true, false), (zone.IsUsable, zone.IsProven));
        Check.Near(distances.Max() - distances.Min(), zone.Roundness, 1e-12);
        Assert.InRange(zone.Roundness, 0.98, 0.995);
    }

    [SeededProperty(200)]
    public void LobedAndNoisyProfilesAreProven(Seed seed)
    {
        Random random = seed.Random();
        (int count, int lobes) = ((int)random.LogBetween(16, 1000), random.Next(2, 12));
        (double depth, double noise) = (random.LogBetween(1e-4, 0.2), random.LogBetween(1e-4, 0.3));
        Sample sample = Sample.Polar(Enumerable.Range(0, count).Select(i => i * Math.Tau / count), t =>
            1 + depth * (Math.Cos(lobes * t + 1) + noise * random.Gaussian())
        );
        RoundnessResult all = Roundness.Evaluate(sample.View);
        Assert.True(all.MinimumZone.IsProven && all.MaximumInscribed.IsProven && all.MinimumCircumscribed.IsProven);
    }

    [Fact]
    public void AnObtuseTriangleIsHeldByTwoPointsAndSurroundsNothing()
    {
        RoundnessResult result = Roundness.Evaluate(new Sample([0, 4, 10], [0, 1, 0]).View);
        Check.Near(new Point2(5, 0), result.MinimumCircumscribed.Center, 1e-14);
        Assert.Equal([0, 2], Contacts(result.MinimumCircumscribed).Order());
        Assert.Equal((FitStatus.NotSurrounded, 0), (result.MaximumInscribed.Status, result.MinimumZone.Roundness));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(500)]
    public void ANoisyArcUnderHalfATurnHasNoInscribedCircle(int count) =>
        Assert.Equal(
            FitStatus.NotSurrounded,
            Roundness.Evaluate(Sample.Arc(new(1), count, 3, 0.02).View).MaximumInscribed.Status
        );

    [Fact]
    public void BadInputGetsAStatus()
    {
        RoundnessResult line = Roundness.Evaluate(new Sample([0, 1, 2, 6], [0, 0, 0, 0]).View);
        Assert.Equal(
            (FitStatus.Collinear, 6),
            (line.MinimumZone.Status, Math.Round(line.MinimumCircumscribed.Diameter, 12))
        );
        Assert.Equal(
            FitStatus.OutOfRange,
            Roundness
                .Evaluate(Sample.Arc(new(1), 9, 6, 0).View, new() { ProbeRadius = 2, ProbeSide = ProbeSide.Shaft })
                .LeastSquares.Status
        );
        Assert.Throws<ArgumentException>(() => Roundness.Evaluate(default, new() { ProbeRadius = 1 }));
    }

    [SeededProperty(1000)]
    public void AnyDoublesGiveAStatusOrFiniteFigures(Seed seed)
    {
        Sample sample = seed.Random().HostileSample();
        RoundnessResult result = Roundness.Evaluate(sample.View);
        foreach (
            ReferenceCircle circle in new[]
            {
                result.LeastSquares,
                result.MinimumZone,
                result.MaximumInscribed,
                result.MinimumCircumscribed,
            }
        )
        {
            Assert.True(
                circle.IsUsable
                    ? double.IsFinite(circle.Diameter) && circle.Roundness >= 0 && circle.Rms >= 0
                    : circle.Status != FitStatus.None
            );
        }

        double[] workspace = new double[Roundness.WorkspaceLength(sample.Count)];
        Assert.NotEqual(
            FitStatus.None,
            Roundness.Filter(sample.View, 1, new double[sample.Count], new double[sample.Count], workspace)
        );
        Circle3Fit inSpace = Circle3Fitter.Fit(
            Points3.Separate<double>(sample.X, sample.Y, [.. sample.X.Reverse()]),
            workspace
        );
        Assert.True(
            inSpace.IsUsable ? !double.IsNaN(inSpace.Center.Z + inSpace.Normal.X) : inSpace.Status != FitStatus.None
        );
    }

    [OutsideDataFact]
    public void TheBoreAndTheBenchmarkSets()
    {
        RoundnessResult bore = Roundness.Evaluate(
            OutsideData.Points("qif-cmm/circle261.csv").View,
            new() { ProbeRadius = 2.49978271104, ProbeSide = ProbeSide.Bore }
        );
        Check.Near(12.095569950907, bore.LeastSquares.Diameter, 1e-8);
        Check.Near(0.023337199995, bore.MinimumZone.Roundness, 1e-9);
        Check.Near(
            0.9574199456,
            Roundness.Evaluate(OutsideData.Points("roundness/dataset1.csv").View).MinimumZone.Roundness,
            1e-10
        );
        Check.Near(
            0.0382309440,
            Roundness.Evaluate(OutsideData.Points("roundness/dataset3.csv").View).MinimumZone.Roundness,
            1e-10
        );
    }

    private static IEnumerable<int> Contacts(ReferenceCircle circle) =>
        Enumerable.Range(0, circle.Contacts.Count).Select(i => circle.Contacts[i]);

    private static void Compare(Sample sample, RoundnessResult result, double scale, double offset, bool withZone)
    {
        const double Tolerance = 1e-10;
        Point2[] p = [.. sample.All.Distinct()];
        (Point2 A, Point2 B)[] pairs = [.. p.SelectMany((a, i) => p[..i].Select(b => (a, b)))];
        (Point2 A, Point2 B, Point2 C)[] triples =
        [
            .. p.SelectMany((a, i) => p[..i].SelectMany((b, j) => p[..j].Select(c => (a, b, c)))),
        ];
        double Farthest(Point2 c) => p.Max(c.DistanceTo);
        double Nearest(Point2 c) => p.Min(c.DistanceTo);

        double smallest = pairs
            .Select(pair => new Point2((pair.A.X + pair.B.X) / 2, (pair.A.Y + pair.B.Y) / 2))
            .Concat(triples.Select(t => Crossing(t.A, t.B, t.A, t.C)))
            .Where(c => c.IsFinite)
            .Min(Farthest);
        Check.Near(2 * smallest, result.MinimumCircumscribed.Diameter / scale, Tolerance, "circumscribed");

        var middle = new Point2(
            (result.LeastSquares.Center.X - offset) / scale,
            (result.LeastSquares.Center.Y - offset) / scale
        );
        double[] angles = [.. p.Select(point => Math.Atan2(point.Y - middle.Y, point.X - middle.X)).Order()];
        bool surrounded = angles.Zip([.. angles[1..], angles[0] + Math.Tau], (from, to) => to - from).Max() < Math.PI;
        double[] held =
        [
            .. triples
                .Select(t => (t, Center: Crossing(t.A, t.B, t.A, t.C)))
                .Where(c =>
                    surrounded
                    && IsInside(c.Center, c.t.A, c.t.B, c.t.C)
                    && c.Center.DistanceTo(middle) < c.Center.DistanceTo(c.t.A)
                )
                .Where(c => Nearest(c.Center) > c.Center.DistanceTo(c.t.A) - 1e-13)
                .Select(c => Nearest(c.Center)),
        ];
        Assert.Equal(held.Length > 0 ? FitStatus.Ok : FitStatus.NotSurrounded, result.MaximumInscribed.Status);
        if (held.Length > 0)
        {
            Check.Near(2 * held.Max(), result.MaximumInscribed.Diameter / scale, Tolerance, "inscribed");
        }

        Assert.True(result.MinimumZone.Roundness <= result.LeastSquares.Roundness + Tolerance * scale);
        if (withZone)
        {
            double narrowest = pairs
                .SelectMany((a, i) => pairs[..i].Select(b => Crossing(a.A, a.B, b.A, b.B)))
                .Where(c => c.DistanceTo(default) < 1e4)
                .Min(c => Farthest(c) - Nearest(c));
            Check.Near(narrowest, result.MinimumZone.Roundness / scale, Tolerance, "zone");
        }

        foreach (
            ReferenceCircle circle in new[]
            {
                result.LeastSquares,
                result.MinimumZone,
                result.MaximumInscribed,
                result.MinimumCircumscribed,
            }.Where(c => c.IsUsable && offset == 0 && scale == 1)
        )
        {
            Check.Near(Farthest(circle.Center) - circle.Diameter / 2, circle.Peak, Tolerance);
            Check.Near(circle.Diameter / 2 - Nearest(circle.Center), circle.Valley, Tolerance);
            Assert.NotEmpty(Contacts(circle));
            Assert.All(
                Contacts(circle).Select(i => circle.Center.DistanceTo(sample.View[i]) - circle.Diameter / 2),
                d => Check.Near(0, Math.Min(circle.Peak - d, d + circle.Valley), Tolerance, "contact")
            );
        }
    }

    private static bool IsInside(Point2 point, Point2 a, Point2 b, Point2 c)
    {
        double Side(Point2 from, Point2 to) =>
            (to.X - from.X) * (point.Y - from.Y) - (to.Y - from.Y) * (point.X - from.X);
        return Side(a, b) * Side(b, c) >= 0 && Side(b, c) * Side(c, a) >= 0;
    }

    /// <summary>The point as far from a as from b, and as far from c as from d.</summary>
    private static Point2 Crossing(Point2 a, Point2 b, Point2 c, Point2 d)
    {
        static (double X, double Y, double Level) Bisector(Point2 p, Point2 q) =>
            (q.X - p.X, q.Y - p.Y, ((q.X - p.X) * (q.X + p.X) + (q.Y - p.Y) * (q.Y + p.Y)) / 2);
        ((double X, double Y, double Level) first, (double X, double Y, double Level) second) = (
            Bisector(a, b),
            Bisector(c, d)
        );
        double determinant = first.X * second.Y - first.Y * second.X;
        return new(
            (first.Level * second.Y - first.Y * second.Level) / determinant,
            (first.X * second.Level - first.Level * second.X) / determinant
        );
    }
}
