using CustomCurve;

namespace CurveFit.Embedded.Tests;

/// <summary>A true curve, exact points on it, and the unit normals there.</summary>
internal sealed record Truth<TCurve>(double[] Theta, Sample Exact)
    where TCurve : struct, IImplicitCurve
{
    public int Size => Theta.Length;

    public Point2 Gradient(Point2 point)
    {
        default(TCurve).Evaluate<Scalar>(
            point.X,
            point.Y,
            [.. Theta.Select(value => new Scalar(value))],
            out Scalar x,
            out Scalar y,
            new Scalar[Size]
        );
        return new(x.Value, y.Value);
    }

    public Sample Noisy(Random random, double sigma, bool isRadial) =>
        !isRadial
            ? Exact.Noisy(random, sigma)
            : Exact.Map(point =>
            {
                Point2 normal = Gradient(point);
                double step = sigma * random.Gaussian() / normal.DistanceTo(default);
                return new(point.X + step * normal.X, point.Y + step * normal.Y);
            });

    public double[] Fit(Sample sample, CurveMethod method)
    {
        double[] theta = [.. Theta];
        Assert.Equal(FitStatus.Ok, CurveFitter.Fit(default(TCurve), sample.View, theta, method).Status);
        return theta;
    }

    public double[] Fit<TWeight>(Sample sample, TWeight weight)
        where TWeight : struct, IWeightFunction
    {
        double[] theta = [.. Theta];
        Assert.Equal(FitStatus.Ok, CurveFitter.FitWeighted(default(TCurve), weight, sample.View, theta).Status);
        return theta;
    }

    public double[,] Bound(params double[] sigmas) =>
        Square(flat => CurveCovariance.KcrBound(default(TCurve), Exact.View, Theta, sigmas, flat));

    public double[,] Covariance<TWeight>(TWeight weight, params double[] sigmas)
        where TWeight : struct, IWeightFunction =>
        Square(flat => CurveCovariance.OfWeightedFit(default(TCurve), weight, Exact.View, Theta, sigmas, flat));

    public double[,] AlgebraicCovariance(params double[] sigmas) =>
        Square(flat => CurveCovariance.OfAlgebraicFit(default(TCurve), Exact.View, Theta, sigmas, flat));

    private double[,] Square(Func<double[], FitStatus> compute)
    {
        double[] flat = new double[Size * Size];
        Assert.Equal(FitStatus.Ok, compute(flat));
        var square = new double[Size, Size];
        Buffer.BlockCopy(flat, 0, square, 0, flat.Length * sizeof(double));
        return square;
    }
}

/// <summary>
/// Random members of three families: circles, ellipses as conics, and a curve that the library does not know.
/// </summary>
internal static class TestCurves
{
    public static Truth<CenterRadiusCircle> Circle(Random random)
    {
        double[] theta = [random.Gaussian(), random.Gaussian(), random.Between(0.5, 2)];
        return new(
            theta,
            Sample.Arc(random, random.Next(6, 16), random.Between(1.5, Math.Tau), 0, theta[2], new(theta[0], theta[1]))
        );
    }

    public static Truth<ConicCurve> Conic(Random random) =>
        Conic(
            new(
                new(random.Between(-0.3, 0.3), random.Between(-0.3, 0.3)),
                1,
                random.Between(0.3, 0.9),
                random.Between(0, 3)
            ),
            random,
            random.Between(4, Math.Tau)
        );

    public static Truth<ConicCurve> Conic(Ellipse ellipse, Random random, double arc)
    {
        (double sin, double cos) = Math.SinCos(ellipse.Angle);
        double p = Math.Pow(ellipse.SemiMajor, -2);
        double q = Math.Pow(ellipse.SemiMinor, -2);
        double x = ellipse.Center.X;
        double y = ellipse.Center.Y;
        double a = p * cos * cos + q * sin * sin;
        double b = 2 * (p - q) * sin * cos;
        double c = p * sin * sin + q * cos * cos;
        double[] theta = [a, b, c, -2 * a * x - b * y, -b * x - 2 * c * y, a * x * x + b * x * y + c * y * y - 1];
        double norm = Math.Sqrt(theta.Sum(value => value * value));
        return new([.. theta.Select(value => value / norm)], Sample.On(ellipse, random, random.Next(9, 18), arc));
    }

    public static Truth<CassiniOval> Cassini(Random random)
    {
        double a = random.Between(0.5, 1);
        double b = a * random.Between(1.15, 1.6);
        double cx = random.Gaussian();
        double cy = random.Gaussian();
        Sample exact = Sample.Polar(
            Sample
                .Arc(random, random.Next(8, 16), random.Between(4, Math.Tau), 0)
                .All.Select(p => Math.Atan2(p.Y, p.X)),
            t => Math.Sqrt(a * a * Math.Cos(2 * t) + Math.Sqrt(Math.Pow(b, 4) - Math.Pow(a * a * Math.Sin(2 * t), 2)))
        );
        return new([cx, cy, a, b], exact.Map(p => new(p.X + cx, p.Y + cy)));
    }
}

/// <summary>The paper's (x − a)² + (y − b)² − R².</summary>
internal readonly struct CenterRadiusCircle : IImplicitCurve
{
    public int ParameterCount => 3;

    public bool IsScaleFree => false;

    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
        where T : unmanaged, IReal<T>
    {
        T u = x - theta[0];
        T v = y - theta[1];
        (byX, byY) = (2 * u, 2 * v);
        (byTheta[0], byTheta[1], byTheta[2]) = (-byX, -byY, -2 * theta[2]);
        return u * u + v * v - theta[2] * theta[2];
    }
}

/// <summary>c(θ) / ‖∇P‖²: the weights that the paper proves efficient.</summary>
internal readonly struct EfficientWeight : IWeightFunction
{
    public T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
        where T : unmanaged, IReal<T> => (2 + T.Sin(theta[0])) / gradientSquared;
}

/// <summary>A weight that varies along the curve for no good reason.</summary>
internal readonly struct UnevenWeight(double alongX, double alongY) : IWeightFunction
{
    public T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
        where T : unmanaged, IReal<T> => T.Exp(alongX * x + alongY * y + theta[1]);
}
