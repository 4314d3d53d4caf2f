using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>Turns the readings of a rotary instrument into points.</summary>
public static class Polar
{
    private const int BlockLength = 256;

    /// <summary>
    /// Gives the point at each angle and radius. A radius that is not positive would put its point on the wrong side,
    /// so it gives NaN, which every fit reports.
    /// </summary>
    /// <param name="angles">The angles, from +x towards +y.</param>
    /// <param name="radii">The radii, or the deviations from the nominal radius.</param>
    /// <param name="unit">The unit of the angles.</param>
    /// <param name="x">Receives each x. It may be the angles' own span.</param>
    /// <param name="y">Receives each y. It may be the radii's own span.</param>
    /// <param name="nominalRadius">What to add to each radius.</param>
    public static void ToCartesian(
        ReadOnlySpan<double> angles,
        ReadOnlySpan<double> radii,
        AngleUnit unit,
        Span<double> x,
        Span<double> y,
        double nominalRadius = 0
    )
    {
        Require.That(
            radii.Length == angles.Length && x.Length == angles.Length && y.Length == angles.Length,
            nameof(radii),
            "All four spans must have the same length."
        );
        Require.That(unit is AngleUnit.Radians or AngleUnit.Degrees, nameof(unit), "There is no such unit.");
        Require.That(double.IsFinite(nominalRadius), nameof(nominalRadius), "The nominal radius must be finite.");
        Span<double> angleBlock = stackalloc double[BlockLength];
        Span<double> radiusBlock = stackalloc double[BlockLength];
        for (int start = 0, length; start < x.Length; start += length)
        {
            length = Math.Min(BlockLength, x.Length - start);
            Span<double> angle = angleBlock[..length];
            Span<double> radius = radiusBlock[..length];
            Span<double> u = x.Slice(start, length);
            Span<double> v = y.Slice(start, length);
            TensorPrimitives.Multiply(
                angles.Slice(start, length),
                unit == AngleUnit.Degrees ? Math.PI / 180 : 1,
                angle
            );
            TensorPrimitives.Add(radii.Slice(start, length), nominalRadius, radius);
            foreach (ref double value in radius)
            {
                value = value > 0 ? value : double.NaN;
            }

            TensorPrimitives.Sin(angle, v);
            TensorPrimitives.Cos(angle, u);
            TensorPrimitives.Multiply(u, radius, u);
            TensorPrimitives.Multiply(v, radius, v);
        }
    }
}
