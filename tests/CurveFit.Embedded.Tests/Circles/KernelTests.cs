using System.Numerics;

namespace CurveFit.Embedded.Tests;

/// <summary>
/// The vector kernels against plain loops, at every short length, in every format, next to guard pages.
/// </summary>
public class KernelTests
{
    private static readonly Circle Probe = Circle.FromCenter(new(3, -2), 90);

    [SeededProperty(2)]
    public void DoublesAgree(Seed seed) => AtEveryLength<double>(seed.Random());

    [SeededProperty(2)]
    public void FloatsAgree(Seed seed) => AtEveryLength<float>(seed.Random());

    [SeededProperty(2)]
    public void IntsAgree(Seed seed) => AtEveryLength<int>(seed.Random());

    [SeededProperty(2)]
    public void ShortsAgree(Seed seed) => AtEveryLength<short>(seed.Random());

    [SeededProperty(50)]
    public void DerivativesAgreeWithDifferences(Seed seed)
    {
        Random random = seed.Random();
        double a = random.Between(-0.5, 0.5);
        double p = random.Between(-0.3, 0.3);
        CompareWithDifferences<GeometricResidual>(a, p);
        CompareWithDifferences<GrafResidual>(a, p);
    }

    [Fact]
    public void TheWidthIsTheOneAskedFor()
    {
        string? asked = Environment.GetEnvironmentVariable("CURVEFIT_EXPECT_LANES");
        int hardware =
            System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated ? 8
            : Vector.IsHardwareAccelerated ? Vector<double>.Count
            : 1;
        Assert.Equal(asked ?? $"{hardware}", $"{Lanes.Width}");
    }

    [Fact]
    public void IntegersAtTheirLimitsDoNotOverflow()
    {
        const int Big = int.MaxValue;
        Circle circle = CircleFitter
            .Fit(Points.Interleaved([Big, 0, 0, Big, -Big, 0, 0, -Big, Big, 0, 0, Big, -Big, 0, 0, -Big]))
            .Usable();
        Check.Near(Big, circle.Radius, 1e-5);
    }

    [Fact]
    public void AMillionPointsLoseNothing()
    {
        Sample sample = Sample.Arc(new(1), 50, 3, 0.01);
        Sample many = sample.Pick(Enumerable.Range(0, 1_000_000).Select(i => i % 50));
        Check.Same(
            CircleMethod.Taubin,
            CircleFitter.Fit(sample.View, CircleMethod.Taubin).Usable(),
            sample.Spread,
            CircleFitter.Fit(many.View, CircleMethod.Taubin)
        );
    }

    private static void CompareWithDifferences<TResidual>(double a, double p)
        where TResidual : ICircleResidual
    {
        const double Step = 1e-6;
        const double Z = 1.7;
        static CostTerms<Scalar> At(double a, double p)
        {
            TResidual.Divide<Scalar>(p, 1 + 4 * a * p, out Scalar value, out Scalar inverse);
            return TResidual.Terms(value, inverse, Z, 3);
        }

        static void Agrees(Scalar derivative, Scalar before, Scalar after) =>
            Check.Near((after - before).Value / (2 * Step), derivative.Value, 1e-7);
        var here = At(a, p);
        var lessP = At(a, p - Step);
        var moreP = At(a, p + Step);
        var lessBent = At(a - Step, p - Z * Step);
        var moreBent = At(a + Step, p + Z * Step);
        Agrees(here.ByP, lessP.Square * 0.5, moreP.Square * 0.5);
        Agrees(here.ByBend, lessBent.Square * 0.5, moreBent.Square * 0.5);
        Agrees(here.ByPP, lessP.ByP, moreP.ByP);
        Agrees(here.ByPBend, lessBent.ByP, moreBent.ByP);
        Agrees(here.ByBendBend, lessBent.ByBend, moreBent.ByBend);
        Agrees(
            here.ByScale,
            At(a - a * Step, p - p * Step).Square * 0.5,
            At(a + a * Step, p + p * Step).Square * 0.5
        );
    }

