global using CircleMoments = CurveFit.Embedded.Moments<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.MomentSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.MomentPass
>;

namespace CurveFit.Embedded;

/// <summary>
/// The weighted sums that every algebraic circle fit needs, with z = u² + v², and the number of points.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct MomentSums<T> : IMomentSums<MomentSums<T>, Point2>
    where T : unmanaged, ILanes<T>
{
    public T U, V, UU, UV, VV, UZ, VZ, ZZ, W, Count;

    public static ReadOnlySpan<byte> Degrees => [1, 1, 2, 2, 2, 3, 3, 4, 0];

    /// <summary>That of the first lane.</summary>
    public readonly Spread<Point2> Spread
    {
        [MethodImpl(Inline)]
        get => new(T.First(W), new(T.First(U), T.First(V)), T.First(Z), T.First(ZZ));
    }

    public double PointCount
    {
        [MethodImpl(Inline)]
        readonly get => T.First(Count);
        [MethodImpl(Inline)]
        set => Count = value;
    }

    /// <summary>Where a solver can trust these sums.</summary>
    public readonly T IsSafe
    {
        [MethodImpl(Inline)]
        get => Scales.AreSafe(W, T.MulAdd(U, U, V * V), Z, ZZ);
    }

    /// <summary>Σ w·z.</summary>
    public readonly T Z
    {
        [MethodImpl(Inline)]
        get => UU + VV;
    }

    [MethodImpl(Inline)]
    public static MomentSums<T> operator +(in MomentSums<T> a, in MomentSums<T> b)
    {
        MomentSums<T> sum;
        (sum.W, sum.Count, sum.U, sum.V) = (a.W + b.W, a.Count + b.Count, a.U + b.U, a.V + b.V);
        (sum.UU, sum.UV, sum.VV) = (a.UU + b.UU, a.UV + b.UV, a.VV + b.VV);
        (sum.UZ, sum.VZ, sum.ZZ) = (a.UZ + b.UZ, a.VZ + b.VZ, a.ZZ + b.ZZ);
        return sum;
    }

    [MethodImpl(Inline)]
    public static MomentSums<T> Broadcast(in MomentSums<Scalar> one)
    {
        MomentSums<T> all;
        (all.W, all.Count, all.U, all.V) = (one.W.Value, one.Count.Value, one.U.Value, one.V.Value);
        (all.UU, all.UV, all.VV) = (one.UU.Value, one.UV.Value, one.VV.Value);
        (all.UZ, all.VZ, all.ZZ) = (one.UZ.Value, one.VZ.Value, one.ZZ.Value);
        return all;
    }

    /// <summary>Sums a cursor's points lane by lane. Without weights, the caller fills in W and Count.</summary>
    [MethodImpl(Inline)]
    public static void Of<TCursor>(ref TCursor points, out MomentSums<T> sums)
        where TCursor : IPointCursor<T>, allows ref struct
    {
        // Field by field: clearing the struct whole compiles to a call, across which no sum would stay in a register.
        sums.U = sums.V = sums.UU = sums.UV = sums.VV = sums.UZ = sums.VZ = sums.ZZ = sums.W = sums.Count = default;
        T u, v, w;
        while (points.NextFull(out u, out v, out w))
        {
            sums.AddAndCount<TCursor>(u, v, w);
        }

        while (points.NextMasked(out u, out v, out w))
        {
            sums.AddAndCount<TCursor>(u, v, w);
        }
    }

    /// <summary>Stores the sums field by field, which needs no call either.</summary>
    [MethodImpl(Inline)]
    public readonly void CopyTo(out MomentSums<T> other)
    {
        other.U = U;
        other.V = V;
        other.UU = UU;
        other.UV = UV;
        other.VV = VV;
        other.UZ = UZ;
        other.VZ = VZ;
        other.ZZ = ZZ;
        other.W = W;
        other.Count = Count;
    }

    [MethodImpl(Inline)]
    public void Add(Point2 point, double weight) => Add(point.X, point.Y, weight);

    [MethodImpl(Inline)]
    public void Add(T u, T v, T w)
    {
        T z = T.MulAdd(u, u, v * v);
        Add(u, v, z, w * u, w * v, w * z);
        W += w;
    }

    [MethodImpl(Inline)]
    public readonly MomentSums<T> About(Point2 origin)
    {
        T a = origin.X, b = origin.Y;

        // z′ = z − 2(au + bv) + c, so Σ f·z′ follows from Σ f·z, Σ f·u, Σ f·v and Σ f.
        T c = T.MulAdd(a, a, b * b);
        T a2 = a * -2.0;
        T b2 = b * -2.0;
        T uz = T.MulAdd(a2, UU, T.MulAdd(b2, UV, T.MulAdd(c, U, UZ)));
        T vz = T.MulAdd(a2, UV, T.MulAdd(b2, VV, T.MulAdd(c, V, VZ)));
        T zz = T.MulAdd(a2, UZ, T.MulAdd(b2, VZ, T.MulAdd(c, Z, ZZ)));
        MomentSums<T> moved;
        moved.W = W;
        moved.Count = Count;
        moved.U = U - a * W;
        moved.V = V - b * W;
        moved.UU = UU - a * (U + moved.U);
        moved.VV = VV - b * (V + moved.V);
        moved.UV = UV - a * V - b * moved.U;
        T z = moved.UU + moved.VV;
        moved.UZ = uz - a * z;
        moved.VZ = vz - b * z;
        moved.ZZ = T.MulAdd(a2, uz, T.MulAdd(b2, vz, T.MulAdd(c, z, zz)));
        return moved;
    }

    /// <summary>Σ w·P₁·P₂ for two forms.</summary>
    public readonly T Product(in CircleCoefficients<T> p, in CircleCoefficients<T> q) =>
        p.A * (q.A * ZZ + q.B * UZ + q.C * VZ + q.D * Z)
        + p.B * (q.A * UZ + q.B * UU + q.C * UV + q.D * U)
        + p.C * (q.A * VZ + q.B * UV + q.C * VV + q.D * V)
        + p.D * (q.A * Z + q.B * U + q.C * V + q.D * W);

    /// <summary>Σ w·P² over the mean of ‖∇P‖²: Taubin's estimate of the sum of squared distances.</summary>
    public readonly T TaubinCost(in CircleCoefficients<T> normalised) =>
        Product(normalised, normalised)
        / (Product(normalised, new(default, default, default, normalised.A * 4.0)) / W + 1.0);

    [MethodImpl(Inline)]
    private void AddAndCount<TCursor>(T u, T v, T w)
        where TCursor : IPointCursor<T>, allows ref struct
    {
        if (TCursor.IsWeighted)
        {
            Add(u, v, w);
            Count += (w > default(T)) & 1.0;
        }
        else
        {
            T z = T.MulAdd(u, u, v * v);
            Add(u, v, z, u, v, z);
        }
    }

    [MethodImpl(Inline)]
    private void Add(T u, T v, T z, T wu, T wv, T wz)
    {
        U += wu;
        V += wv;
        UU = T.MulAdd(wu, u, UU);
        UV = T.MulAdd(wu, v, UV);
        VV = T.MulAdd(wv, v, VV);
        UZ = T.MulAdd(wu, z, UZ);
        VZ = T.MulAdd(wv, z, VZ);
        ZZ = T.MulAdd(wz, z, ZZ);
    }
}
