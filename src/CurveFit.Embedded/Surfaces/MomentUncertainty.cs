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

    /// <summary>The coefficients of a quadric, with its constant.</summary>
    private const int Length = QuadricSums.Terms + 1;

    /// <param name="moments">Their weights are scaled so that the effective count of points shares them.</param>
    /// <param name="count">That count.</param>
    /// <param name="fit">Their fit.</param>
    /// <param name="sigma">The noise, if it is known.</param>
    public static SurfaceUncertainty Of(QuadricMoments moments, double count, in SurfaceFit fit, double? sigma)
    {
        // In the surface's own axes, each step changes P by a multiple of one or two terms.
        moments.MoveTo(moments.Frame with { Origin = fit.Surface.Origin });
        Surface local = fit.Surface.InFrame(moments.Frame);
        int parameters = SurfaceSteps.Count(local.Kind);
        Span<double> rows = stackalloc double[(parameters + 1) * Length];
        for (int i = 0; i <= parameters; i++)
        {
            Write(local, i < parameters ? i : -1, Row(rows, i));
        }

        double weight = moments.Weight,
            perSlope = weight / moments.Sums.TermGradients().Form(Row(rows, parameters));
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
                normal[i, j] = normal[j, i] = perSlope * Mean(means, Row(rows, i), Row(rows, j));
            }
        }

        double squares = Math.Max(
            perSlope * Mean(means, Row(rows, parameters), Row(rows, parameters)),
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

    private static Span<double> Row(Span<double> rows, int index) => rows.Slice(index * Length, Length);

    private static int ProductOf(int coefficient) =>
        coefficient < QuadricSums.Terms ? coefficient : QuadricSums.Products;

    /// <summary>The mean of the product of two quadrics, from the means of the products of their terms.</summary>
    private static double Mean(Span<double> means, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double mean = 0;
        for (int i = 0; i < Length; i++)
        {
            mean += a[i] == 0 ? 0 : a[i] * TensorPrimitives.Dot<double>(Row(means, i), b);
        }

        return mean;
    }

    /// <summary>
    /// The nine coefficients and the constant of P, or of its derivative over a step, about the origin.
    /// </summary>
    private static void Write(in Surface surface, int step, Span<double> q)
    {
        q.Clear();
        ReadOnlySpan<Point3> axes = [surface.Axes.First, surface.Axes.Second, surface.Axes.Third];
        if (surface.Kind == SurfaceKind.Sphere)
        {
            // P = z + k‖p‖²/2, whose derivatives are −1 − kz, −y, x and ‖p‖²/2.
            double k = surface.Curvature;
            AddLinear(
                q,
                step switch
                {
                    -1 => axes[2],
                    0 => axes[2].Times(-k),
                    1 => axes[1].Times(-1),
                    2 => axes[0],
                    _ => default,
                }
            );
            (q[3], q[9]) = (
                step == -1 ? k / 2
                : step == 3 ? 0.5
                : 0,
                step == 0 ? -1 : 0
            );
            q[6] = q[8] = q[3];
            return;
        }

        // P = (‖u‖² − 1)/2 with u = S⁻¹p, and a step changes u by −S⁻¹(δc + δS·u).
        ReadOnlySpan<double> inverse = [1 / surface.SemiAxes.X, 1 / surface.SemiAxes.Y, 1 / surface.SemiAxes.Z];
        for (int i = 0; step < 0 && i < 3; i++)
        {
            AddProduct(q, axes[i].Times(0.5 * inverse[i] * inverse[i]), axes[i]);
            q[9] = -0.5;
        }

        if (step is >= 0 and < 3)
        {
            AddLinear(q, axes[step].Times(-inverse[step] * inverse[step]));
        }
        else if (step >= 3)
        {
            (int i, int j) = step < 6 ? (step - 3, step - 3) : (step / 8, step == 6 ? 1 : 2);
            AddProduct(
                q,
                axes[i].Times(-inverse[i] * inverse[j] * (i == j ? inverse[i] : inverse[i] + inverse[j])),
                axes[j]
            );
        }
    }

    private static void AddLinear(Span<double> q, Point3 a) => (q[0], q[1], q[2]) = a;

    /// <summary>Adds (a·p)(b·p).</summary>
    private static void AddProduct(Span<double> q, Point3 a, Point3 b)
    {
        (q[3], q[6], q[8]) = (q[3] + a.X * b.X, q[6] + a.Y * b.Y, q[8] + a.Z * b.Z);
        (q[4], q[5], q[7]) = (q[4] + a.X * b.Y + a.Y * b.X, q[5] + a.X * b.Z + a.Z * b.X, q[7] + a.Y * b.Z + a.Z * b.Y);
    }
}
