namespace CurveFit.Embedded;

/// <summary>
/// The conics θ₀x² + θ₁xy + θ₂y² + θ₃x + θ₄y + θ₅ = 0, for <see cref="CurveFitter"/> and <see cref="CurveCovariance"/>.
/// </summary>
public readonly struct ConicCurve : IImplicitCurve
{
    /// <inheritdoc/>
    public int ParameterCount => 6;

    /// <inheritdoc/>
    public bool IsScaleFree => true;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
        where T : unmanaged, IReal<T>
    {
        (byTheta[0], byTheta[1], byTheta[2], byTheta[3], byTheta[4], byTheta[5]) = (x * x, x * y, y * y, x, y, 1.0);
        T ax = theta[0] * x;
        T cy = theta[2] * y;
        T timesX = ax + theta[1] * y + theta[3];
        T timesY = cy + theta[4];
        byX = timesX + ax;
        byY = timesY + cy + theta[1] * x;
        return timesX * x + timesY * y + theta[5];
    }
}
