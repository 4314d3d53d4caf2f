namespace CurveFit.Embedded;

/// <summary>
/// A distance from a surface, its gradient over the <see cref="SurfaceSteps"/>, and ‖∇P‖² at its foot.
/// </summary>
internal struct SurfaceTerm<T>
    where T : unmanaged, ILanes<T>
{
    public T G0,
        G1,
        G2,
        G3,
        G4,
        G5,
        G6,
        G7,
        G8,
        Distance,
        SlopeSquared;
}

/// <summary>The distance from one kind of surface, for a point in the surface's own axes.</summary>
internal interface ISurfaceDistance
{
    static abstract void Measure<T>(in Surface surface, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Work that is compiled for each kind of distance.</summary>
internal interface IDistanceWork
{
    void Run<TDistance>()
        where TDistance : ISurfaceDistance;
}

/// <summary>The one place that says which distance each kind of surface has.</summary>
internal static class SurfaceDistance
{
    [MethodImpl(Inline)]
    public static void Run<TWork>(SurfaceKind kind, scoped ref TWork work)
        where TWork : IDistanceWork, allows ref struct
    {
        switch (kind)
        {
            case SurfaceKind.Cylinder:
                work.Run<CylinderDistance>();
                break;
            case SurfaceKind.Line:
                work.Run<LineDistance>();
                break;
            case SurfaceKind.Ellipsoid:
                work.Run<EllipsoidDistance>();
                break;
            default:
                work.Run<SphereDistance>();
                break;
        }
    }

    /// <summary>The distance of one point, with its gradient.</summary>
    public static SurfaceTerm<Scalar> Term(in Surface surface, Point3 point)
    {
        var work = new OnePoint(in surface, surface.Axes.Into(point.Plus(-1, surface.Origin)));
        Run(surface.Kind, ref work);
        return work.Term;
    }

    private ref struct OnePoint(ref readonly Surface surface, Point3 local) : IDistanceWork
    {
        public SurfaceTerm<Scalar> Term;
        private readonly ref readonly Surface surface = ref surface;

        public void Run<TDistance>()
            where TDistance : ISurfaceDistance =>
            TDistance.Measure<Scalar>(surface, local.X, local.Y, local.Z, ref Term);
    }
}

/// <summary>
/// With k the curvature and P = z + k·‖p‖²/2, the distance is d = 2P / (1 + q), where q² = 1 + 2kP. The unit normal is
/// (kx, ky, 1 + kz) / q, and ∂d/∂k = (‖p‖² − d²) / 2q. A plane is the case k = 0.
/// </summary>
internal readonly struct SphereDistance : ISurfaceDistance
{
    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T> => Measure(surface.Curvature, x, y, z, ref term);

    [MethodImpl(Inline)]
    public static void Measure<T>(double k, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        T square = T.MulAdd(x, x, T.MulAdd(y, y, z * z)),
            power = T.MulAdd(square, k, z + z);
        T q = T.Sqrt(T.Max(T.MulAdd(power, k, 1.0), 1e-30)),
            both = 1.0 / T.MulAdd(q, q, q);
        T inverse = T.MulAdd(both, q, both);
        term.Distance = power * q * both;
        (term.G0, term.G1, term.G2) = (T.MulAdd(z, -k, -1.0) * inverse, -y * inverse, x * inverse);
        (term.G3, term.G4) = (T.NegMulAdd(term.Distance, term.Distance, square) * inverse * 0.5, default);
    }
}

/// <summary>A cylinder along x is the sphere's section at x = 0.</summary>
internal readonly struct CylinderDistance : ISurfaceDistance
{
    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        SphereDistance.Measure(surface.Curvature, default, y, z, ref term);
        (term.G2, term.G4) = (-x * term.G0, x * term.G1 * surface.Curvature);
    }
}

internal readonly struct LineDistance : ISurfaceDistance
{
    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        term.Distance = T.Sqrt(T.MulAdd(y, y, z * z));
        T isOff = term.Distance > 1e-150,
            inverse = -1.0 / term.Distance;
        (term.G0, term.G1) = (T.Select(isOff, y * inverse, -1.0), (z * inverse) & isOff);
        (term.G2, term.G3, term.G4) = (x * term.G0, x * term.G1, default);
    }
}

/// <summary>
/// With semi-axes a ≥ b ≥ c, the foot is the image of the unit vector u = (ax, by, cz) / (s + (a², b², c²) − c²) for
/// some s > 0. 1/‖u‖ is concave in s, so Newton's method on it rises to the root from below and never passes it.
/// </summary>
internal readonly struct EllipsoidDistance : ISurfaceDistance
{
    /// <summary>
    /// Points near the surface need three. One deep inside, in the plane of the longer axes, may need all.
    /// </summary>
    private const int MaxSteps = 100;

    [MethodImpl(Kernel)]
    public static void Measure<T>(in Surface surface, T x, T y, T z, ref SurfaceTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        (double a, double b, double c) = surface.SemiAxes;
        double gapX = (a - c) * (a + c),
            gapY = (b - c) * (b + c);
        z = T.Select(T.Abs(z) < 1e-14 * c, 1e-14 * c, z);
        T least = T.Max(T.Max(T.Abs(x * a) - gapX, T.Abs(y * b) - gapY), T.Abs(z * c)),
            s = T.Max(least, c * c);
        T isMoving = Lanes.All<T>();
        for (int step = 0; step < MaxSteps && isMoving.Any(); step++)
        {
            T byX = 1.0 / (s + gapX),
                byY = 1.0 / (s + gapY),
                byZ = 1.0 / s;
            T u = x * byX * a,
                v = y * byY * b,
                w = z * byZ * c,
                square = T.MulAdd(u, u, T.MulAdd(v, v, w * w));
            T move = (T.Sqrt(square) - 1.0) * square / T.MulAdd(u * u, byX, T.MulAdd(v * v, byY, w * w * byZ));
            s = T.Select(isMoving, T.Max(s + move, least), s);
            isMoving &= T.Abs(move) > s * 1e-8;
        }

        T mx = x / (s + gapX),
            my = y / (s + gapY),
            mz = z / s;
        term.SlopeSquared = T.MulAdd(mx, mx, T.MulAdd(my, my, mz * mz));
        T slope = T.Sqrt(term.SlopeSquared),
            inverse = -1.0 / slope,
            ux = mx * a,
            uy = my * b,
            uz = mz * c;
        (term.Distance, term.G0, term.G1, term.G2) = ((s - c * c) * slope, mx * inverse, my * inverse, mz * inverse);
        (term.G3, term.G4, term.G5) = (term.G0 * ux, term.G1 * uy, term.G2 * uz);
        (term.G6, term.G7) = (T.MulAdd(term.G0, uy, term.G1 * ux), T.MulAdd(term.G0, uz, term.G2 * ux));
        term.G8 = T.MulAdd(term.G1, uz, term.G2 * uy);
    }
}
