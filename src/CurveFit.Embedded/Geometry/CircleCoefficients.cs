namespace CurveFit.Embedded;

/// <summary>
/// P = A(u² + v²) + Bu + Cv + D in each lane. The form is normalised when B² + C² − 4AD = 1; then the gradient of P has
/// the length Q = √(1 + 4AP), and the signed distance d solves P = d + Ad².
/// </summary>
[method: MethodImpl(Inline)]
internal struct CircleCoefficients<T>(T a, T b, T c, T d)
    where T : unmanaged, ILanes<T>
{
    /// <summary>A·length under this is rounding noise, and the circle is a line.</summary>
    private const double Straight = 4e-15;

    public T A = a, B = b, C = c, D = d;

    public readonly T Discriminant
    {
        [MethodImpl(Inline)]
        get => T.MulAdd(A * -4.0, D, T.MulAdd(B, B, C * C));
    }

    [MethodImpl(Inline)]
    public static CircleCoefficients<T> Broadcast(in CircleCoefficients<Scalar> circle) =>
        new(circle.A.Value, circle.B.Value, circle.C.Value, circle.D.Value);

    /// <inheritdoc cref="Lanes.Update"/>
    [MethodImpl(Inline)]
    public void Update(T mask, CircleCoefficients<T> other)
    {
        A.Update(mask, other.A);
        B.Update(mask, other.B);
        C.Update(mask, other.C);
        D.Update(mask, other.D);
    }

    /// <summary>P at a point, grouped so that no square can overflow.</summary>
    [MethodImpl(Inline)]
    public readonly T Value(T u, T v) => T.MulAdd(T.MulAdd(A, u, B), u, T.MulAdd(T.MulAdd(A, v, C), v, D));

    /// <summary>The same curve about the point (u, v): the new B and C are the gradient there, and D is P.</summary>
    [MethodImpl(Inline)]
    public readonly CircleCoefficients<T> About(T u, T v) =>
        new(A, T.MulAdd(A + A, u, B), T.MulAdd(A + A, v, C), Value(u, v));

    /// <summary>
    /// The signed distance 2P / (1 + Q) from a normalised form. It has no cancellation, even for a line.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly T Distance(T u, T v)
    {
        CircleCoefficients<T> here = About(u, v);
        return here.D / T.MulAdd(T.Sqrt(T.MulAdd(here.B, here.B, here.C * here.C)), 0.5, 0.5);
    }

    /// <summary>
    /// The form in which results are given: normalised, with A ≥ 0, and A = 0 if the curve bends by less than rounding
    /// over the given squared length.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly CircleCoefficients<T> Canonical(T discriminant, T squaredLength)
    {
        // The root is the slowest step, so all else is done while it is taken.
        T root = T.Sqrt(discriminant);
        T factor = (1.0 / discriminant).TimesSignOf(A);
        T bends = A * A * squaredLength >= discriminant * (Straight * Straight);
        return new(((A * factor) & bends) * root, B * factor * root, C * factor * root, D * factor * root);
    }
}
