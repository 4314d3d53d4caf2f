using CustomCurve;

namespace CurveFit.Embedded.Tests;

public class CurveFitterTests
{
    [Theory]
    [InlineData(CurveMethod.Algebraic, 4.742331288344, 3.835122699387, 4.108761522345)]
    [InlineData(CurveMethod.Graf, 4.862926097322, 3.229164387433, 4.469522509785)]
    [InlineData(CurveMethod.Geometric, 4.739782410906, 2.983532699292, 4.714226037792)]
    public void TheGeneralFitsGiveThePublishedCircles(CurveMethod method, double a, double b, double radius)
    {
        double[] theta = new Truth<CenterRadiusCircle>([5, 4, 4], null!).Fit(
            new Sample([1, 2, 5, 7, 9, 3], [7, 6, 8, 7, 5, 7]),
            method
        );
        Check.Near(new Point2(a, b), new(theta[0], theta[1]), 1e-9);
        Check.Near(radius, theta[2], 1e-9);
    }

    [SeededProperty(100)]
    public void TheGeneralCircleFitsAgreeWithTheSpecialOnes(Seed seed)
    {
        Random random = seed.Random();
        Truth<CenterRadiusCircle> truth = TestCurves.Circle(random);
        Sample sample = truth.Exact.Noisy(random, 0.01).WithRandomWeights(random);
        Check.Near(CircleFitter.Fit(sample.View).Usable().Radius, truth.Fit(sample, CurveMethod.Geometric)[2], 1e-9);
        Check.Near(
            CircleFitter.Fit(sample.View, CircleMethod.Graf).Usable().Radius,
            truth.Fit(sample, new InverseGradient())[2],
            1e-9
        );
    }

    [Fact]
    public void ACurveMayBeUndefinedAtTheOrigin()
    {
        double[] x = [.. Enumerable.Range(1, 11).Select(i => 0.5 * i)];
        double[] y = [.. x.Select(value => 2 * Math.Log(value) + 3 * Math.Cos(value))];
        Sample sample = new Sample([double.NaN], [0]).Then(new(x, y)) with { Weights = [0, .. x.Select(_ => 1.0)] };
        Assert.All(Enum.GetValues<CurveMethod>(), method =>
            Assert.Equal(
                [2, 3],
                new Truth<Wavy>([1.8, 2.9], sample).Fit(sample, method).Select(value => Math.Round(value, 10))
            )
        );
    }

    [Fact]
    public void TheGradientCheckPassesRightGradientsAndFindsAWrongOne()
    {
        Assert.InRange(CurveFitter.GradientError(default(CassiniOval), new(0.7, -0.4), [0.1, 0.2, 1, 1.3]), 0, 1e-8);
        Assert.InRange(CurveFitter.GradientError(default(ConicCurve), new(0.7, -0.4), [1, 2, 3, 0, 5, 6]), 0, 1e-7);
        Assert.InRange(CurveFitter.GradientError(new Wavy(slip: 0.01), new(0.7, -0.4), [2, 3]), 1e-3, 1);
    }

    [Fact]
    public void AFailureLeavesTheParametersAlone()
    {
        double[] theta = [0, 0, 1];
        Assert.Equal(
            FitStatus.TooFewPoints,
            CurveFitter.Fit(default(CenterRadiusCircle), new Sample([1, 0, 1], [0, 1, 0]).View, theta).Status
        );
        Assert.Equal(
            FitStatus.NotFinite,
            CurveFitter.Fit(default(CenterRadiusCircle), new Sample([1, 0, double.NaN], [0, 1, 0]).View, theta).Status
        );
        Assert.Equal(
            FitStatus.Degenerate,
            CurveFitter.Fit(default(CenterRadiusCircle), new Sample([1, 2, 3], [0, 0, 0]).View, theta).Status
        );
        Assert.Equal([0, 0, 1], theta);
        Assert.Throws<ArgumentException>(() => CurveFitter.Fit(default(ConicCurve), default, theta));
        Assert.Throws<ArgumentException>(() => CurveFitter.Fit(default(ConicCurve), default, new double[6]));
    }

    private readonly struct InverseGradient : IWeightFunction
    {
        public T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
            where T : unmanaged, IReal<T> => 1 / gradientSquared;
    }

    /// <summary>y = θ₀ ln x + θ₁ cos x, with a chosen slip in one gradient.</summary>
    private readonly struct Wavy(double slip) : IImplicitCurve
    {
        public int ParameterCount => 2;

        public bool IsScaleFree => false;

        public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
            where T : unmanaged, IReal<T>
        {
            (byTheta[0], byTheta[1]) = (T.Log(T.Abs(x)), T.Cos(x));
            (byX, byY) = (theta[0] / x - theta[1] * T.Sin(x), slip - 1);
            return theta[0] * byTheta[0] + theta[1] * byTheta[1] - y;
        }
    }
}
