global using ConicMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.ConicSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.ConicPass
>;
using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>The weighted sums of every product of u and v up to degree four, and the number of points.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct ConicSums<T> : IMomentSums<ConicSums<T>, Point2>
    where T : unmanaged, ILanes<T>
{
    public T U,
        V,
        UU,
        UV,
        VV,
        UUU,
        UUV,
        UVV,
        VVV,
        UUUU,
        UUUV,
        UUVV,
        UVVV,
        VVVV,
        W,
        Count;

    public static ReadOnlySpan<byte> Degrees => [1, 1, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 0];

    /// <summary>That of the first lane.</summary>
    public readonly Spread<Point2> Spread
    {
        [MethodImpl(Inline)]
        get =>
            new(T.First(W), new(T.First(U), T.First(V)), T.First(UU + VV), T.First(T.MulAdd(UUVV, 2.0, UUUU + VVVV)));
    }

    public double PointCount
    {
        [MethodImpl(Inline)]
        readonly get => T.First(Count);
        [MethodImpl(Inline)]
        set => Count = value;
    }

    public static ConicSums<T> operator +(in ConicSums<T> a, in ConicSums<T> b)
    {
        ConicSums<T> sum = a,
            other = b;
        TensorPrimitives.Add(Lanes.AsDoubles(ref sum), Lanes.AsDoubles(ref other), Lanes.AsDoubles(ref sum));
        return sum;
    }

    [MethodImpl(Inline)]
    public void Add(Point2 point, double weight) => Add(point.X, point.Y, weight);

    [MethodImpl(Inline)]
    public void Add(T u, T v, T w)
    {
        AddPowers(u, v, w * u, w * v);
        W += w;
    }

    /// <summary>Adds to every sum but the total weight and the count.</summary>
    [MethodImpl(Inline)]
    public void AddPowers(T u, T v, T wu, T wv)
    {
        // Few products are alive at once, since the sums alone nearly fill the registers.
        T square = wu * u;
        T cube = square * u;
        U += wu;
        UV = T.MulAdd(wu, v, UV);
        UU += square;
        UUV = T.MulAdd(square, v, UUV);
        UUU += cube;
        UUUU = T.MulAdd(cube, u, UUUU);
        UUUV = T.MulAdd(cube, v, UUUV);

        square = wv * v;
        cube = square * v;
        V += wv;
        VV += square;
        VVV += cube;
        VVVV = T.MulAdd(cube, v, VVVV);
        UVVV = T.MulAdd(cube, u, UVVV);
        cube = square * u;
        UVV += cube;
        UUVV = T.MulAdd(cube, u, UUVV);
    }

    [MethodImpl(Kernel)]
    public readonly ConicSums<T> About(Point2 origin)
    {
        T a = origin.X,
            b = origin.Y;
        ConicSums<T> s = this;
        T none = default,
            minusA = -a,
            minusB = -b;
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
