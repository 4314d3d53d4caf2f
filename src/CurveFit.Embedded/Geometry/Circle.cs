namespace CurveFit.Embedded;

/// <summary>
/// A circle or a straight line: A(u² + v²) + Bu + Cv + D = 0, where (u, v) is measured from <see cref="Origin"/>,
/// B² + C² − 4AD = 1 and A ≥ 0. The coefficients stay bounded however flat the arc is, and A = 0 is a line. A fit puts
/// the origin among its points, so survey coordinates lose no digits.
/// </summary>
/// <remarks>Equality compares the representation: one circle about two origins is two values.</remarks>
[StructLayout(LayoutKind.Sequential)]
public readonly record struct Circle
{
    [MethodImpl(Inline)]
    internal Circle(Point2 origin, double a, double b, double c, double d)
    {
        Origin = origin;
        A = a;
        B = b;
        C = c;
        D = d;
    }

    /// <summary>The point that the coefficients are measured from. It is not the centre.</summary>
    public Point2 Origin { get; }

    /// <summary>Half the curvature.</summary>
    public double A { get; }

    /// <summary>The coefficient of u.</summary>
    public double B { get; }

    /// <summary>The coefficient of v.</summary>
    public double C { get; }

    /// <summary>The constant term.</summary>
    public double D { get; }

    /// <summary>Whether this is a straight line, whose unit normal is then (B, C).</summary>
    public bool IsLine => A == 0 && (B != 0 || C != 0);

    /// <summary>The centre. Both coordinates are +∞ for a line.</summary>
    public Point2 Center =>
        IsLine
            ? new(double.PositiveInfinity, double.PositiveInfinity)
            : new(Origin.X - 0.5 * B / A, Origin.Y - 0.5 * C / A);

    /// <summary>The radius, which is +∞ for a line.</summary>
    public double Radius => 0.5 / A;

    /// <summary>The reciprocal of the radius, which is 0 for a line.</summary>
    public double Curvature => 2 * A;

    /// <summary>What a failed fit holds, so that it cannot pass for an answer.</summary>
    internal static Circle Undefined =>
        new(new(double.NaN, double.NaN), double.NaN, double.NaN, double.NaN, double.NaN);

    internal bool IsValid
    {
        [MethodImpl(Inline)]
        get => Origin.IsFinite && double.IsFinite(A + B + C + D) && (A != 0 || IsLine);
    }

    internal CircleCoefficients<Scalar> Coefficients
    {
        [MethodImpl(Inline)]
        get => new(A, B, C, D);
    }

    /// <summary>The circle with a given centre and a positive radius.</summary>
    public static Circle FromCenter(Point2 center, double radius)
    {
        Require.That(center.IsFinite, nameof(center), "The centre must be finite.");
        Require.Positive(radius);
        return new(center, 0.5 / radius, 0, 0, -0.5 * radius);
    }

    /// <summary>The line through a point along a direction. Distances are positive on its left.</summary>
    public static Circle FromLine(Point2 point, Point2 direction) =>
        FromCoefficients(point, 0, -direction.Y, direction.X, 0);

    /// <summary>The curve with these coefficients about an origin. They may have any scale and sign.</summary>
    /// <exception cref="ArgumentException">They describe no real circle or line.</exception>
    public static Circle FromCoefficients(Point2 origin, double a, double b, double c, double d)
    {
        double size = Scales.For(Math.Max(double.Hypot(b, c), Math.Sqrt(Math.Abs(a)) * Math.Sqrt(Math.Abs(d))));
        var scaled = new CircleCoefficients<Scalar>(a * size, b * size, c * size, d * size);
        double norm = Math.Sqrt(scaled.Discriminant.Value) * (a < 0 ? -1 : 1);
        var circle = new Circle(origin, Math.Abs(a * size / norm), b * size / norm, c * size / norm, d * size / norm);
        Require.That(circle.IsValid, nameof(d), "The values must be finite, with B² + C² > 4AD.");
        return circle;
    }

    /// <summary>The distance from the curve: positive outside a circle, and on the side (B, C) of a line.</summary>
    public double SignedDistance(Point2 point)
    {
        (Scalar u, Scalar v) = (point.X - Origin.X, point.Y - Origin.Y);
        return FarField.Or(Coefficients.Distance(u, v), u, v, A).Value;
    }

    /// <summary>The nearest point on the curve. From the very centre, it is the one along +x.</summary>
    public Point2 ClosestPoint(Point2 point)
    {
        AnchoredCircle<Scalar> anchored = AnchoredIn(new(point));
        return new(
            point.X - (anchored.Offset * anchored.NormalX).Value,
            point.Y - (anchored.Offset * anchored.NormalY).Value
        );
    }

    /// <summary>The same curve about another origin. An origin k radii away costs the coefficients k² ulps.</summary>
    public Circle WithOrigin(Point2 origin)
    {
        CircleCoefficients<Scalar> moved = In(new(origin));
        return new(origin, A, moved.B.Value, moved.C.Value, moved.D.Value);
    }

    [MethodImpl(Inline)]
    internal static Circle About(Point2 origin, in CircleCoefficients<Scalar> local) =>
        new(origin, local.A.Value, local.B.Value, local.C.Value, local.D.Value);

    /// <summary>Normalised coefficients in a frame, as a circle in the world.</summary>
    [MethodImpl(Inline)]
    internal static Circle From(in CircleCoefficients<Scalar> local, in Frame frame) =>
        new(frame.Origin, local.A.Value * frame.Scale, local.B.Value, local.C.Value, local.D.Value / frame.Scale);

    /// <summary>The normalised coefficients in a frame.</summary>
    [MethodImpl(Inline)]
    internal CircleCoefficients<Scalar> In(in Frame frame)
    {
        CircleCoefficients<Scalar> moved = Coefficients.About(frame.Origin.X - Origin.X, frame.Origin.Y - Origin.Y);
        return new(A / frame.Scale, moved.B, moved.C, moved.D * frame.Scale);
    }

    internal AnchoredCircle<Scalar> AnchoredIn(in Frame frame) => new(In(frame));
}
