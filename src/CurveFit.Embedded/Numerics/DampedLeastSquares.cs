namespace CurveFit.Embedded;

/// <summary>
/// A least-squares problem with a current point, a step from it, and a trial point along that step. Costs and lengths
/// are relative to the size of the data, so that no tolerance has a unit.
/// </summary>
internal interface ILeastSquaresProblem
{
    /// <summary>Whether a step squares the error.</summary>
    static abstract bool HasExactHessian { get; }

    /// <summary>One pass over the points: the mean squared residual at the trial, or NaN if it has none.</summary>
    double EvaluateTrial();

    /// <summary>Makes the trial current, and finds the step from it.</summary>
    /// <returns>The length of the step.</returns>
    double AcceptTrial();

    /// <summary>Puts the trial at the given fraction of the step.</summary>
    void PlaceTrial(double fraction);
}

/// <summary>How an iteration ended. The cost is infinite if not even the start had one.</summary>
internal readonly record struct Descent(bool IsConverged, int Passes, double Cost);

/// <summary>
/// The safeguarded iteration that every nonlinear fit can fall back on. It damps by limiting the length of a step. Easy
/// circles never come here: they take plain Newton steps, which share only <see cref="IsLastStep"/>.
/// </summary>
internal static class DampedLeastSquares
{
    /// <summary>The default cap on passes over the points.</summary>
    public const int DefaultMaxPasses = 200;

    /// <summary>Longer first steps tend to leap over a ridge, into the basin of a worse minimum.</summary>
    private const double FirstLimit = 0.2;

    /// <summary>A step this short is the last, whatever came before.</summary>
    private const double NegligibleStep = 1e-11;

    /// <summary>A step this short is the last if the rate of convergence puts the next under the remainder.</summary>
    private const double ShortStep = 1e-6, NegligibleRemainder = 1e-13;

    /// <summary>Steps this short that no longer shrink are rounding noise.</summary>
    private const double NoiseStep = 1e-8;

    /// <summary>A bound on the rounding error of one relative residual.</summary>
    private const double ResidualNoise = 4e-15;

    /// <summary>The cap that a caller asked for, where zero means the default.</summary>
    public static int Cap(int maxIterations)
    {
        Require.That(maxIterations >= 0, nameof(maxIterations), "The cap on iterations must not be negative.");
        return maxIterations == 0 ? DefaultMaxPasses : maxIterations;
    }

    /// <summary>Descends from the problem's trial point, and leaves the best point there.</summary>
    [MethodImpl(Kernel)]
    public static Descent Minimise<TProblem>(ref TProblem problem, int maxPasses)
        where TProblem : ILeastSquaresProblem, allows ref struct
    {
        double best = double.PositiveInfinity;
        double limit = FirstLimit;
        double step = double.NaN;
        double taken = 0;
        for (int pass = 1; pass <= maxPasses; pass++)
        {
            // Near the minimum the cost changes by less than its own rounding, so a rise of that size is no rise.
            double cost = problem.EvaluateTrial();
            double previous = step;
            if (double.IsFinite(cost) && cost <= best + (best + Math.Sqrt(best) + ResidualNoise) * ResidualNoise)
            {
                (best, step, limit) = (cost, problem.AcceptTrial(), Math.Max(limit, 2 * taken));
            }
            else if (pass == 1)
            {
                return new(false, pass, best);
            }
            else
            {
                limit = taken / 4;
            }

            if (IsLastStep<Scalar>(step, previous, TProblem.HasExactHessian ? Lanes.All<Scalar>() : default).Any())
            {
                problem.PlaceTrial(1);
                return new(true, pass, best);
            }

            taken = step > limit ? limit : step;
            problem.PlaceTrial(pass == maxPasses ? 0 : taken / step);
        }

        return new(false, maxPasses, best);
    }

    /// <summary>
    /// Whether a step leaves nothing to do. The test is on the step: one on the cost yields half the digits. The next
    /// step would be this one times the rate step / previous, or with the exact Hessian times its square.
    /// </summary>
    /// <param name="step">The length of the step.</param>
    /// <param name="previous">The length of the one before, or NaN.</param>
    /// <param name="isHessianExact">A mask.</param>
    [MethodImpl(Inline)]
    public static T IsLastStep<T>(T step, T previous, T isHessianExact)
        where T : unmanaged, ILanes<T>
    {
        T square = step * step;
        T allowed = previous * NegligibleRemainder;
        T leavesNothing = (square <= allowed) | (isHessianExact & (square * step <= allowed * previous));
        return (step <= NegligibleStep)
            | ((step <= ShortStep) & leavesNothing)
            | ((step <= NoiseStep) & (step >= previous));
    }
}
