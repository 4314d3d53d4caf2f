namespace CurveFit.Embedded.Tests;

/// <summary>
/// Point sets as sensors really give them. The right answer is the plain geometric fit of the good points.
/// </summary>
internal static class Scenes
{
    public static (Sample Good, Sample Bad) Draw(string name, Random random, double a, double b)
    {
        Sample none = new([], []);
        return name switch
        {
            "pixel ring" => (Pixels(random, random.Between(a, b), 1), none),
            "pixel arc" => (Pixels(random, random.Between(a, 2.5 * a), b), none),
            "logged again" => (
                Arc(random, (int)a, 360, 0.05).Pick(Enumerable.Range(0, (int)(a * b)).Select(i => i / (int)b)),
                none
            ),
            "coarse gauge" => (
                Sample.Polar(Enumerable.Range(0, (int)a).Select(i => Math.Tau * i / a), _ =>
                    10 + 0.001 * Math.Round(b * random.Gaussian())
                ),
                none
            ),
            "rests then turns" => (Arc(random, (int)a, 0, 0.1).Then(Arc(random, (int)b, 360, 0.1)), none),
            "stuck reading" => (
                Arc(random, (int)a, 360, 0.05).Pick([.. Enumerable.Range(0, (int)a), .. new int[(int)b]]),
                none
            ),
            "resonator" => (Resonator(random, (int)a, b), none),
            "noisy ring" => (Arc(random, (int)a, 360, b), none),
            "wild points" => (Arc(random, 40, 270, 0.1), Noise(random, (int)a).Map(p => new(b * p.X, b * p.Y))),
            "pipe on wall" => (Arc(random, (int)a, 180, 0.2, Math.PI), Wall(random, (int)b)),
            "stem with branch" => (
                Arc(random, 60, b, 0.4, 0),
                Branch(random, (int)a, random.Between(0, double.DegreesToRadians(b)))
            ),
            _ => throw new ArgumentException(name),
        };
    }

    /// <summary>Overlapping Cherenkov rings among stray hits.</summary>
    public static (Sample Points, Circle[] Rings) Rings(Random random, int hits = 25)
    {
        Circle[] rings =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(_ =>
                    Circle.FromCenter(new(random.Between(0, 30), random.Between(0, 30)), random.Between(4, 6))
                ),
        ];
        Sample all = rings.Aggregate(Noise(random, 30).Map(p => new(15 + 21 * p.X, 15 + 21 * p.Y)), (points, ring) =>
            points.Then(
                Sample
                    .Polar(Enumerable.Range(0, hits).Select(_ => random.Between(0, Math.Tau)), _ => ring.Radius)
                    .Map(p => new(p.X + ring.Center.X, p.Y + ring.Center.Y))
                    .Noisy(random, 0.1)
            )
        );
        return (all.Pick(Enumerable.Range(0, all.Count).OrderBy(_ => random.Next())), rings);
    }

    /// <summary>Edge pixels of twelve slightly oval discs, with wandering lines inside them and between them.</summary>
    public static (Sample Points, Circle[] Discs) Photograph(Random random)
    {
        List<Point2> edges = [];
        var discs = new Circle[12];
        for (int i = 0; i < discs.Length; i++)
        {
            var center = new Point2(80 * (i % 4) + random.Between(-6, 6), 80 * (i / 4) + random.Between(-6, 6));
            (double radius, double oval, double tilt) = (random.Between(17, 33), random.Between(0, 0.06), 7.0 * i);
            discs[i] = Circle.FromCenter(center, radius);
            for (double angle = 0; angle < Math.Tau; angle += 1 / radius)
            {
                double reach = radius * (1 + oval * Math.Cos(2 * angle + tilt));
                edges.Add(new(center.X + reach * Math.Cos(angle), center.Y + reach * Math.Sin(angle)));
            }

            for (int lines = random.Next(12); lines > 0; lines--)
            {
                edges.AddRange(Wander(random, center, 0.7 * radius).TakeWhile(p => p.DistanceTo(center) < radius - 3));
            }

            edges.AddRange(Wander(random, center, 40));
        }

        return (Sample.Of(edges.Select(p => new Point2(Math.Round(p.X), Math.Round(p.Y))).Distinct()), discs);
    }

    /// <summary>Points spread evenly over the square from −1 to 1.</summary>
    public static Sample Noise(Random random, int count) =>
        Sample.Of(Enumerable.Range(0, count).Select(_ => new Point2(random.Between(-1, 1), random.Between(-1, 1))));

    private static IEnumerable<Point2> Wander(Random random, Point2 near, double reach)
    {
        var place = new Point2(near.X + random.Between(-reach, reach), near.Y + random.Between(-reach, reach));
        (double heading, double turn) = (random.Between(0, Math.Tau), 0);
        for (int step = 0; step < 35; step++)
        {
            heading += turn = 0.8 * turn + random.Between(-0.17, 0.17);
            yield return place = new(place.X + Math.Cos(heading), place.Y + Math.Sin(heading));
        }
    }

    private static Sample Arc(Random random, int count, double degrees, double sigma, double? start = null)
    {
        double first = start ?? random.Between(0, Math.Tau);
        return Sample
            .Polar(
                Enumerable
                    .Range(0, count)
                    .Select(i => first + double.DegreesToRadians(degrees) * (i + random.NextDouble()) / count),
                _ => 10
            )
            .Noisy(random, sigma);
    }

    /// <summary>The outline of a disc on a pixel grid, or a part of it.</summary>
    private static Sample Pixels(Random random, double radius, double share)
    {
        var center = new Point2(random.NextDouble(), random.NextDouble());
        (int reach, double start) = ((int)radius + 2, random.Between(0, Math.Tau));
        bool IsIn(double x, double y) => center.DistanceTo(new(x, y)) <= radius;
        Point2[] edge =
        [
            .. from x in Enumerable.Range(-reach, 2 * reach + 1)
            from y in Enumerable.Range(-reach, 2 * reach + 1)
            where IsIn(x, y) && !(IsIn(x + 1, y) && IsIn(x - 1, y) && IsIn(x, y + 1) && IsIn(x, y - 1))
            orderby (Math.Atan2(y - center.Y, x - center.X) - start + 2 * Math.Tau) % Math.Tau
            select new Point2(x, y),
        ];
        return Sample.Of(edge.Take(Math.Max(12, (int)(edge.Length * share))));
    }

    /// <summary>A wide frequency sweep: most samples lie far off resonance, at one place on the circle.</summary>
    private static Sample Resonator(Random random, int count, double widths) =>
        Sample
            .Of(
                Enumerable
                    .Range(0, count)
                    .Select(i => 1 - 1 / new System.Numerics.Complex(1, 2 * widths * (2.0 * i / (count - 1) - 1)))
                    .Select(z => new Point2(z.Real, z.Imaginary))
            )
            .Noisy(random, 0.03);

    private static Sample Wall(Random random, int count) =>
        Sample.Of(
            Enumerable
                .Range(0, count)
                .Select(_ => new Point2((2 * random.Next(2) - 1) * random.Between(11, 40), 0.2 * random.Gaussian()))
        );

    private static Sample Branch(Random random, int count, double angle) =>
        Sample.Polar(Enumerable.Repeat(angle, count), _ => random.Between(11, 40)).Noisy(random, 0.6);
}
