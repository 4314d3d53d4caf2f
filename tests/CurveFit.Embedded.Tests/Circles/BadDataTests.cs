namespace CurveFit.Embedded.Tests;

public class BadDataTests
{
    private const double NaN = double.NaN, Infinity = double.PositiveInfinity;

    [Theory]
    [InlineData(FitStatus.TooFewPoints, new double[0], new double[0], null)]
    [InlineData(FitStatus.TooFewPoints, new[] { 1.0, 2 }, new[] { 3.0, 5 }, null)]
    [InlineData(FitStatus.TooFewPoints, new[] { 0.1, 0.1, 0.1, 0.1 }, new[] { 3.0, 3, 3, 3 }, null)]
    [InlineData(FitStatus.TooFewPoints, new[] { 0.1, 0.7, 0.1, 0.7, 0.1 }, new[] { 0.3, 1.9, 0.3, 1.9, 0.3 }, null)]
    [InlineData(FitStatus.TooFewPoints, new[] { 0.0, 1, 2 }, new[] { 0.0, 1, 0 }, new[] { 1.0, 0, 1 })]
    [InlineData(FitStatus.NotFinite, new[] { 0, 1, 2, NaN }, new[] { 0.0, 1, 0, 1 }, null)]
    [InlineData(FitStatus.NotFinite, new[] { 0.0, 1, 2, 3 }, new[] { -Infinity, 1, 0, 1 }, null)]
    [InlineData(FitStatus.InvalidWeights, new[] { 0.0, 1, 2, 3 }, new[] { 0.0, 1, 0, 4 }, new[] { 1, 1, 1, -1e-9 })]
    [InlineData(FitStatus.InvalidWeights, new[] { 0.0, 1, 2, 3 }, new[] { 0.0, 1, 0, 4 }, new[] { 1, 1, 1, NaN })]
    [InlineData(FitStatus.InvalidWeights, new[] { 0.0, 1, 2, 3 }, new[] { 0.0, 1, 0, 4 }, new[] { 1, 1, Infinity, 1 })]
    [InlineData(FitStatus.InvalidWeights, new[] { 0.0, 1, 2 }, new[] { 0.0, 1, 0 }, new[] { 0.0, 0, 0 })]
    [InlineData(FitStatus.OutOfRange, new[] { -1.7e308, 0, 1.7e308 }, new[] { 0, 1e308, 0 }, null)]
    public void EachFaultHasItsStatus(FitStatus expected, double[] x, double[] y, double[]? weights)
    {
        foreach (CircleMethod method in Check.Methods)
        {
            CircleFit fit = CircleFitter.Fit(new Sample(x, y, weights).View, method);
            Assert.Equal(expected, fit.Status);
            Assert.True(double.IsNaN(fit.Circle.Radius));
        }
    }

    [Fact]
    public void KasaDeclinesALine() =>
        Assert.Equal(
            FitStatus.Collinear,
            CircleFitter.Fit([0.1, 0.2, 0.3, 0.7], [1.3, 1.6, 1.9, 3.1], CircleMethod.Kasa).Status
        );

    [Fact]
    public void TwoDistinctPointsAreTooFewHoweverOftenRepeated()
    {
        Sample sample = new Sample([0.1, 0.7], [0.3, 1.9]).Pick(Enumerable.Range(0, 300_000).Select(i => i % 7 / 5));
        Assert.All(Check.Methods, method =>
            Assert.Equal(FitStatus.TooFewPoints, CircleFitter.Fit(sample.View, method).Status)
        );
    }

    /// <summary>The error of an algebraic fit may grow as the square of the closeness, and no faster.</summary>
    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void TwoOfThreePointsMayBeClose(double gap)
    {
        Sample sample = Sample.Of(
            new[] { 0.3, 0.3 + gap, 2 }.Select(angle => new Point2(Math.Cos(angle), Math.Sin(angle)))
        );
        Assert.All(Check.AlgebraicMethods, method =>
            Check.Near(1, CircleFitter.Fit(sample.View, method).Usable().Radius, 2e-14 / (gap * gap))
        );
        Check.Near(1, CircleFitter.Fit(sample.View).Usable().Radius, 1e-14 / gap);
    }

    [Fact]
    public void ACircleThatRoundingWouldChooseIsDegenerate() =>
        Assert.Equal(FitStatus.Degenerate, CircleFitter.Fit([0, 1e-9, 1], [0, 1e-9, 0]).Status);

    [Fact]
    public void ADefaultResultIsNoSuccess()
    {
        Assert.False(default(CircleFit).IsUsable);
        Assert.False(default(CircleUncertainty).IsUsable);
    }

    [Fact]
    public void BadCallsThrow()
    {
        double[] three = [0, 1, 3];
        Assert.Throws<ArgumentException>(() => CircleFitter.Fit(three, [1, 2]));
        Assert.Throws<ArgumentException>(() => CircleFitter.Fit(three, three, (CircleMethod)6));
        Assert.Throws<ArgumentException>(() => Points.Interleaved<double>(three).Count);
        Assert.Throws<ArgumentException>(() => Points.Strided<double>(three, 2, 0, 2).Count);
        Assert.Throws<ArgumentException>(() => Points.Separate<long>([1], [1]).Count);
        Assert.Throws<ArgumentException>(() => Points.Separate<double>(three, three).WithWeights([1]).Count);
        Assert.Throws<ArgumentException>(() => Points.Separate<double>(three, three).Slice(2, 2).Count);
        Assert.Throws<ArgumentException>(() => CircleFitter.Fit(default, new CircleFitOptions { Radius = -1 }));
        Assert.Throws<ArgumentException>(() =>
            CircleFitter.Fit(default, new CircleFitOptions { Radius = 1, Method = CircleMethod.Taubin })
        );
        Assert.Throws<ArgumentException>(() =>
            CircleFitter.Fit(default, new CircleFitOptions { Start = default(Circle) })
        );
        Assert.Throws<ArgumentException>(() => CircleFitter.Uncertainty(default, default, sigma: 0));
    }
}
