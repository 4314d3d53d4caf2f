namespace CurveFit.Embedded;

/// <summary>
/// A value with its derivative along one direction. Running a formula on it differentiates the formula exactly.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct Dual<T>(T value, T slope) : IReal<Dual<T>>
    where T : unmanaged, ILanes<T>
{
    public readonly T Value = value, Slope = slope;

    [MethodImpl(Inline)]
    public static implicit operator Dual<T>(double value) => new(value, default);

    [MethodImpl(Inline)]
    public static Dual<T> operator +(Dual<T> left, Dual<T> right) =>
        new(left.Value + right.Value, left.Slope + right.Slope);

    [MethodImpl(Inline)]
    public static Dual<T> operator -(Dual<T> left, Dual<T> right) =>
        new(left.Value - right.Value, left.Slope - right.Slope);

    [MethodImpl(Inline)]
    public static Dual<T> operator *(Dual<T> left, Dual<T> right) =>
        new(left.Value * right.Value, T.MulAdd(left.Slope, right.Value, left.Value * right.Slope));

    public static Dual<T> operator /(Dual<T> left, Dual<T> right)
    {
        T quotient = left.Value / right.Value;
        return new(quotient, (left.Slope - quotient * right.Slope) / right.Value);
    }

    [MethodImpl(Inline)]
    public static Dual<T> operator -(Dual<T> value) => new(-value.Value, -value.Slope);

    public static Dual<T> Sqrt(Dual<T> value) => new(T.Sqrt(value.Value), value.Slope * 0.5 / T.Sqrt(value.Value));

    public static Dual<T> Abs(Dual<T> value) => new(T.Abs(value.Value), value.Slope.TimesSignOf(value.Value));

    public static Dual<T> Sin(Dual<T> value) => new(T.Sin(value.Value), value.Slope * T.Cos(value.Value));

    public static Dual<T> Cos(Dual<T> value) => new(T.Cos(value.Value), -value.Slope * T.Sin(value.Value));

    public static Dual<T> Exp(Dual<T> value)
    {
        T power = T.Exp(value.Value);
        return new(power, value.Slope * power);
    }

    public static Dual<T> Log(Dual<T> value) => new(T.Log(value.Value), value.Slope / value.Value);
}
