namespace CurveFit.Embedded;

/// <summary>Checked points, and the iteration that improves any surface on them. Surfaces are in its frame.</summary>
internal readonly ref struct SurfaceProblem(
    Points3 points,
    Frame3 frame,
    Spread<Point3> spread,
    long count,
    SurfaceOptions options
)
{
    private readonly Points3 points = points;

    public Point3 Centroid => spread.First * (1 / spread.Weight);

    /// <summary>The mean squared distance from the frame's origin, which is the unit of a descent's cost.</summary>
    public double SquaredSize => spread.Z / spread.Weight;

    /// <summary>
    /// With a known radius, a start that is far too flat does not show the side of the centre, so both are tried.
    /// </summary>
    /// <param name="surface">The start, and then the result.</param>
    /// <param name="mirrorCost">The cost of the best surface that bends the other way, if one was sought.</param>
    public Descent Improve(ref Surface surface, out double mirrorCost)
    {
        mirrorCost = double.PositiveInfinity;
        if (options.Radius is not { } radius)
        {
            return Descend(ref surface);
        }

        double curvature = 1 / (radius * frame.Scale);
        bool isSideClear = curvature * curvature * SquaredSize > 0.25 && surface.Curvature > 0.5 * curvature;
        Surface other = surface with { Curvature = -curvature };
        surface = surface with { Curvature = curvature };
        Descent descent = Descend(ref surface),
            mirrored = isSideClear ? descent : Descend(ref other);
        mirrorCost =
            isSideClear || other.Axes.Third.Dot(surface.Axes.Third) < 0
                ? mirrorCost
                : Math.Max(descent.Cost, mirrored.Cost);
        (surface, descent) = mirrored.Cost < descent.Cost ? (other, mirrored) : (surface, descent);
        return descent;
    }

    /// <summary>The fit, given the least cost of any other minimum.</summary>
    public SurfaceFit Result(in Surface surface, in Descent descent, double otherCost)
    {
        SurfaceFit fit = double.IsFinite(descent.Cost)
            ? new(surface.Canonical(Centroid).InWorld(frame), options.Method, count, descent.Passes)
            : SurfaceFit.Failed(surface.Kind, FitStatus.Degenerate, count);
        bool hasRival = Rivalry.IsRival(descent.Cost, otherCost, count - options.FreeParameters(surface.Kind));
        return !fit.IsUsable
            ? fit
            : fit with
            {
                Status = descent.IsConverged ? FitStatus.Ok : FitStatus.NotConverged,
                Known = options.Known(surface.Kind),
                Doubts = FitWarnings.Ambiguous.If(hasRival),
            };
    }

    private Descent Descend(ref Surface surface) =>
        GaussNewton<SurfaceModel, Surface>.Minimise(
            new(
                points,
                frame,
                surface.Kind,
                options.Method == SurfaceMethod.Graf ? ResidualKind.Graf : ResidualKind.Distance,
                options.Known(surface.Kind)
            ),
            ref surface,
            spread.Weight,
            Math.Sqrt(SquaredSize),
            DampedLeastSquares.Cap(options.MaxIterations),
            out _
        );
}
