namespace CurveFit.Embedded.Tests;

public class SurfaceFormTests
{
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

    [Theory]
    [InlineData(SurfaceKind.Plane)]
    [InlineData(SurfaceKind.Line)]
    [InlineData(SurfaceKind.Sphere)]
    [InlineData(SurfaceKind.Cylinder)]
    [InlineData(SurfaceKind.Cone)]
    public void AGoodPartIsProvenAndACappedSearchErrsOnTheSafeSide(SurfaceKind kind)
    {
        Point3[] points = new Part(new(1), kind).Points(50, 1e-5);
        FormResult best = Form(points, kind);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), kind);
        FormResult capped = SurfaceForm.Evaluate(Part.View(points), fit, new() { MaxIterations = 3 });
        Assert.Equal((true, true, false), (best.IsProven, capped.IsUsable, capped.IsProven));
        Assert.InRange(capped.Width / best.Width, 1.001, 2);
        Assert.Equal(capped.Width / 2, points.Max(point => Math.Abs(capped.Surface.SignedDistance(point))), 1e-13);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(20)]
    public void ACappedEnvelopeStillClearsEveryPoint(int cap)
    {
        Point3[] points = new Part(new(1), SurfaceKind.Cylinder).Points(50, 1e-3);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cylinder);
        FormResult pin = SurfaceForm.Inscribed(Part.View(points), fit, new() { MaxIterations = cap });
        FormResult ring = SurfaceForm.Circumscribed(Part.View(points), fit, new() { MaxIterations = cap });
        Assert.Equal(0, points.Min(pin.Surface.SignedDistance), 1e-12);
        Assert.Equal(0, points.Max(ring.Surface.SignedDistance), 1e-12);
    }

    [SeededProperty(100)]
    public void EveryConeGetsAZoneNoWiderThanThatOfItsFit(Seed seed)
    {
        Random random = seed.Random();
        Point3[] points = new Part(random, SurfaceKind.Cone) { HalfAngle = random.Between(0, 1.56) }.Points(30, 1e-3);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cone);
        double[] distances = [.. points.Select(fit.Surface.SignedDistance)];
        Assert.InRange(Form(points, SurfaceKind.Cone).Width, 1e-3, distances.Max() - distances.Min());
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(1e-300)]
    [InlineData(1e-30)]
    [InlineData(1e30)]
    [InlineData(1e300)]
    public void AFitOfAWhollyDifferentScaleHasNoZone(double scale)
    {
        Point3[] points = new Part(new(1), SurfaceKind.Sphere).Points(20, 1e-3);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Sphere);
        Surface other = fit.Surface with { Origin = fit.Surface.Origin * scale, Curvature = 1 / scale };
        FormResult form = SurfaceForm.Evaluate(Part.View(points), fit with { Surface = other });
        Assert.Equal((FitStatus.OutOfRange, double.NaN), (form.Status, form.Width));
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
