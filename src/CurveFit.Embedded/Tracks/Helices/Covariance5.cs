namespace CurveFit.Embedded;

/// <summary>The covariance of five parameters.</summary>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Covariance5
{
    private readonly Row first, second, third, fourth, fifth;

    /// <summary>One entry. Rows and columns count from 0.</summary>
    public double this[int row, int column]
    {
        get
        {
            Require.That((uint)row < 5 && (uint)column < 5, nameof(row), "Rows and columns run from 0 to 4.");
            return Lanes.AsDoubles(ref Unsafe.AsRef(in this))[5 * row + column];
        }
    }

    /// <summary>The square root of a diagonal entry.</summary>
    public double StandardError(int parameter) => Math.Sqrt(this[parameter, parameter]);

    private readonly record struct Row(double A, double B, double C, double D, double E);
}
