namespace CurveFit.Embedded;

/// <summary>
/// A circle described at its anchor, the point on it nearest the frame's origin. With s along the tangent there and h
/// along the normal, P = A(s² + h²) + h. A may have either sign, and passes smoothly through zero.
/// </summary>
/// <remarks>
/// Small changes that keep B² + C² − 4AD = 1 are P + shift·(1 + 2Ah) + turn·s + bend·(s² + h²). These three
/// coordinates are regular for every circle and line, so steps and covariances are worked out in them.
/// </remarks>
internal struct AnchoredCircle<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Half the signed curvature.</summary>
    public T A;

    /// <summary>The unit normal at the anchor, towards positive P. The tangent is (NormalY, −NormalX).</summary>
    public T NormalX, NormalY;

    /// <summary>The signed distance of the origin from the circle.</summary>
    public T Offset;

    /// <summary>
    /// Anchors coefficients of any scale, given their discriminant. An origin at the very centre gets an anchor along
    /// +x.
    /// </summary>
    [MethodImpl(Inline)]
    public AnchoredCircle(in CircleCoefficients<T> circle, T discriminant) => Anchor(circle, discriminant, out this);

    /// <summary>Anchors normalised coefficients.</summary>
    [MethodImpl(Inline)]
    public AnchoredCircle(in CircleCoefficients<T> circle) => Anchor(circle, out this);

    /// <summary>The normalised coefficients about the origin.</summary>
    public readonly CircleCoefficients<T> Coefficients
    {
        [MethodImpl(Inline)]
        get => FromLocal(A, default, 1.0, default);
    }

    /// <summary>The constructor, writing in place. A copy would lengthen the chain from one pass to the next.</summary>
    [MethodImpl(Inline)]
    public static void Anchor(in CircleCoefficients<T> circle, T discriminant, out AnchoredCircle<T> anchored)
    {
        T norm = T.Sqrt(discriminant);
        PlaceAnchor(circle, norm, out anchored);
        anchored.A = circle.A / norm;
    }

    /// <summary>The same for normalised coefficients.</summary>
    [MethodImpl(Inline)]
    public static void Anchor(in CircleCoefficients<T> circle, out AnchoredCircle<T> anchored) =>
        PlaceAnchor(circle, 1.0, out anchored);

    [MethodImpl(Inline)]
    public static AnchoredCircle<T> Broadcast(in AnchoredCircle<Scalar> circle) =>
        new()
        {
            A = circle.A.Value,
            NormalX = circle.NormalX.Value,
            NormalY = circle.NormalY.Value,
            Offset = circle.Offset.Value,
        };

    /// <summary>
    /// Gives the signed distance of the point (s, h), and returns its gradient in (shift, turn, bend), which is
    /// (1 + 2Ah, s, s² + h²) at the nearest point of the circle. The centre is projected onto the anchor.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly Triple<T> Project(T s, T h, out T distance)
    {
        T a2 = A + A;
        T c = T.MulAdd(a2, h, 1.0);
        T q = T.Sqrt(T.MulAdd(c, c, a2 * s * (a2 * s)));
        T central = q <= 1e-20;

        // One division gives both 1/q and 1/(1 + q).
        T apart = T.Max(q, 1e-20), both = 1.0 / T.MulAdd(apart, apart, apart), inverse = T.MulAdd(both, apart, both);
        distance = T.MulAdd(A * s, s, T.MulAdd(A, h, 1.0) * h) * ((apart + apart) * both);
        T cos = T.Select(central, 1.0, c * inverse);
        T footS = ~central & (s * inverse);
        T footH = h - distance * cos;
        return new(cos, footS, T.MulAdd(footS, footS, footH * footH));
    }

    [MethodImpl(Inline)]
    public readonly void ToLocal(T u, T v, out T s, out T h)
    {
        s = T.NegMulAdd(NormalX, v, NormalY * u);
        h = T.MulAdd(NormalX, u, T.MulAdd(NormalY, v, Offset));
    }

    /// <summary>The coefficients after a step (shift, turn, bend). They are normalised only to first order.</summary>
    [MethodImpl(Inline)]
    public readonly CircleCoefficients<T> Moved(in Triple<T> step, out T discriminant)
    {
        var local = new CircleCoefficients<T>(A + step.V2, step.V1, T.MulAdd(A + A, step.V0, 1.0), step.V0);
        discriminant = local.Discriminant;
        return FromLocal(local.A, local.B, local.C, local.D);
    }

    /// <summary>
    /// The curve a(s² + h²) + b·s + c·h + d as coefficients about the origin, where s = 0 and h = Offset.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly CircleCoefficients<T> FromLocal(T a, T b, T c, T d)
    {
        T half = T.MulAdd(a, Offset, c);
        T slope = T.MulAdd(a, Offset, half);
        return new(
            a,
            T.MulAdd(slope, NormalX, b * NormalY),
            T.NegMulAdd(b, NormalX, slope * NormalY),
            T.MulAdd(half, Offset, d)
        );
    }

    /// <summary>
    /// The coefficients after a step with no bend. They stay normalised, so the radius stays exactly.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly CircleCoefficients<T> Slid(in Triple<T> step) =>
        FromLocal(A, step.V1, T.Sqrt(T.MulAdd(A * 4.0, step.V0, T.NegMulAdd(step.V1, step.V1, 1.0))), step.V0);

    /// <summary>Leaves A at the scale of the coefficients.</summary>
    [MethodImpl(Inline)]
    private static void PlaceAnchor(in CircleCoefficients<T> circle, T norm, out AnchoredCircle<T> anchored)
    {
        T slope = T.Sqrt(T.MulAdd(circle.B, circle.B, circle.C * circle.C));
        T central = slope <= norm * 1e-20, inverse = 1.0 / slope;
        anchored.NormalX = T.Select(central, 1.0, circle.B * inverse);
        anchored.NormalY = ~central & (circle.C * inverse);
        anchored.Offset = (circle.D + circle.D) / (norm + slope);
        anchored.A = circle.A;
    }
}
