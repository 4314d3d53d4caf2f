namespace CurveFit.Embedded.Tests;

public class SurfaceTests
{
    public static TheoryData<SurfaceKind, SurfaceMethod> Fits =>
        new()
        {
            { SurfaceKind.Sphere, SurfaceMethod.Geometric },
            { SurfaceKind.Sphere, SurfaceMethod.Graf },
            { SurfaceKind.Sphere, SurfaceMethod.Pratt },
            { SurfaceKind.Sphere, SurfaceMethod.Taubin },
            { SurfaceKind.Sphere, SurfaceMethod.Hyper },
            { SurfaceKind.Plane, SurfaceMethod.Geometric },
            { SurfaceKind.Line, SurfaceMethod.Geometric },
            { SurfaceKind.Cylinder, SurfaceMethod.Geometric },
            { SurfaceKind.Ellipsoid, SurfaceMethod.Geometric },
            { SurfaceKind.Ellipsoid, SurfaceMethod.Taubin },
            { SurfaceKind.AlignedEllipsoid, SurfaceMethod.Geometric },
            { SurfaceKind.AlignedEllipsoid, SurfaceMethod.Taubin },
            { SurfaceKind.Cone, SurfaceMethod.Geometric },
        };

    [Theory]
    [MemberData(nameof(Fits))]
    public void ExactPointsGiveTheExactShapeAtAnyScale(SurfaceKind kind, SurfaceMethod method)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var part = new Part(new(seed), kind) { Band = (seed % 2 - 1, 1) };
            double scale = ((double[])[1, 1e-60, 1e80])[seed % 3];
            Point3[] points = [.. part.Points(12 + seed).Select(point => point * scale)];
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), kind, new() { Method = method });
            Assert.Equal(FitStatus.Ok, fit.Status);
            double[] residuals = new double[50];
            SurfaceFitter.Residuals(
                Part.View([.. part.Points(50).Select(point => point * scale)]),
                fit.Surface,
                residuals
            );
            Assert.All(residuals, residual => Assert.Equal(0, residual / scale, 1e-10));
        }
    }

    /// <summary>The errors claimed are the bound, so pulls of unit variance mean an efficiency of 1.</summary>
    [Theory]
    [MemberData(nameof(Fits))]
    public void TheScatterMeetsTheBoundAndIntervalsCover(SurfaceKind kind, SurfaceMethod method)
    {
        const int Trials = 5000;
        const double Sigma = 1e-4;
        var part = new Part(new(1), kind) { Band = (-0.6, 1), Arc = 5 };
        Point3[] exact = part.Points(30);
        double[] weights = [.. exact.Select((_, i) => i % 2 == 0 ? 1.0 : 4)];
        double[] truth = Figures(SurfaceFitter.Fit(Part.View(exact).WithWeights(weights), kind).Surface);
        (double[] squares, double covered, double all) = (new double[8], 0, 0);
        for (int trial = 0; trial < Trials; trial++)
        {
            Points3 points = Part.View([
                    .. exact.Select((point, i) => point + part.Noise(Sigma / Math.Sqrt(weights[i]))),
                ])
                .WithWeights(weights);
            SurfaceFit fit = SurfaceFitter.Fit(points, kind, new() { Method = method });
            SurfaceUncertainty errors = SurfaceFitter.Uncertainty(points, fit, Sigma);
            double[] figures = Figures(fit.Surface);

            // Where a plane's or an axis's point lies along it is a convention, and no error.
            Point3 off = fit.Surface.Center - new Point3(truth[0], truth[1], truth[2]),
                along = part.Axis * off.Dot(part.Axis);
            off =
                kind == SurfaceKind.Plane ? along
                : kind is SurfaceKind.Line or SurfaceKind.Cylinder or SurfaceKind.Cone ? off - along
                : off;
            figures[6] -= kind == SurfaceKind.Cone ? along.Dot(part.Axis) * Math.Tan(part.HalfAngle) : 0;
            (figures[0], figures[1], figures[2]) = (truth[0] + off.X, truth[1] + off.Y, truth[2] + off.Z);
            foreach (int i in Enumerable.Range(0, 8).Where(i => errors.Covariance(i, i) > 0))
            {
                double square = Math.Pow(figures[i] - truth[i], 2) / errors.Covariance(i, i);
                (squares[i], covered, all) = (
                    squares[i] + square / Trials,
                    covered + (square < 1.96 * 1.96 ? 1 : 0),
                    all + 1
                );
            }
        }

        Assert.InRange(squares.Count(square => square != 0), 5, 8);
        Assert.All(squares.Where(square => square != 0), square => Assert.InRange(square, 0.94, 1.06));
        Assert.InRange(covered / all, 0.94, 0.96);
    }

    [OutsideDataTheory]
    [InlineData("nist-sphere", SurfaceKind.Sphere)]
    [InlineData("nist-plane", SurfaceKind.Plane)]
    [InlineData("nist-line3d", SurfaceKind.Line)]
    [InlineData("nist-cylinder", SurfaceKind.Cylinder)]
    public void NistPairsAgree(string folder, SurfaceKind kind)
    {
        Assert.NotEmpty(OutsideData.Nist(folder));
        foreach ((double[][] rows, double[] answer) in OutsideData.Nist(folder))
        {
            SurfaceFit fit = SurfaceFitter.Fit(
                Part.View([.. rows.Select(row => new Point3(row[0], row[1], row[2]))]),
                kind
            );
            Assert.Equal(FitStatus.Ok, fit.Status);
            Point3 off = fit.Surface.Center - new Point3(answer[0], answer[1], answer[2]);
            if (kind != SurfaceKind.Sphere)
            {
                Point3 axis = new Point3(answer[3], answer[4], answer[5]).Unit();
                Assert.Equal(
                    0,
                    Length(axis.Cross(kind == SurfaceKind.Plane ? fit.Surface.Normal : fit.Surface.Direction)),
                    1e-9
                );
                off = kind == SurfaceKind.Plane ? (axis * off.Dot(axis)) : off.Cross(axis);
            }

            Assert.Equal(0, Length(off), 1e-9);
            Assert.Equal(
                kind is SurfaceKind.Sphere or SurfaceKind.Cylinder ? answer[^1] : double.NaN,
                2 * fit.Surface.Radius,
                1e-9
            );
        }
    }

    [Theory]
    [InlineData(12, 1e-3)]
    [InlineData(40, 1e-6)]
    [InlineData(40, 3e-3)]
    [InlineData(300, 1e-5)]
    [InlineData(300, 3e-3)]
    public void NoCylinderCostsMoreThanTheOneThatMadeThePoints(int count, double sigma)
    {
        List<string> failures = [];
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            var part = new Part(random, SurfaceKind.Cylinder)
            {
                Length = 0.025 * Math.Pow(800, random.NextDouble()),
                Arc = Math.PI / 3 * Math.Pow(6, random.NextDouble()),
            };
            Point3[] points = part.Points(count, sigma);
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), SurfaceKind.Cylinder);
            double cost = points.Sum(point =>
                Math.Pow(
                    Length((point - fit.Surface.Center).Cross(fit.Surface.Direction)) - fit.Surface.Radius,
                    2
                )
            );
            if (
                !fit.IsUsable
                || !(cost <= points.Sum(point => Math.Pow(Length((point - part.Center).Cross(part.Axis)) - 1, 2)))
            )
            {
                failures.Add($"{seed}: {fit.Status}, {part.Length:F3} long, {part.Arc:F2} rad");
            }
        }

        Assert.True(failures.Count == 0, string.Join("; ", failures));
    }

    [Theory]
    [InlineData(SurfaceKind.Sphere, 1e4)]
    [InlineData(SurfaceKind.Sphere, 1e8)]
    [InlineData(SurfaceKind.Sphere, double.PositiveInfinity)]
    [InlineData(SurfaceKind.Cylinder, 1e3)]
    [InlineData(SurfaceKind.Cylinder, 1e6)]
    public void NearlyFlatShapesKeepTheirCurvature(SurfaceKind kind, double radius)
    {
        var part = new Part(new(2), kind);
        Point3 On(double x, double y)
        {
            double square = y * y + (kind == SurfaceKind.Sphere ? x * x : 0);
            return part.At(x, y, square / radius / (1 + Math.Sqrt(1 - square / radius / radius)));
        }

        SurfaceFit fit = SurfaceFitter.Fit(
            Part.View([.. Enumerable.Range(0, 49).Select(i => On(i / 7 - 3, i % 7 * 0.7 - 2))]),
            kind
        );
        Assert.Equal(FitStatus.Ok, fit.Status);
        Assert.Equal(1 / radius, fit.Surface.Curvature, 1e-14);
    }

    /// <summary>
    /// At the least-squares sphere the distances, and their moments along the normals, add up to zero. The caps lie on
    /// both sides of the size at which the fit changes its parameters.
    /// </summary>
    [Theory]
    [InlineData(-1, 0.1)]
    [InlineData(0, 0.03)]
    [InlineData(0.9, 1e-3)]
    [InlineData(0.99, 1e-4)]
    [InlineData(0.999, 1e-5)]
    public void TheGeometricSphereIsStationary(double lowest, double sigma)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var part = new Part(new(seed), SurfaceKind.Sphere) { Band = (lowest, 1) };
            Point3[] points = part.Points(7 + seed, sigma);
            double[] weights = [.. points.Select((_, i) => 1.0 + seed % 2 * (i % 3))];
            Points3 view = seed % 2 == 0 ? Part.View(points) : Part.View(points).WithWeights(weights);
            SurfaceFit fit = SurfaceFitter.Fit(view, SurfaceKind.Sphere);
            Assert.Equal((seed, FitStatus.Ok), (seed, fit.Status));
            Surface sphere = fit.Surface;
            (double total, Point3 pull) = (0, default);
            foreach ((Point3 point, double weight) in points.Zip(weights))
            {
                Point3 offset = point - sphere.Center;
                double distance = weight * (Length(offset) - sphere.Radius);
                (total, pull) = (total + distance, pull + distance * offset.Unit());
            }

            Assert.Equal(0, (Math.Abs(total) + Length(pull)) / points.Length, 1e-12);
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(10)]
    public void AFewNoisyPointsAllRoundASphereAreNotRefused(int count)
    {
        int refused = Enumerable
            .Range(0, 2000)
            .Select(seed => new Part(new(seed), SurfaceKind.Sphere).Points(count, 0.1))
            .Count(points => !SurfaceFitter.Fit(Part.View(points), SurfaceKind.Sphere).IsUsable);
        Assert.InRange(refused, 0, 20);
    }

    [Fact]
    public void AnUnknownKindThrows()
    {
        Assert.Throws<ArgumentException>(() => SurfaceFitter.Fit(default, (SurfaceKind)6));
        Assert.Throws<ArgumentException>(() => ((SurfaceKind)99).Traits());
        Assert.All(
            Enum.GetValues<SurfaceKind>()[1..],
            kind => Assert.True(kind.IsDefined() && kind.Traits().Kind == kind)
        );
    }

    [Fact]
    public void AFailureIsNotBlamedOnTooFewPointsWhenLessIsUnknown()
    {
        Point3[] line = [new(0, 0, 0), new(1, 1, 1), new(2, 2, 2), new(3, 3, 3)];
        Assert.Equal(FitStatus.TooFewPoints, SurfaceFitter.Fit(Part.View(line), SurfaceKind.Cylinder).Status);
        SurfaceFit known = SurfaceFitter.Fit(Part.View(line), SurfaceKind.Cylinder, new() { Axis = new(0, 0, 1) });
        Assert.Equal(FitStatus.Collinear, known.Status);
    }

    [Fact]
    public void WhatIsKnownIsKept()
    {
        var part = new Part(new(3), SurfaceKind.Cylinder) { Arc = 1 };
        Points3 points = Part.View(part.Points(40, 1e-3));
        SurfaceFit both = SurfaceFitter.Fit(
            points,
            SurfaceKind.Cylinder,
            new() { Axis = part.Axis * 3, Radius = 1 }
        );
        SurfaceUncertainty errors = SurfaceFitter.Uncertainty(points, both);
        Assert.Equal(
            (1, 0, default, 38),
            (both.Surface.Radius, errors.RadiusError, errors.DirectionError, errors.Residuals.DegreesOfFreedom)
        );
        Assert.Equal(0, Length(both.Surface.Direction.Cross(part.Axis)), 1e-14);
        Assert.Equal(0, Length((both.Surface.Center - part.Center).Cross(part.Axis)), 3e-3);
        Assert.Equal(
            SurfaceFitter.Fit(points, SurfaceKind.Cylinder).Surface.Radius,
            SurfaceFitter
                .Fit(points, SurfaceKind.Cylinder, new() { StartAxis = part.Axis + part.Noise(0.05) })
                .Surface.Radius,
            1e-9
        );

        part = new(new(4), SurfaceKind.Sphere) { Band = (0.98, 1) };
        Surface cap = SurfaceFitter
            .Fit(Part.View(part.Points(50, 1e-3)), SurfaceKind.Sphere, new() { Radius = 1 })
            .Surface;
        Assert.Equal(0, Length(cap.Center - part.Center), 0.01);
    }

    [Theory]
    [InlineData(SurfaceKind.Sphere, "ring", 0)]
    [InlineData(SurfaceKind.Sphere, "ring", 1e-3)]
    [InlineData(SurfaceKind.Sphere, "line", 0)]
    [InlineData(SurfaceKind.Cylinder, "ring", 0)]
    [InlineData(SurfaceKind.Cylinder, "ring", 1e-3)]
    [InlineData(SurfaceKind.Cylinder, "line", 0)]
    [InlineData(SurfaceKind.Cylinder, "line", 1e-3)]
    [InlineData(SurfaceKind.Cylinder, "two rings of three", 0)]
    [InlineData(SurfaceKind.Ellipsoid, "ring", 0)]
    [InlineData(SurfaceKind.Ellipsoid, "ring", 1e-2)]
    [InlineData(SurfaceKind.Cone, "ring", 0)]
    [InlineData(SurfaceKind.Cone, "ring", 1e-3)]
    [InlineData(SurfaceKind.Cone, "line", 0)]
    [InlineData(SurfaceKind.Plane, "line", 0)]
    public void DataThatDoNotDetermineTheShapeGetAStatus(SurfaceKind kind, string pattern, double sigma)
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var part = new Part(new(seed), pattern == "line" ? SurfaceKind.Line : SurfaceKind.Sphere)
            {
                Band = pattern == "line" ? (-1, 1) : (0.5, 0.5),
            };
            Point3[] points =
                pattern == "two rings of three"
                    ?
                    [
                        .. Enumerable
                            .Range(0, 6)
                            .Select(i => part.At(i / 3 * 1.2, Math.Cos(i * Math.Tau / 3), Math.Sin(i * Math.Tau / 3))),
                    ]
                    : part.Points(20 + 5 * seed, sigma);
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), kind);
            Assert.True(fit.Status is FitStatus.Degenerate or FitStatus.Collinear, $"seed {seed}: {fit}");
        }
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void BadPointsAreNamedAndGoodOnesGetNoWarning(SurfaceKind kind, SurfaceMethod method)
    {
        Point3[] points = new Part(new(5), kind).Points(60, 1e-3);
        FitStatus Status(Points3 some) => SurfaceFitter.Fit(some, kind, new() { Method = method }).Status;
        SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), kind, new() { Method = method });
        Assert.Equal(FitWarnings.None, SurfaceFitter.Uncertainty(Part.View(points), fit, 1e-3).Warnings);
        Assert.Equal(FitWarnings.ResidualsAboveSigma, SurfaceFitter.Uncertainty(Part.View(points), fit, 1e-4).Warnings);
        Assert.Equal(FitStatus.TooFewPoints, Status(default));
        Point3[] few = points[..(kind.Traits().LeastPoints - 1)];
        Assert.Equal(
            FitStatus.TooFewPoints,
            Status(Part.View([.. Enumerable.Repeat(few, 30).SelectMany(some => some)]))
        );
        points[7] = new(0, 0, double.NaN);
        Assert.Equal(FitStatus.NotFinite, Status(Part.View(points)));
        Assert.Equal(
            FitStatus.Ok,
            Status(Part.View(points).WithWeights([.. points.Select((_, i) => i == 7 ? 0.0 : 1)]))
        );
    }

    [SeededProperty(300)]
    public void AnyDoublesGiveAStatusOrAShape(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = random.HostileSample();
        Point3[] points =
        [
            .. Enumerable
                .Range(0, sample.Count)
                .Select(i => new Point3(sample.X[i], sample.Y[i], sample.X[random.Next(sample.Count)])),
        ];
        foreach (SurfaceKind kind in Enum.GetValues<SurfaceKind>()[1..])
        {
            SurfaceFit fit = SurfaceFitter.Fit(Part.View(points), kind);
            Assert.True(
                !fit.IsUsable || double.IsFinite(fit.Surface.Origin.X) && fit.Surface.Curvature >= 0,
                $"{kind}: {fit.Surface}"
            );
            SurfaceUncertainty errors = SurfaceFitter.Uncertainty(Part.View(points), fit);
            Assert.Equal(errors.IsUsable && double.IsNaN(fit.Surface.Radius), double.IsNaN(errors.RadiusError));
            FormResult form = kind.Traits().HasZone ? SurfaceForm.Evaluate(Part.View(points), fit) : default;
            Assert.True(!form.IsUsable || form.Width >= 0);
        }
    }

    internal static double Length(Point3 vector) => Math.Sqrt(vector.Dot(vector));

    private static double[] Figures(Surface s)
    {
        Point3 second =
            !double.IsNaN(s.SemiAxes.X) ? s.SemiAxes
            : s.Kind == SurfaceKind.Plane ? s.Normal
            : s.Direction;
        double last = s.Kind == SurfaceKind.Cone ? s.Angle : s.Curvature;
        return [s.Center.X, s.Center.Y, s.Center.Z, second.X, second.Y, second.Z, s.Radius, last];
    }
}
