using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// Fits any curve that implements <see cref="IImplicitCurve"/>, without allocation and vectorised across the points.
/// The curve sees the coordinates as they are, so give them from an origin near the data.
/// </summary>
public static class CurveFitter
{
    /// <summary>The most parameters that a curve may have.</summary>
    public static int MaxParameters => 8;

    /// <summary>Fits a curve, going from the given parameters to a minimum near by.</summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    /// <param name="curve">The family of curves.</param>
    /// <param name="points">The points.</param>
    /// <param name="theta">
    /// The start, and then the result. A failure leaves it alone, but for <see cref="FitStatus.NotConverged"/>.
    /// </param>
    /// <param name="method">What to minimise.</param>
    /// <param name="maxIterations">The most passes over the points. Zero means 200.</param>
    public static ImplicitFit Fit<TCurve>(
        TCurve curve,
        scoped in Points points,
        Span<double> theta,
        CurveMethod method = CurveMethod.Geometric,
        int maxIterations = 0
    )
        where TCurve : struct, IImplicitCurve
    {
        Require.That((uint)method <= (uint)CurveMethod.Algebraic, nameof(method), "There is no such method.");
        return method switch
        {
            CurveMethod.Geometric => Minimise(
                curve,
                new OrthogonalResidual<TCurve>(curve),
                points,
                theta,
                maxIterations
            ),
            CurveMethod.Graf => Minimise(curve, new GradientResidual<TCurve>(curve), points, theta, maxIterations),
            _ => Minimise(curve, new AlgebraicResidual<TCurve>(curve), points, theta, maxIterations),
        };
    }

    /// <summary>
    /// The weighted algebraic fit: the true minimiser of Σ w·P², where w is the function times the point's weight.
    /// </summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    /// <typeparam name="TWeight">The weight function.</typeparam>
    public static ImplicitFit FitWeighted<TCurve, TWeight>(
        TCurve curve,
        TWeight weight,
        scoped in Points points,
        Span<double> theta,
        int maxIterations = 0
    )
        where TCurve : struct, IImplicitCurve
        where TWeight : struct, IWeightFunction =>
        Minimise(curve, new WeightedResidual<TCurve, TWeight>(curve, weight), points, theta, maxIterations);

    /// <summary>
    /// Checks a curve's gradients at one point against central differences of P. A right gradient gives under about
    /// 1e-7 where coordinates and parameters are of order one.
    /// </summary>
    /// <typeparam name="TCurve">The family of curves.</typeparam>
    /// <returns>
    /// The largest error, relative to the largest derivative; +∞ if anything is NaN or was not written.
    /// </returns>
    public static double GradientError<TCurve>(TCurve curve, Point2 point, ReadOnlySpan<double> theta)
        where TCurve : struct, IImplicitCurve
    {
        RequireParameters(curve, theta);
        Span<Scalar> at = stackalloc Scalar[theta.Length + 2];
        Span<Scalar> given = stackalloc Scalar[at.Length];
        Span<Scalar> unused = stackalloc Scalar[at.Length];
        for (int i = 0; i < at.Length; i++)
        {
            (at[i], given[i]) = (
                i == 0 ? point.X
                : i == 1 ? point.Y
                : theta[i - 2],
                double.NaN
            );
        }

        static double Value(TCurve curve, Span<Scalar> at, Span<Scalar> gradient) =>
            curve.Evaluate(at[0], at[1], at[2..], out gradient[0], out gradient[1], gradient[2..]).Value;

        Value(curve, at, given);
        double error = 0;
        double size = double.Epsilon;
        for (int i = 0; i < at.Length; i++)
        {
            double middle = at[i].Value;
            double step = 1e-6 * Math.Max(Math.Abs(middle), 1e-2);
            at[i] = middle + step;
            double above = Value(curve, at, unused);
            at[i] = middle - step;
            double difference = (above - Value(curve, at, unused)) / (2 * step);
            at[i] = middle;
            error = Math.Max(error, Math.Abs(difference - given[i].Value));
            size = Math.Max(size, Math.Abs(difference));
        }

        return double.IsNaN(error / size) ? double.PositiveInfinity : error / size;
    }

    /// <summary>Checks the call and the points, and gives the frame in which the curve sees them.</summary>
    internal static FitStatus Prepare<TCurve>(
        TCurve curve,
        scoped in Points points,
        ReadOnlySpan<double> theta,
        out CheckedPoints<Point2> found,
        out Frame frame
    )
        where TCurve : struct, IImplicitCurve
    {
        RequireParameters(curve, theta);
        FitStatus status = PointCheck.Of(points, out found);
        frame = new(default, 1, found.Frame.WeightScale);
        return status == FitStatus.Ok
            ? PointSurvey.Explain(points, theta.Length - (curve.IsScaleFree ? 1 : 0), status)
            : status;
    }

    private static void RequireParameters<TCurve>(TCurve curve, ReadOnlySpan<double> theta)
        where TCurve : struct, IImplicitCurve
    {
        Require.That(
            curve.ParameterCount >= 1 && curve.ParameterCount <= MaxParameters,
            nameof(curve),
            "A curve must have from 1 to MaxParameters parameters."
        );
        Require.That(
            theta.Length == curve.ParameterCount && TensorPrimitives.IsFiniteAll(theta),
            nameof(theta),
            "There must be one finite value for each parameter."
        );
        Require.That(
            !curve.IsScaleFree || TensorPrimitives.MaxMagnitude(theta) != 0,
            nameof(theta),
            "Scale-free parameters must not all be zero."
        );
    }

    private static ImplicitFit Minimise<TCurve, TResidual>(
        TCurve curve,
        TResidual residual,
        scoped in Points points,
        Span<double> theta,
        int maxIterations
    )
        where TCurve : struct, IImplicitCurve
        where TResidual : struct, ICurveResidual
    {
        int maxPasses = DampedLeastSquares.Cap(maxIterations);
        FitStatus status = Prepare(curve, points, theta, out CheckedPoints<Point2> found, out Frame frame);
        if (status != FitStatus.Ok)
        {
            return new(status, points.Count);
        }

        double length = found.Reach + found.Centroid.DistanceTo(default);
        return CurveModel<TResidual>.Minimise(
            residual,
            points,
            frame,
            length > 0 ? length : 1,
            found.Count,
            theta,
            curve.IsScaleFree,
            maxPasses
        );
    }
}
