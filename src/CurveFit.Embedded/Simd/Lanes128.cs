using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace CurveFit.Embedded;

/// <summary>Two doubles: SSE and NEON.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Count => 2;

    public static Lanes128 Indices => new(Vector128<double>.Indices);

    public Vector128<double> Vector => lanes;

    [MethodImpl(Inline)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left.lanes - right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left.lanes / right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator &(Lanes128 left, Lanes128 right) => new(left.lanes & right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator |(Lanes128 left, Lanes128 right) => new(left.lanes | right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator ^(Lanes128 left, Lanes128 right) => new(left.lanes ^ right.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 value) => new(-value.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator ~(Lanes128 value) => new(~value.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 operator <(Lanes128 left, Lanes128 right) =>
        new(Vector128.LessThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 operator >(Lanes128 left, Lanes128 right) =>
        new(Vector128.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 operator <=(Lanes128 left, Lanes128 right) =>
        new(Vector128.LessThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 operator >=(Lanes128 left, Lanes128 right) =>
        new(Vector128.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Select(Lanes128 mask, Lanes128 whereSet, Lanes128 elsewhere) =>
        new(Vector128.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public static double First(Lanes128 value) => value.lanes.ToScalar();

    [MethodImpl(Inline)]
    public static uint Bits(Lanes128 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes128 MulAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 NegMulAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegated(a.lanes, b.lanes, c.lanes))
        : AdvSimd.Arm64.IsSupported ? new(AdvSimd.Arm64.FusedMultiplySubtract(c.lanes, a.lanes, b.lanes))
        : new(c.lanes - a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static Lanes128 Max(Lanes128 left, Lanes128 right) => new(Vector128.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Min(Lanes128 left, Lanes128 right) => new(Vector128.MinNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Sqrt(Lanes128 value) => new(Vector128.Sqrt(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Abs(Lanes128 value) => new(Vector128.Abs(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Sin(Lanes128 value) => new(Vector128.Sin(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Cos(Lanes128 value) => new(Vector128.Cos(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Exp(Lanes128 value) => new(Vector128.Exp(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Log(Lanes128 value) => new(Vector128.Log(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 ShiftedDown(Lanes128 value) => new((value.lanes.AsUInt64() >> 12).AsDouble());

    [MethodImpl(Inline)]
    public static double Largest(Lanes128 value) => double.MaxNative(value.lanes[0], value.lanes[1]);

    [MethodImpl(Inline)]
    public static Vector128<double> Totals(Lanes128 first, Lanes128 second) =>
        Vector128.Create(Vector128.Sum(first.lanes), Vector128.Sum(second.lanes));

    [MethodImpl(Inline)]
    public static Lanes128 Load<TElement>(ref TElement source)
        where TElement : unmanaged =>
        typeof(TElement) == typeof(double)
            ? new(Vector128.LoadUnsafe(ref Unsafe.As<TElement, double>(ref source)))
            : Gather(ref source, Unsafe.SizeOf<TElement>());

    [MethodImpl(Inline)]
    public static void LoadPairs<TElement>(ref TElement source, out Lanes128 first, out Lanes128 second)
        where TElement : unmanaged
    {
        first = Gather(ref source, 2 * Unsafe.SizeOf<TElement>());
        second = Gather(ref Unsafe.Add(ref source, 1), 2 * Unsafe.SizeOf<TElement>());
    }

    [MethodImpl(Inline)]
    public static Lanes128 Gather<TElement>(ref TElement source, nint stride)
        where TElement : unmanaged =>
        new(Vector128.Create(Scalar.Read(ref source), Scalar.Read(ref Unsafe.AddByteOffset(ref source, stride))));

    [MethodImpl(Inline)]
    public static void GatherRuns<TElement>(
        ref TElement source,
        ref int starts,
        nint scale,
        out Lanes128 a,
        out Lanes128 b,
        out Lanes128 c,
        out Lanes128 d
    )
        where TElement : unmanaged
    {
        ref TElement run = ref Unsafe.Add(ref source, starts * scale);
        nint apart = (Unsafe.Add(ref starts, 1) - starts) * scale * Unsafe.SizeOf<TElement>();
        a = Gather(ref run, apart);
        b = Gather(ref Unsafe.Add(ref run, 1), apart);
        c = Gather(ref Unsafe.Add(ref run, 2), apart);
        d = Gather(ref Unsafe.Add(ref run, 3), apart);
    }

    [MethodImpl(Inline)]
    public static void ScatterPairs(Lanes128 first, Lanes128 second, ref double destination, nint stride)
    {
        Vector128.Create(first.lanes[0], second.lanes[0]).StoreUnsafe(ref destination);
        Vector128
            .Create(first.lanes[1], second.lanes[1])
            .StoreUnsafe(ref Unsafe.AddByteOffset(ref destination, stride));
    }
}
