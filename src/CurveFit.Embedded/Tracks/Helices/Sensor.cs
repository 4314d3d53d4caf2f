namespace CurveFit.Embedded;

/// <summary>What measured a hit: the covariance of its position, and the material about it.</summary>
internal struct Sensor<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>No direction is measured more precisely than this share of a hit's total variance.</summary>
    private const double LeastShare = 1e-12;

    /// <summary>A singular covariance that was rounded to five digits still counts as positive semidefinite.</summary>
    private const double Slack = 1 + 2e-4;

    public T XX,
        XY,
        XZ,
        YY,
        YZ,
        ZZ,
        NormalX,
        NormalY,
        NormalZ,
        Thickness;

    /// <summary>Whether the normal matters, so that a track can graze.</summary>
    public T HasPlane;

    [MethodImpl(Inline)]
    public void SetBarrel(in Hit<T> hit, double sigmaRPhi, double sigmaZ)
    {
        T square = T.MulAdd(hit.X, hit.X, hit.Y * hit.Y),
            inverse = (1.0 / T.Sqrt(square)) & (square > default(T));
        (NormalX, NormalY, NormalZ) = (hit.X * inverse, hit.Y * inverse, default);
        T x = NormalY * sigmaRPhi,
            y = NormalX * sigmaRPhi;
        (XX, XY, YY, XZ, YZ, ZZ) = (x * x, -x * y, y * y, default, default, sigmaZ * sigmaZ);
    }

    /// <summary>Gives a hit its weights and its scattering, and notes what is wrong with it.</summary>
    [MethodImpl(Kernel)]
    public readonly void Weigh(
        ref Hit<T> hit,
        in HelixSeed<T> seed,
        in Scattering<T> scattering,
        ref HelixFaults<T> faults
    )
    {
        Project(ref hit, seed, out T cos, out T sin);
        faults.RequireFinite(XX + YY + ZZ + (XY + XZ + YZ) + (NormalX + NormalY + NormalZ + Thickness));
        faults.HasInvalidCovariance |= hit.IsPresent & ~IsSemidefinite();

        T square = T.MulAdd(NormalX, NormalX, T.MulAdd(NormalY, NormalY, NormalZ * NormalZ));
        T isUnit = (T.Abs(square - 1.0) < 1e-6) | ~hit.IsPresent;
        T slant = (~isUnit).Any() ? T.Select(isUnit, 1.0, T.Sqrt(square)) * scattering.Secant : scattering.Secant;
        T facing = T.Abs(T.MulAdd(cos, NormalX, T.MulAdd(sin, NormalY, seed.Cot * NormalZ)));
        faults.HasInvalidSensor |= (Thickness < default(T)) | (HasPlane & (square <= default(T)));
        faults.IsGrazing |= HasPlane & (facing < slant * Scattering<T>.LeastIncidence);
        hit.KinkVariance = scattering.KinkVariance(Thickness * slant / facing) & (Thickness > default(T));
    }

    /// <summary>
    /// Projects the covariance along the track, whose direction in xy is (cos, sin) there. An error along the track
    /// in xy shows as −cot θ times as much in z.
    /// </summary>
    [MethodImpl(Inline)]
    public readonly void Project(ref Hit<T> hit, in HelixSeed<T> seed, out T cos, out T sin)
    {
        T turned = seed.Curvature * hit.Place.Sine,
            cot = seed.Cot;
        cos = T.MulAdd(seed.Cos, hit.Place.Cosine, seed.Sin * turned);
        sin = T.NegMulAdd(seed.Cos, turned, seed.Sin * hit.Place.Cosine);
        T x = T.MulAdd(XX, cos, XY * sin),
            y = T.MulAdd(XY, cos, YY * sin);
        T ahead = T.MulAdd(x, cos, y * sin),
            aheadRight = T.NegMulAdd(y, cos, x * sin);
        T aheadZ = T.MulAdd(XZ, cos, YZ * sin),
            rightZ = T.NegMulAdd(YZ, cos, XZ * sin);
        T uu = XX + YY - ahead,
            uv = T.NegMulAdd(cot, aheadRight, rightZ);
        T vv = T.MulAdd(cot, T.MulAdd(cot, ahead, aheadZ * -2.0), ZZ),
            least = (XX + YY + ZZ) * LeastShare;
        uu = T.Max(uu, least);
        T determinant = T.Max(T.NegMulAdd(uv, uv, uu * vv), uu * least),
            inverse = 1.0 / (uu * determinant);
        hit.AcrossWeight = (determinant * inverse) & hit.IsPresent;
        hit.AlongWeight = (uu * uu * inverse) & hit.IsPresent;
        (hit.Shear, hit.LengthVariance) = (uv * hit.AcrossWeight, ahead);
    }

    /// <summary>Sylvester's test, with the diagonal raised a little.</summary>
    [MethodImpl(Inline)]
    private readonly T IsSemidefinite()
    {
        T least = (XX + YY + ZZ) * LeastShare;
        T a = T.MulAdd(XX, Slack, least),
            b = T.MulAdd(YY, Slack, least),
            c = T.MulAdd(ZZ, Slack, least);
        T minor = T.NegMulAdd(XY, XY, a * b),
            mixed = T.NegMulAdd(XY, XZ, a * YZ);
        return (a > default(T)) & (minor > default(T)) & (minor * T.NegMulAdd(XZ, XZ, a * c) > mixed * mixed);
    }
}
