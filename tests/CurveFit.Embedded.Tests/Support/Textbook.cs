namespace CurveFit.Embedded.Tests;

/// <summary>Formulas straight from their definitions, in centre and radius, sharing nothing with the library.</summary>
internal static class Textbook
{
    /// <summary>The paper's F1, F2, F4, F4′ and F4″, and the objective of Al-Sharadqah and Chernov.</summary>
    public static double Objective(CircleMethod method, Sample sample, Point2 center, double radius)
    {
        double Sum(Func<double, double> term) =>
            sample.All.Select((point, i) => sample.Weight(i) * term(point.DistanceTo(center))).Sum();
        double Power(double rho) => (rho - radius) * (rho + radius);
        double algebraic = Sum(rho => Power(rho) * Power(rho));
        double meanSquare = Sum(rho => rho * rho) / Sum(_ => 1);
        return method switch
        {
            CircleMethod.Geometric => Sum(rho => (rho - radius) * (rho - radius)),
            CircleMethod.Graf => Sum(rho => Math.Pow(Power(rho) / rho, 2)),
            CircleMethod.Kasa => algebraic,
            CircleMethod.Pratt => algebraic / (radius * radius),
            CircleMethod.Taubin => algebraic / meanSquare,
            _ => algebraic / (2 * meanSquare - radius * radius),
        };
    }

    /// <summary>Asserts that no circle near by, in any of many directions, has a lower objective.</summary>
    public static void IsLocalMinimum(
        CircleMethod method,
        Sample sample,
        Circle circle,
        Random random,
        bool fixedRadius = false
    )
    {
        double least = Objective(method, sample, circle.Center, circle.Radius);
        for (int i = 0; i < 60; i++)
        {
            double size = circle.Radius * random.LogBetween(1e-6, 1e-3);
            var center = new Point2(
                circle.Center.X + size * random.Gaussian(),
                circle.Center.Y + size * random.Gaussian()
            );
            double nearby = Objective(
                method,
                sample,
                center,
                circle.Radius + (fixedRadius ? 0 : size * random.Gaussian())
            );
            Assert.True(nearby >= least * (1 - 1e-10), $"{method}: {nearby:R} near by beats {least:R}");
        }
    }

    /// <summary>The paper's D₁ = Σ ΘᵢΘᵢᵀ, from central differences of an estimator at the true points.</summary>
    public static double[,] Sensitivity(Sample exact, Func<Sample, double[]> estimate, double step)
    {
        double[] Moved(int index, double dx, double dy) =>
            estimate(
                Sample.Of(exact.All.Select((p, i) => i == index ? new(p.X + dx, p.Y + dy) : p)) with
                {
                    Weights = exact.Weights,
                }
            );
        double[] Derivative(int index, double dx, double dy) =>
            [.. Moved(index, dx, dy).Zip(Moved(index, -dx, -dy), (more, less) => (more - less) / (2 * step))];
        return Outer(
            Enumerable
                .Range(0, exact.Count)
                .SelectMany(i => new[] { (1.0, Derivative(i, step, 0)), (1.0, Derivative(i, 0, step)) })
        );
    }

    /// <summary>Σ w·g·gᵀ.</summary>
    public static double[,] Outer(IEnumerable<(double Weight, double[] Gradient)> rows)
    {
        var all = rows.ToList();
        int n = all[0].Gradient.Length;
        var m = new double[n, n];
        for (int i = 0; i < n * n; i++)
        {
            m[i / n, i % n] = all.Sum(row => row.Weight * row.Gradient[i / n] * row.Gradient[i % n]);
        }

        return m;
    }

    /// <summary>The inverse of Σ w·g·gᵀ, by Gauss-Jordan elimination.</summary>
    public static double[,] InverseInformation(IEnumerable<(double Weight, double[] Gradient)> rows)
    {
        double[,] m = Outer(rows);
        int n = m.GetLength(0);
        for (int k = 0; k < n; k++)
        {
            double pivot = m[k, k];
            m[k, k] = 1;
            for (int j = 0; j < n; j++)
            {
                m[k, j] /= pivot;
            }

            foreach (int i in Enumerable.Range(0, n).Where(i => i != k))
            {
                double factor = m[i, k];
                m[i, k] = 0;
                for (int j = 0; j < n; j++)
                {
                    m[i, j] -= factor * m[k, j];
                }
            }
        }

        return m;
    }
}
