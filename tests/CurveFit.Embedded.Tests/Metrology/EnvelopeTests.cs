namespace CurveFit.Embedded.Tests;

public class EnvelopeTests
{
    /// <summary>Four points that surround its centre fix either sphere.</summary>
    [SeededProperty(40)]
    public void SpheresAreThoseOfExhaustiveSearch(Seed seed)
    {
        var part = new Part(seed.Random(), SurfaceKind.Sphere);
        Point3[] corners = [part.At(1, 1, 1), part.At(1, -1, -1), part.At(-1, 1, -1), part.At(-1, -1, 1)];
        Point3[] points = part.Shake(
            [.. corners.Concat(part.Points(8)).Select(point => (point - part.Center).Unit())],
            seed.Random().LogBetween(1e-5, 1e-2)
        );
        Point3[] centers =
        [
            .. points.SelectMany((a, i) => points[..i].SelectMany((b, j) => points[..j].SelectMany((c, k) =>
                points[..k].Select(d => Center(a, b, c, d)).Append(Center(a, b, c, null))
            ))),
        ];
        IEnumerable<double> Distances(Point3 center) => points.Select(point => SurfaceTests.Length(point - center));
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Sphere);
        Assert.Equal(
            centers.Where(center => SurfaceTests.Length(center) < 0.2).Max(center => Distances(center).Min()),
            SurfaceForm.Inscribed(Part.View(points), fit).Surface.Radius,
            1e-10
        );
        Assert.Equal(
            centers
                .Concat(points.SelectMany(a => points.Select(b => (a + b) * 0.5)))
                .Min(center => Distances(center).Max()),
            SurfaceForm.Circumscribed(Part.View(points), fit).Surface.Radius,
            1e-10
        );
    }

    [Theory]
    [InlineData(ProbeSide.Bore, 0.25)]
    [InlineData(ProbeSide.Shaft, -0.25)]
    public void ALobedCylinderHasItsKnownEnvelopes(ProbeSide side, double change)
    {
        var part = new Part(new(1), SurfaceKind.Cylinder);
        Points3 points = Part.View(
            [
                .. from along in Enumerable.Range(0, 3)
                from angle in Enumerable.Range(0, 36).Select(i => Math.Tau * i / 36)
                let radius = 1 + 0.01 * Math.Cos(3 * angle)
                select part.At(along, radius * Math.Cos(angle), radius * Math.Sin(angle)),
            ]
        );
        SurfaceFit fit = SurfaceFitter.Fit(points, SurfaceKind.Cylinder);
        var probe = new RoundnessOptions { ProbeRadius = 0.25, ProbeSide = side };
        Assert.Equal(0.99 + change, SurfaceForm.Inscribed(points, fit, probe).Surface.Radius, 1e-12);
        Assert.Equal(1.01 + change, SurfaceForm.Circumscribed(points, fit, probe).Surface.Radius, 1e-12);
    }

    [Theory]
    [InlineData(SurfaceKind.Cylinder, 0)]
    [InlineData(SurfaceKind.Cylinder, 1e-3)]
    [InlineData(SurfaceKind.Sphere, 0)]
    [InlineData(SurfaceKind.Sphere, 1e-3)]
    public void LessThanHalfAPartHoldsNone(SurfaceKind kind, double sigma)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            double arc = kind == SurfaceKind.Sphere ? Math.Tau : 2.8;
            var part = new Part(new(seed), kind) { Arc = arc, Band = (0.15, 1) };
            Points3 points = Part.View(part.Points(60, sigma));
            SurfaceFit fit = SurfaceFitter.Fit(points, kind);
            Assert.Equal(FitStatus.NotSurrounded, SurfaceForm.Inscribed(points, fit).Status);
            Assert.Equal(FitStatus.NotSurrounded, SurfaceForm.Circumscribed(points, fit).Status);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void TheTangentPlaneLiesOneProbeRadiusInsideTheHighestPoints(int side)
    {
        var part = new Part(new(1), SurfaceKind.Plane);
        Point3[] points = part.Points(30, 1e-3);
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Plane);
        FormResult tangent =
            SurfaceForm.TangentPlane(Part.View(points), fit, 5 * side * part.Axis, new() { ProbeRadius = 2 });
        Assert.InRange(tangent.Surface.Normal.Dot(side * part.Axis), 0.999, 1);
        Assert.Equal(2, points.Max(tangent.Surface.SignedDistance), 1e-13);
        Assert.Equal(
            2 - SurfaceForm.Evaluate(Part.View(points), fit).Width,
            points.Min(tangent.Surface.SignedDistance),
            1e-13
        );
        Assert.Equal(
            FitStatus.Degenerate,
            SurfaceForm.TangentPlane(Part.View(points), fit, points[0] - points[1]).Status
        );
        Assert.Throws<ArgumentException>(() => SurfaceForm.Inscribed(Part.View(points), fit));
    }

    /// <summary>The point equally far from four, or from three in their own plane.</summary>
    private static Point3 Center(Point3 a, Point3 b, Point3 c, Point3? d)
    {
        (Point3 u, Point3 v) = (b - a, c - a);
        Point3 w = d - a ?? u.Cross(v);
        Point3 sum = u.Dot(u) * v.Cross(w) + v.Dot(v) * w.Cross(u) + (d is null ? 0 : w.Dot(w)) * u.Cross(v);
        return a + sum * (0.5 / u.Dot(v.Cross(w)));
    }
}
