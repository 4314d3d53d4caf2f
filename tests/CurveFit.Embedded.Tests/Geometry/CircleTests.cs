namespace CurveFit.Embedded.Tests;

public class CircleTests
{
    private static readonly Circle Five = Circle.FromCenter(new(1, 2), 5);

    [Theory]
    [InlineData(1, 2)]
    [InlineData(4, 6)]
    [InlineData(-30, 11)]
    public void GeometryIsTheSameAboutAnyOrigin(double x, double y)
    {
        Circle circle = Five.WithOrigin(new(x, y));
        Check.Near(new Point2(1, 2), circle.Center, 1e-13);
        Check.Near(5, circle.Radius, 1e-13);
        Check.Near(0.2, circle.Curvature, 1e-15);
        Check.Near(1, circle.B * circle.B + circle.C * circle.C - 4 * circle.A * circle.D, 1e-13);
        Check.Near(5, circle.SignedDistance(new(7, 10)), 1e-13);
        Check.Near(-5, circle.SignedDistance(new(1, 2)), 1e-13);
        Check.Near(new Point2(4, 6), circle.ClosestPoint(new(7, 10)), 1e-13);
        Check.Near(5, circle.ClosestPoint(new(1, 2)).DistanceTo(new(1, 2)), 1e-13);
    }

    [Fact]
    public void ALineIsACircle()
    {
        var line = Circle.FromLine(new(1, 1), new(3, 4));
        Assert.True(line.IsLine);
        Assert.Equal(
            (0, double.PositiveInfinity, double.PositiveInfinity),
            (line.Curvature, line.Radius, line.Center.X)
        );
        Check.Near(5, line.SignedDistance(new(-3, 4)), 1e-14);
        Check.Near(new Point2(4, 5), line.ClosestPoint(new(0, 8)), 1e-14);
    }

    [Theory]
    [InlineData(-3)]
    [InlineData(1e200)]
    [InlineData(1e-200)]
    public void CoefficientsMayHaveAnyScale(double k)
    {
        var circle = Circle.FromCoefficients(default, k, -2 * k, -4 * k, -20 * k);
        Check.Near(new Point2(1, 2), circle.Center, 1e-14);
        Check.Near(5, circle.Radius, 1e-14);
    }

    [Fact]
    public void ImpossibleCirclesAreRefused()
    {
        Assert.Throws<ArgumentException>(() => Circle.FromCenter(default, 0));
        Assert.Throws<ArgumentException>(() => Circle.FromCenter(new(double.NaN, 0), 1));
        Assert.Throws<ArgumentException>(() => Circle.FromLine(default, default));
        Assert.Throws<ArgumentException>(() => Circle.FromCoefficients(default, 1, 0, 0, 1));
    }
}
