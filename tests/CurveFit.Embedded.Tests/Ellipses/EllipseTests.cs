namespace CurveFit.Embedded.Tests;

public class EllipseTests
{
    private static readonly EllipseMethod[] Methods = Enum.GetValues<EllipseMethod>();
    private static readonly EllipseMethod[] Algebraic =
    [
        EllipseMethod.Direct,
        EllipseMethod.Taubin,
        EllipseMethod.Hyper,
    ];

    /// <summary>Gander, Golub and Strebel, BIT 34 (1994).</summary>
    [Fact]
    public void ThePublishedEllipse()
    {
        var sample = new Sample([1, 2, 5, 7, 9, 3, 6, 8], [7, 6, 8, 7, 5, 7, 2, 4]);
        EllipseFit fit = EllipseFitter.Fit(sample.View);
        Ellipse e = fit.Ellipse;
        Ellipse direct = EllipseFitter.Fit(sample.View, EllipseMethod.Direct).Ellipse;
        Assert.True(fit.IsUsable);
        Assert.Equal(
            [2.6996, 3.8160, 6.5187, 3.0319, 0.3596],
            new[] { e.Center.X, e.Center.Y, e.SemiMajor, e.SemiMinor, e.Angle }.Select(value => Math.Round(value, 4))
        );
        Check.Near(1.373306, 8 * Math.Pow(EllipseFitter.Uncertainty(sample.View, fit).Residuals.Rms, 2), 1e-6);
        Check.Near(new Point2(5.06387771946, 5.06975270419), direct.Center, 1e-10);
        Check.Near(new Point2(3.77566371471, 2.64233399895), new(direct.SemiMajor, direct.SemiMinor), 1e-10);
    }

    /// <summary>
    /// Each tolerance is the rounding of the coordinates, magnified by how little of the ellipse they show.
    /// </summary>
    [Theory]
    [InlineData("exact data", 0, 3, 2, 20, Math.Tau, 1e-12)]
    [InlineData("exactly five points", 1, 3, 2, 5, Math.Tau, 1e-12)]
    [InlineData("small and far from the origin", 1e6, 0.3, 0.1, 30, Math.Tau, 1e-8)]
    [InlineData("tiny", 1e-150, 3e-150, 1e-150, 12, 5, 1e-12)]
    [InlineData("huge", 1e150, 3e150, 1e150, 12, 5, 1e-12)]
    [InlineData("a near-circle with hundreds of points", 50, 10, 9.999999, 700, Math.Tau, 1e-12)]
    [InlineData("a circle", 50, 10, 10, 40, Math.Tau, 1e-12)]
    [InlineData("thin", 0, 1, 1e-5, 25, Math.Tau, 1e-9)]
    [InlineData("a short arc", 0, 3, 2, 25, 0.2, 1e-8)]
    public void ExactPointsGiveTheExactEllipse(
        string kind,
        double offset,
        double a,
        double b,
        int count,
        double arc,
        double tolerance
    )
    {
        // The angles step through every quadrant and both axes, where other fitters swap a and b.
        for (int step = -8; step <= 8; step++)
        {
            var truth = new Ellipse(new(offset, -2 * offset), a, b, step * Math.PI / 8);
            Sample sample = Sample.On(truth, new(step), count, arc);
            Assert.All(Methods, method =>
                Check.Near(truth, EllipseFitter.Fit(sample.View, method), tolerance, $"{kind} {method} {step}")
            );
        }
    }

    [Fact]
    public void TwoDistantClusters()
    {
        var truth = new Ellipse(new(5, 5), 100, 40, 1);
        Sample sample = Sample
            .On(truth, new(1), 8, 0.05, start: -0.02)
            .Then(Sample.On(truth, new(2), 8, 0.05, start: 3.1));
        Assert.All(Methods, method => Check.Near(truth, EllipseFitter.Fit(sample.View, method), 1e-8));
    }

