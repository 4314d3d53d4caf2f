namespace CurveFit.Embedded;

/// <summary>
/// The covariance of three estimates. It is held as standard errors and correlations, which keep their digits at scales
/// where a variance would overflow. An estimate that the data do not determine has an infinite error and no
/// correlation.
/// </summary>
public readonly record struct Covariance3
{
    private readonly double error0, error1, error2, correlation01, correlation02, correlation12;

    internal Covariance3(
        double error0,
        double error1,
        double error2,
        double correlation01,
        double correlation02,
        double correlation12
    )
    {
        (this.error0, this.error1, this.error2) = (error0, error1, error2);
        (this.correlation01, this.correlation02, this.correlation12) = (correlation01, correlation02, correlation12);
    }

    internal static Covariance3 From(in ScaledCovariance<Scalar> scaled)
    {
        (Symmetric3<Scalar> m, Triple<Scalar> units) = (scaled.Matrix, scaled.Units);
        double root0 = Math.CopySign(Math.Sqrt(m.M00.Value), units.V0.Value);
        double root1 = Math.CopySign(Math.Sqrt(m.M11.Value), units.V1.Value);
        double root2 = Math.CopySign(Math.Sqrt(m.M22.Value), units.V2.Value);
        return !scaled.IsKnown.Any()
            ? Unknown
            : new(
                root0 * units.V0.Value,
                root1 * units.V1.Value,
                root2 * units.V2.Value,
                Cosine(m.M01.Value, root0 * root1),
                Cosine(m.M02.Value, root0 * root2),
                Cosine(m.M12.Value, root1 * root2)
            );

        static double Cosine(double product, double norms) => norms != 0 ? Math.Clamp(product / norms, -1, 1) : 0;
    }

    internal static Covariance3 Unknown =>
        new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity, 0, 0, 0);

    /// <summary>An entry of the matrix. Rows and columns count from 0.</summary>
    public double this[int row, int column] =>
        Correlation(row, column) == 0 ? 0 : Correlation(row, column) * StandardError(row) * StandardError(column);

    /// <summary>The standard deviation of estimate 0, 1 or 2.</summary>
    public double StandardError(int index)
    {
        Require.That((uint)index < 3, nameof(index), "The index must be 0, 1 or 2.");
        return index == 0 ? error0
            : index == 1 ? error1
            : error2;
    }

    /// <summary>The correlation between two of the estimates.</summary>
    public double Correlation(int row, int column)
    {
        Require.That((uint)row < 3 && (uint)column < 3, nameof(row), "Each index must be 0, 1 or 2.");
        return row == column ? 1
            : row + column == 1 ? correlation01
            : row + column == 2 ? correlation02
            : correlation12;
    }
}
