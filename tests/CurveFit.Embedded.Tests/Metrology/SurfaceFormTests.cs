namespace CurveFit.Embedded.Tests;

public class SurfaceFormTests
{
    [Fact]
    public void EveryShortBoreGetsAZone()
    {
        int without = Enumerable.Range(0, 10_000).Count(seed =>
        {
            var random = new Random(seed);
            var part = new Part(random, SurfaceKind.Cylinder);
            (int rings, int each, double gap) = (random.Next(2, 4), random.Next(6, 13), random.LogBetween(0.03, 0.5));
            Point3[] points =
            [
                .. from ring in Enumerable.Range(0, rings)
                from angle in Enumerable.Range(0, each).Select(i => Math.Tau * i / each)
                select part.At(ring * gap, Math.Cos(angle), Math.Sin(angle)) + part.Noise(2e-4),
            ];
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cylinder);
            return fit.IsUsable && !SurfaceForm.Evaluate(Part.View(points), fit).IsUsable;
        });
        Assert.Equal(0, without);
    }

    /// <summary>
    /// A slab is fixed by a face and a point, or by two edges: either way its normal is square to two chords.
    /// </summary>
    [SeededProperty(100)]
    public void FlatnessAndStraightnessAreThoseOfExhaustiveSearch(Seed seed)
    {
        Point3[] points = new Part(seed.Random(), SurfaceKind.Plane).Points(9, 1e-3);
        double Width(Point3[] some, Point3 normal) =>
            (some.Max(normal.Dot) - some.Min(normal.Dot)) / SurfaceTests.Length(normal);
        Point3[] chords = Chords(points);
        double least = chords.SelectMany((a, i) => chords[..i].Select(b => Width(points, a.Cross(b)))).Min();
        Assert.Equal(least, Form(points, SurfaceKind.Plane).Width, 1e-10);

        Point3[] flat =
        [
            .. new Part(seed.Random(), SurfaceKind.Line).Points(9, 1e-4).Select(point => point with { Z = 0 }),
        ];
        FormResult straightness = SurfaceForm.Straightness(Part.View(flat).XY);
        Assert.Equal(Chords(flat).Min(chord => Width(flat, chord.Cross(new(0, 0, 1)))), straightness.Width, 1e-10);
        Assert.Equal(3, straightness.Contacts.Count);
    }

    /// <summary>The centre of a shell lies on the bisecting planes of three pairs of its contacts.</summary>
    [SeededProperty(40)]
    public void SphericityIsThatOfExhaustiveSearch(Seed seed)
    {
        var part = new Part(seed.Random(), SurfaceKind.Sphere);
        Point3[] points = [.. part.Points(8, 1e-3).Select(point => point - part.Center)];
        (Point3 N, double D)[] planes =
        [
            .. points.SelectMany((a, i) => points[..i].Select(b => (a - b, (a.Dot(a) - b.Dot(b)) / 2))),
        ];
        double least = (
            from i in Enumerable.Range(0, planes.Length)
            from j in Enumerable.Range(0, i)
            from k in Enumerable.Range(0, j)
            let a = planes[i]
            let b = planes[j]
            let c = planes[k]
            let center = ((((b
                .N.Cross(c.N) * a.D) + b.D * c.N.Cross(a.N)) + c.D * a.N.Cross(b.N)) * (1 / a.N.Dot(b.N.Cross(c.N))))
            where SurfaceTests.Length(center) < 100
            let distances = points.Select(point => SurfaceTests.Length(point - center)).ToArray()
            select distances.Max() - distances.Min()
        ).Min();
        Assert.Equal(least, Form(points, SurfaceKind.Sphere).Width, 1e-10);
    }

    [Theory]
    [InlineData(SurfaceKind.Cylinder, 9)]
    [InlineData(SurfaceKind.Line, 4)]
    [InlineData(SurfaceKind.Line, 7)]
    public void CylindricityAndStraightnessInSpaceAreThoseOfExhaustiveSearch(SurfaceKind kind, int count)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var part = new Part(new(seed), kind);
            Point3[] points = [.. part.Points(count, 1e-3).Select(point => point - part.Center)];
            Assert.Equal(ExhaustiveZone.Width(points, kind == SurfaceKind.Cylinder), Form(points, kind).Width, 1e-9);
        }
    }

    /// <summary>
    /// An axis has four freedoms. A random search over them, with shrinking steps, must find nothing narrower.
    /// </summary>
    [Theory]
    [InlineData(SurfaceKind.Cylinder, 12)]
    [InlineData(SurfaceKind.Cylinder, 200)]
    [InlineData(SurfaceKind.Line, 3)]
    [InlineData(SurfaceKind.Line, 8)]
    [InlineData(SurfaceKind.Line, 200)]
    public void NoAxisNearByGivesANarrowerZone(SurfaceKind kind, int count)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var part = new Part(new(seed), kind);
            Point3[] points = part.Points(count, 1e-3);
            double Width(Point3 center, Point3 axis)
            {
                double[] distances =
                [
                    .. points.Select(point => SurfaceTests.Length((point - center).Cross(axis.Unit()))),
                ];
                return kind == SurfaceKind.Line ? 2 * distances.Max() : distances.Max() - distances.Min();
            }

            FormResult form = Form(points, kind);
            Assert.Equal(Width(form.Surface.Center, form.Surface.Direction), form.Width, 1e-12);
            Assert.InRange(form.Contacts.Count, 3, 6);
            for (int i = 0; i < form.Contacts.Count; i++)
            {
                Assert.Equal(form.Width / 2, Math.Abs(form.Surface.SignedDistance(points[form.Contacts[i]])), 1e-8);
            }

            for (double step = 1e-2; step > 1e-9; step *= 0.98)
            {
                Assert.InRange(
                    Width(
                        form.Surface.Center + part.Noise(step),
                        form.Surface.Direction + part.Noise(step)
                    ),
                    form.Width - 1e-11,
                    double.MaxValue
                );
            }
        }
    }

    [OutsideDataFact]
    public void TheFlatnessOfAMeasuredFaceIsAsReported() =>
        Assert.Equal(
            0.00676025187,
            Form(
                [.. OutsideData.Rows("qif-cmm/plane11.csv", 3).Select(row => new Point3(row[0], row[1], row[2]))],
                SurfaceKind.Plane
            ).Width,
            1e-10
        );

    [Theory]
    [InlineData(ProbeSide.Bore, 1.25)]
    [InlineData(ProbeSide.Shaft, 0.75)]
    public void TheProbeChangesOnlyTheRadius(ProbeSide side, double radius)
    {
        var part = new Part(new(1), SurfaceKind.Sphere);
        Points3 points = Part.View(part.Points(30));
        FormResult form = SurfaceForm.Evaluate(
            points,
            SurfaceFitter.Fit(points, SurfaceKind.Sphere),
            new() { ProbeRadius = 0.25, ProbeSide = side }
        );
        Assert.Equal(radius, form.Surface.Radius, 1e-13);
        Assert.Equal(0, form.Width + SurfaceTests.Length(form.Surface.Center - part.Center), 1e-13);
    }

    private static Point3[] Chords(Point3[] points) =>
        [.. points.SelectMany((a, i) => points[..i].Select(b => a - b))];

    private static FormResult Form(Point3[] points, SurfaceKind kind)
    {
        FormResult form = SurfaceForm.Evaluate(Part.View(points), SurfaceFitter.Fit(Part.View(points), kind));
        Assert.Equal(FitStatus.Ok, form.Status);
        return form;
    }
}