    [Fact]
    public void IntegerPixelsDoNotOverflow()
    {
        Sample pixels = Sample
            .On(new(new(20000, 15000), 12000, 7000, 0.5), new(1), 301)
            .Map(p => new(Math.Round(p.X), Math.Round(p.Y)));
        short[] pairs = [.. pixels.All.SelectMany(p => new[] { (short)p.X, (short)p.Y })];
        Assert.All(Methods, method =>
            Check.Near(
                new(new(20000, 15000), 12000, 7000, 0.5),
                EllipseFitter.Fit(Points.Interleaved<short>(pairs), method),
                2e-5
            )
        );
    }

    [SeededProperty(100)]
    public void FitsFollowSimilaritiesWeightsAndStreams(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = TestCurves.Conic(random).Exact.Noisy(random, 0.01);
        int[] times = [.. sample.X.Select(_ => random.Next(1, 4))];
        double scale = random.LogBetween(1e-100, 1e100);
        double turn = random.Between(0, 7);
        Point2 Move(Point2 p) =>
            new(
                scale * (p.X * Math.Cos(turn) - p.Y * Math.Sin(turn) + 30),
                scale * (p.X * Math.Sin(turn) + p.Y * Math.Cos(turn))
            );
        Sample repeated = sample.Pick(times.SelectMany((count, i) => Enumerable.Repeat(i, count))).Map(Move);
        EllipseAccumulator left = default, right = default;
        left.Add(repeated.View.Slice(0, 7));
        Assert.All(repeated.All.Skip(7), point => Assert.True(right.Add(point.X, point.Y)));
        double[] numbers = new double[EllipseAccumulator.ExportLength];
        right.Export(numbers);
        Assert.True(EllipseAccumulator.TryImport(numbers, out right));
        left.Merge(right);

        foreach (EllipseMethod method in Methods)
        {
            Ellipse e = EllipseFitter
                .Fit((sample with { Weights = [.. times.Select(count => (double)count)] }).View, method)
                .Ellipse;
            var moved = new Ellipse(Move(e.Center), scale * e.SemiMajor, scale * e.SemiMinor, e.Angle + turn);
            EllipseFit fit = EllipseFitter.Fit(repeated.View, method);
            Check.Near(moved, fit, 1e-9, $"{method}");
            Check.Near(moved, Algebraic.Contains(method) ? left.Fit(method) : fit, 1e-9, $"streamed {method}");

            Conic c = fit.Conic;
            Point2 on = fit.Ellipse.PointAt(1);
            double u = on.X - c.Origin.X;
            double v = on.Y - c.Origin.Y;
            Check.Near(0, (c.A * u + c.B * v + c.D) * u + (c.C * v + c.E) * v + c.F, 1e-11 * scale);
        }
    }

    [SeededProperty(60)]
    public void NoNearbyEllipseBeatsAMethodOnItsOwnObjective(Seed seed)
    {
        Random random = seed.Random();
        Sample sample = TestCurves.Conic(random).Exact.Noisy(random, 0.02);
        foreach (EllipseMethod method in Methods)
        {
            EllipseFit fit = EllipseFitter.Fit(sample.View, method);
            Ellipse e = fit.Ellipse;
            Assert.True(fit.IsUsable);
            double least = Objective(method, sample, e);
            for (int i = 0; i < 30; i++)
            {
                double size = random.LogBetween(1e-6, 1e-3);
                double Nudge(double value) => value + size * random.Gaussian();
                Assert.True(
                    Objective(
                        method,
                        sample,
                        new(
                            new(Nudge(e.Center.X), Nudge(e.Center.Y)),
                            Nudge(e.SemiMajor),
                            Nudge(e.SemiMinor),
                            Nudge(e.Angle)
                        )
                    )
                        >= least * (1 - 1e-11),
                    $"{method}"
                );
            }
        }
    }

