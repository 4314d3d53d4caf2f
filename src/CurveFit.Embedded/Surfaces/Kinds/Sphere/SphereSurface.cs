namespace CurveFit.Embedded;

/// <summary>
/// The sphere P = z + k·‖p‖²/2 = 0 of curvature k. Its steps are those of a <see cref="Motion"/>, and then k.
/// </summary>
internal readonly struct SphereSurface : ISurface
{
    public const SurfaceKind Kind = SurfaceKind.Sphere;

    public static SurfaceTraits Traits
    {
        [MethodImpl(Inline)]
        get =>
            new(Kind, 4, Figure.Radius | Figure.Curvature)
            {
                Methods = 1 << (int)SurfaceMethod.Geometric | 1 << (int)SurfaceMethod.Graf
                | 1 << (int)SurfaceMethod.Pratt | 1 << (int)SurfaceMethod.Taubin | 1 << (int)SurfaceMethod.Hyper,
                RadiusSteps = 1 << 3,
            };
    }

    /// <summary>The algebraic sphere, and then the descent that suits it.</summary>
    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options)
    {
        FitStatus status = CheckedSums<Points3, Point3, ScatterSums, ScatterPass<ScatterParts.All>>.Take(
            points,
            out Frame3 frame,
            out ScatterSums sums
        );
        long count = status == FitStatus.Ok ? double.ConvertToIntegerNative<long>(sums.Count.Value) : points.Count;
        if (status != FitStatus.Ok || !SphereSolver.TrySolve(sums, options.Method, out SphereEquation sphere))
        {
            status = status == FitStatus.Ok ? FitStatus.Degenerate : status;
            return SurfaceFitter.Failed(points, Kind, status, count);
        }

        int passes = 0;
        bool isPlain = options is { Method: SurfaceMethod.Geometric, MaxIterations: 0, Radius: null };
        return
            options.Method > SurfaceMethod.Graf
            || (isPlain && RoundSphere.TryImprove(points, frame, sums, ref sphere, out passes))
            ? Finished(sphere, frame, options.Method, count, passes)
            : Descend(points, frame, sums, sphere, options, passes);
    }

    public static SurfaceFit FitSums(in QuadricMoments central, SurfaceMethod method) =>
        SphereSolver.TrySolve(central.Sums.Scatter, method, out SphereEquation sphere)
            ? Finished(sphere, central.Frame, method, central.Count, 0)
            : SurfaceFit.Failed(Kind, FitStatus.Degenerate, central.Count);

    public static SurfaceFit Through(scoped in Points3 sample) => Fit(sample, new() { Method = SurfaceMethod.Taubin });

    /// <summary>
    /// The distance is d = 2P / (1 + q), where q² = 1 + 2kP. The unit normal is (kx, ky, 1 + kz) / q, and ∂d/∂k =
    /// (‖p‖² − d²) / 2q.
    /// </summary>
    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        double k = surface.Curvature;
        T square = T.MulAdd(x, x, T.MulAdd(y, y, z * z)), power = T.MulAdd(square, k, z + z);
        T q = T.Sqrt(T.Max(T.MulAdd(power, k, 1.0), 1e-30)), both = 1.0 / T.MulAdd(q, q, q);
        T inverse = T.MulAdd(both, q, both), d = power * q * both;
        T factor = inverse, bend = T.NegMulAdd(d, d, square) * 0.5;
        if (residual == ResidualKind.Graf)
        {
            // P / ‖∇P‖ = d·(1 + kd/2) / q, and the chain rule gives its gradient.
            T r = d * T.MulAdd(d * 0.5, k, 1.0) * inverse, slope = T.NegMulAdd(r * inverse, k, 1.0);
            (factor, bend, d) = (inverse * slope, T.MulAdd(bend, slope, T.MulAdd(d, 0.5, -r) * d), r);
        }

        (term.Residual, term.G0, term.G1) = (d, T.MulAdd(z, -k, -1.0) * factor, -y * factor);
        (term.G2, term.G3) = (x * factor, bend * inverse);
    }

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) =>
        new Motion(step).Apply(surface, step[3]);

    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(in Surface surface) =>
        new(surface.Curvature == 0 ? Point3.Infinite : surface.Origin - 1 / surface.Curvature * surface.Axes.Third)
        {
            Normal = surface.Axes.Third,
            Radius = 1 / surface.Curvature,
        };

    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step)
    {
        double radius = 1 / surface.Curvature, growth = -radius * radius * step[3];
        Point3 center = new(-radius * step[2], radius * step[1], step[0] - growth);
        return new(surface.Axes.OutOf(center), default, growth, step[3]);
    }

    /// <summary>The derivatives of P are −1 − kz, −y, x and ‖p‖²/2.</summary>
    public static Quadric Equation(in Surface surface, int step) =>
        step switch
        {
            < 0 => new(surface.Axes.Third, round: surface.Curvature / 2),
            0 => new(-surface.Curvature * surface.Axes.Third, constant: -1),
            1 => new(-surface.Axes.Second),
            2 => new(surface.Axes.First),
            _ => new(default, round: 0.5),
        };

    [MethodImpl(Kernel)]
    private static SurfaceFit Finished(
        in SphereEquation sphere,
        in Frame3 frame,
        SurfaceMethod method,
        long count,
        int passes
    ) => new(sphere.Sphere(frame), method, count, passes);

    [MethodImpl(Kernel)]
    private static SurfaceFit Descend(
        scoped in Points3 points,
        in Frame3 frame,
        in ScatterSums sums,
        in SphereEquation start,
        in SurfaceOptions options,
        int passesSpent
    )
    {
        var problem = new SurfaceProblem(points, frame, sums.Spread, (long)sums.Count.Value, options);
        Surface sphere = start.Sphere(new(default));
        Descent descent = problem.Improve(ref sphere, out double otherCost);
        return problem.Result(sphere, descent with { Passes = passesSpent + descent.Passes }, otherCost);
    }
}
