using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The error bars of an algebraic sphere or ellipsoid from sums alone. A distance is taken as P over the rms of ‖∇P‖,
/// which is right to first order for a sphere, and for an ellipsoid to within the ratio of its axes.
/// </summary>
internal readonly struct MomentUncertainty(QuadricSums central, Surface local) : IFittedPoints
{
    /// <summary>Sums cannot resolve a mean squared distance under this share of the data's own.</summary>
    private const double Floor = 1e-16;

    private const int Length = Quadric.Length;

    public static int Dimensions => 3;

    /// <param name="moments">Their weights are scaled so that the effective count of points shares them.</param>
    /// <param name="count">That count.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="sigma">The noise, if it is known.</param>
    public static SurfaceUncertainty Of(QuadricMoments moments, double count, in SurfaceFit fit, double? sigma)
    {
        moments.MoveTo(moments.Frame with { Origin = fit.Surface.Origin });
        var fitted = new MomentUncertainty(moments.Sums, fit.Surface.InFrame(moments.Frame));
        NormalEquations sums = fitted.Sum(default, default);
        double squares = Math.Max(sums.Cost, Floor * moments.Scatter), freedom = count - sums.Matrix.Size;
        var residuals = new ResidualSummary(moments.Frame.Scales, squares, moments.Weight, freedom, null, sigma);
        return SurfaceUncertainty.From(
            fitted,
            fit,
            moments.Frame,
            sums.Matrix,
            true,
            residuals,
            moments.Sums.Spread,
            count
        );
    }

    /// <summary>In the surface's own axes, each step changes P by a multiple of one or two terms.</summary>
    public NormalEquations Sum(ResidualKind residual, Point3 shift)
    {
        int parameters = local.Kind.Traits().Parameters;
        Span<Quadric> rows = stackalloc Quadric[parameters + 1];
        for (int i = 0; i <= parameters; i++)
        {
            rows[i] = local.Equation(i < parameters ? i : -1);
        }

        QuadricSums moved = shift.Dot(shift) == 0 ? central : central.About(-shift);
        double perSlope = central.Spread.Weight / central.TermGradients().Form(rows[parameters]);
        Span<double> means = stackalloc double[Length * Length];
        for (int i = 0; i < Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                means[i * Length + j] = means[j * Length + i] = moved.Mean(ProductOf(i), ProductOf(j));
            }
        }

        var sums =
            new NormalEquations(parameters) { Cost = perSlope * Mean(means, rows[parameters], rows[parameters]) };
        for (int i = 0; i < parameters; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                sums.Matrix[i, j] = sums.Matrix[j, i] = perSlope * Mean(means, rows[i], rows[j]);
            }
        }

        return sums;
    }

    private static int ProductOf(int coefficient) =>
        coefficient < QuadricSums.Terms ? coefficient : QuadricSums.Products;

    /// <summary>The mean of the product of two quadrics, from the means of the products of their terms.</summary>
    private static double Mean(Span<double> means, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double mean = 0;
        for (int i = 0; i < Length; i++)
        {
            mean += a[i] == 0 ? 0 : a[i] * TensorPrimitives.Dot<double>(means.Slice(i * Length, Length), b);
        }

        return mean;
    }
}
