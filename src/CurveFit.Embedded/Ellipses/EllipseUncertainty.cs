namespace CurveFit.Embedded;

/// <summary>
/// The first-order error bars of an ellipse fit: the Kanatani-Cramér-Rao bound for GRAF and the geometric fit, and the
/// larger covariance D₂ for the algebraic fits, which do not attain it. They say nothing of bias.
/// </summary>
public readonly struct EllipseUncertainty
{
    private const int Parameters = 5;

    /// <summary>The covariance of (x, y, a, b, twist) for unit noise.</summary>
    private readonly SmallMatrix covariance;

    private readonly double lengthUnit,
        angleUnit;

    private EllipseUncertainty(FitStatus status) => Status = status;

    private EllipseUncertainty(
        FitStatus status,
        in SmallMatrix covariance,
        in ResidualSummary residuals,
        double lengthUnit,
        double angleUnit
    )
    {
        Status = status;
        this.covariance = covariance;
        Residuals = residuals;
        this.lengthUnit = lengthUnit;
        this.angleUnit = angleUnit;
    }

    /// <summary><see cref="FitStatus.Ok"/>, or why there are no error bars.</summary>
    public FitStatus Status { get; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>Sigma, chi-square, the degrees of freedom, and the rms and largest true distance.</summary>
    public ResidualSummary Residuals { get; }

    /// <summary>Reasons to doubt the fit.</summary>
    public FitWarnings Warnings { get; private init; }

    /// <summary>The standard errors of the centre's x and y.</summary>
    public Point2 CenterError => new(StandardError(0), StandardError(1));

    /// <summary>The standard error of the semi-major axis.</summary>
    public double SemiMajorError => StandardError(2);

    /// <summary>The standard error of the semi-minor axis.</summary>
    public double SemiMinorError => StandardError(3);

    /// <summary>The standard error of the angle, which grows without bound towards a circle.</summary>
    public double AngleError => StandardError(4);

    /// <summary>An entry of the covariance of (centre x, centre y, semi-major, semi-minor, angle).</summary>
    public double Covariance(int row, int column)
    {
        Require.That(
            (uint)row < Parameters && (uint)column < Parameters,
            nameof(row),
            "Each index must be from 0 to 4."
        );
        double unit = Unit(row) * Unit(column);
        return double.IsFinite(unit) ? covariance.At(row, column) * unit
            : row == column ? double.PositiveInfinity
            : 0;
    }

    internal static EllipseUncertainty FromPoints(scoped in Points points, in EllipseFit fit, double? sigma)
    {
        Require.Positive(sigma);
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point2> found);
        if (!fit.IsUsable || status != FitStatus.Ok)
        {
            return new(fit.IsUsable ? status : fit.Status);
        }

        Ellipse ellipse = fit.Ellipse;
        Frame frame = found.Frame;
        double a = ellipse.SemiMajor;
        double b = ellipse.SemiMinor;
        var local = new LocalEllipse(frame.ToLocal(ellipse.Center), ellipse.Axes, a * frame.Scale, b * frame.Scale);
        var fitted = new FittedPoints(points, frame, local);
        NormalEquations sums = fitted.Sum(ResidualKind.Distance, default);
        bool isDetermined = fit.Method.IsIterative()
            ? Sandwich.TryCovariance(sums.Matrix, null, default, out SmallMatrix covariance)
            : Sandwich.TryAlgebraic(fitted, out covariance);
        covariance.Turn(0, 1, local.Axes.Cos, local.Axes.Sin);
        var residuals = new ResidualSummary(
            frame.Scales,
            sums.Cost,
            found.Weight,
            found.Count - Parameters,
            sums.Largest,
            sigma
        );
        double unit = isDetermined ? residuals.Sigma * Math.Sqrt(frame.WeightScale) : double.PositiveInfinity;
        var errors = new EllipseUncertainty(FitStatus.Ok, covariance, residuals, unit, unit / ((a - b) * (1 + b / a)));
        bool isSizeInDoubt = double.IsFinite(residuals.Sigma) && errors.IsSizeInDoubt(points, ellipse);

        // A step of the centre or an axis tilts the curve most where it bends most.
        double steps = Math.Sqrt(
            (
                covariance[0, 0] + covariance[1, 1] + covariance[2, 2] + covariance[3, 3] + covariance[4, 4]
            ) * found.Weight
        );
        double length = Determination.Length(residuals, frame.Scales, found.Count, found.Weight);
        bool isFixed =
            isDetermined
            && (
                Determination.IsObvious(steps * a / b / local.Minor, length)
                || Determination.Holds(fitted, sums.Matrix, length)
            );
        double offset = found.Centroid.DistanceTo(ellipse.Center) / a;
        bool hasPattern = ResidualPattern.CanMislead<Scalar>(
            found.Count,
            offset * offset,
            residuals.Rms / b * (residuals.Rms / b)
        ).Any()
            && ResidualPattern.IsPresent<Points, Point2, Distances>(points, new(ellipse));
        return errors with
        {
            Warnings = FitWarning.Merged(
                FitWarning.OfResiduals(residuals, b)
                    | FitWarnings.SizeNotDetermined.If(isSizeInDoubt)
                    | FitWarnings.Undetermined.If(!isFixed)
                    | FitWarnings.ResidualPattern.If(hasPattern)
            ),
        };
    }

    internal EllipseUncertainty With(RobustEffect effect) =>
        new(Status, covariance, Residuals, lengthUnit * effect.Widening, angleUnit * effect.Widening)
        {
            Warnings = IsUsable ? Warnings | effect.Warnings : FitWarnings.None,
        };

    /// <summary>
    /// On a short arc the cost is far from quadratic: it rises steeply towards smaller ellipses, and hardly at all
    /// towards larger ones. So an error of a tenth means little, and a smaller one is checked against a larger circle.
    /// If the best circle explains the points, then all ellipses between do too.
    /// </summary>
    private bool IsSizeInDoubt(scoped in Points points, in Ellipse ellipse)
    {
        double share = Math.Max(SemiMajorError / ellipse.SemiMajor, SemiMinorError / ellipse.SemiMinor);
        if (!(share < 0.1) || share < 0.005)
        {
            return !(share < 0.005);
        }

        CircleFit circle = CircleFitter.Fit(points);
        ResidualSummary round = CircleFitter.Uncertainty(points, circle, Residuals.Sigma).Residuals;
        bool isOtherSize = circle.Circle.Radius > 1.3 * ellipse.SemiMajor;
        return circle.IsUsable && isOtherSize && round.ChiSquare < Residuals.ChiSquare + 16;
    }

    private double Unit(int index) =>
        !IsUsable ? double.PositiveInfinity
        : index == 4 ? angleUnit
        : lengthUnit;

    private double StandardError(int index)
    {
        return double.IsFinite(Unit(index))
            ? Math.Sqrt(covariance.At(index, index)) * Unit(index)
            : double.PositiveInfinity;
    }

    private readonly struct Distances(Ellipse ellipse) : IDistances<Points>
    {
        public void Write(scoped in Points points, Span<double> distances) =>
            EllipseFitter.Residuals(points, ellipse, distances);
    }

    private readonly ref struct FittedPoints(Points points, Frame frame, LocalEllipse ellipse) : IFittedPoints
    {
        private readonly Points points = points;

        public static int Dimensions => 2;

        public NormalEquations Sum(ResidualKind residual, Point3 shift)
        {
            var sums = new NormalEquations(Parameters);
            Point2 center = new(ellipse.Center.X - shift.X, ellipse.Center.Y - shift.Y);
            new EllipseModel(points, frame, residual).Sum(ellipse with { Center = center }, ref sums);
            return sums;
        }
    }
}
