using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The error bars of an algebraic sphere or ellipsoid from sums alone. A distance is taken as P over the rms of ‖∇P‖,
/// which is right to first order for a sphere, and for an ellipsoid to within the ratio of its axes.
/// </summary>
internal static class MomentUncertainty
{
    /// <summary>Sums cannot resolve a mean squared distance under this share of the data's own.</summary>
    private const double Floor = 1e-16;

    private const int Length = Quadric.Length;

    /// <param name="moments">Their weights are scaled so that the effective count of points shares them.</param>
    /// <param name="count">That count.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="sigma">The noise, if it is known.</param>
    public static SurfaceUncertainty Of(QuadricMoments moments, double count, in SurfaceFit fit, double? sigma)
    {
        // In the surface's own axes, each step changes P by a multiple of one or two terms.
        moments.MoveTo(moments.Frame with { Origin = fit.Surface.Origin });
        Surface local = fit.Surface.InFrame(moments.Frame);
        int parameters = local.Kind.Traits().Parameters;
        Span<Quadric> rows = stackalloc Quadric[parameters + 1];
        for (int i = 0; i <= parameters; i++)
        {
            rows[i] = local.Equation(i < parameters ? i : -1);
        }

        double weight = moments.Weight,
            perSlope = weight / moments.Sums.TermGradients().Form(rows[parameters]);
        Span<double> means = stackalloc double[Length * Length];
        for (int i = 0; i < Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                means[i * Length + j] = means[j * Length + i] = moments.Sums.Mean(ProductOf(i), ProductOf(j));
            }
        }

        var normal = new SmallMatrix(parameters);
        for (int i = 0; i < parameters; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                normal[i, j] = normal[j, i] = perSlope * Mean(means, rows[i], rows[j]);
            }
        }

        double squares = Math.Max(
            perSlope * Mean(means, rows[parameters], rows[parameters]),
            Floor * moments.Scatter
        );
        return SurfaceUncertainty.From(
            fit,
            moments.Frame,
            normal,
            null,
            new(moments.Frame.Scales, squares, weight, count - parameters, null, sigma),
            weight
        );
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