    [SeededProperty(300)]
    public void TheDistanceIsTheLeastOverTheWholeEllipse(Seed seed)
    {
        Random random = seed.Random();
        double b = random.Next(5) == 0 ? 1 : random.LogBetween(0.01, 1);
        var ellipse = new Ellipse(default, 1, b, 0);
        Point2 point = random.GetItems<Point2>(
            [
                default,
                new(random.Gaussian(), 0),
                new(0, random.Gaussian()),
                new(1 - b * b, 0),
                new(random.Gaussian(), b * random.Gaussian()),
            ],
            1
        )[0];
        double nearest = Enumerable
            .Range(0, 4000)
            .Min(i => point.DistanceTo(new(Math.Cos(i * Math.Tau / 4000), b * Math.Sin(i * Math.Tau / 4000))));
        double distance = ellipse.SignedDistance(point);
        Point2 foot = ellipse.ClosestPoint(point);
        Assert.InRange(Math.Abs(distance), 0, nearest + 1e-14);
        Check.Near(1, foot.X * foot.X + foot.Y * foot.Y / (b * b), 1e-14);
        Check.Near(
            Math.CopySign(point.DistanceTo(foot), point.X * point.X + point.Y * point.Y / (b * b) - 1),
            distance,
            1e-14
        );

        double[] residuals = new double[9];
        EllipseFitter.Residuals(Sample.Of(Enumerable.Repeat(point, 9)).View, ellipse, residuals);
        Assert.All(residuals, residual => Check.Near(distance, residual, 1e-14));
    }

    [SeededProperty(10)]
    public void ErrorBarsMatchEachEstimatorsDerivatives(Seed seed)
    {
        Random random = seed.Random();
        Sample exact = Sample.On(new(new(3, 1), 2, random.Between(0.5, 1.5), random.Between(0.2, 3)), random, 12, 5);
        foreach (EllipseMethod method in Methods)
        {
            double[] Estimate(Sample sample)
            {
                Ellipse e = EllipseFitter.Fit(sample.View, method).Ellipse;
                return [e.Center.X, e.Center.Y, e.SemiMajor, e.SemiMinor, e.Angle];
            }

            Check.Matrix(
                Textbook.Sensitivity(exact, Estimate, 1e-5),
                EllipseFitter.Uncertainty(exact.View, EllipseFitter.Fit(exact.View, method), 1).Covariance,
                1e-5
            );
        }
    }

    [Fact]
    public void HyperRemovesTaubinsBias()
    {
        var random = new Random(3);
        Sample many = Sample.On(new(default, 2, 1, 0.3), random, 200_000).Noisy(random, 0.1);
        Check.Near(1, EllipseFitter.Fit(many.View, EllipseMethod.Hyper).Ellipse.SemiMinor, 1.5e-3);
        Assert.True(EllipseFitter.Fit(many.View, EllipseMethod.Taubin).Ellipse.SemiMinor > 1.005);
    }

