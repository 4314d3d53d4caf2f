namespace CurveFit.Embedded;

/// <summary>
/// A vector over a track's departure from its seed, taken at the closest approach: in curvature K, sideways slope S,
/// offset O, cot θ C and height Z. R holds a residual. At a <see cref="HelixPlace{T}"/> the track has then moved by
/// u = K·Versine + S·Sine + O·Cosine to the right, and by v = Z + C·s − cot θ·ρ·∫u ds along z.
/// </summary>
internal readonly struct HelixRow<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T K,
        S,
        O,
        C,
        Z,
        R;

    [MethodImpl(Inline)]
    public HelixRow(T k, T s, T o, T c, T z, T r) => (K, S, O, C, Z, R) = (k, s, o, c, z, r);

    /// <summary>The equation of u.</summary>
    [MethodImpl(Inline)]
    public static HelixRow<T> Across(in Hit<T> hit) =>
        new(hit.Place.Versine, hit.Place.Sine, hit.Place.Cosine, default, default, hit.Across);

    /// <summary>The equation of v − Shear·u, whose error is independent of u's.</summary>
    [MethodImpl(Inline)]
    public static HelixRow<T> Along(in Hit<T> hit, in HelixSeed<T> seed)
    {
        ref readonly HelixPlace<T> at = ref hit.Place;
        T twist = -(seed.Cot * seed.Curvature),
            shear = -hit.Shear;
        return new(
            T.NegMulAdd(seed.Cot, at.Lag, shear * at.Versine),
            T.MulAdd(twist, at.Versine, shear * at.Sine),
            T.MulAdd(twist, at.Sine, shear * at.Cosine),
            at.Length,
            1.0,
            T.MulAdd(shear, hit.Across, T.NegMulAdd(seed.Cot, at.Length, hit.Z - seed.Z0))
        );
    }

    /// <summary>The departure that leaves the seed at a place with a unit slope in xy.</summary>
    [MethodImpl(Inline)]
    public static HelixRow<T> SidewaysKink(in HelixPlace<T> at, in HelixSeed<T> seed) =>
        new(default, at.Cosine, -at.Sine, default, -(seed.Cot * seed.Curvature) * at.Versine, default);

    /// <summary>
    /// The same for a unit change of the polar angle. The momentum is kept, so the curvature changes too.
    /// </summary>
    [MethodImpl(Inline)]
    public static HelixRow<T> UpwardKink(in HelixPlace<T> at, in HelixSeed<T> seed)
    {
        T twist = seed.Cot * seed.Curvature,
            height = T.NegMulAdd(seed.SecantSquared, at.Length, twist * seed.Cot * at.Lag);
        return new(twist, -twist * at.Sine, twist * at.Versine, seed.SecantSquared, height, default);
    }

    [MethodImpl(Inline)]
    public HelixRow<T> Times(T factor) => new(K * factor, S * factor, O * factor, C * factor, Z * factor, R * factor);

    /// <summary>The product over the five parameters.</summary>
    [MethodImpl(Inline)]
    public T Dot(in HelixRow<T> other) =>
        T.MulAdd(K, other.K, T.MulAdd(S, other.S, O * other.O)) + T.MulAdd(C, other.C, Z * other.Z);
}
