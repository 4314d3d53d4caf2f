using MathNet.Numerics.LinearAlgebra;

namespace CurveFit.Embedded.Benchmarks;

internal static class MathNetKasa
{
    /// <summary>Solves 2ax + 2by + c = x² + y² in the least-squares sense; then R² = c + a² + b².</summary>
    public static double Radius(Points points)
    {
        Matrix<double> design = Matrix<double>.Build.Dense(points.Count, 3);
        Vector<double> squares = Vector<double>.Build.Dense(points.Count);
        for (int i = 0; i < points.Count; i++)
        {
            (double x, double y) = points[i];
            (design[i, 0], design[i, 1], design[i, 2], squares[i]) = (2 * x, 2 * y, 1, x * x + y * y);
        }

        Vector<double> abc = design.Solve(squares);
        return Math.Sqrt(abc[2] + abc[0] * abc[0] + abc[1] * abc[1]);
    }
}
