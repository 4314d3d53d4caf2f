namespace CurveFit.Embedded;

/// <summary>
/// A conic Au² + Buv + Cv² + Du + Ev + F = 0, where (u, v) is measured from <see cref="Origin"/>. The scale of the
/// coefficients is arbitrary, and A + C ≥ 0.
/// </summary>
public readonly record struct Conic
{
    [MethodImpl(Inline)]
    internal Conic(ConicKind kind, Point2 origin, ReadOnlySpan<double> c) =>
        (Kind, Origin, A, B, C, D, E, F) = (kind, origin, c[0], c[1], c[2], c[3], c[4], c[5]);

    /// <summary>What kind of curve it is.</summary>
    public ConicKind Kind { get; }

    /// <summary>The point that the coefficients are measured from. It lies among the data.</summary>
    public Point2 Origin { get; }

    /// <summary>The coefficient of u².</summary>
    public double A { get; }

    /// <summary>The coefficient of uv.</summary>
    public double B { get; }

    /// <summary>The coefficient of v².</summary>
    public double C { get; }

    /// <summary>The coefficient of u.</summary>
    public double D { get; }

    /// <summary>The coefficient of v.</summary>
    public double E { get; }

    /// <summary>The constant term.</summary>
    public double F { get; }
}
