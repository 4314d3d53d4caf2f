namespace CurveFit.Embedded;

/// <summary>
/// A least-squares problem in each lane, with a current point, a step from it, and a trial point along that step.
/// Costs and lengths are relative to the size of the data, so that no tolerance has a unit.
/// </summary>
internal interface ILeastSquaresProblem<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether the latest step used the exact Hessian, and so squares the error.</summary>
    bool IsStepSecondOrder { get; }

    /// <summary>One pass over the points: the mean squared residual at the trial, or NaN if it has none.</summary>
    T EvaluateTrial(T active);

    /// <summary>Makes the trial current in the given lanes, and finds the step from it.</summary>
    /// <returns>The length of the step in every lane.</returns>
    T AcceptTrial(T accepted);

    /// <summary>Puts the trial at the given fraction of the step.</summary>
    void PlaceTrial(T fraction);
}

/// <summary>How an iteration ended in each lane.</summary>
internal struct Descent<T>
    where T : unmanaged, ILanes<T>
{
    public T Converged, Passes, Cost;
}

/// <summary>The one iteration behind every nonlinear fit. It damps by limiting the length of a step.</summary>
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

    /// <summary>
    /// Descends from the problem's trial point, and leaves the best point there. A lane that has finished is frozen,
    /// so no lane's result depends on another's. The test is on the step: one on the cost yields half the digits.
    /// </summary>
    [MethodImpl(Kernel)]
    public static Descent<T> Minimise<T, TProblem>(ref TProblem problem, T active, int maxPasses)
        where T : unmanaged, ILanes<T>
        where TProblem : ILeastSquaresProblem<T>, allows ref struct
    {
        T one = 1.0;
        T best = double.MaxValue;
        T limit = FirstLimit;
        T taken = default;
        T previous = double.NaN;
        T fraction = one;
        T converged = default, passes = default;
        for (int pass = 0; pass < maxPasses && active.Any(); pass++)
        {
            // Near the minimum the cost changes by less than its own rounding, so a rise of that size is no rise.
            T ceiling = best + (best + T.Sqrt(best) + ResidualNoise) * ResidualNoise;
            T cost = problem.EvaluateTrial(active);
            T accepted = active & (cost <= ceiling) & (cost < double.MaxValue);
            T step = problem.AcceptTrial(accepted);
            best = T.Select(accepted, cost, best);
            passes += active & one;
            active &= best < double.MaxValue;

            T rate = step / previous;
            T remainder = problem.IsStepSecondOrder ? step * rate * rate : step * rate;
            converged |=
                active
                & (
                    (step <= NegligibleStep)
                    | ((step <= ShortStep) & (remainder <= NegligibleRemainder))
                    | ((step <= NoiseStep) & (rate >= one))
                );
            active &= ~converged;
            previous = step;

            limit = T.Select(accepted, T.Max(limit, taken * 2.0), taken * 0.25);
            T shortened = active & (step > limit);
            taken = T.Select(shortened, limit, step);
            fraction = shortened.Any() ? T.Select(shortened, limit / step, one) : one;
            if (pass + 1 == maxPasses)
            {
                fraction &= converged;
            }

            problem.PlaceTrial(fraction);
        }

        return new()
        {
            Converged = converged,
            Passes = passes,
            Cost = best,
        };
    }
}
