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
        double travel = fit.IsUsable ? ClockwiseTravel(hits, fit.Circle) : 0;
        double sign = Math.CopySign(1, travel);
        AnchoredCircle<Scalar> circle = fit.Circle.AnchoredIn(new(reference));
        FitStatus status =
            !fit.IsUsable ? fit.Status
            : !double.IsFinite(travel + (circle.Offset + circle.NormalX + circle.NormalY).Value) ? FitStatus.OutOfRange
            : travel == 0 ? FitStatus.Degenerate
            : FitStatus.Ok;
        return status == FitStatus.Ok
            ? new(
                status,
                reference,
                sign * fit.Circle.Curvature + 0.0,
                Math.Atan2(-sign * circle.NormalX.Value, sign * circle.NormalY.Value),
                sign * circle.Offset.Value,
                sign
            )
            : new(status, reference, double.NaN, double.NaN, double.NaN, 1);
    }

    /// <summary>The covariance of (ρ, φ, d), from the uncertainty of the same fit.</summary>
    public Covariance3 Covariance(in CircleUncertainty uncertainty) =>
        IsUsable
            ? uncertainty.CurvatureDirectionOffset(Reference).Times(orientation, 1, orientation)
            : Covariance3.Unknown;

    /// <summary>The steps from hit to hit, projected onto the clockwise tangent and added up.</summary>
    private static double ClockwiseTravel(scoped in Points hits, in Circle circle)
    {
        double travel = 0;
        Point2 previous = default, tangent = default;
        for (int i = 0; i < hits.Count; i++)
        {
            if (hits.WeightAt(i) > 0)
            {
                Point2 hit = new Frame(circle.Origin).ToLocal(hits.At(i));
                travel += tangent.X * (hit.X - previous.X) + tangent.Y * (hit.Y - previous.Y);
                CircleCoefficients<Scalar> here = circle.Coefficients.About(hit.X, hit.Y);
                (previous, tangent) = (hit, new(here.C.Value, -here.B.Value));
            }
        }

        return travel;
    }
}
