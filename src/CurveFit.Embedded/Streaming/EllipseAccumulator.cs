global using ConicStream = CurveFit.Embedded.MomentStream<
    CurveFit.Embedded.Points,
    CurveFit.Embedded.Point2,
    CurveFit.Embedded.ConicSums<CurveFit.Embedded.Scalar>,
    CurveFit.Embedded.ConicPass
>;

namespace CurveFit.Embedded;

/// <summary>
/// Gathers any number of points in a fixed size, and fits an ellipse to them at any moment by an algebraic method. It
/// is used as a <see cref="CircleAccumulator"/> is, and the <see langword="default"/> is empty.
/// </summary>
public struct EllipseAccumulator
{
    internal ConicStream Stream;

    /// <inheritdoc cref="CircleAccumulator(double)"/>
    public EllipseAccumulator(double forgettingFactor) => Stream = new(forgettingFactor);

    /// <summary>How many doubles <see cref="Export"/> writes.</summary>
    public static int ExportLength => ConicStream.ExportLength;

    /// <inheritdoc cref="CircleAccumulator.Count"/>
    public readonly long Count => Stream.Count;

    /// <inheritdoc cref="CircleAccumulator.Rejected"/>
    public readonly long Rejected => Stream.Rejected;

    /// <inheritdoc cref="CircleAccumulator.ForgettingFactor"/>
    public readonly double ForgettingFactor => Stream.ForgettingFactor;

    /// <summary>Rebuilds an accumulator from the numbers that <see cref="Export"/> wrote.</summary>
    /// <returns>False, with an empty accumulator, if they are not such numbers.</returns>
    public static bool TryImport(ReadOnlySpan<double> numbers, out EllipseAccumulator accumulator) =>
        ConicStream.TryImport(numbers, out accumulator.Stream);

    /// <summary>
    /// Writes the whole state as <see cref="ExportLength"/> finite numbers, the same on every machine.
    /// </summary>
    public readonly void Export(Span<double> numbers) => Stream.Export(numbers);

    /// <summary>Fits an ellipse by the direct, Taubin or hyper-accurate method.</summary>
    /// <exception cref="ArgumentException">GRAF and the geometric fit need the points.</exception>
    public readonly EllipseFit Fit(EllipseMethod method = EllipseMethod.Hyper)
    {
        EllipseFitter.RequireDefined(method);
        Require.That(
            !method.IsIterative(),
            nameof(method),
            "An accumulator keeps no points, so it offers only the algebraic methods."
        );
        ConicMoments total = Stream.Total;
        FitStatus status = ConicSolver.Solve(
            ref total,
            Rotation.None,
            method,
            out ConicFrame frame,
            out LocalConic conic,
            out ConicKind kind
        );
        return status == FitStatus.Ok
            ? frame.Result(conic, kind, status, method, Count)
            : EllipseFit.Failed(status, Count);
    }
}
