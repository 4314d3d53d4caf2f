namespace CurveFit.Embedded;

/// <summary>The x axis. Its steps are shifts along y and z, and tilts towards them.</summary>
internal readonly struct LineSurface : ISurface
{
    private const SurfaceKind Kind = SurfaceKind.Line;

    public static SurfaceTraits Traits => new(Kind, 4, Figure.Direction) { Equations = 2, SampleSize = 2 };

    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options)
    {
        FitStatus status = PrincipalAxes.Sum(points, out Frame3 frame, out ScatterSums sums);
        status = PrincipalAxes.Of(points, status, frame, sums, out PrincipalAxes found);
        (_, double middle, double most) = found.Variances;
        if (status != FitStatus.Ok || middle > most * (1 - AlgebraicSolver.MinConditioning))
        {
            return SurfaceFitter.Failed(
                points,
                Kind,
                status == FitStatus.Ok ? FitStatus.Degenerate : status,
                found.Count
            );
        }

        var line = new Surface(Kind, found.Frame.Origin, Axes3.Of(found.Axes.Third, found.Axes.First));
        return new(line, SurfaceMethod.Geometric, found.Count) { Doubts = FitWarnings.Blob.If(16 * middle > most) };
    }

    public static SurfaceFit Through(scoped in Points3 sample) => Fit(sample, default);

    [MethodImpl(Inline)]
    public static void Measure<T>(in Surface surface, ResidualKind residual, T x, T y, T z, ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T>
    {
        term.Residual = T.Sqrt(T.MulAdd(y, y, z * z));
        T isOff = term.Residual > 1e-150, inverse = -1.0 / term.Residual;
        (term.G0, term.G1) = (T.Select(isOff, y * inverse, -1.0), (z * inverse) & isOff);
        (term.G2, term.G3) = (x * term.G0, x * term.G1);
    }

    /// <summary>
    /// A point also holds the line in the direction square to its offset, where its residual is zero.
    /// </summary>
    [MethodImpl(Inline)]
    public static void TurnAcross<T>(ref NormalTerm<T> term)
        where T : unmanaged, ILanes<T> =>
        (term.Residual, term.G0, term.G1, term.G2, term.G3) = (default, -term.G1, term.G0, -term.G3, term.G2);

    public static Surface Moved(in Surface surface, ReadOnlySpan<double> step) => MotionOf(step).Apply(surface);

    public static Surface LevelWith(in Surface surface, Point3 point) =>
        surface with
        {
            Origin = surface.Origin + (point - surface.Origin).Dot(surface.Axes.First) * surface.Axes.First,
        };

    [MethodImpl(Inline)]
    public static SurfaceFigures Figures(in Surface surface) =>
        new(surface.Origin) { Direction = surface.Axes.First.Upright() };

    public static FigureChange Effect(in Surface surface, ReadOnlySpan<double> step) =>
        new(surface.Axes.OutOf(MotionOf(step).Shift), MotionOf(step).OfDirection(surface.Axes));

    private static Motion MotionOf(ReadOnlySpan<double> step) =>
        new(new Point3(0, step[0], step[1]), new Point3(0, -step[3], step[2]));
}
