using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CurveFit.Embedded;

/// <summary>Four doubles. Only AVX2 accelerates this width, so its instructions are used freely.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Count => 4;

    public static Lanes256 Indices => new(Vector256<double>.Indices);

    public Vector256<double> Vector => lanes;

    [MethodImpl(Inline)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left.lanes - right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left.lanes / right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator &(Lanes256 left, Lanes256 right) => new(left.lanes & right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator |(Lanes256 left, Lanes256 right) => new(left.lanes | right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator ^(Lanes256 left, Lanes256 right) => new(left.lanes ^ right.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 value) => new(-value.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator ~(Lanes256 value) => new(~value.lanes);

    [MethodImpl(Inline)]
    public static Lanes256 operator <(Lanes256 left, Lanes256 right) =>
        new(Vector256.LessThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 operator >(Lanes256 left, Lanes256 right) =>
        new(Vector256.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 operator <=(Lanes256 left, Lanes256 right) =>
        new(Vector256.LessThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 operator >=(Lanes256 left, Lanes256 right) =>
        new(Vector256.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Select(Lanes256 mask, Lanes256 whereSet, Lanes256 elsewhere) =>
        new(Avx.BlendVariable(elsewhere.lanes, whereSet.lanes, mask.lanes));

    [MethodImpl(Inline)]
    public static double First(Lanes256 value) => value.lanes.ToScalar();

    [MethodImpl(Inline)]
    public static uint Bits(Lanes256 mask) => mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes256 MulAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 NegMulAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Fma.MultiplyAddNegated(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Max(Lanes256 left, Lanes256 right) => new(Vector256.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Min(Lanes256 left, Lanes256 right) => new(Vector256.MinNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Sqrt(Lanes256 value) => new(Vector256.Sqrt(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Abs(Lanes256 value) => new(Vector256.Abs(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Sin(Lanes256 value) => new(Vector256.Sin(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Cos(Lanes256 value) => new(Vector256.Cos(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Exp(Lanes256 value) => new(Vector256.Exp(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 Log(Lanes256 value) => new(Vector256.Log(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes256 ShiftedDown(Lanes256 value) => new((value.lanes.AsUInt64() >> 12).AsDouble());

    [MethodImpl(Inline)]
    public static double Largest(Lanes256 value) =>
        Lanes128.Largest(new(Vector128.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper())));

    [MethodImpl(Inline)]
    public static Vector128<double> Totals(Lanes256 first, Lanes256 second)
    {
        Vector256<double> pairs = Avx.UnpackLow(first.lanes, second.lanes) + Avx.UnpackHigh(first.lanes, second.lanes);
        return pairs.GetLower() + pairs.GetUpper();
    }

    [MethodImpl(Inline)]
    public static Lanes256 Load<TElement>(ref TElement source)
        where TElement : unmanaged =>
        new(
            typeof(TElement) == typeof(double)
                ? Vector256.LoadUnsafe(ref Unsafe.As<TElement, double>(ref source))
                : Widen<TElement>(LoadFourWords(ref source))
        );

    [MethodImpl(Inline)]
    public static void LoadPairs<TElement>(ref TElement source, out Lanes256 first, out Lanes256 second)
        where TElement : unmanaged
    {
        if (typeof(TElement) == typeof(double))
        {
            Vector256<double> low = Load(ref source).lanes, high = Load(ref Unsafe.Add(ref source, 4)).lanes;
            Interleave(Avx.Permute2x128(low, high, 0x20), Avx.Permute2x128(low, high, 0x31), out first, out second);
        }
        else
        {
            Vector128<float> low = LoadFourWords(ref source);
            Vector128<float> high = LoadFourWords(ref Unsafe.Add(ref source, 4));
            first = new(Widen<TElement>(Sse.Shuffle(low, high, 0b10_00_10_00)));
            second = new(Widen<TElement>(Sse.Shuffle(low, high, 0b11_01_11_01)));
        }
    }

    [MethodImpl(Inline)]
    public static Lanes256 Gather<TElement>(ref TElement source, nint stride)
        where TElement : unmanaged =>
        new(
            Vector256.Create(
                Lanes128.Gather(ref source, stride).Vector,
                Lanes128.Gather(ref Unsafe.AddByteOffset(ref source, 2 * stride), stride).Vector
            )
        );

    [MethodImpl(Inline)]
    public static void GatherRuns<TElement>(
        ref TElement source,
        ref int starts,
        nint scale,
        out Lanes256 a,
        out Lanes256 b,
        out Lanes256 c,
        out Lanes256 d
    )
        where TElement : unmanaged
    {
        Vector256<double> run0 = Load(ref Unsafe.Add(ref source, starts * scale)).lanes;
        Vector256<double> run1 = Load(ref Unsafe.Add(ref source, Unsafe.Add(ref starts, 1) * scale)).lanes;
        Vector256<double> run2 = Load(ref Unsafe.Add(ref source, Unsafe.Add(ref starts, 2) * scale)).lanes;
        Vector256<double> run3 = Load(ref Unsafe.Add(ref source, Unsafe.Add(ref starts, 3) * scale)).lanes;
        Interleave(Avx.Permute2x128(run0, run2, 0x20), Avx.Permute2x128(run1, run3, 0x20), out a, out b);
        Interleave(Avx.Permute2x128(run0, run2, 0x31), Avx.Permute2x128(run1, run3, 0x31), out c, out d);
    }

    [MethodImpl(Inline)]
    public static void ScatterPairs(Lanes256 first, Lanes256 second, ref double destination, nint stride)
    {
        Vector256<double> even = Avx.UnpackLow(first.lanes, second.lanes);
        Vector256<double> odd = Avx.UnpackHigh(first.lanes, second.lanes);
        even.GetLower().StoreUnsafe(ref destination);
        odd.GetLower().StoreUnsafe(ref Unsafe.AddByteOffset(ref destination, stride));
        even.GetUpper().StoreUnsafe(ref Unsafe.AddByteOffset(ref destination, 2 * stride));
        odd.GetUpper().StoreUnsafe(ref Unsafe.AddByteOffset(ref destination, 3 * stride));
    }

    /// <summary>From (a₀ b₀ a₂ b₂) and (a₁ b₁ a₃ b₃), gives a and b.</summary>
    [MethodImpl(Inline)]
    private static void Interleave(Vector256<double> even, Vector256<double> odd, out Lanes256 a, out Lanes256 b)
    {
        a = new(Avx.UnpackLow(even, odd));
        b = new(Avx.UnpackHigh(even, odd));
    }

    /// <summary>Four floats, or the bits of four ints or widened shorts.</summary>
    [MethodImpl(Inline)]
    private static Vector128<float> LoadFourWords<TElement>(ref TElement source) =>
        typeof(TElement) == typeof(short)
            ? Vector128
                .WidenLower(
                    Vector128
                        .CreateScalarUnsafe(Unsafe.ReadUnaligned<long>(ref Unsafe.As<TElement, byte>(ref source)))
                        .AsInt16()
                )
                .AsSingle()
            : Vector128.LoadUnsafe(ref Unsafe.As<TElement, float>(ref source));

    [MethodImpl(Inline)]
    private static Vector256<double> Widen<TElement>(Vector128<float> words) =>
        typeof(TElement) == typeof(float)
            ? Avx.ConvertToVector256Double(words)
            : Avx.ConvertToVector256Double(words.AsInt32());
}
