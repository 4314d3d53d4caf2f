namespace CurveFit.Embedded;

/// <summary>
/// The six coefficients of Ax² + Bxy + Cy² + Dx + Ey + F, in coordinates whose origin is among the data.
/// </summary>
[InlineArray(6)]
internal struct LocalConic
{
    /// <summary>A determinant of unit coefficients under this cannot be told from zero after a fit.</summary>
    private const double Vanishing = 1e-11;

    private double first;

    /// <summary>The kind of curve. The tolerance is meant for coordinates in which the data have unit spread.</summary>
    public readonly ConicKind Classify()
    {
        double a = this[0];
        double b = this[1] / 2;
        double c = this[2];
        double d = this[3] / 2;
        double e = this[4] / 2;
        double f = this[5];
        double squared = a * a + b * b + c * c + d * d + e * e + f * f;
        double minor = (a * c - b * b) / squared;
        double whole = (f * (a * c - b * b) - a * e * e - c * d * d + 2 * b * d * e) / (squared * Math.Sqrt(squared));
        return !double.IsFinite(whole) ? ConicKind.None
            : Math.Abs(whole) <= Vanishing ? (minor > Vanishing ? ConicKind.Empty : ConicKind.LinePair)
            : Math.Abs(minor) <= Vanishing ? ConicKind.Parabola
            : minor < 0 ? ConicKind.Hyperbola
            : whole * (a + c) < 0 ? ConicKind.Ellipse
            : ConicKind.Empty;
    }

    /// <summary>The same curve about the point (x, y).</summary>
    [MethodImpl(Inline)]
    public readonly LocalConic About(double x, double y)
    {
        LocalConic moved = this;
        moved[3] = 2 * this[0] * x + this[1] * y + this[3];
        moved[4] = this[1] * x + 2 * this[2] * y + this[4];
        moved[5] = this[5] + 0.5 * ((this[3] + moved[3]) * x + (this[4] + moved[4]) * y);
        return moved;
    }

    /// <summary>The same curve in coordinates whose units are (x, y) times as long, with A + C ≥ 0.</summary>
    [MethodImpl(Inline)]
    public readonly void InUnits(double x, double y, out LocalConic result)
    {
        Unsafe.SkipInit(out result);
        double a = this[0] * (x * x), c = this[2] * (y * y);
        double sign = Math.CopySign(1, a + c);
        (result[0], result[1], result[2]) = (a * sign, this[1] * (x * y) * sign, c * sign);
        (result[3], result[4], result[5]) = (this[3] * x * sign, this[4] * y * sign, this[5] * sign);
    }

    /// <summary>The centre, the major axis and the semi-axes, if this is an ellipse.</summary>
    [MethodImpl(Inline)]
    public readonly bool TryGetEllipse(out Point2 center, out Rotation axes, out double semiMajor, out double semiMinor)
    {
        double sign = Math.CopySign(1, this[0] + this[2]);
        double a = sign * this[0];
        double b = sign * this[1] / 2;
        double c = sign * this[2];
        double d = sign * this[3] / 2;
        double e = sign * this[4] / 2;
        double determinant = a * c - b * b;
        double inverse = 1 / determinant;
        center = new((b * e - c * d) * inverse, (b * d - a * e) * inverse);
        double depth = -(sign * this[5] + d * center.X + e * center.Y);

        // The smaller eigenvalue comes from the determinant: a difference would lose it for a thin ellipse.
        double larger = 0.5 * (a + c + Symmetric2.MajorAxis(c, -b, a, out Point2 major));
        semiMajor = Math.Sqrt(depth * larger * inverse);
        semiMinor = Math.Sqrt(depth / larger);
        axes = new(major.X, major.Y);
        semiMinor = Math.Min(semiMinor, semiMajor);
        return determinant > 0 && semiMinor > 0 && double.IsFinite(semiMajor);
    }
}