    [Theory]
    [InlineData(FitStatus.TooFewPoints, ConicKind.None, new[] { 0.0, 1, 1, 0, 0, 1 }, new[] { 0.0, 0, 1, 1, 0, 1 })]
    [InlineData(
        FitStatus.Collinear,
        ConicKind.None,
        new[] { 0.1, 0.2, 0.3, 0.4, 0.7, 0.9 },
        new[] { 1.3, 1.6, 1.9, 2.2, 3.1, 3.7 }
    )]
    [InlineData(
        FitStatus.Collinear,
        ConicKind.None,
        new[] { 0.1, 0.2, 0.3, 0.4, 0.7 },
        new[] { 0.1, 0.1, 0.1, 0.1, 0.1 }
    )]
    [InlineData(FitStatus.Degenerate, ConicKind.None, new[] { 0.0, 1, 2, 3, 1 }, new[] { 0.0, 0, 0, 0, 1 })]
    [InlineData(FitStatus.NotFinite, ConicKind.None, new[] { 0.0, 1, 2, 3, double.NaN }, new[] { 0.0, 1, 4, 0, 1 })]
    [InlineData(
        FitStatus.NotAnEllipse,
        ConicKind.LinePair,
        new[] { 0.0, 1, 2, 0.5, 1, 3 },
        new[] { 0.0, 0, 0, 1, 1, 1 }
    )]
    [InlineData(
        FitStatus.NotAnEllipse,
        ConicKind.LinePair,
        new[] { -1.0, 1, 2, -2, 1, 3 },
        new[] { -1.0, 1, 2, 2, -1, -3 }
    )]
    [InlineData(
        FitStatus.NotAnEllipse,
        ConicKind.Parabola,
        new[] { -2.0, -1, 0, 1, 2, 3 },
        new[] { 4.0, 1, 0, 1, 4, 9 }
    )]
    public void WhatIsNoEllipseIsNamed(FitStatus status, ConicKind kind, double[] x, double[] y)
    {
        foreach (EllipseMethod method in Methods)
        {
            EllipseFit fit = EllipseFitter.Fit(new Sample(x, y).View, method);
            Assert.Equal(
                (method, status, kind, double.NaN),
                (method, fit.Status, fit.Conic.Kind, fit.Ellipse.SemiMajor)
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.003)]
    public void OnlyTheDirectFitMakesAnEllipseOfAHyperbola(double noise)
    {
        Sample sample = Sample
            .Of(Enumerable.Range(-7, 15).Select(i => new Point2(Math.Cosh(i / 4.0), Math.Sinh(i / 4.0))))
            .Noisy(new(1), noise);
        Assert.All(Methods, method =>
            Assert.Equal(
                method == EllipseMethod.Direct ? ConicKind.Ellipse : ConicKind.Hyperbola,
                EllipseFitter.Fit(sample.View, method).Conic.Kind
            )
        );
    }

    [SeededProperty(1000)]
    public void AnyDoublesGiveAStatusOrAFiniteEllipse(Seed seed)
    {
        Sample sample = seed.Random().HostileSample();
        foreach (EllipseMethod method in Methods)
        {
            EllipseFit fit = EllipseFitter.Fit(sample.View, method);
            EllipseUncertainty errors = EllipseFitter.Uncertainty(sample.View, fit);
            Assert.NotEqual(FitStatus.None, fit.Status);
            Assert.True(
                !fit.IsUsable
                    || (
                        double.IsFinite(fit.Ellipse.SemiMinor)
                        && !double.IsNaN(errors.SemiMajorError + errors.AngleError + errors.Residuals.Rms)
                    )
            );
        }
    }

    private static double Objective(EllipseMethod method, Sample sample, Ellipse e)
    {
        (double sin, double cos) = Math.SinCos(e.Angle);
        double p = Math.Pow(e.SemiMajor, -2);
        double q = Math.Pow(e.SemiMinor, -2);
        (double Value, double Slope)[] terms =
        [
            .. sample
                .All.Select(point => (X: point.X - e.Center.X, Y: point.Y - e.Center.Y))
                .Select(d => (U: d.X * cos + d.Y * sin, V: d.Y * cos - d.X * sin))
                .Select(d => (p * d.U * d.U + q * d.V * d.V - 1, 4 * (p * p * d.U * d.U + q * q * d.V * d.V))),
        ];
        double squares = terms.Sum(term => term.Value * term.Value);
        return method switch
        {
            EllipseMethod.Geometric => sample.All.Sum(point => Math.Pow(e.SignedDistance(point), 2)),
            EllipseMethod.Graf => terms.Sum(term => term.Value * term.Value / term.Slope),
            EllipseMethod.Direct => squares / (p * q),
            EllipseMethod.Taubin => squares / terms.Sum(term => term.Slope),
            _ => squares / terms.Sum(term => term.Slope + 2 * (p + q) * term.Value),
        };
    }
}
