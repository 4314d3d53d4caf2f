global using QuadricStream = CurveFit.Embedded.MomentStream<
    CurveFit.Embedded.Points3,
    CurveFit.Embedded.Point3,
    CurveFit.Embedded.QuadricSums,
    CurveFit.Embedded.QuadricPass
>;

namespace CurveFit.Embedded;

/// <summary>
/// Gathers any number of points in space in a fixed size, and fits a sphere or an ellipsoid to them at any moment by an
/// algebraic method. It is used as a <see cref="CircleAccumulator"/> is, and the <see langword="default"/> is empty.
/// </summary>
public struct SurfaceAccumulator
{
    internal QuadricStream Stream;

    /// <inheritdoc cref="CircleAccumulator(double)"/>
    public SurfaceAccumulator(double forgettingFactor) => Stream = new(forgettingFactor);

    /// <summary>How many doubles <see cref="Export"/> writes.</summary>
    public static int ExportLength => QuadricStream.ExportLength;

    /// <inheritdoc cref="CircleAccumulator.Count"/>
    public readonly long Count => Stream.Count;

    /// <inheritdoc cref="CircleAccumulator.Rejected"/>
    public readonly long Rejected => Stream.Rejected;

    /// <inheritdoc cref="CircleAccumulator.ForgettingFactor"/>
    public readonly double ForgettingFactor => Stream.ForgettingFactor;

    /// <inheritdoc cref="CircleAccumulator.TryImport"/>
    public static bool TryImport(ReadOnlySpan<double> numbers, out SurfaceAccumulator accumulator) =>
        QuadricStream.TryImport(numbers, out accumulator.Stream);

    /// <inheritdoc cref="CircleAccumulator.Export"/>
    public readonly void Export(Span<double> numbers) => Stream.Export(numbers);

    /// <summary>Fits a sphere by Pratt, Taubin or Hyper, or an ellipsoid by Taubin.</summary>
    /// <exception cref="ArgumentException">Other kinds and methods need the points.</exception>
    public readonly SurfaceFit Fit(SurfaceKind kind, SurfaceMethod method = SurfaceMethod.Taubin)
    {
        Require.That(
            Offers(kind, method),
            nameof(method),
            "An accumulator offers only the algebraic spheres and ellipsoids."
        );
        return SurfaceFitter.FitAlgebraic(Stream.Total, kind, method);
    }

    /// <summary>
    /// The error bars and warnings of a fit of this accumulator as it is now. They take the noise in P to be alike at
    /// all points, and under forgetting the recent points to be spread as the earlier ones were.
    /// </summary>
    /// <inheritdoc cref="CircleAccumulator.Uncertainty"/>
    public readonly SurfaceUncertainty Uncertainty(in SurfaceFit fit, double? sigma = null)
    {
        Require.Positive(sigma);
        Require.That(
            !fit.IsUsable || Offers(fit.Surface.Kind, fit.Method),
            nameof(fit),
            "The fit must be this accumulator's."
        );
        QuadricMoments moments = Stream.Total;
        if (!fit.IsUsable || !moments.IsSafe)
        {
            return SurfaceUncertainty.Failed(fit.IsUsable ? FitStatus.TooFewPoints : fit.Status);
        }

        moments.Reweigh(Stream.Forgets ? Stream.Fading.Ages / Stream.Fading.SquaredAges : 1);
        return MomentUncertainty.Of(moments, Stream.EffectiveCount, fit, sigma);
    }

    internal static bool Offers(SurfaceKind kind, SurfaceMethod method) =>
        method > SurfaceMethod.Graf && new SurfaceOptions { Method = method }.Fault(kind) is null;
}
