namespace CurveFit.Embedded;

/// <summary>
/// The members of <see cref="ISurface"/> for a kind that is known only at run time. A library without a runtime has no
/// virtual calls, so each is a small type, which <see cref="Call"/> compiles for every kind.
/// </summary>
internal static class AnySurface
{
    /// <summary>Whether <see cref="Call"/> knows the kind.</summary>
    [MethodImpl(Inline)]
    public static bool IsDefined(this SurfaceKind kind) => (int)kind is (>= 1 and <= 5) or 7 or 8;

    /// <summary>The one place where a kind becomes a type.</summary>
    [MethodImpl(Inline)]
    public static TResult Call<TCall, TA, TB, TResult>(SurfaceKind kind, scoped in TA a, scoped in TB b)
        where TCall : ISurfaceCall<TA, TB, TResult>, allows ref struct
        where TA : allows ref struct
        where TB : allows ref struct =>
        kind switch
        {
            SurfaceKind.Sphere => TCall.On<SphereSurface>(a, b),
            SurfaceKind.Plane => TCall.On<PlaneSurface>(a, b),
            SurfaceKind.Line => TCall.On<LineSurface>(a, b),
            SurfaceKind.Cylinder => TCall.On<CylinderSurface>(a, b),
            SurfaceKind.Ellipsoid => TCall.On<EllipsoidSurface>(a, b),
            SurfaceKind.Cone => TCall.On<ConeSurface>(a, b),
            SurfaceKind.AlignedEllipsoid => TCall.On<AlignedEllipsoidSurface>(a, b),
            _ => Require.Never<TResult>(nameof(kind), "There is no such kind of surface."),
        };

    [MethodImpl(Inline)]
    public static SurfaceTraits Traits(this SurfaceKind kind) => Call<Calls, int, int, SurfaceTraits>(kind, 0, 0);

    [MethodImpl(Inline)]
    public static SurfaceFit Fit(this SurfaceKind kind, scoped in Points3 points, in SurfaceOptions options) =>
        Call<Calls, Points3, SurfaceOptions, SurfaceFit>(kind, points, options);

    public static SurfaceFit FitSums(this SurfaceKind kind, in QuadricMoments central, SurfaceMethod method) =>
        Call<Calls, QuadricMoments, SurfaceMethod, SurfaceFit>(kind, central, method);

    /// <summary>A <see langword="default"/> surface has none.</summary>
    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(this in Surface surface) =>
        surface.Kind == default
            ? new(Point3.Undefined)
            : Call<Calls, Surface, int, SurfaceFigures>(surface.Kind, surface, 0);

    public static Surface Moved(this in Surface surface, ReadOnlySpan<double> step) =>
        Call<Calls, Surface, ReadOnlySpan<double>, Surface>(surface.Kind, surface, step);

    public static FigureChange Effect(this in Surface surface, ReadOnlySpan<double> step) =>
        Call<Calls, Surface, ReadOnlySpan<double>, FigureChange>(surface.Kind, surface, step);

    public static Surface LevelWith(this in Surface surface, Point3 point) =>
        Call<Calls, Surface, Point3, Surface>(surface.Kind, surface, point);

    public static Quadric Equation(this in Surface surface, int step) =>
        Call<Calls, Surface, int, Quadric>(surface.Kind, surface, step);

    private struct Calls
        : ISurfaceCall<int, int, SurfaceTraits>,
            ISurfaceCall<Points3, SurfaceOptions, SurfaceFit>,
            ISurfaceCall<QuadricMoments, SurfaceMethod, SurfaceFit>,
            ISurfaceCall<Surface, int, SurfaceFigures>,
            ISurfaceCall<Surface, ReadOnlySpan<double>, Surface>,
            ISurfaceCall<Surface, ReadOnlySpan<double>, FigureChange>,
            ISurfaceCall<Surface, Point3, Surface>,
            ISurfaceCall<Surface, int, Quadric>
    {
        [MethodImpl(Inline)]
        static SurfaceTraits ISurfaceCall<int, int, SurfaceTraits>.On<T>(in int a, in int b) => T.Traits;

        [MethodImpl(Inline)]
        static SurfaceFit ISurfaceCall<Points3, SurfaceOptions, SurfaceFit>.On<T>(in Points3 a, in SurfaceOptions b) =>
            T.Fit(a, b);

        static SurfaceFit ISurfaceCall<QuadricMoments, SurfaceMethod, SurfaceFit>.On<T>(
            in QuadricMoments a,
            in SurfaceMethod b
        ) =>
            T.FitSums(a, b);

        [MethodImpl(Inline)]
        static SurfaceFigures ISurfaceCall<Surface, int, SurfaceFigures>.On<T>(in Surface a, in int b) => T.Figures(a);

        static Surface ISurfaceCall<Surface, ReadOnlySpan<double>, Surface>.On<T>(
            in Surface a,
            in ReadOnlySpan<double> b
        ) =>
            T.Moved(a, b);

        static FigureChange ISurfaceCall<Surface, ReadOnlySpan<double>, FigureChange>.On<T>(
            in Surface a,
            in ReadOnlySpan<double> b
        ) =>
            T.Effect(a, b);

        static Surface ISurfaceCall<Surface, Point3, Surface>.On<T>(in Surface a, in Point3 b) => T.LevelWith(a, b);

        static Quadric ISurfaceCall<Surface, int, Quadric>.On<T>(in Surface a, in int b) => T.Equation(a, b);
    }
}

/// <summary>A function of two arguments that is compiled for each kind of surface.</summary>
internal interface ISurfaceCall<TA, TB, TResult>
    where TA : allows ref struct
    where TB : allows ref struct
{
    static abstract TResult On<TSurface>(in TA a, in TB b)
        where TSurface : ISurface;
}
