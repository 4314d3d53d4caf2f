namespace CurveFit.Embedded.Tests;

/// <summary>
/// A simulated tracker. It shares nothing with the fit: it turns a momentum vector about the field, finds each layer by
/// bisection, and deflects the vector about two axes square to it.
/// </summary>
internal sealed record Detector(int Layers, string Kind = "barrel", double Field = 3.8, double Thickness = 0.02)
{
    public Pipe[] Pipes { get; init; } = [];

    /// <summary>Multiplies the errors of measurement, but not their stated covariances.</summary>
    public double Noise { get; init; } = 1;

    public double Mass { get; init; } = 0.13957;

    public double Charge { get; init; } = 1;

    public HelixOptions Options =>
        new()
        {
            Field = Field,
            Pipes = Pipes,
            Mass = Mass,
            Charge = Charge,
        };

    /// <summary>
    /// The five true parameters, and thirteen values for each hit in the order of <see cref="TrackHits{T}"/>.
    /// </summary>
    public (double[] Truth, double[][] Hits) Shoot(Random random, double pt, double vertex = 0.05)
    {
        double charge = (random.Next(2) * 2 - 1) * Charge,
            phi = (random.NextDouble() - 0.5) * 6,
            d = vertex * random.Gaussian();
        double cot = Kind == "discs" ? 3 + random.NextDouble() : 3 * (random.NextDouble() - 0.5),
            z0 = 30 * random.Gaussian();
        var place = new Point3(d * Math.Sin(phi), -d * Math.Cos(phi), z0);
        var momentum = new Point3(pt * Math.Cos(phi), pt * Math.Sin(phi), pt * cot);
        double bend = charge * Field * 0.299792458e-3;
        List<double[]> hits = [];
        foreach ((double at, double thickness, int layer) in Surfaces())
        {
            bool isDisc = layer >= 0 && Kind == "discs";
            (double low, double high) = (0, 5000);
            high = isDisc ? high : Math.Min(high, 0.9 * Math.PI * Math.Sqrt(momentum.Dot(momentum)) / Math.Abs(bend));
            for (int halving = 0; halving < 60; halving++)
            {
                Point3 trial = Fly(place, momentum, bend, (low + high) / 2).Place;
                (low, high) =
                    (isDisc ? trial.Z : double.Hypot(trial.X, trial.Y)) < at
                        ? ((low + high) / 2, high)
                        : (low, (low + high) / 2);
            }

            (place, momentum) = Fly(place, momentum, bend, low);
            Point3 outwards = (place with { Z = 0 }).Unit(),
                normal = isDisc ? new(0, 0, 1) : outwards;
            if (layer >= 0)
            {
                hits.Add(Measure(random, place, normal, new Point3(0, 0, 1).Cross(outwards), layer));
            }

            momentum = Deflect(random, momentum, thickness / Math.Abs(normal.Dot(momentum.Unit())));
        }

        return ([bend / pt, phi, d, cot, z0], [.. hits]);
    }

    private IEnumerable<(double At, double Thickness, int Layer)> Surfaces() =>
        Pipes
            .Select(pipe => (At: pipe.Radius, pipe.Thickness, Layer: -1))
            .Concat(
                Enumerable
                    .Range(0, Layers)
                    .Select(i =>
                        (
                            At: Kind == "discs" ? 250 + 550.0 * i / (Layers - 1) : 30 + 200.0 * i / (Layers - 1),
                            Thickness,
                            Layer: i
                        )
                    )
            )
            .OrderBy(surface => surface.At);

    private static (Point3 Place, Point3 Momentum) Fly(Point3 place, Point3 momentum, double bend, double path)
    {
        double time = path / Math.Sqrt(momentum.Dot(momentum)),
            angle = bend * time;
        Point3 flat = momentum with { Z = 0 },
            right = flat.Cross(new(0, 0, 1)),
            up = new(0, 0, momentum.Z);
        (double ahead, double aside) =
            bend == 0 ? (time, 0) : (Math.Sin(angle) / bend, 2 * Math.Pow(Math.Sin(angle / 2), 2) / bend);
        return (
            ((place + ahead * flat) + aside * right) + time * up,
            (up + Math.Cos(angle) * flat) + Math.Sin(angle) * right
        );
    }

    private Point3 Deflect(Random random, Point3 momentum, double path)
    {
        double p = Math.Sqrt(momentum.Dot(momentum)),
            beta = p / double.Hypot(p, Mass) / Charge; // the formula has only their ratio
        double angle =
            path == 0 ? 0 : 0.0136 / (beta * p) * Math.Sqrt(path) * (1 + 0.038 * Math.Log(path / (beta * beta)));
        Point3 along = momentum.Unit(),
            first = along.Cross(new(1, 2, 30)).Unit();
        return ((along + angle * random.Gaussian() * first) + angle * random.Gaussian() * along.Cross(first))
            .Unit() * p;
    }

    /// <summary>Stereo strips measure 20 µm across and 2 mm along, and lean one way and the other by 0.1 rad.</summary>
    private double[] Measure(Random random, Point3 place, Point3 normal, Point3 around, int layer)
    {
        (double lean, double fine, double coarse) =
            Kind == "strips" ? (layer % 2 == 0 ? 0.1 : -0.1, 0.02, 2.0) : (0.0, 0.01, 0.03);
        Point3 across = (around * Math.Cos(lean)) + Math.Sin(lean) * normal.Cross(around);
        Point3 a = across * fine,
            b = normal.Cross(across) * coarse;
        Point3 seen = (place + Noise * random.Gaussian() * a) + Noise * random.Gaussian() * b;
        return
        [
            seen.X,
            seen.Y,
            seen.Z,
            a.X * a.X + b.X * b.X,
            a.X * a.Y + b.X * b.Y,
            a.X * a.Z + b.X * b.Z,
            a.Y * a.Y + b.Y * b.Y,
            a.Y * a.Z + b.Y * b.Z,
            a.Z * a.Z + b.Z * b.Z,
            normal.X,
            normal.Y,
            normal.Z,
            Thickness,
        ];
    }
}
