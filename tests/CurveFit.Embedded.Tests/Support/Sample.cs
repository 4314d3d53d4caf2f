namespace CurveFit.Embedded.Tests;

/// <summary>Points that a test owns.</summary>
internal sealed record Sample(double[] X, double[] Y, double[]? Weights = null)
{
    public int Count => X.Length;

    public Points View =>
        Weights is null ? Points.Separate<double>(X, Y) : Points.Separate<double>(X, Y).WithWeights(Weights);

    public IEnumerable<Point2> All => X.Zip(Y, (x, y) => new Point2(x, y));

    /// <summary>The rms distance from the unweighted centroid.</summary>
    public double Spread
    {
        get
        {
            var centroid = new Point2(X.Average(), Y.Average());
            return Math.Sqrt(All.Average(point => Math.Pow(point.DistanceTo(centroid), 2)));
        }
    }

    public static Sample Of(IEnumerable<Point2> points)
    {
        Point2[] all = [.. points];
        return new([.. all.Select(point => point.X)], [.. all.Select(point => point.Y)]);
    }

    /// <summary>
    /// Points at jittered angles from <paramref name="start"/> over an arc, with Gaussian noise in x and y.
    /// </summary>
    public static Sample Arc(
        Random random,
        int count,
        double arc,
        double noise,
        double radius = 1,
        Point2 center = default,
        double? start = null
    )
    {
        double first = start ?? random.Between(0, Math.Tau);
        return Of(
                Enumerable
                    .Range(0, count)
                    .Select(i => first + arc * (i + random.Between(-0.3, 0.3)) / count)
                    .Select(angle => new Point2(
                        center.X + radius * Math.Cos(angle),
                        center.Y + radius * Math.Sin(angle)
                    ))
            )
            .Noisy(random, noise);
    }

    /// <summary>Points at jittered values of an ellipse's parameter.</summary>
    public static Sample On(Ellipse ellipse, Random random, int count, double arc = Math.Tau, double? start = null)
    {
        (double sin, double cos) = Math.SinCos(ellipse.Angle);
        return Arc(random, count, arc, 0, start: start)
            .Map(p => new(p.X * ellipse.SemiMajor, p.Y * ellipse.SemiMinor))
            .Map(p => new(ellipse.Center.X + p.X * cos - p.Y * sin, ellipse.Center.Y + p.X * sin + p.Y * cos));
    }

    /// <summary>A closed profile whose radius is a function of the angle.</summary>
    public static Sample Polar(IEnumerable<double> angles, Func<double, double> radius) =>
        Of(
            angles
                .Select(angle => (Angle: angle, Radius: radius(angle)))
                .Select(p => new Point2(p.Radius * Math.Cos(p.Angle), p.Radius * Math.Sin(p.Angle)))
        );

    /// <summary>A well-posed arc of random size, place, length and noise.</summary>
    public static Sample AnyArc(Random random, int minCount = 5, int maxCount = 60)
    {
        double radius = random.LogBetween(1e-2, 1e2);
        double arc = random.Between(0.8, Math.Tau);
        var center = new Point2(radius * random.Between(-5, 5), radius * random.Between(-5, 5));
        return Arc(
            random,
            random.Next(minCount, maxCount + 1),
            arc,
            radius * random.LogBetween(1e-5, 1e-2),
            radius,
            center
        );
    }

    public double Weight(int index) => Weights?[index] ?? 1;

    public Sample Map(Func<Point2, Point2> map) => Of(All.Select(map)) with { Weights = Weights };

    public Sample Noisy(Random random, double sigma) =>
        Map(p => new(p.X + sigma * random.Gaussian(), p.Y + sigma * random.Gaussian()));

    public Sample WithRandomWeights(Random random) =>
        this with
        {
            Weights = [.. X.Select(_ => random.LogBetween(0.1, 10))],
        };

    public Sample Pick(IEnumerable<int> indices)
    {
        int[] picked = [.. indices];
        return new(
            [.. picked.Select(i => X[i])],
            [.. picked.Select(i => Y[i])],
            Weights is null ? null : [.. picked.Select(i => Weights[i])]
        );
    }

    public Sample Then(Sample other) => Of(All.Concat(other.All));
}
