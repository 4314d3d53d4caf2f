namespace CurveFit.Embedded;

/// <summary>
/// The image c + S·u of the unit sphere under a symmetric matrix S. Its own axes are those of its semi-axes, the
/// longest first. Its steps are c, the diagonal of S, and the entries xy, xz and yz of S.
/// </summary>
internal readonly struct EllipsoidSurface : ISurface
{
    /// <summary>
    /// Points near the surface need three. One deep inside, in the plane of the longer axes, may need all.
    /// </summary>
    private const int MaxSteps = 100;

    public static SurfaceTraits Traits => TraitsOf(SurfaceKind.Ellipsoid, 9);

    public static SurfaceTraits TraitsOf(SurfaceKind kind, int parameters) =>
        new(kind, parameters, Figure.SemiAxes)
        {
            Methods = 1 << (int)SurfaceMethod.Geometric | 1 << (int)SurfaceMethod.Taubin,
            HasZone = false,
        };

    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options) =>
        Fit(points, Traits.Kind, options);

    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, SurfaceKind kind, in SurfaceOptions options)
    {
        FitStatus status = QuadricMoments.Of(points, out QuadricMoments moments);
        SurfaceFit fit =
            status == FitStatus.Ok
                ? SurfaceFitter.FitAlgebraic(moments, kind, options.Method)
                : SurfaceFit.Failed(kind, status, points.Count);
        if (fit.IsUsable && options.Method == SurfaceMethod.Geometric)
        {
            var problem = new SurfaceProblem(points, moments.Frame, moments.Sums.Spread, moments.Count, options);
            Surface ellipsoid = fit.Surface.InFrame(moments.Frame);
            Descent descent = problem.Improve(ref ellipsoid, out double otherCost);
            fit = problem.Result(ellipsoid, descent, otherCost);
        }

        return fit.IsUsable ? fit : SurfaceFitter.Explained(points, options, fit);
    }

    public static SurfaceFit FitSums(in QuadricMoments central, SurfaceMethod method) =>
        EllipsoidSolver.Solve(central, Traits, method);

    public static SurfaceFit Through(scoped in Points3 sample) => EllipsoidSolver.Interpolate(sample, Traits);

    /// <summary>
    /// With semi-axes a ≥ b ≥ c, the foot is the image of the unit vector u = (ax, by, cz) / (s + (a², b², c²) − c²)
    /// for some s > 0. 1/‖u‖ is concave in s, so Newton's method on it rises to the root from below and never passes
    /// it.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        (double a, double b, double c) = surface.SemiAxes;
        double gapX = (a - c) * (a + c), gapY = (b - c) * (b + c);

        // A lane without a point lies at the centre, whose foot takes the most steps to find, so it is moved.
        z = T.Select(term.Weight > default(T), T.Select(T.Abs(z) < 1e-14 * c, 1e-14 * c, z), c);
        T least = T.Max(T.Max(T.Abs(x * a) - gapX, T.Abs(y * b) - gapY), T.Abs(z * c)), s = T.Max(least, c * c);
        T isMoving = Lanes.All<T>();
        for (int step = 0; step < MaxSteps && isMoving.Any(); step++)
        {
            T byX = 1.0 / (s + gapX), byY = 1.0 / (s + gapY), byZ = 1.0 / s;
            T u = x * byX * a, v = y * byY * b, w = z * byZ * c, square = T.MulAdd(u, u, T.MulAdd(v, v, w * w));
            T move = (T.Sqrt(square) - 1.0) * square / T.MulAdd(u * u, byX, T.MulAdd(v * v, byY, w * w * byZ));
            s = T.Select(isMoving, T.Max(s + move, least), s);
            isMoving &= T.Abs(move) > s * 1e-8;
        }

        T mx = x / (s + gapX), my = y / (s + gapY), mz = z / s;
        T slopeSquared = T.MulAdd(mx, mx, T.MulAdd(my, my, mz * mz)), slope = T.Sqrt(slopeSquared);
        T inverse = -1.0 / slope, ux = mx * a, uy = my * b, uz = mz * c;
        (term.Residual, term.G0, term.G1, term.G2) = ((s - c * c) * slope, mx * inverse, my * inverse, mz * inverse);
        (term.G3, term.G4, term.G5) = (term.G0 * ux, term.G1 * uy, term.G2 * uz);
        (term.G6, term.G7) = (T.MulAdd(term.G0, uy, term.G1 * ux), T.MulAdd(term.G0, uz, term.G2 * ux));
        term.G8 = T.MulAdd(term.G1, uz, term.G2 * uy);
        if (residual != ResidualKind.Distance)
        {
            term.Weight *= residual == ResidualKind.Algebraic ? slopeSquared : slopeSquared * slopeSquared;
        }
    }

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step)
    {
        Symmetric3<Scalar> stretch;
        (double a, double b, double c) = surface.SemiAxes;
        (stretch.M00, stretch.M11, stretch.M22) = (a + step[3], b + step[4], c + step[5]);
        (stretch.M01, stretch.M02, stretch.M12) = (step[6], step[7], step[8]);
        Axes3 axes = surface.Axes.Turned(Axes3.Principal(stretch, out Point3 sizes));
        return surface with
        {
            Origin = surface.Origin + surface.Axes.OutOf(new Point3(step[0], step[1], step[2])),
            Axes = new(axes.Third, axes.Second, axes.First),
            SemiAxes = sizes.X > 0 ? new(sizes.Z, sizes.Y, sizes.X) : Point3.Undefined,
        };
    }

    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(in Surface surface) => LineSurface.Figures(surface);

    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step) =>
        new(surface.Axes.OutOf(new Point3(step[0], step[1], step[2])), new(step[3], step[4], step[5]));

    /// <summary>P = (‖u‖² − 1)/2 with u = S⁻¹p, and a step changes u by −S⁻¹(δc + δS·u).</summary>
    public static Quadric Equation(in Surface surface, int step)
    {
        (Axes3 axes, Point3 sizes) = (surface.Axes, surface.SemiAxes);
        ReadOnlySpan<double> inverse = [1 / sizes.X, 1 / sizes.Y, 1 / sizes.Z];
        Quadric p = new(default, constant: -0.5);
        for (int axis = 0; step < 0 && axis < 3; axis++)
        {
            p = p.With(0.5 * inverse[axis] * inverse[axis] * axes[axis], axes[axis]);
        }

        (int i, int j) = step < 6 ? (Math.Abs(step) % 3, Math.Abs(step) % 3) : (step / 8, step == 6 ? 1 : 2);
        Point3 slope = -inverse[i] * inverse[j] * axes[i];
        return step < 0 ? p
            : step < 3 ? new(slope)
            : default(Quadric).With(slope * (i == j ? inverse[i] : inverse[i] + inverse[j]), axes[j]);
    }
}