    private static void AtEveryLength<T>(Random random)
        where T : unmanaged, INumber<T>
    {
        using GuardedMemory first = new(),
            second = new(),
            third = new(),
            output = new();
        for (int count = 0; count <= 70; count++)
        {
            Sample sample = Sample
                .Arc(random, count, 5, 3, radius: 100)
                .Map(p =>
                    new(double.CreateChecked(T.CreateTruncating(p.X)), double.CreateChecked(T.CreateTruncating(p.Y)))
                );
            T[] x = [.. sample.X.Select(T.CreateChecked)];
            T[] y = [.. sample.Y.Select(T.CreateChecked)];
            T[] pairs = [.. x.Zip(y).SelectMany(p => new[] { p.First, p.Second })];
            T[] records = [.. x.Zip(y).SelectMany(p => new[] { p.Second, T.One, p.First, T.One, T.One }).SkipLast(2)];
            Sample weighted = sample with { Weights = [.. x.Select(_ => random.Next(4) * random.NextDouble())] };
            foreach (bool atEnd in new[] { false, true })
            {
                for (int layout = 0; layout < 3; layout++)
                {
                    Points points =
                        layout == 0 ? Points.Separate<T>(first.Place<T>(x, atEnd), second.Place<T>(y, atEnd))
                        : layout == 1 ? Points.Interleaved<T>(first.Place<T>(pairs, atEnd))
                        : Points.Strided<T>(first.Place<T>(records, atEnd), 5, 2, 0);
                    Compare(sample, points, output.Place<double>(new double[count], atEnd));
                    Compare(
                        weighted,
                        points.WithWeights(third.Place<double>(weighted.Weights, atEnd)),
                        new double[count]
                    );
                }
            }
        }
    }

    private static void Compare(Sample sample, Points points, Span<double> residuals)
    {
        void Agrees(Scalar actual, Func<Point2, double> term)
        {
            double[] terms = [.. sample.All.Select((point, i) => sample.Weight(i) * term(point))];
            Check.Near(terms.Sum(), actual.Value, 1e-11 * terms.Sum(Math.Abs), $"sum of {sample.Count}");
        }

        var frame = new Frame<Point2>(default);
        MomentPass.Sum(points, frame, out MomentSums<Scalar> sums);
        Agrees(sums.W, _ => 1);
        Agrees(sums.U, p => p.X);
        Agrees(sums.V, p => p.Y);
        Agrees(sums.UU, p => p.X * p.X);
        Agrees(sums.UV, p => p.X * p.Y);
        Agrees(sums.VV, p => p.Y * p.Y);
        Agrees(sums.UZ, p => p.X * (p.X * p.X + p.Y * p.Y));
        Agrees(sums.VZ, p => p.Y * (p.X * p.X + p.Y * p.Y));
        Agrees(sums.ZZ, p => Math.Pow(p.X * p.X + p.Y * p.Y, 2));
        Assert.Equal(sample.Weights?.Count(weight => weight > 0) ?? sample.Count, sums.Count.Value);

        var geometric = new NewtonPass { Circle = Probe.AnchoredIn(frame), NeedsHessian = true };
        NewtonPass graf = geometric with { IsGraf = true };
        PointScan.RunSpecialised(points, frame, ref geometric);
        PointScan.RunSpecialised(points, frame, ref graf);
        foreach (NewtonPass full in new[] { geometric, graf })
        {
            NewtonPass alone = full with { NeedsHessian = false, Sums = default };
            PointScan.RunSpecialised(points, frame, ref alone);
            Assert.Equal(full.Sums.Gradient, alone.Sums.Gradient);
        }

        Agrees(geometric.Sums.Cost, p => Math.Pow(p.DistanceTo(Probe.Center) - 90, 2));
        Agrees(graf.Sums.Cost, p =>
            Math.Pow((p.DistanceTo(Probe.Center) - 90 * 90 / p.DistanceTo(Probe.Center)) / 2, 2)
        );

        CircleFitter.Residuals(points, Probe, residuals);
        for (int i = 0; i < sample.Count; i++)
        {
            Check.Near(points[i].DistanceTo(Probe.Center) - 90, residuals[i], 1e-12);
        }

        if (sums.Count.Value >= 8)
        {
            Assert.Equal(sample.View[7], points[7]);
            Check.Same(
                CircleMethod.Geometric,
                CircleFitter.Fit(sample.View).Usable(),
                sample.Spread,
                CircleFitter.Fit(points)
            );
        }
    }
}
