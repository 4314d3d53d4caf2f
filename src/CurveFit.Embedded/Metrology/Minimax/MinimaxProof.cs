namespace CurveFit.Embedded;

/// <summary>
/// Shows, to second order, that no rival beats the end of a descent. Every rival lies at |y| ≤ r. There some contact's
/// reach grows by γ|y|, with γ the sharpness, and falls by at most κ|y|²/2, where −κ is the least eigenvalue of any
/// contact's Hessian. So no rival gains more than κr²/2 − γr units. The same holds for the contacts' mean under their
/// multipliers, in which the slopes cancel, and so do the Hessians in part.
/// </summary>
internal static class MinimaxProof
{
    /// <summary>The gain, in units, that a proof rules out.</summary>
    public const double Accuracy = 1e-3;

    /// <summary>The step of the differences: short enough for second order, and long enough for rounding.</summary>
    private const double Step = 1.0 / 256;

    [MethodImpl(Rare)]
    public static bool Holds(scoped in MinimaxProblem problem, in MinimaxDescent end)
    {
        // A zone so thin that rounding hides its bends has none that matter.
        double unit = problem.Unit(end.Reach), rounding = problem.Tolerance / (unit * Step * Step);
        if (rounding > 1 || !problem.TryWhiten(end.Best, unit, isCurbed: false, out WhitenedSteps steps))
        {
            return rounding > 1;
        }

        int count = problem.Freedoms, area = count * count;
        Span<double> bends = stackalloc double[end.Contacts.Count * area], mean = stackalloc double[area];
        Bend(problem, ref steps, end, bends);
        double r = steps.RivalRadius, sharpness = end.Corner.Sharpness;
        bool isSharp = true;
        mean.Clear();
        for (int contact = 0; contact < end.Contacts.Count; contact++)
        {
            Span<double> own = bends.Slice(contact * area, area);
            isSharp = isSharp && AreAbove(own, count, Bound(sharpness));
            for (int i = 0; i < area; i++)
            {
                mean[i] += end.Corner.Multipliers[contact] * own[i];
            }
        }

        return isSharp || AreAbove(mean, count, Bound(Math.Min(0, sharpness)));

        double Bound(double slope) => -2 * (Accuracy + slope * r) / (r * r) - rounding;
    }

    /// <summary>For each contact, the second differences along each direction and along the sum of each two.</summary>
    private static void Bend(
        scoped in MinimaxProblem problem,
        ref WhitenedSteps steps,
        in MinimaxDescent end,
        Span<double> bends
    )
    {
        int count = problem.Freedoms;
        double scale = 1 / (problem.Unit(end.Reach) * Step * Step);
        Span<double> y = stackalloc double[count];
        bends.Clear();
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                y.Clear();
                (y[i], y[j]) = (Step, Step);
                Surface ahead = steps.At(y);
                (y[i], y[j]) = (-Step, -Step);
                Surface behind = steps.At(y);
                for (int contact = 0; contact < end.Contacts.Count; contact++)
                {
                    int point = end.Contacts[contact];
                    Scalar here = problem.Term(end.Best, point, out double side).Residual;
                    Scalar beside =
                        problem.Term(ahead, point, out _).Residual + problem.Term(behind, point, out _).Residual;
                    bends[(contact * count + i) * count + j] = side * scale * (beside - here - here).Value;
                }
            }
        }
    }

    /// <summary>Whether all the eigenvalues of the Hessian with these second differences exceed a bound.</summary>
    private static bool AreAbove(ReadOnlySpan<double> bends, int count, double bound)
    {
        var shifted = new SmallMatrix(count);
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                shifted[i, j] = (bends[i * count + j] - bends[i * count + i] - bends[j * count + j]) / 2;
            }

            shifted[i, i] = bends[i * count + i] - bound;
        }

        Unsafe.SkipInit(out Ldl factors);
        return factors.TryFactor(shifted);
    }
}
