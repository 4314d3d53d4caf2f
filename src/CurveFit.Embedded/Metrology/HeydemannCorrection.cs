using System.Numerics;
using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// The errors of a quadrature signal, in the model of P. L. M. Heydemann, Applied Optics 20 (1981). At the phase φ the
/// two channels read x = p + R cos φ and y = q + (R/r) sin(φ − α). Correction turns them into (R cos φ, R sin φ).
/// </summary>
public readonly record struct HeydemannCorrection
{
    /// <summary>Samples are corrected in blocks that stay in the first-level cache.</summary>
    private const int BlockLength = 1024;

    /// <summary>The corrected y is fromX·(x − p) + fromY·(y − q).</summary>
    private readonly double fromX, fromY;

    /// <summary>
    /// The correction for a signal that traces this ellipse: fit one to a stream with an
    /// <see cref="EllipseAccumulator"/>.
    /// </summary>
    /// <exception cref="ArgumentException">The ellipse is that of a failed fit.</exception>
    public HeydemannCorrection(in Ellipse ellipse)
    {
        Require.That(ellipse.SemiMinor > 0, nameof(ellipse), "The ellipse must come from a usable fit.");
        (double cos, double sin) = ellipse.Axes;
        double ratio = ellipse.SemiMinor / ellipse.SemiMajor;
        double reachX = double.Hypot(cos, ratio * sin);
        double reachY = double.Hypot(sin, ratio * cos);
        (Offset, Amplitude, GainRatio) = (ellipse.Center, ellipse.SemiMajor * reachX, reachX / reachY);
        fromX = (ratio - 1 / ratio) * sin * cos;
        fromY = reachX * reachX / ratio;
        PhaseError = Math.Atan(fromX);
    }

    /// <summary>(p, q): the offsets of the two channels.</summary>
    public Point2 Offset { get; }

    /// <summary>R: the amplitude of x, and the radius of the corrected signal.</summary>
    public double Amplitude { get; }

    /// <summary>r: the amplitude of x over that of y.</summary>
    public double GainRatio { get; }

    /// <summary>α: how far y lags perfect quadrature, in radians.</summary>
    public double PhaseError { get; }

    /// <summary>One corrected sample. Its angle is the phase.</summary>
    public Point2 Correct(Point2 sample) =>
        new(sample.X - Offset.X, fromX * (sample.X - Offset.X) + fromY * (sample.Y - Offset.Y));

    /// <summary>Corrects samples in place, vectorised.</summary>
    /// <typeparam name="T">Double or float.</typeparam>
    public void Correct<T>(Span<T> x, Span<T> y)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Require.That(
            x.Length == y.Length && !x.Overlaps(y),
            nameof(y),
            "There must be as many y as x, in memory of their own."
        );
        for (int start = 0, length; start < x.Length; start += length)
        {
            length = Math.Min(BlockLength, x.Length - start);
            Span<T> u = x.Slice(start, length);
            Span<T> v = y.Slice(start, length);
            TensorPrimitives.Subtract(u, T.CreateTruncating(Offset.X), u);
            TensorPrimitives.Subtract(v, T.CreateTruncating(Offset.Y), v);
            TensorPrimitives.Multiply(v, T.CreateTruncating(fromY), v);
            TensorPrimitives.MultiplyAdd(u, T.CreateTruncating(fromX), v, v);
        }
    }
}
