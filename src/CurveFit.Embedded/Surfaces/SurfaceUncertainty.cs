using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The first-order error bars of a fit in space: the Kanatani-Cramér-Rao bound, or the larger covariance of Taubin's
/// ellipsoid. A figure that does not apply to the shape has an error of NaN, and one that is not determined +∞.
/// </summary>
public readonly struct SurfaceUncertainty
{
    /// <summary>The number of figures in <see cref="Covariance"/>.</summary>
    internal const int Figures = 8;

    /// <summary>An ellipsoid's figures may be this many times noisier than a mean. Whole cover gives 2.5.</summary>
    private const double MaxMagnification = 12;

    /// <summary>For unit noise, in the frame of the sums.</summary>
    private readonly SmallMatrix covariance;

    /// <summary>In that frame too.</summary>
    private readonly Surface surface;

    private readonly Figure figures;
    private readonly double scale;

    /// <summary>Carries the covariance of the steps over to the figures. A step whose bit is set is known.</summary>
    private SurfaceUncertainty(in SmallMatrix steps, int known, in Surface surface, double scale)
    {
        (this.surface, figures, this.scale) = (surface, surface.Kind.Traits().Figures, scale);
        Span<FigureChange> effects = stackalloc FigureChange[steps.Size];
        Span<double> step = stackalloc double[steps.Size], sum = stackalloc double[Figures];
        for (int i = 0; i < step.Length; i++)
        {
            step.Clear();
            step[i] = (known >> i & 1) == 0 ? 1 : 0;
            effects[i] = surface.Effect(step);
        }

        covariance = new(Figures);
        for (int i = 0; i < step.Length; i++)
        {
            sum.Clear();
            for (int j = 0; j < step.Length; j++)
            {
                TensorPrimitives.MultiplyAdd(Lanes.AsDoubles(ref effects[j]), steps.At(i, j), sum, sum);
            }

            for (int row = 0; row < Figures; row++)
            {
                TensorPrimitives.MultiplyAdd(
                    sum,
                    Lanes.AsDoubles(ref effects[i])[row],
                    covariance.Row(row),
                    covariance.Row(row)
                );
            }
        }

        covariance.Mirror();
    }

    /// <summary><see cref="FitStatus.Ok"/>, or why there are no error bars.</summary>
    public FitStatus Status { get; private init; }

    /// <summary>Whether the figures can be used.</summary>
    public bool IsUsable => Status == FitStatus.Ok;

    /// <summary>Sigma, chi-square, the degrees of freedom, and the rms and largest distance.</summary>
    public ResidualSummary Residuals { get; private init; }

    /// <summary>Reasons to doubt the fit.</summary>
    public FitWarnings Warnings { get; private init; }

    /// <summary>
    /// The standard errors of <see cref="Surface.Center"/>. That of a plane, line or axis only moves across it.
    /// </summary>
    public Point3 CenterError => Errors(0);

    /// <summary>The standard errors of a plane's normal, or of the direction of a line or an axis.</summary>
    public Point3 DirectionError => Lacks(Figure.Direction) ? Point3.Undefined : Errors(3);

    /// <summary>The standard errors of an ellipsoid's semi-axes.</summary>
    public Point3 SemiAxesError => Lacks(Figure.SemiAxes) ? Point3.Undefined : Errors(3);

    /// <summary>The standard error of the radius.</summary>
    public double RadiusError => StandardError(6);

    /// <summary>The standard error of the curvature, which stays finite for a flat sphere.</summary>
    public double CurvatureError => Lacks(Figure.Curvature) ? double.NaN : StandardError(7);

    /// <summary>The standard error of a cone's full angle, in radians.</summary>
    public double AngleError => Lacks(Figure.Angle) ? double.NaN : StandardError(7);

    /// <summary>
    /// The standard errors of a cone's apex. They mean little unless the angle is many times its error.
    /// </summary>
    public Point3 ApexError
    {
        get
        {
            Span<double> entries = stackalloc double[Figures * Figures];
            for (int k = 0; k < entries.Length; k++)
            {
                entries[k] = covariance.At(k / Figures, k % Figures) * Noise * Noise;
            }

            return !IsUsable ? Point3.Infinite
                : Lacks(Figure.Angle) ? Point3.Undefined
                : ConeSurface.ApexError(surface, entries) * (1 / scale);
        }
    }

    /// <summary>The noise, in the frame's units.</summary>
    private double Noise { get; init; }

    /// <summary>
    /// An entry of the covariance of eight figures: 0 to 2 are the centre, 3 to 5 the normal, direction or semi-axes, 6
    /// is the radius and 7 the curvature or a cone's angle.
    /// </summary>
    public double Covariance(int row, int column)
    {
        Require.That((uint)row < Figures && (uint)column < Figures, nameof(row), "Each index must be from 0 to 7.");
        double entry = covariance.At(row, column);
        return Lacks(row) || Lacks(column) ? double.NaN
            : !IsUsable || !double.IsFinite(entry * Noise) ? (row == column ? double.PositiveInfinity : 0)
            : entry * Unit(row) * Unit(column);
    }

    internal static SurfaceUncertainty Failed(FitStatus status) => new() { Status = status };

    internal static SurfaceUncertainty FromPoints(scoped in Points3 points, in SurfaceFit fit, double? sigma)
    {
        Require.Positive(sigma);
        FitStatus status = PointCheck.Of(points, out CheckedPoints<Point3> found);
        if (!fit.IsUsable || status != FitStatus.Ok)
        {
            return Failed(fit.IsUsable ? status : fit.Status);
        }

        SurfaceTraits traits = fit.Surface.Kind.Traits();
        var fitted = new FittedSurface(points, found.Frame, fit);
        NormalEquations sums = fitted.Sum(ResidualKind.Distance, default);
        double freedom = found.Count * traits.Equations - traits.Parameters + int.PopCount(fit.Known);
        var residuals = new ResidualSummary(found.Frame.Scales, sums.Cost, found.Weight, freedom, sums.Largest, sigma);

        // An algebraic fit attains the bound where ‖∇P‖ is the same all over the surface.
        bool isEfficient = fit.Method == SurfaceMethod.Geometric || !traits.Has(Figure.SemiAxes);
        FitWarnings doubts =
            fit.Doubts
            | FitWarnings.ResidualPattern.If(FittedSurface.HasPattern(points, found, fit.Surface, residuals.Rms))
            | FitWarnings.Ambiguous.If(
                (fit.Known & traits.RadiusSteps) != 0 && FittedSurface.HasMirrorImage(points, found, fit, residuals)
            );
        return From(
            fitted,
            fit with { Doubts = doubts },
            found.Frame,
            sums.Matrix,
            isEfficient,
            residuals,
            found.Sums.Spread,
            found.Count
        );
    }

    /// <summary>From the information matrix of the steps, and the residual figures.</summary>
    [MethodImpl(Kernel)]
    internal static SurfaceUncertainty From<TPoints>(
        scoped in TPoints points,
        in SurfaceFit fit,
        in Frame3 frame,
        in SmallMatrix information,
        bool isEfficient,
        in ResidualSummary residuals,
        in Spread<Point3> spread,
        double count
    )
        where TPoints : IFittedPoints, allows ref struct
    {
        if (!double.IsFinite(residuals.Rms))
        {
            return Failed(FitStatus.OutOfRange);
        }

        bool isRegular = isEfficient
            ? Sandwich.TryCovariance(information, null, default, out SmallMatrix steps)
            : Sandwich.TryAlgebraic(points, out steps);
        var errors = new SurfaceUncertainty(steps, fit.Known, fit.Surface.InFrame(frame), frame.Scale)
        {
            Status = FitStatus.Ok,
            Residuals = residuals,
            Noise = isRegular ? residuals.Sigma * Math.Sqrt(frame.WeightScale) * frame.Scale : double.PositiveInfinity,
        };
        double length = Determination.Length(residuals, frame.Scales, count, spread.Weight);
        bool isFixed =
            isRegular
            && (
                Determination.IsObvious(errors.Tilt(spread), length) || Determination.Holds(points, information, length)
            );
        FitWarnings doubts = errors.Doubts(fit.Surface, isRegular ? spread.Weight : double.PositiveInfinity);
        return errors with
        {
            Warnings = FitWarning.Merged(fit.Doubts | doubts | FitWarnings.Undetermined.If(!isFixed)),
        };
    }

    internal SurfaceUncertainty With(RobustEffect effect) =>
        this with
        {
            Noise = Noise * effect.Widening,
            Warnings = IsUsable ? Warnings | effect.Warnings : FitWarnings.None,
        };

    /// <summary>
    /// A bound on how far the errors of the figures tilt the surface at the points, for unit noise, times √n.
    /// </summary>
    private double Tilt(in Spread<Point3> spread)
    {
        (double least, double greatest) = surface.Radii;
        double bend = double.IsInfinity(least) ? 0 : greatest / least / least,
            reach = Math.Sqrt(spread.Z / spread.Weight);
        double center = covariance.At(0, 0) + covariance.At(1, 1) + covariance.At(2, 2);
        double vector = covariance.At(3, 3) + covariance.At(4, 4) + covariance.At(5, 5);
        double tilt = Math.Sqrt(center) * bend + Math.Sqrt(vector) * (Lacks(Figure.SemiAxes) ? 1 + reach * bend : bend);
        return 2 * (tilt + (Lacks(Figure.Angle) ? 0 : Math.Sqrt(covariance.At(7, 7)))) * Math.Sqrt(spread.Weight);
    }

    private FitWarnings Doubts(in Surface surface, double weight)
    {
        FitWarnings doubts = FitWarning.OfResiduals(Residuals, surface.Radii.Least);
        bool hasNoise = double.IsFinite(Residuals.Sigma);
        doubts |= FitWarnings.SizeNotDetermined.If(
            hasNoise && !Lacks(Figure.Radius) && !(3 * RadiusError < surface.Radius)
        );
        for (int i = 0; !Lacks(Figure.SemiAxes) && i < 6; i++)
        {
            doubts |= FitWarnings.FewDirections.If(
                !(covariance.At(i, i) * weight < MaxMagnification * MaxMagnification)
            );
            doubts |= FitWarnings.SizeNotDetermined.If(hasNoise && !(10 * StandardError(i) < surface.SemiAxes.X));
        }

        return doubts;
    }

    [MethodImpl(Inline)]
    private bool Lacks(Figure any) => IsUsable && (figures & any) == 0;

    [MethodImpl(Inline)]
    private bool Lacks(int figure) =>
        figure >= 3
        && Lacks(
            figure < 6
                ? Figure.Direction | Figure.SemiAxes
                : figure == 6 ? Figure.Radius : Figure.Curvature | Figure.Angle
        );

    [MethodImpl(Inline)]
    private double Unit(int figure) =>
        figure == 7 ? (Lacks(Figure.Angle) ? Noise * scale : Noise)
        : figure is >= 3 and < 6 && Lacks(Figure.SemiAxes) ? Noise
        : Noise / scale;

    private double StandardError(int figure) =>
        Lacks(figure) ? double.NaN
        : IsUsable && double.IsFinite(covariance.At(figure, figure) * Noise)
            ? Math.Sqrt(Math.Max(0, covariance.At(figure, figure))) * Unit(figure)
        : double.PositiveInfinity;

    private Point3 Errors(int first) => new(StandardError(first), StandardError(first + 1), StandardError(first + 2));
}
