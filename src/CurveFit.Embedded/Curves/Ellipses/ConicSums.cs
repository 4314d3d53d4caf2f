global using ConicMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.ConicSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.ConicPass
>;
using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>The weighted sums of every product of u and v up to degree four, and the number of points.</summary>
internal struct ConicSums<T> : IMomentSums<ConicSums<T>, T>
    where T : unmanaged, ILanes<T>
{
    public T U, V, UU, UV, VV, UUU, UUV, UVV, VVV, UUUU, UUUV, UUVV, UVVV, VVVV, W, Count;

    public static ReadOnlySpan<byte> Degrees => [1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 0];

    public readonly MomentOutline<T> Outline
    {
        [MethodImpl(Inline)]
        get => new(W, U, V, UU + VV, T.MulAdd(UUVV, 2.0, UUUU + VVVV));
    }

    public T Tally
    {
        readonly get => Count;
        set => Count = value;
    }

    public static ConicSums<T> operator +(in ConicSums<T> a, in ConicSums<T> b)
    {
        ConicSums<T> sum = a, other = b;
        TensorPrimitives.Add(Lanes.AsDoubles(ref sum), Lanes.AsDoubles(ref other), Lanes.AsDoubles(ref sum));
        return sum;
    }

    [MethodImpl(Inline)]
    public void Add(T u, T v, T w)
    {
        T wu = w * u, wv = w * v, wuu = wu * u, wvv = wv * v, uv = u * v;
        (W, U, V, UU, VV) = (W + w, U + wu, V + wv, UU + wuu, VV + wvv);
        UV = T.MulAdd(wu, v, UV);
        (UUU, UUV) = (T.MulAdd(wuu, u, UUU), T.MulAdd(wuu, v, UUV));
        (UVV, VVV) = (T.MulAdd(wvv, u, UVV), T.MulAdd(wvv, v, VVV));
        (UUUU, UUUV, UUVV) = (T.MulAdd(wuu, u * u, UUUU), T.MulAdd(wuu, uv, UUUV), T.MulAdd(wvv, u * u, UUVV));
        (UVVV, VVVV) = (T.MulAdd(wvv, uv, UVVV), T.MulAdd(wvv, v * v, VVVV));
    }

    [MethodImpl(Kernel)]
    public readonly ConicSums<T> About(T a, T b)
    {
        ConicSums<T> s = this;
        T none = default, minusA = -a, minusB = -b;
        Shift(minusA, s.W, ref s.U, ref s.UU, ref s.UUU, ref s.UUUU);
        Shift(minusA, s.V, ref s.UV, ref s.UUV, ref s.UUUV, ref none);
        Shift(minusA, s.VV, ref s.UVV, ref s.UUVV, ref none, ref none);
        s.UVVV = T.MulAdd(minusA, s.VVV, s.UVVV);
        Shift(minusB, s.W, ref s.V, ref s.VV, ref s.VVV, ref s.VVVV);
        Shift(minusB, s.U, ref s.UV, ref s.UVV, ref s.UVVV, ref none);
        Shift(minusB, s.UU, ref s.UUV, ref s.UUVV, ref none, ref none);
        s.UUUV = T.MulAdd(minusB, s.UUU, s.UUUV);
        return s;
    }

    /// <summary>Turns Σf·tᵏ into Σf·(t + by)ᵏ for k up to four, by Pascal's rule.</summary>
    [MethodImpl(Inline)]
    private static void Shift(T by, T zeroth, ref T first, ref T second, ref T third, ref T fourth)
    {
        T a1 = T.MulAdd(by, zeroth, first);
        T a2 = T.MulAdd(by, first, second);
        T a3 = T.MulAdd(by, second, third);
        T a4 = T.MulAdd(by, third, fourth);
        T b2 = T.MulAdd(by, a1, a2);
        T b3 = T.MulAdd(by, a2, a3);
        T b4 = T.MulAdd(by, a3, a4);
        T c3 = T.MulAdd(by, b2, b3);
        T c4 = T.MulAdd(by, b3, b4);
        (first, second, third, fourth) = (a1, b2, c3, T.MulAdd(by, c3, c4));
    }
}

/// <summary>The pass that takes the conic sums of one set of points, along turned axes.</summary>
internal struct ConicPass(Rotation axes) : IPointPass, IMomentPass<ConicSums<Scalar>>
{
    private ConicSums<Scalar> total;

    public static void Sum(scoped in Points points, in Frame frame, out ConicSums<Scalar> sums) =>
        Sum(points, frame, Rotation.None, out sums);

    public static void Sum(scoped in Points points, in Frame frame, Rotation axes, out ConicSums<Scalar> sums)
    {
        var pass = new ConicPass(axes);
        PointScan.RunSpecialised(points, frame, ref pass);
        sums = pass.total;
    }

    [MethodImpl(Kernel)]
    public void Run<T, TLayout, TWeighting>(scoped in Points points, scoped in Frame frame)
        where T : unmanaged, ILanes<T>
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<T, TLayout, TWeighting>(points, frame);
        ConicSums<T> sums = default;
        bool isTurned = axes.Sin != 0;
        while (cursor.Next(out T u, out T v, out T w))
        {
            if (isTurned)
            {
                axes.Into(ref u, ref v);
            }

            sums.Add(u, v, w);
            sums.Count += (w > default(T)) & 1.0;
        }

        Span<double> totals = Lanes.AsDoubles(ref total);
        ref T lanes = ref sums.U;
        for (int i = 0; i < totals.Length; i += 2)
        {
            Lanes.StoreTotals(
                Unsafe.Add(ref lanes, i),
                Unsafe.Add(ref lanes, i + 1),
                ref Unsafe.As<double, Scalar>(ref totals[i])
            );
        }
    }
}
