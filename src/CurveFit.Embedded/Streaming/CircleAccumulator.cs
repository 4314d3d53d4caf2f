global using CircleStream = CurveFit.Embedded.MomentStream<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.MomentSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.MomentPass
>;

namespace CurveFit.Embedded;

/// <summary>
/// Gathers any number of points in a fixed size, and fits a circle to them at any moment by an algebraic method, at a
/// cost that does not depend on their number. The <see langword="default"/> is empty and ready for use.
/// </summary>
/// <remarks>
/// The methods that change it take it by <see langword="ref"/>, so the compiler refuses them on a readonly field, a
/// property or a loop variable, where they would change a hidden copy. It is not thread-safe: give each thread its own,
/// and merge them.
/// </remarks>
public struct CircleAccumulator
{
    internal CircleStream Stream;

    /// <summary>
    /// An accumulator for a target that moves: each new point multiplies all earlier weights by the factor.
    /// </summary>
    /// <param name="forgettingFactor">
    /// Above 0 and at most 1, which forgets nothing. It remembers about 1 / (1 − factor) points.
    /// </param>
    public CircleAccumulator(double forgettingFactor) => Stream = new(forgettingFactor);

    /// <summary>How many doubles <see cref="Export"/> writes.</summary>
    public static int ExportLength => CircleStream.ExportLength;

    /// <summary>The number of points added that had weight.</summary>
    public readonly long Count => Stream.Count;

    /// <summary>The number of samples refused: NaN, infinite or beyond ±1e307, or with a negative weight.</summary>
    public readonly long Rejected => Stream.Rejected;

    /// <summary>What each new point multiplies the earlier weights by: 1 unless this accumulator forgets.</summary>
    public readonly double ForgettingFactor => Stream.ForgettingFactor;

    /// <summary>
    /// The number of points that the error bars rest on. It tends to (1 + λ) / (1 − λ) under forgetting.
    /// </summary>
    public readonly double EffectiveCount => Stream.EffectiveCount;

    /// <summary>Rebuilds an accumulator from the numbers that <see cref="Export"/> wrote.</summary>
    /// <returns>False, with an empty accumulator, if they are not such numbers.</returns>
    public static bool TryImport(ReadOnlySpan<double> numbers, out CircleAccumulator accumulator) =>
        CircleStream.TryImport(numbers, out accumulator.Stream);

    /// <summary>
    /// Writes the whole state as <see cref="ExportLength"/> finite numbers, the same on every machine.
    /// </summary>
    public readonly void Export(Span<double> numbers) => Stream.Export(numbers);

    /// <summary>Fits a circle by Kasa, Pratt, Taubin or Hyper.</summary>
    /// <exception cref="ArgumentException">
    /// GRAF and the geometric fit need the points: use a <see cref="CircleWindow"/>.
    /// </exception>
    public readonly CircleFit Fit(CircleMethod method = CircleMethod.Taubin)
    {
        method.RequireDefined();
        Require.That(
            !method.IsIterative(),
            nameof(method),
            "An accumulator keeps no points, so it offers only the algebraic methods."
        );
        CircleMoments total = Stream.Total;
        return AlgebraicFit.Circle(ref total, method);
    }

    /// <summary>Fits the orthogonal line.</summary>
    public readonly CircleFit FitLine()
    {
        CircleMoments total = Stream.Total;
        return AlgebraicFit.Line(ref total);
    }

    /// <summary>The error bars of a fit of these points, from the sums alone.</summary>
    /// <param name="fit">A fit of this accumulator as it is now.</param>
    /// <param name="sigma">
    /// The noise of a point of weight 1. If absent it is estimated, but sums cannot resolve less than about 1e-8 of the
    /// data's spread, and report that floor.
    /// </param>
    [MethodImpl(Kernel)]
    public readonly CircleUncertainty Uncertainty(in CircleFit fit, double? sigma = null)
    {
        CircleMoments signal = Stream.Total;
        CircleMoments noise = Stream.Fading.Noise;
        if (!Stream.Forgets || !signal.IsSafe)
        {
            return CircleInformation.FromMoments(signal, Count, fit, sigma);
        }

        // Scaled so, the age weights add up to the effective count, which then gives the degrees of freedom.
        double scale = Stream.Fading.Ages / Stream.Fading.SquaredAges;
        signal.Reweigh(scale);
        noise.Reweigh(scale * scale);
        noise.MoveTo(signal.Frame);
        return CircleInformation.FromMoments(signal, EffectiveCount, fit, sigma, noise.Sums);
    }
}
