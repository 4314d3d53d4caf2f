using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CurveFit.Embedded;

/// <summary>Eight doubles: AVX-512. Each operation also has a portable form, so AVX2 can emulate it.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => 8;

    public static Lanes512 Indices => new(Vector512<double>.Indices);

    [MethodImpl(Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left.lanes - right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left.lanes / right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left.lanes & right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator |(Lanes512 left, Lanes512 right) => new(left.lanes | right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator ^(Lanes512 left, Lanes512 right) => new(left.lanes ^ right.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 value) => new(-value.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator ~(Lanes512 value) => new(~value.lanes);

    [MethodImpl(Inline)]
    public static Lanes512 operator <(Lanes512 left, Lanes512 right) =>
        new(Vector512.LessThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 operator >(Lanes512 left, Lanes512 right) =>
        new(Vector512.GreaterThan(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 operator <=(Lanes512 left, Lanes512 right) =>
        new(Vector512.LessThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 operator >=(Lanes512 left, Lanes512 right) =>
        new(Vector512.GreaterThanOrEqual(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Select(Lanes512 mask, Lanes512 whereSet, Lanes512 elsewhere) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, elsewhere.lanes));

    [MethodImpl(Inline)]
    public static double First(Lanes512 value) => value.lanes.ToScalar();

    [MethodImpl(Inline)]
    public static uint Bits(Lanes512 mask) => (uint)mask.lanes.ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Lanes512 MulAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, c.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 NegMulAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        Avx512F.IsSupported ? new(Avx512F.FusedMultiplyAddNegated(a.lanes, b.lanes, c.lanes)) : MulAdd(-a, b, c);

    [MethodImpl(Inline)]
    public static Lanes512 Max(Lanes512 left, Lanes512 right) => new(Vector512.MaxNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Min(Lanes512 left, Lanes512 right) => new(Vector512.MinNative(left.lanes, right.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 value) => new(Vector512.Sqrt(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 value) => new(Vector512.Abs(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Sin(Lanes512 value) => new(Vector512.Sin(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Cos(Lanes512 value) => new(Vector512.Cos(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Exp(Lanes512 value) => new(Vector512.Exp(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 Log(Lanes512 value) => new(Vector512.Log(value.lanes));

    [MethodImpl(Inline)]
    public static Lanes512 ShiftedDown(Lanes512 value) => new((value.lanes.AsUInt64() >> 12).AsDouble());

    [MethodImpl(Inline)]
    public static double Largest(Lanes512 value)
    {
        Vector256<double> four = Vector256.MaxNative(value.lanes.GetLower(), value.lanes.GetUpper());
        Vector128<double> two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }

    [MethodImpl(Inline)]
    public static Vector128<double> Totals(Lanes512 first, Lanes512 second) =>
        Lanes256.Totals(
            new(first.lanes.GetLower() + first.lanes.GetUpper()),
            new(second.lanes.GetLower() + second.lanes.GetUpper())
        );

#if !EMULATE_512
    [MethodImpl(Inline)]
    public static void StoreTotals(Lanes512 a, Lanes512 b, Lanes512 c, Lanes512 d, ref Scalar destination)
    {
        Vector512<double> ab = Avx512F.UnpackLow(a.lanes, b.lanes) + Avx512F.UnpackHigh(a.lanes, b.lanes);
        Vector512<double> cd = Avx512F.UnpackLow(c.lanes, d.lanes) + Avx512F.UnpackHigh(c.lanes, d.lanes);
        Vector512<double> halves = AddNeighbours(ab, cd);
        AddNeighbours(halves, halves).GetLower().StoreUnsafe(ref Unsafe.As<Scalar, double>(ref destination));

        // Adds adjacent pairs of doubles: those of the first vector give the lower half.
        [MethodImpl(Inline)]
        static Vector512<double> AddNeighbours(Vector512<double> lower, Vector512<double> upper) =>
            Avx512F.Shuffle4x128(lower, upper, 0b10_00_10_00) + Avx512F.Shuffle4x128(lower, upper, 0b11_01_11_01);
    }
#endif

    [MethodImpl(Inline)]
    public static Lanes512 Load<TElement>(ref TElement source)
        where TElement : unmanaged
    {
        if (typeof(TElement) == typeof(double))
        {
            return new(Vector512.LoadUnsafe(ref Unsafe.As<TElement, double>(ref source)));
        }

        return Join(Lanes256.Load(ref source), Lanes256.Load(ref Unsafe.Add(ref source, 4)));
    }

    [MethodImpl(Inline)]
    public static void LoadPairs<TElement>(ref TElement source, out Lanes512 first, out Lanes512 second)
        where TElement : unmanaged
    {
        if (typeof(TElement) == typeof(float))
        {
            Vector512<float> sorted = Vector512.Shuffle(
                Vector512.LoadUnsafe(ref Unsafe.As<TElement, float>(ref source)),
                Vector512.Create(0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15)
            );
            first = new(Vector512.WidenLower(sorted));
            second = new(Vector512.WidenUpper(sorted));
        }
        else
        {
            Lanes256.LoadPairs(ref source, out Lanes256 firstLow, out Lanes256 secondLow);
            Lanes256.LoadPairs(ref Unsafe.Add(ref source, 8), out Lanes256 firstHigh, out Lanes256 secondHigh);
            first = Join(firstLow, firstHigh);
            second = Join(secondLow, secondHigh);
        }
    }

    [MethodImpl(Inline)]
    public static Lanes512 Gather<TElement>(ref TElement source, nint stride)
        where TElement : unmanaged =>
        Join(
            Lanes256.Gather(ref source, stride),
            Lanes256.Gather(ref Unsafe.AddByteOffset(ref source, 4 * stride), stride)
        );

    [MethodImpl(Inline)]
    public static void GatherRuns<TElement>(
        ref TElement source,
        ref int starts,
        nint scale,
        out Lanes512 a,
        out Lanes512 b,
        out Lanes512 c,
        out Lanes512 d
    )
        where TElement : unmanaged
    {
        Lanes256 a0, b0, c0, d0, a1, b1, c1, d1;
        Lanes256.GatherRuns(ref source, ref starts, scale, out a0, out b0, out c0, out d0);
        Lanes256.GatherRuns(ref source, ref Unsafe.Add(ref starts, 4), scale, out a1, out b1, out c1, out d1);
        a = Join(a0, a1);
        b = Join(b0, b1);
        c = Join(c0, c1);
        d = Join(d0, d1);
    }

    [MethodImpl(Inline)]
    public static void ScatterPairs(Lanes512 first, Lanes512 second, ref double destination, nint stride)
    {
        Lanes256.ScatterPairs(new(first.lanes.GetLower()), new(second.lanes.GetLower()), ref destination, stride);
        Lanes256.ScatterPairs(
            new(first.lanes.GetUpper()),
            new(second.lanes.GetUpper()),
            ref Unsafe.AddByteOffset(ref destination, 4 * stride),
            stride
        );
    }

    /// <summary>Vector512.Create would insert both halves into a stale register, and so wait for that.</summary>
    [MethodImpl(Inline)]
    private static Lanes512 Join(Lanes256 lower, Lanes256 upper) =>
        new(lower.Vector.ToVector512Unsafe().WithUpper(upper.Vector));
}
