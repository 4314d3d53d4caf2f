using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.Intrinsics.Vector128;

namespace CurveFit.Embedded;

/// <summary>
/// One double as a lane type: the solver of a single fit, and sets too short to fill a vector. Where the CPU has no
/// vectors, as on 32-bit Arm, each vector operation would be a loop over memory. A mask is then worked on as a word,
/// and is known to be set by being a NaN.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct Scalar(double value) : ILanes<Scalar>
{
    public readonly double Value = value;

    public static int Count => 1;

    public static Scalar Indices => default;

    /// <summary>The same register seen as a vector, so that masks need no branch and no move.</summary>
    private Vector128<double> Low
    {
        [MethodImpl(Inline)]
        get => CreateScalarUnsafe(Value);
    }

    private ulong Word
    {
        [MethodImpl(Inline)]
        get => BitConverter.DoubleToUInt64Bits(Value);
    }

    [MethodImpl(Inline)]
    public static implicit operator Scalar(double value) => new(value);

    [MethodImpl(Inline)]
    public static Scalar operator +(Scalar left, Scalar right) => new(left.Value + right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator -(Scalar left, Scalar right) => new(left.Value - right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator *(Scalar left, Scalar right) => new(left.Value * right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator /(Scalar left, Scalar right) => new(left.Value / right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator -(Scalar value) => new(-value.Value);

    [MethodImpl(Inline)]
    public static Scalar operator &(Scalar left, Scalar right) =>
        IsHardwareAccelerated ? new((left.Low & right.Low).ToScalar()) : Of(left.Word & right.Word);

    [MethodImpl(Inline)]
    public static Scalar operator |(Scalar left, Scalar right) =>
        IsHardwareAccelerated ? new((left.Low | right.Low).ToScalar()) : Of(left.Word | right.Word);

    [MethodImpl(Inline)]
    public static Scalar operator ^(Scalar left, Scalar right) =>
        IsHardwareAccelerated ? new((left.Low ^ right.Low).ToScalar()) : Of(left.Word ^ right.Word);

    [MethodImpl(Inline)]
    public static Scalar operator ~(Scalar value) =>
        IsHardwareAccelerated ? new((~value.Low).ToScalar()) : Of(~value.Word);

    [MethodImpl(Inline)]
    public static Scalar operator <(Scalar left, Scalar right) =>
        IsHardwareAccelerated ? new(LessThan(left.Low, right.Low).ToScalar()) : Mask(left.Value < right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator >(Scalar left, Scalar right) =>
        IsHardwareAccelerated ? new(GreaterThan(left.Low, right.Low).ToScalar()) : Mask(left.Value > right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator <=(Scalar left, Scalar right) =>
        IsHardwareAccelerated
            ? new(LessThanOrEqual(left.Low, right.Low).ToScalar())
            : Mask(left.Value <= right.Value);

    [MethodImpl(Inline)]
    public static Scalar operator >=(Scalar left, Scalar right) =>
        IsHardwareAccelerated
            ? new(GreaterThanOrEqual(left.Low, right.Low).ToScalar())
            : Mask(left.Value >= right.Value);

    [MethodImpl(Inline)]
    public static Scalar Select(Scalar mask, Scalar whereSet, Scalar elsewhere) =>
        Sse41.IsSupported ? new(Sse41.BlendVariable(elsewhere.Low, whereSet.Low, mask.Low).ToScalar())
        : IsHardwareAccelerated ? new(ConditionalSelect(mask.Low, whereSet.Low, elsewhere.Low).ToScalar())
        : new(double.IsNaN(mask.Value) ? whereSet.Value : elsewhere.Value);

    [MethodImpl(Inline)]
    public static double First(Scalar value) => value.Value;

    [MethodImpl(Inline)]
    public static uint Bits(Scalar mask) =>
        IsHardwareAccelerated ? (uint)(mask.Word >> 63) : double.IsNaN(mask.Value) ? 1u : 0;

    [MethodImpl(Inline)]
    public static Scalar MulAdd(Scalar a, Scalar b, Scalar c) =>
        new(double.MultiplyAddEstimate(a.Value, b.Value, c.Value));

    [MethodImpl(Inline)]
    public static Scalar NegMulAdd(Scalar a, Scalar b, Scalar c) =>
        Fma.IsSupported ? new(Fma.MultiplyAddNegatedScalar(a.Low, b.Low, c.Low).ToScalar())
        : X86Base.IsSupported || !IsHardwareAccelerated ? new(c.Value - a.Value * b.Value)
        : new(double.MultiplyAddEstimate(-a.Value, b.Value, c.Value));

    [MethodImpl(Inline)]
    public static Scalar Max(Scalar left, Scalar right) =>
        IsHardwareAccelerated
            ? new(double.MaxNative(left.Value, right.Value))
            : new(left.Value > right.Value ? left.Value : right.Value);

    [MethodImpl(Inline)]
    public static Scalar Min(Scalar left, Scalar right) =>
        IsHardwareAccelerated
            ? new(double.MinNative(left.Value, right.Value))
            : new(left.Value < right.Value ? left.Value : right.Value);

    [MethodImpl(Inline)]
    public static Scalar Sqrt(Scalar value) => new(Math.Sqrt(value.Value));

    [MethodImpl(Inline)]
    public static Scalar Abs(Scalar value) => new(Math.Abs(value.Value));

    [MethodImpl(Inline)]
    public static Scalar Sin(Scalar value) => new(Math.Sin(value.Value));

    [MethodImpl(Inline)]
    public static Scalar Cos(Scalar value) => new(Math.Cos(value.Value));

    [MethodImpl(Inline)]
    public static Scalar Exp(Scalar value) => new(Math.Exp(value.Value));

    [MethodImpl(Inline)]
    public static Scalar Log(Scalar value) => new(Math.Log(value.Value));

    [MethodImpl(Inline)]
    public static Scalar ShiftedDown(Scalar value) =>
        IsHardwareAccelerated ? new((value.Low.AsUInt64() >> 12).AsDouble().ToScalar()) : Of(value.Word >> 12);

    [MethodImpl(Inline)]
    public static double Largest(Scalar value) => value.Value;

    [MethodImpl(Inline)]
    public static Vector128<double> Totals(Scalar first, Scalar second) => Create(first.Value, second.Value);

    [MethodImpl(Inline)]
    public static Scalar Load<TElement>(ref TElement source)
        where TElement : unmanaged => new(Read(ref source));

    [MethodImpl(Inline)]
    public static void LoadPairs<TElement>(ref TElement source, out Scalar first, out Scalar second)
        where TElement : unmanaged
    {
        first = Load(ref source);
        second = Load(ref Unsafe.Add(ref source, 1));
    }

    [MethodImpl(Inline)]
    public static Scalar Gather<TElement>(ref TElement source, nint stride)
        where TElement : unmanaged => Load(ref source);

    [MethodImpl(Inline)]
    public static void GatherRuns<TElement>(
        ref TElement source,
        ref int starts,
        nint scale,
        out Scalar a,
        out Scalar b,
        out Scalar c,
        out Scalar d
    )
        where TElement : unmanaged
    {
        ref TElement run = ref Unsafe.Add(ref source, starts * scale);
        LoadPairs(ref run, out a, out b);
        LoadPairs(ref Unsafe.Add(ref run, 2), out c, out d);
    }

    [MethodImpl(Inline)]
    public static void ScatterPairs(Scalar first, Scalar second, ref double destination, nint stride)
    {
        destination = first.Value;
        Unsafe.Add(ref destination, 1) = second.Value;
    }

    /// <summary>A double, float, int or short, as a double.</summary>
    [MethodImpl(Inline)]
    public static double Read<TElement>(ref TElement source)
        where TElement : unmanaged =>
        typeof(TElement) == typeof(double) ? Unsafe.As<TElement, double>(ref source)
        : typeof(TElement) == typeof(float) ? Unsafe.As<TElement, float>(ref source)
        : typeof(TElement) == typeof(int) ? (double)Unsafe.As<TElement, int>(ref source)
        : Unsafe.As<TElement, short>(ref source);

    [MethodImpl(Inline)]
    private static Scalar Of(ulong word) => new(BitConverter.UInt64BitsToDouble(word));

    [MethodImpl(Inline)]
    private static Scalar Mask(bool isSet) => new(isSet ? BitConverter.UInt64BitsToDouble(ulong.MaxValue) : 0);
}
