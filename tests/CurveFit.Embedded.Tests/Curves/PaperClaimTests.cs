namespace CurveFit.Embedded.Tests;

/// <summary>The claims of Chernov and Lesort, each tried on circles, ellipses and a user's curve.</summary>
public class PaperClaimTests
{
    private const double Step = 1e-5;

    private static readonly CurveMethod[] Efficient = [CurveMethod.Graf, CurveMethod.Geometric];

    private interface IClaim
    {
        void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve;
    }

    [SeededProperty(60)]
    public void ExactPointsGiveTheExactCurve(Seed seed) => OnEveryFamily(new Precision(), seed);

    [SeededProperty(15)]
    public void GrafAndTheOrthogonalFitAttainTheBound(Seed seed) => OnEveryFamily(new AttainsBound(), seed);

    [SeededProperty(15)]
    public void AWeightedFitHasTheCovarianceD2(Seed seed) => OnEveryFamily(new HasD2(), seed);

    [SeededProperty(100)]
    public void D2IsNeverUnderTheBoundAndMeetsItForGradientWeights(Seed seed) => OnEveryFamily(new AboveBound(), seed);

    [SeededProperty(2)]
    public void SimulationAtSmallNoiseIsEfficientUnderBothModels(Seed seed) => OnEveryFamily(new Simulated(), seed);

    [SeededProperty(10)]
    public void BiasShrinksAsSigmaSquared(Seed seed) => OnEveryFamily(new Bias(), seed);

    [SeededProperty(15)]
    public void TheReducedEquationIsOffBySigmaSquared(Seed seed) => OnEveryFamily(new ReducedEquation(), seed);

    [SeededProperty(30)]
    public void EveryCircleMethodAttainsTheBound(Seed seed)
    {
        Truth<CenterRadiusCircle> truth = TestCurves.Circle(seed.Random());
        double[,] bound = truth.Bound();
        foreach (CircleMethod method in Check.Methods)
        {
            Check.Matrix(
                Textbook.Sensitivity(truth.Exact, sample => CenterAndRadius(sample, method), Step),
                (i, j) => bound[i, j],
                1e-6
            );
        }
    }

    [SeededProperty(2)]
    public void EveryCircleMethodIsEfficientInSimulation(Seed seed)
    {
        Random random = seed.Random();
        Truth<CenterRadiusCircle> truth = TestCurves.Circle(random);
        foreach (CircleMethod method in Check.Methods)
        {
            Assert.All([false, true], (bool isRadial) =>
                AssertEfficiency(1, truth, sample => CenterAndRadius(sample, method), random, isRadial)
            );
        }
    }

    /// <summary>The same tests can fail: these two fits are inefficient, by the amount that D₂ predicts.</summary>
    [Fact]
    public void InefficientFitsAreFoundOut()
    {
        var random = new Random(8);
        Truth<ConicCurve> ellipse = TestCurves.Conic(new(default, 1, 0.15, 0.4), random, Math.Tau);
        double predicted = Trace(ellipse.Bound()) / Trace(ellipse.AlgebraicCovariance());
        Assert.InRange(predicted, 0.1, 0.9);
        AssertEfficiency(predicted, ellipse, sample => ellipse.Fit(sample, CurveMethod.Algebraic), random, false);

        Truth<CenterRadiusCircle> circle = new([0, 0, 1], Sample.Arc(random, 12, Math.Tau, 0));
        double[] weights = [.. circle.Exact.X.Select((_, i) => i % 2 == 0 ? 10.0 : 1)];
        predicted =
            Trace(circle.Bound())
            / Trace((circle with { Exact = circle.Exact with { Weights = weights } }).AlgebraicCovariance(1));
        Assert.InRange(predicted, 0.1, 0.7);
        AssertEfficiency(
            predicted,
            circle,
            sample => CenterAndRadius(sample with { Weights = weights }, CircleMethod.Pratt),
            random,
            false
        );
    }

    private static void OnEveryFamily(IClaim claim, Seed seed)
    {
        Random random = seed.Random();
        claim.Try(TestCurves.Circle(random), random);
        claim.Try(TestCurves.Conic(random), random);
        claim.Try(TestCurves.Cassini(random), random);
    }

    private static double[] CenterAndRadius(Sample sample, CircleMethod method)
    {
        Circle circle = CircleFitter.Fit(sample.View, method).Usable();
        return [circle.Center.X, circle.Center.Y, circle.Radius];
    }

