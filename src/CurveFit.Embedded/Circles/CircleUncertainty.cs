namespace CurveFit.Embedded;

/// <summary>
/// The error bars of a circle fit: the Kanatani-Cramér-Rao covariance, which every method attains as the noise shrinks.
/// They are first-order, and say nothing of bias. Each covariance is worked out when it is read.
/// </summary>
public readonly struct CircleUncertainty
{
    internal readonly CircleErrors<Scalar> Errors;
    private readonly bool isSigmaEstimated;

    [MethodImpl(Inline)]
    internal CircleUncertainty(FitStatus status, in CircleErrors<Scalar> errors, bool isSigmaEstimated) =>
        (Status, Errors, this.isSigmaEstimated) = (status, errors, isSigmaEstimated && status == FitStatus.Ok);

    /// <summary><see cref="FitStatus.Ok"/>, or why there are no error bars.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>Sigma, chi-square, the degrees of freedom, and the rms and largest residual.</summary>
    public ResidualSummary Residuals => new(Errors.Residuals, isSigmaEstimated);

    /// <summary>
    /// The angle in radians of the shortest arc that holds all the points: 0 for a line, and null where only sums were
    /// kept. Where no gap between points reaches 4°, it may be up to 2° off.
    /// </summary>
    public double? Arc => IsUsable && !double.IsNaN(Errors.Arc.Value) ? Errors.Arc.Value : null;

    /// <summary>The covariance of the centre's x and y and the radius. A line has infinite errors here.</summary>
    public Covariance3 CenterAndRadius
    {
        get
        {
            Errors.CenterAndRadius(out ScaledCovariance<Scalar> covariance);
            return Covariance3.From(covariance);
        }
    }

    /// <summary>The standard errors of the centre's x and y.</summary>
    public Point2 CenterError
    {
        get
        {
            Covariance3 covariance = CenterAndRadius;
            return new(covariance.StandardError(0), covariance.StandardError(1));
        }
    }

    /// <summary>The standard error of the radius.</summary>
    public double RadiusError => CenterAndRadius.StandardError(2);

    /// <summary>The standard error of the curvature, which is finite for a line too.</summary>
    public double CurvatureError =>
        IsUsable && Math.Sqrt(Errors.Information.InversePivots.V2.Value) * Errors.Noise.Value is >= 0 and var bend
            ? 2 * bend / Errors.Unit.Value
            : double.PositiveInfinity;

    /// <summary>
    /// Whether the curvature is over three standard errors from zero. If not, a line fits nearly as well, and the
    /// errors of centre and radius understate the doubt: use the curvature.
    /// </summary>
    public bool IsRadiusDetermined => IsUsable && Errors.IsRadiusDetermined.Any();

    /// <summary>Reasons to doubt the fit.</summary>
    public FitWarnings Warnings =>
        IsUsable ? (FitWarnings)(int)Errors.Warnings.Value | FurtherWarnings : FitWarnings.None;

    /// <summary>Those that the circle's own sums cannot show.</summary>
    internal FitWarnings FurtherWarnings { get; init; }

    /// <summary>
    /// The covariance of curvature, direction and offset, which stays finite for a line. The offset is the signed
    /// distance of the reference point from the curve. The direction is the angle of the curve where it is nearest that
    /// point, running clockwise about the centre.
    /// </summary>
    /// <param name="reference">
    /// Any point but the centre. If absent, the circle's origin, which lies among the data.
    /// </param>
    public Covariance3 CurvatureDirectionOffset(Point2? reference = null)
    {
        Scalar u = Errors.OriginU,
            v = Errors.OriginV;
        if (reference is { } point)
        {
            Errors.ToFrame(point, out u, out v);
        }

        Errors.CurvatureDirectionOffset(u, v, 1.0, out ScaledCovariance<Scalar> covariance);
        return Covariance3.From(covariance);
    }

    internal CircleUncertainty With(RobustEffect effect) =>
        new(Status, Errors with { Noise = Errors.Noise * effect.Widening }, isSigmaEstimated)
        {
            FurtherWarnings = FurtherWarnings | effect.Warnings,
        };
}
