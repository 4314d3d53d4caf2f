namespace CurveFit.Embedded.Tests;

/// <summary>Frames as cameras, Cherenkov detectors and lidars give them, each drawn at random.</summary>
internal static class Frames
{
    private static readonly FindOptions Cherenkov =
        new() { Threshold = 1.2, MinRadius = 3, MaxRadius = 9, Area = 2400 };

    public static FindOptions OptionsFor(string kind) => kind is "sparse rings" or "dark counts" ? Cherenkov : default;

    public static (Sample Points, Circle[] Circles) Draw(string kind, Random random)
    {
        Point2 middle = new(random.Between(200, 201), random.Between(200, 201));
        Circle[] Concentric(double first, int count, double gap) =>
            [
                .. Enumerable.Range(0, count).Select(
                    _ => Circle.FromCenter(middle, first += random.Between(gap, 2.25 * gap))
                ),
            ];
        IEnumerable<Point2> Dark(int count) =>
            Enumerable.Range(0, count).Select(_ => new Point2(random.Next(40), random.Next(60)));
        Circle[] circles;
        switch (kind)
        {
            case "sparse rings":
                circles =
                [
                    .. Enumerable.Range(0, random.Next(1, 3)).Select(
                        _ =>
                            Circle.FromCenter(
                                new(random.Between(7, 33), random.Between(7, 53)),
                                random.Between(4.5, 6.5)
                            )
                    ),
                ];
                return (
                    Sample.Of(
                        Dark(random.Next(8)).Concat(
                            circles.SelectMany(circle => Hits(random, circle, random.Next(11, 24), 0.4))
                        ).Distinct().ToArray()
                    ),
                    circles
                );
            case "dark counts":
                return (Sample.Of(Dark(random.Next(10, 80)).Distinct().ToArray()), []);
            case "concentric edges":
                circles = Concentric(random.Between(30, 60), random.Next(2, 7), 4);
                return (Sample.Of(circles.SelectMany(Outline)), circles);
            case "powder rings":
                circles = Concentric(random.Between(50, 100), random.Next(3, 8), 8);
                return (
                    Sample.Of(circles.SelectMany(circle => Hits(random, circle, random.Next(80, 160), 0.5)).ToArray()),
                    circles
                );
            case "plate with holes":
                (int wide, int high) = (random.Next(180, 260), random.Next(160, 220));
                circles =
                [
                    Circle.FromCenter(new(wide / 2.0, high / 2.0), random.Between(20, 45)),
                    .. Enumerable.Range(0, 4).Select(
                        i => Circle.FromCenter(new(i < 2 ? 20.3 : wide - 20.3, i % 2 == 0 ? 20.6 : high - 20.6), 7)
                    ),
                ];
                return (
                    Sample.Of(
                        Pixels(0, 0, wide, high).Where(
                            p => p.X * p.Y * (p.X - wide) * (p.Y - high) == 0
                        ).Concat(circles.SelectMany(Outline))
                    ),
                    circles
                );
            case "small dots":
                (double radius, int side, double pitch) =
                    (random.Between(3, 5), random.Next(3, 7), random.Between(5, 10));
                circles =
                [
                    .. Pixels(1, 1, side, side).Select(
                        p =>
                            Circle.FromCenter(
                                new(
                                    p.X * pitch * radius + random.NextDouble(),
                                    p.Y * pitch * radius + random.NextDouble()
                                ),
                                radius
                            )
                    ),
                ];
                return (Sample.Of(circles.SelectMany(Outline)), circles);
            case "touching discs":
                double size = random.Between(18, 30);
                circles =
                [
                    .. Pixels(1, 1, 4, 4).Select(
                        p => Circle.FromCenter(new(middle.X + 2 * size * p.X, middle.Y + 2 * size * p.Y), size)
                    ),
                ];

                // Where two are under two pixels apart, no edge shows between them.
                return (
                    Sample.Of(
                        circles.SelectMany(Outline).Where(p => circles.Count(disc => disc.SignedDistance(p) < 2) == 1)
                    ),
                    circles
                );
            case "bare room":
                return (Room(random), []);
            default:
                throw new ArgumentException(kind);
        }
    }

    private static IEnumerable<Point2> Pixels(int left, int top, int right, int bottom) =>
        from x in Enumerable.Range(
            left,
            right - left + 1
        )
        from y in Enumerable.Range(top, bottom - top + 1)
        select new Point2(x, y);

    /// <summary>The pixels of a disc that touch its outside.</summary>
    private static IEnumerable<Point2> Outline(Circle circle)
    {
        ((double x, double y), int reach) = (circle.Center, (int)circle.Radius + 3);
        bool IsIn(double u, double v) => circle.SignedDistance(new(u, v)) <= 0.5;
        return Pixels((int)x - reach, (int)y - reach, (int)x + reach, (int)y + reach)
            .Where(
                p =>
                    IsIn(p.X, p.Y)
                    && !(IsIn(p.X + 1, p.Y) && IsIn(p.X - 1, p.Y) && IsIn(p.X, p.Y + 1) && IsIn(p.X, p.Y - 1))
            );
    }

    private static IEnumerable<Point2> Hits(Random random, Circle circle, int count, double noise) =>
        Sample
            .Polar(
                Enumerable.Range(0, count).Select(_ => random.Between(0, Math.Tau)),
                _ => circle.Radius + noise * random.Gaussian()
            )
            .All.Select(p => new Point2(Math.Round(p.X + circle.Center.X), Math.Round(p.Y + circle.Center.Y)));

    /// <summary>One lidar sweep of three or four straight walls.</summary>
    private static Sample Room(Random random)
    {
        (double start, double sweep, int count) =
            (random.Between(0, Math.Tau), random.Between(0.5, 1) * Math.Tau, random.Next(180, 500));
        double[] walls = [.. Enumerable.Range(0, 4).Select(_ => random.Between(1.5, 5))];
        return Sample.Polar(Enumerable.Range(0, count).Select(i => start + sweep * i / count), angle =>
            1 / walls.Select((distance, i) => Math.Cos(angle - i * Math.PI / 2) / distance).Max()
            + 0.01 * random.Gaussian()
        );
    }
}
