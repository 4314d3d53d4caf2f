namespace CurveFit.Embedded.Tests;

/// <summary>
/// Two or three close rings of 6 to 12 points. A tilt of the axis makes them oval, so their zones have many minima.
/// </summary>
public class ShortBoreTests
{
    [Fact]
    public void EveryOneGetsAZone() =>
        Assert.DoesNotContain(Enumerable.Range(0, 10_000), seed =>
            Bore.Of(seed, 0.03) is var bore
            && !(bore.Fit.IsUsable && SurfaceForm.Evaluate(bore.View, bore.Fit).IsUsable)
        );

    [Fact]
    public void TheZoneIsWithinAThousandthOfAMultiStartSearch()
    {
        int proven = 0;
        foreach (Bore bore in Enumerable.Range(0, 300).Select(seed => Bore.Of(seed, 0.03)))
        {
            FormResult zone = SurfaceForm.Evaluate(bore.View, bore.Fit);
            Assert.InRange(zone.Width, 0, 1.001 * bore.Least(Width));
            Assert.Equal(bore.Along(zone.Surface.Direction, Width), zone.Width, 1e-4 * zone.Width);
            proven += zone.IsProven ? 1 : 0;
        }

        Assert.InRange(proven, 30, 270);

        static double Width(Profile seen) => MinimumZone.Find(seen).Roundness;
    }

    /// <summary>Closer rings than these do not stop a ring gauge from tilting.</summary>
    [Fact]
    public void SoAreTheEnvelopes()
    {
        foreach (Bore bore in Enumerable.Range(0, 30).Select(seed => Bore.Of(seed, 0.3)))
        {
            FormResult inner = SurfaceForm.Inscribed(bore.View, bore.Fit);
            FormResult outer = SurfaceForm.Circumscribed(bore.View, bore.Fit);
            double greatest = -bore.Least(seen => -Roundness.Evaluate(seen.Points).MaximumInscribed.Diameter);
            double least = bore.Least(seen => MinimumCircumscribed.Find(seen, default).Diameter);
            Assert.InRange((greatest / 2 - inner.Surface.Radius) / inner.Width, -0.02, 1e-3);
            Assert.InRange((outer.Surface.Radius - least / 2) / outer.Width, -0.02, 1e-3);
            Assert.Equal(0, bore.Points.Min(inner.Surface.SignedDistance), 1e-13);
            Assert.Equal(0, bore.Points.Max(outer.Surface.SignedDistance), 1e-13);
        }
    }

    [Fact]
    public void NoEnvelopeTipsOver()
    {
        FormResult[] rings =
        [
            .. from bore in Enumerable.Range(0, 300).Select(seed => Bore.Of(seed, 0.03))
            let ring = SurfaceForm.Circumscribed(bore.View, bore.Fit)
            where ring.IsUsable
            select ring,
        ];
        Assert.InRange(rings.Length, 240, 300);

        // The noise is at most 0.002, and a ring that is tipped by 15° lies 0.034 from some point.
        Assert.All(rings, ring => Assert.InRange(ring.Width, 0, 0.034));
    }

    private delegate double Figure(Profile seen);

    /// <param name="Points">About a unit circle.</param>
    /// <param name="Fit">Their cylinder.</param>
    /// <param name="Tilt">Beyond this, the outer rings would lie ten sigmas apart, or be that oval.</param>
    private sealed record Bore(Point3[] Points, SurfaceFit Fit, double Tilt)
    {
        public Points3 View => Part.View(Points);

        public static Bore Of(int seed, double leastGap)
        {
            var random = new Random(seed);
            var part = new Part(random, SurfaceKind.Cylinder);
            (int rings, int each) = (random.Next(2, 4), random.Next(6, 13));
            (double gap, double sigma) = (random.LogBetween(leastGap, 0.5), random.LogBetween(1e-4, 2e-3));
            Point3[] points =
            [
                .. from ring in Enumerable.Range(0, rings)
                from angle in Enumerable.Range(0, each).Select(i => Math.Tau * i / each)
                select part.At(ring * gap, Math.Cos(angle), Math.Sin(angle)) + part.Noise(sigma),
            ];
            var options = new SurfaceOptions { StartAxis = part.Axis };
            double tilt = Math.Min(10 * sigma / (gap * (rings - 1)), Math.Sqrt(20 * sigma));
            return new(points, SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cylinder, options), tilt);
        }

        /// <summary>A figure of a reference circle, which is exact and owes nothing to the search in space.</summary>
        public double Along(Point3 axis, Figure figure)
        {
            var axes = Axes3.About(axis);
            Span<double> x = stackalloc double[Points.Length], y = stackalloc double[Points.Length];
            for (int i = 0; i < Points.Length; i++)
            {
                (x[i], y[i], _) = axes.Into(Points[i]);
            }

            return figure(new(Embedded.Points.Separate<double>(x, y), default));
        }

        /// <summary>Its least over a grid of axes, of which the best three are refined in ever finer grids.</summary>
        public double Least(Figure figure)
        {
            var about = Axes3.About(Fit.Surface.Direction);
            double At(Point2 tilt) => Along(about.OutOf(new(tilt.X, tilt.Y, 1)).Unit(), figure);
            static IEnumerable<Point2> Grid(Point2 middle, int half, double spacing) =>
                from i in Enumerable.Range(-half, 2 * half + 1)
                from j in Enumerable.Range(-half, 2 * half + 1)
                select new Point2(middle.X + i * spacing, middle.Y + j * spacing);
            return Grid(default, 8, Tilt / 8).OrderBy(At).Take(3).Min(start =>
            {
                for (double spacing = Tilt / 16; spacing > 1e-4 * Tilt; spacing /= 2)
                {
                    start = Grid(start, 2, spacing).MinBy(At);
                }

                return At(start);
            });
        }
    }
}
