namespace CurveFit.Embedded.Tests;

/// <summary>The good points of a measured part, their noise, and the points of anything else.</summary>
internal sealed record Measured(Point3[] Good, double Noise, Point3[] Strays)
{
    public Point3[] All => [.. Good, .. Strays];
}

/// <summary>Parts as scanners and gauges sample them. Each has radius 1, and its axis or normal along z.</summary>
internal static class Situations
{
    public static Measured Draw(string name, Random random)
    {
        double fine = random.LogBetween(1e-5, 5e-4), rough = random.LogBetween(1e-4, 3e-3);
        double step = fine * random.LogBetween(15, 100) * (random.Next(2) * 2 - 1), share = random.Between(0.1, 0.35);
        int count = random.Next(120, 300), other = (int)(count * share / (1 - share));
        double length = random.Between(1, 6), spread = random.Between(0.7, 2.3), phase = Angle();
        double Angle() => random.Between(0, Math.Tau);
        double Across() => random.Between(-1, 1);
        double Turn(int i) => Math.Tau * i / (count + other);
        Point3 Ball(double lowest = -1) => OnBall(Angle(), random.Between(lowest, 1));
        Point3 OnCone(double z, double offset = 0) => Wall(Angle(), z, 1 + 0.4 * z + offset);
        Point3[] Noisy(int n, double noise, Func<int, Point3> at, double zRatio = 1) =>
            [
                .. Enumerable.Range(0, n).Select(
                    i => at(i) + noise * new Point3(random.Gaussian(), random.Gaussian(), zRatio * random.Gaussian())
                ),
            ];
        Measured Alone(int n, double noise, Func<int, Point3> at, double zRatio = 1) =>
            new(Noisy(n, noise, at, zRatio), noise, []);
        Measured Beside(double noise, Func<int, Point3> good, Func<int, Point3> stray) =>
            new(Noisy(count, noise, good), noise, Noisy(other, noise, stray));

        // A range finder 20 radii off errs only along its beam, and sweeps in flat fans.
        Measured Scan(int lines, double halfWidth, Func<Point3, double> range) =>
            new(Noisy(40 * lines, 0, i =>
            {
                Point3 beam = Wall(halfWidth * (i % 40 / 19.5 - 1), 0.03 * (i / 40 - (lines - 1) / 2.0));
                return beam * (range(beam) + 0.01 * random.Gaussian()) - new Point3(20, 0, 0);
            }), 0.01, []);

        switch (name)
        {
            case "plate": return Alone(count, rough, _ => new(Across(), Across() / length, 0));
            case "wall in scan lines":
                Measured wall = Scan(random.Next(2, 5), 0.15, beam => 20 / beam.X);
                return wall with { Good = [.. wall.Good.Select(p => new Point3(p.Z, p.Y, p.X))] };
            case "ball": return Alone(count, rough, _ => Ball(1 - spread * 0.8));
            case "bore in rings": return Alone(48, rough / 3, i => Wall(i % 12 * Math.Tau / 12, i / 12 * length / 3));
            case "pipe in scan lines":
                return Scan(
                random.Next(3, 7),
                0.045,
                beam => 20 * beam.X - Math.Sqrt(400 * beam.X * beam.X - 399)
            );
            case "lobed ring":
                return Alone(
                count + other,
                fine,
                i => Wall(Turn(i), 0, 1 + fine * (3 + 2 * length) * Math.Cos((2 + count % 6) * Turn(i)))
            );
            case "twisted plate":
                return Alone(
                169,
                fine,
                i =>
                    new(
                        i % 13 / 6.0 - 1,
                        i / 13 / 6.0 - 1,
                        fine * (3 + length) * Math.Sin(i % 13 / 3.0 - 2) * Math.Sin(i / 13 / 3.0 - 2)
                    )
            );
            case "plate with step":
                return Beside(
                fine,
                _ => new(Across(), Across(), 0),
                _ => new(1 + (1 + Across()) * other / count, Across(), step)
            );
            case "plate under film":
                return Beside(
                fine,
                _ => new(Across(), Across(), 0),
                _ => new(Across(), Across(), step)
            );
            case "ring with land": return Beside(fine, i => Wall(Turn(i), 0), i => Wall(Turn(count + i), 0, 1 + step));
            case "stepped shaft":
                return Beside(
                fine,
                _ => Wall(Angle(), length * random.NextDouble()),
                _ => Wall(Angle(), -length * random.NextDouble() * other / count, 1 + step)
            );
            case "pipe on floor":
                return Beside(
                0.005,
                _ => Wall(Angle() / 2, 6 * random.NextDouble()),
                i => new((i % 2 * 2 - 1) * random.Between(1, 4), -1, 6 * random.NextDouble())
            );
            case "ball among strays":
                return Beside(
                rough,
                _ => Ball(-0.3),
                _ => 2 * new Point3(Across(), Across(), Across())
            );
            case "stepped cone":
                return Beside(
                fine,
                _ => OnCone(2 * random.NextDouble()),
                _ => OnCone(-2 * random.NextDouble() * other / count, step)
            );
            case "edge with step":
                return Beside(
                fine,
                _ => new(Across(), 0, 0),
                _ => new(1 + (1 + Across()) * other / count, step, 0)
            );
            case "oval with land":
                return Beside(
                fine,
                i => Oval(Wall(Turn(i), 0)),
                i => Oval(Wall(Turn(count + i), 0, 1 + 1.5 * step))
            );
            case "one ring":
                return Alone(
                count,
                rough,
                _ => OnBall(Angle(), 0.3 + length / 10),
                zRatio: 1 + spread / 2
            );
            case "one ring among strays":
                return new(
                Noisy(count, rough, _ => OnBall(Angle(), 0.6)),
                rough,
                Noisy(10, 0, _ => 2 * new Point3(Across(), Across(), Across()))
            );
            case "one line among strays":
                return new(
                Noisy(count, rough, _ => new(Across(), 0, 0)),
                rough,
                Noisy(10, 0, _ => new(Across(), Across(), Across()))
            );
            case "two rings": return Alone(count, rough, i => OnBall(Angle(), i % 2 - 0.4), zRatio: 1 + spread / 2);
            case "one line": return Alone(count, rough, _ => new(Across(), 0, 0), zRatio: 1 + spread / 2);
            case "two lines": return Alone(count, rough, i => Wall(i % 2 * spread, 4 * random.NextDouble()));
            case "two spots": return Alone(count, rough, i => Wall(i % 2 * spread, 0));
            case "four spots":
                Point3[] spots = Noisy(4, 0, _ => Wall(Angle(), 3 * random.NextDouble()));
                return Alone(60, rough, i => spots[i % 4]);
            case "two rings of four":
                return Alone(
                8,
                fine,
                i => Wall(i * Math.PI / 2, i / 4 * length / 2, 1 + 3 * fine * Math.Cos(i * Math.PI + phase))
            );
            case "lobed arc":
                return Alone(
                count,
                fine,
                i => Wall(2.3 * i / count, 0, 1 + 30 * fine * Math.Cos(6.9 * i / count + phase))
            );
            case "several balls": return Alone(270, 0.005, i => Ball() + Wall(i / 90 * spread, i / 90, 6));
            default: throw new ArgumentException(name);
        }
    }

    private static Point3 Wall(double angle, double z, double radius = 1) =>
        new(radius * Math.Cos(angle), radius * Math.Sin(angle), z);

    private static Point3 OnBall(double angle, double z) => Wall(angle, z, Math.Sqrt(1 - z * z));

    private static Point3 Oval(Point3 point) => point with { Y = 0.6 * point.Y };
}
