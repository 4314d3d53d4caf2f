namespace CurveFit.Embedded;

/// <summary>A vector of three components in each lane.</summary>
[method: MethodImpl(Inline)]
[StructLayout(LayoutKind.Sequential)]
internal struct Triple<T>(T v0, T v1, T v2)
    where T : unmanaged, ILanes<T>
{
    public T V0 = v0, V1 = v1, V2 = v2;

    [MethodImpl(Inline)]
    public static Triple<T> Of(in Triple<Scalar> one) => new(one.V0.Value, one.V1.Value, one.V2.Value);

    [MethodImpl(Inline)]
    public static Triple<T> operator *(in Triple<T> v, T factor) => new(v.V0 * factor, v.V1 * factor, v.V2 * factor);

    [MethodImpl(Inline)]
    public readonly void Deconstruct(out T v0, out T v1, out T v2) => (v0, v1, v2) = (V0, V1, V2);

    [MethodImpl(Inline)]
    public readonly T Dot(in Triple<T> other) => T.MulAdd(V0, other.V0, T.MulAdd(V1, other.V1, V2 * other.V2));

    [MethodImpl(Inline)]
    public readonly T Along(Point3 axis) => T.MulAdd(V0, axis.X, T.MulAdd(V1, axis.Y, V2 * axis.Z));

    [MethodImpl(Inline)]
    public readonly Triple<T> Cross(in Triple<T> other) =>
        new(
            T.NegMulAdd(V2, other.V1, V1 * other.V2),
            T.NegMulAdd(V0, other.V2, V2 * other.V0),
            T.NegMulAdd(V1, other.V0, V0 * other.V1)
        );

    [MethodImpl(Inline)]
    public static Triple<T> Select(T mask, in Triple<T> a, in Triple<T> b) =>
        new(T.Select(mask, a.V0, b.V0), T.Select(mask, a.V1, b.V1), T.Select(mask, a.V2, b.V2));

    /// <summary>The first lane.</summary>
    [MethodImpl(Inline)]
    public readonly Point3 ToPoint() => new(T.First(V0), T.First(V1), T.First(V2));

    [MethodImpl(Inline)]
    public void AddTimes(T factor, in Triple<T> other)
    {
        V0 = T.MulAdd(factor, other.V0, V0);
        V1 = T.MulAdd(factor, other.V1, V1);
        V2 = T.MulAdd(factor, other.V2, V2);
    }
}
