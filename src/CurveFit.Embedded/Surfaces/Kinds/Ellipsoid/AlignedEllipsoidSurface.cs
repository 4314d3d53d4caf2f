namespace CurveFit.Embedded;

/// <summary>
/// An ellipsoid whose axes are those of the coordinates. It has the first six steps of any ellipsoid.
/// </summary>
internal readonly struct AlignedEllipsoidSurface : ISurface
{
    public static SurfaceTraits Traits => EllipsoidSurface.TraitsOf(SurfaceKind.AlignedEllipsoid, 6);

    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options) =>
        EllipsoidSurface.Fit(points, Traits.Kind, options);

    public static SurfaceFit FitSums(in QuadricMoments central, SurfaceMethod method) =>
        EllipsoidSolver.Solve(central, Traits, method);

    public static SurfaceFit Through(scoped in Points3 sample) => EllipsoidSolver.Interpolate(sample, Traits);

    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T> => EllipsoidSurface.Measure(surface, residual, x, y, z, ref term);

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) =>
        EllipsoidSurface.Moved(surface, [step[0], step[1], step[2], step[3], step[4], step[5], 0, 0, 0]);

    public static SurfaceFigures Figures(in Surface surface) => EllipsoidSurface.Figures(surface);

    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step) =>
        EllipsoidSurface.Effect(surface, step);

    public static Quadric Equation(in Surface surface, int step) => EllipsoidSurface.Equation(surface, step);
}