    private static double Trace(double[,] matrix) => Enumerable.Range(0, matrix.GetLength(0)).Sum(i => matrix[i, i]);

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (p, q) => (p - q) * (p - q)).Sum());

    /// <summary>
    /// Asserts that the bound over the mean squared error is as expected, to four standard errors of the simulation.
    /// </summary>
    private static void AssertEfficiency<TCurve>(
        double expected,
        Truth<TCurve> truth,
        Func<Sample, double[]> estimate,
        Random random,
        bool isRadial
    )
        where TCurve : struct, IImplicitCurve
    {
        const double Sigma = 1e-5;
        double[] squares =
        [
            .. Enumerable
                .Range(0, 5000)
                .Select(_ => Math.Pow(Distance(estimate(truth.Noisy(random, Sigma, isRadial)), truth.Theta), 2)),
        ];
        double mean = squares.Average();
        double relativeError = Math.Sqrt(squares.Average(square => Math.Pow(square / mean - 1, 2)) / squares.Length);
        Assert.InRange(relativeError, 0, 0.025);
        Check.Near(expected, Trace(truth.Bound(Sigma)) / mean, 4 * relativeError * expected, "efficiency");
    }

    private sealed class Precision : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            Truth<TCurve> started = truth with
            {
                Theta = [.. truth.Theta.Select(value => value + 0.01 * random.Gaussian())],
            };
            Assert.All(Enum.GetValues<CurveMethod>(), method =>
                Check.Near(0, Distance(started.Fit(truth.Exact, method), truth.Theta), 1e-11, $"{method}")
            );
            Check.Near(0, Distance(started.Fit(truth.Exact, new UnevenWeight(1, -1)), truth.Theta), 1e-11);
        }
    }

    private sealed class AttainsBound : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            double[,] bound = truth.Bound();
            Assert.All(Efficient, method =>
                Check.Matrix(
                    Textbook.Sensitivity(truth.Exact, sample => truth.Fit(sample, method), Step),
                    (i, j) => bound[i, j],
                    1e-5
                )
            );
        }
    }

    private sealed class HasD2 : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            var weight = new UnevenWeight(random.Gaussian(), random.Gaussian());
            double[,] weighted = truth.Covariance(weight),
                plain = truth.AlgebraicCovariance();
            Check.Matrix(
                Textbook.Sensitivity(truth.Exact, sample => truth.Fit(sample, weight), Step),
                (i, j) => weighted[i, j],
                1e-5
            );
            Check.Matrix(
                Textbook.Sensitivity(truth.Exact, sample => truth.Fit(sample, CurveMethod.Algebraic), Step),
                (i, j) => plain[i, j],
                1e-5
            );
        }
    }

    private sealed class AboveBound : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            double[] sigmas = [.. truth.Exact.X.Select(_ => random.LogBetween(0.3, 3))];
            double[,] bound = truth.Bound(sigmas);
            double[,] d2 = (truth with { Exact = truth.Exact.WithRandomWeights(random) }).Covariance(
                new UnevenWeight(random.Gaussian(), random.Gaussian()),
                sigmas
            );

            // Symmetric elimination leaves only positive pivots just when the matrix is positive definite.
            double[][] excess =
            [
                .. Enumerable
                    .Range(0, truth.Size)
                    .Select(i =>
                        Enumerable
                            .Range(0, truth.Size)
                            .Select(j => d2[i, j] - bound[i, j] + (i == j ? 1e-9 * Trace(d2) : 0))
                            .ToArray()
                    ),
            ];
            for (int k = 0; k < truth.Size; k++)
            {
                Assert.True(excess[k][k] > 0);
                for (int i = k + 1; i < truth.Size; i++)
                {
                    excess[i] =
                    [
                        .. excess[i]
                            .Zip(excess[k], (value, pivotRow) => value - pivotRow * excess[i][k] / excess[k][k]),
                    ];
                }
            }

            Truth<TCurve> matched = truth with
            {
                Exact = truth.Exact with { Weights = [.. sigmas.Select(sigma => 1 / (sigma * sigma))] },
            };
            double[,] efficient = matched.Covariance(new EfficientWeight(), sigmas),
                fromWeights = matched.Bound();
            Check.Matrix(bound, (i, j) => efficient[i, j], 1e-9);
            Check.Matrix(bound, (i, j) => fromWeights[i, j], 1e-9);
        }
    }

    private sealed class Simulated : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            foreach (bool isRadial in new[] { false, true })
            {
                Assert.All(Efficient, method =>
                    AssertEfficiency(1, truth, sample => truth.Fit(sample, method), random, isRadial)
                );
            }
        }
    }

    /// <summary>
    /// Noise in opposite pairs cancels the odd orders exactly, so a few draws show the bias. Halving σ must quarter it.
    /// </summary>
    private sealed class Bias : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            int[] draws = [.. Enumerable.Range(0, 10).Select(_ => random.Next())];
            foreach (CurveMethod method in Enum.GetValues<CurveMethod>())
            {
                double At(double sigma)
                {
                    double[][] fits =
                    [
                        .. draws.SelectMany(draw =>
                            new[] { sigma, -sigma }.Select(signed =>
                                truth.Fit(truth.Exact.Noisy(new(draw), signed), method)
                            )
                        ),
                    ];
                    return Distance([.. truth.Theta.Select((_, j) => fits.Average(fit => fit[j]))], truth.Theta);
                }

                Check.Near(4, At(4e-4) / At(2e-4), 0.05, $"{method}");
            }
        }
    }

    /// <summary>The reduced equation Σ w·P·∇θP = 0 is solved by the fixed point of reweighting.</summary>
    private sealed class ReducedEquation : IClaim
    {
        public void Try<TCurve>(Truth<TCurve> truth, Random random)
            where TCurve : struct, IImplicitCurve
        {
            int draw = random.Next();
            double Gap(double sigma)
            {
                Sample sample = truth.Exact.Noisy(new(draw), sigma);
                Truth<TCurve> fixedPoint = truth;
                for (int round = 0; round < 6; round++)
                {
                    double[] weights =
                    [
                        .. sample.All.Select(point => Math.Pow(fixedPoint.Gradient(point).DistanceTo(default), -2)),
                    ];
                    fixedPoint = truth with
                    {
                        Theta = fixedPoint.Fit(sample with { Weights = weights }, CurveMethod.Algebraic),
                    };
                }

                return Distance(fixedPoint.Theta, truth.Fit(sample, CurveMethod.Graf));
            }

            Check.Near(4, Gap(1e-4) / Gap(5e-5), 0.1);
        }
    }
}
