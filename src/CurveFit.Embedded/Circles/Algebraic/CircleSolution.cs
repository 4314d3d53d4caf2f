namespace CurveFit.Embedded;

/// <summary>A circle as a solver leaves it, at any scale. Each use pays only for the form that it needs.</summary>
[method: MethodImpl(Inline)]
internal readonly struct CircleSolution<T>(CircleCoefficients<T> circle, T discriminant, T squaredLength)
    where T : unmanaged, ILanes<T>
{
    private readonly CircleCoefficients<T> circle = circle;
    private readonly T discriminant = discriminant, squaredLength = squaredLength;

    /// <summary>A normalised circle, to start from.</summary>
    public CircleSolution(CircleCoefficients<T> normalised)
        : this(normalised, 1.0, double.PositiveInfinity) { }

    /// <summary>As a result.</summary>
    public CircleCoefficients<T> Canonical
    {
        [MethodImpl(Inline)]
        get => circle.Canonical(discriminant, squaredLength);
    }

    /// <summary>The solution in the first lane. One lane is not rebuilt, to spare the budget for inlining.</summary>
    public CircleSolution<Scalar> First
    {
        [MethodImpl(Inline)]
        get =>
            typeof(T) == typeof(Scalar)
                ? Unsafe.BitCast<CircleSolution<T>, CircleSolution<Scalar>>(this)
                : new(
                    new(T.First(circle.A), T.First(circle.B), T.First(circle.C), T.First(circle.D)),
                    T.First(discriminant),
                    T.First(squaredLength)
                );
    }

    /// <summary>As the start of an iteration.</summary>
    [MethodImpl(Inline)]
    public void Anchor(out AnchoredCircle<T> anchored) => AnchoredCircle<T>.Anchor(circle, discriminant, out anchored);
}
