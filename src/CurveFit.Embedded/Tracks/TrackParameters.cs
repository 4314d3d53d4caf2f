namespace CurveFit.Embedded;

/// <summary>
/// A circle as a particle track, in the parameters of V. Karimäki, Nucl. Instrum. Methods A305 (1991). With (x, y)
/// measured from the reference point, ρ the curvature, φ the direction and d the impact parameter, the track is
/// ρ(x² + y²)/2 − (1 + ρd)(x sin φ − y cos φ) + ρd²/2 + d = 0. All three pass smoothly through a straight track.
/// </summary>
public readonly record struct TrackParameters
{
    private readonly double orientation;

    private TrackParameters(
        FitStatus status,
        Point2 reference,
        double curvature,
        double direction,
        double impactParameter,
        double orientation
    )
    {
        (Status, Reference) = (status, reference);
        (Curvature, Direction, ImpactParameter) = (curvature, direction, impactParameter);
        this.orientation = orientation;
    }

    /// <summary>
    /// The status of the fit, or <see cref="FitStatus.Degenerate"/> if the hits give no sense of travel.
    /// </summary>
    public FitStatus Status { get; }

    /// <summary>Whether the parameters can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>The point that the parameters refer to, such as the beam spot.</summary>
    public Point2 Reference { get; }

    /// <summary>ρ: positive for a track that turns clockwise.</summary>
    public double Curvature { get; }

    /// <summary>
    /// φ: the direction of travel at the closest approach to the reference, in radians in [−π, π] from +x.
    /// </summary>
    public double Direction { get; }

    /// <summary>d: the closest approach lies at (d sin φ, −d cos φ) from the reference.</summary>
    public double ImpactParameter { get; }

    /// <summary>
    /// The track of a fit. It runs from the first hit to the last; neighbours must be under half a turn apart.
    /// </summary>
    /// <param name="hits">The points that were fitted, in the order of travel.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="reference">The reference point: (0, 0) unless given.</param>
    public static TrackParameters From(scoped in Points hits, in CircleFit fit, Point2 reference = default)
    {
        Require.That(reference.IsFinite, nameof(reference), "The reference point must be finite.");
        if (!fit.IsUsable)
        {
            return new(fit.Status, reference, double.NaN, double.NaN, double.NaN, 1);
        }

        ref readonly Circle circle = ref fit.InPlace;
        (double u, double v) = new Frame(circle.Origin).ToLocal(reference);
        double travel = hits.Format == PointFormat.Double && !hits.HasWeights
            ? ClockwiseTravel<SeparateLayout<double>, Unweighted>(hits, circle)
            : ClockwiseTravel<AnyLayout, Weighted>(hits, circle);
        var track = new Perigee<Scalar>(circle.Coefficients, u, v, travel);
        FitStatus status =
            !track.IsFinite.Any() ? FitStatus.OutOfRange
            : travel == 0 ? FitStatus.Degenerate
            : FitStatus.Ok;
        return status == FitStatus.Ok
            ? new(status, reference, track.Curvature.Value, track.Direction.Value, track.Impact.Value, track.Sign.Value)
            : new(status, reference, double.NaN, double.NaN, double.NaN, 1);
    }

    /// <summary>
    /// Fits the track of each set, several at a time, and writes only the columns that are asked for.
    /// </summary>
    /// <param name="sets">The hits of each track, in the order of travel.</param>
    /// <param name="columns">Where the results go.</param>
    /// <param name="method">What to minimise.</param>
    /// <param name="sigma">The noise of a hit of weight 1. If absent, each track's residuals estimate it.</param>
    /// <param name="reference">The reference point: (0, 0) unless given.</param>
    public static void FitColumns(
        scoped in PointSets sets,
        scoped in TrackColumns columns,
        CircleMethod method = CircleMethod.Geometric,
        double? sigma = null,
        Point2 reference = default
    )
    {
        Require.That(reference.IsFinite, nameof(reference), "The reference point must be finite.");
        ResultColumn.RequireFit(columns.Suits(sets.Count));
        BatchFit<TrackSink>.Fit(sets, method, sigma, new(columns, sigma, reference));
    }

    /// <summary>The covariance of (ρ, φ, d), from the uncertainty of the same fit.</summary>
    public Covariance3 Covariance(in CircleUncertainty uncertainty)
    {
        Covariance(uncertainty.Errors, out ScaledCovariance<Scalar> covariance);
        return Covariance3.From(covariance);
    }

    [MethodImpl(Inline)]
    internal void Covariance(in CircleErrors<Scalar> errors, out ScaledCovariance<Scalar> covariance)
    {
        errors.ToFrame(Reference, out Scalar u, out Scalar v);
        errors.CurvatureDirectionOffset(u, v, orientation, out covariance);
        covariance.Units.V1 = IsUsable ? covariance.Units.V1 : double.NaN;
    }

    [MethodImpl(Kernel)]
    private static double ClockwiseTravel<TLayout, TWeighting>(scoped in Points hits, in Circle circle)
        where TLayout : IPointLayout
        where TWeighting : IWeighting
    {
        var cursor = new PointCursor<Scalar, TLayout, TWeighting>(hits, new(circle.Origin));
        return Travel.Clockwise(ref cursor, circle.Coefficients).Value;
    }
}
