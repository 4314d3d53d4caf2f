namespace CurveFit.Embedded;

/// <summary>
/// A real number as a formula sees it. The library runs a formula that is written over this interface on a whole SIMD
/// vector of points at once. A <see cref="double"/> converts to it, so constants need no ceremony.
/// </summary>
/// <typeparam name="T">The implementing type.</typeparam>
public interface IReal<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>A constant.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>The difference.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>The product.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>The negative.</summary>
    static abstract T operator -(T value);

    /// <summary>The square root.</summary>
    static abstract T Sqrt(T value);

    /// <summary>The magnitude.</summary>
    static abstract T Abs(T value);

    /// <summary>The sine of an angle in radians.</summary>
    static abstract T Sin(T value);

    /// <summary>The cosine of an angle in radians.</summary>
    static abstract T Cos(T value);

    /// <summary>The natural exponential.</summary>
    static abstract T Exp(T value);

    /// <summary>The natural logarithm.</summary>
    static abstract T Log(T value);
}
