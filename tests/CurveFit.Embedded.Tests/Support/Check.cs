namespace CurveFit.Embedded.Tests;

internal static class Check
{
    public static readonly CircleMethod[] Methods = Enum.GetValues<CircleMethod>();

    public static readonly CircleMethod[] AlgebraicMethods =
    [
        CircleMethod.Kasa,
        CircleMethod.Pratt,
        CircleMethod.Taubin,
        CircleMethod.Hyper,
    ];

    public static void Near(double expected, double actual, double tolerance, string what = "value") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            $"{what}: expected {expected:R}, got {actual:R}, off by {Math.Abs(actual - expected):G3} > {tolerance:G3}"
        );

    public static void Near(Point2 expected, Point2 actual, double tolerance, string what = "point") =>
        Assert.True(
            actual.DistanceTo(expected) <= tolerance,
            $"{what}: expected {expected}, got {actual}, off by {actual.DistanceTo(expected):G3} > {tolerance:G3}"
        );

    public static void Near(Ellipse expected, EllipseFit fit, double tolerance, string what = "")
    {
        Assert.True(fit.IsUsable, $"{what}: {fit.Status}");
        Ellipse actual = fit.Ellipse;
        Near(expected.Center, actual.Center, tolerance * expected.SemiMajor, $"{what} centre");
        Near(1, actual.SemiMajor / expected.SemiMajor, tolerance, $"{what} semi-major");
        Near(1, actual.SemiMinor / expected.SemiMinor, tolerance, $"{what} semi-minor");
        Near(
            0,
            Math.Sin(actual.Angle - expected.Angle) * (1 - expected.SemiMinor / expected.SemiMajor),
            tolerance,
            $"{what} angle"
        );
        Assert.True(actual.Angle is >= 0 and < Math.PI && actual.SemiMajor >= actual.SemiMinor);
    }

    /// <summary>Compares covariances, each entry relative to the standard deviations of its row and column.</summary>
    public static void Matrix(double[,] expected, Func<int, int, double> actual, double tolerance)
    {
        int n = expected.GetLength(0);
        for (int k = 0; k < n * n; k++)
        {
            (int i, int j) = Math.DivRem(k, n);
            Near(
                expected[i, j],
                actual(i, j),
                tolerance * Math.Sqrt(expected[i, i] * expected[j, j]),
                $"entry {i},{j}"
            );
        }
    }

    public static Circle Usable(this CircleFit fit)
    {
        Assert.Equal(FitStatus.Ok, fit.Status);
        return fit.Circle;
    }

    /// <summary>The acceptance rule of tests/reference/hard_cases.py.</summary>
    public static void Right(
        CircleMethod method,
        double curvature,
        Point2? center,
        double spread,
        CircleFit fit,
        string what = ""
    )
    {
        Assert.True(fit.IsUsable, $"{what} {method}: {fit.Status}");
        double tolerance = method is CircleMethod.Graf or CircleMethod.Geometric ? 1e-9 : 1e-11;
        double radius = 1 / curvature;
        Near(curvature * spread, fit.Circle.Curvature * spread, tolerance, $"{what} {method} curvature·spread");
        if (center is { } expected && radius < 1e6 * spread)
        {
            double largest = Math.Max(Math.Abs(expected.X), Math.Abs(expected.Y));
            double allowed =
                tolerance * radius * Math.Max(1, radius / spread) + 4 * (Math.BitIncrement(largest) - largest);
            Near(expected, fit.Circle.Center, allowed, $"{what} {method} centre");
        }
    }

    public static void Same(CircleMethod method, Circle expected, double spread, CircleFit fit) =>
        Right(method, expected.Curvature, expected.Center, spread, fit);
}
