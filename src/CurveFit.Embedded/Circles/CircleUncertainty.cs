namespace CurveFit.Embedded;

/// <summary>
/// The error bars of a circle fit: the Kanatani-Cramér-Rao covariance, which every method attains as the noise shrinks.
/// They are first-order, and say nothing of bias. Each covariance is worked out when it is read.
/// </summary>
public readonly struct CircleUncertainty
{
    private readonly Frame frame;
    private readonly AnchoredCircle<Scalar> circle;
    private readonly Ldl3<Scalar> information;
    private readonly Point2 origin;
    private readonly bool isRadiusFixed;

    internal CircleUncertainty(FitStatus status) => Status = status;

    internal CircleUncertainty(
        in CircleFit fit,
        in Frame frame,
        Symmetric3<Scalar> information,
        in ResidualSummary residuals,
        double? arc
    )
    {
        isRadiusFixed = fit.Model != CircleModel.Free;
        if (isRadiusFixed)
        {
            (information.M02, information.M12, information.M22) = (0, 0, double.PositiveInfinity);
        }

        this.frame = frame;
        this.information = new(information);
        circle = fit.Circle.AnchoredIn(frame);
        origin = fit.Circle.Origin;
        Status = FitStatus.Ok;
        Residuals = residuals;
        Arc = arc;
    }

    /// <summary><see cref="FitStatus.Ok"/>, or why there are no error bars.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>Sigma, chi-square, the degrees of freedom, and the rms and largest residual.</summary>
    public ResidualSummary Residuals { get; }

    /// <summary>
    /// The angle in radians of the shortest arc that holds all the points: 0 for a line, and null where only sums were
    /// kept. Where no gap between points reaches 2°, it may be up to 2° too large.
    /// </summary>
    public double? Arc { get; }

    /// <summary>The covariance of the centre's x and y and the radius. A line has infinite errors here.</summary>
    public Covariance3 CenterAndRadius
    {
        get
        {
            double radius = 0.5 / circle.A.Value;
            double lever = isRadiusFixed ? 0 : 2 * radius * radius;
            double nx = circle.NormalX.Value;
            double ny = circle.NormalY.Value;
            double unit = 1 / frame.Scale;

            // The centre moves −R·turn along the tangent, and 2R²·bend − shift along the normal.
            return Propagate(new(-nx, -radius * ny, lever * nx), new(-ny, radius * nx, lever * ny), new(0, 0, -lever))
                .Times(unit, unit, unit);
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
    public double CurvatureError => Propagate(new(0, 0, 2), default, default).StandardError(0) * frame.Scale;

    /// <summary>
    /// Whether the curvature is over three standard errors from zero. If not, a line fits nearly as well, and the
    /// errors of centre and radius understate the doubt: use the curvature.
    /// </summary>
    public bool IsRadiusDetermined =>
        IsUsable && circle.A.Value > 0 && (isRadiusFixed || 2 * circle.A.Value * frame.Scale > 3 * CurvatureError);

    private double Widening { get; init; } = 1;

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
        Point2 local = frame.ToLocal(reference ?? origin);
        circle.ToLocal(local.X, local.Y, out Scalar s, out Scalar h);
        Scalar a2 = circle.A + circle.A;
        Scalar c = a2 * h + 1.0;
        Scalar qSquared = c * c + a2 * s * (a2 * s);

        // The normal turns by ∇P × δ∇P / Q².
        Triple<Scalar> direction = new(a2 * a2 * s / qSquared, -c / qSquared, s * -2.0 / qSquared);
        return Propagate(new(0, 0, 2), direction, circle.Project(s, h, out _)).Times(frame.Scale, 1, 1 / frame.Scale);
    }

    /// <summary>
    /// The same, for an estimator whose errors are larger than those of least squares by this factor.
    /// </summary>
    internal CircleUncertainty Widened(double factor) => this with { Widening = factor };

    /// <summary>The covariance of three quantities, given their gradients in (shift, turn, bend).</summary>
    private Covariance3 Propagate(in Triple<Scalar> gradient0, in Triple<Scalar> gradient1, in Triple<Scalar> gradient2)
    {
        Triple<Scalar> row0 = Whiten(gradient0);
        Triple<Scalar> row1 = Whiten(gradient1);
        Triple<Scalar> row2 = Whiten(gradient2);
        double norm0 = Norm(row0), norm1 = Norm(row1), norm2 = Norm(row2);
        double sigma = Residuals.Sigma * Widening * frame.Scale * Math.Sqrt(frame.WeightScale);
        if (!IsUsable || !double.IsFinite((norm0 + norm1 + norm2) * sigma))
        {
            return Covariance3.Unknown;
        }

        return new(
            sigma * norm0,
            sigma * norm1,
            sigma * norm2,
            Cosine(row0, row1, norm0 * norm1),
            Cosine(row0, row2, norm0 * norm2),
            Cosine(row1, row2, norm1 * norm2)
        );

        static double Norm(in Triple<Scalar> row) => Math.Sqrt(row.Dot(row).Value);
        static double Cosine(in Triple<Scalar> a, in Triple<Scalar> b, double norms) =>
            norms > 0 ? Math.Clamp(a.Dot(b).Value / norms, -1, 1) : 0;
    }

    /// <summary>D^(−1/2)·L⁻¹·g, so that covariances are dot products and can never be negative.</summary>
    private Triple<Scalar> Whiten(in Triple<Scalar> gradient)
    {
        Triple<Scalar> y = information.Forward(gradient);
        Triple<Scalar> pivots = information.InversePivots;
        return new(y.V0 * Scalar.Sqrt(pivots.V0), y.V1 * Scalar.Sqrt(pivots.V1), y.V2 * Scalar.Sqrt(pivots.V2));
    }
}
