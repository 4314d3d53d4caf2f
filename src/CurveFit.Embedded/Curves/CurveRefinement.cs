using System.Numerics.Tensors;

namespace CurveFit.Embedded;

/// <summary>
/// Gauss-Newton for any curve, with secant corrections once the cost stops falling fast. A step is as long as the rms
/// distance that it moves the curve at the points.
/// </summary>
internal ref struct CurveRefinement<TResidual> : ILeastSquaresProblem
    where TResidual : struct, ICurveResidual
{
    /// <summary>Fletcher and Xu's test: a cost that falls by less than a fifth is one with large residuals.</summary>
    private const double SlowFall = 0.8;

    private readonly Points points;
    private readonly Span<double> trial;
    private readonly bool isScaleFree;
    private readonly double length;
    private CurvePass<TResidual> pass;
    private PerParameter<double> current, gradient, step;
    private SmallMatrix factor;
    private SecantMemory memory;
    private double costUnit, cost = double.PositiveInfinity;

    private CurveRefinement(
        TResidual residual,
        Points points,
        scoped in Frame frame,
        double length,
        Span<double> theta,
        bool isScaleFree
    )
    {
        pass = new(residual, frame);
        trial = theta;
        this.points = points;
        this.length = length;
        this.isScaleFree = isScaleFree;
    }

    public static bool HasExactHessian => false;

    /// <summary>Improves θ in place. If there is no result at all, it is left as it was.</summary>
    /// <param name="residual">What to minimise.</param>
    /// <param name="points">Valid points.</param>
    /// <param name="frame">The coordinates that the curve is described in.</param>
    /// <param name="length">The size of the coordinates there, which sets their rounding and so the tolerances.</param>
    /// <param name="count">How many points have weight.</param>
    /// <param name="theta">The start, and then the result.</param>
    /// <param name="isScaleFree">Whether to keep ‖θ‖ = 1.</param>
    /// <param name="maxPasses">The cap.</param>
    public static ImplicitFit Minimise(
        TResidual residual,
        scoped in Points points,
        in Frame frame,
        double length,
        long count,
        Span<double> theta,
        bool isScaleFree,
        int maxPasses
    )
    {
        Span<double> trial = stackalloc double[theta.Length];
        theta.CopyTo(trial);
        if (isScaleFree)
        {
            ParameterSpace.Normalise(trial);
        }

        var problem = new CurveRefinement<TResidual>(residual, points, frame, length, trial, isScaleFree);
        Descent descent = DampedLeastSquares.Minimise(ref problem, maxPasses);
        if (!double.IsFinite(descent.Cost))
        {
            return new(FitStatus.Degenerate, count);
        }

        trial.CopyTo(theta);
        return new(
            descent.IsConverged ? FitStatus.Ok : FitStatus.NotConverged,
            count,
            descent.Passes,
            descent.Cost / problem.costUnit / frame.WeightScale
        );
    }

    public double EvaluateTrial()
    {
        pass.Sum(points, trial);
        costUnit = costUnit == 0 ? 1 / (pass.Sums.Slopes * length * length) : costUnit;

        // A trial at which the points do not determine a step counts as having no cost.
        return ParameterSpace.TryFactorInverse(pass.Sums.Normal, isScaleFree ? trial : default, out factor)
            ? pass.Sums.Cost * costUnit
            : double.NaN;
    }

    public double AcceptTrial()
    {
        Span<double> slope = pass.Sums.Gradient[..trial.Length];
        if (isScaleFree)
        {
            TensorPrimitives.MultiplyAdd(trial, -TensorPrimitives.Dot<double>(trial, slope), slope, slope);
        }

        memory.Remember(current[..trial.Length], trial, gradient[..trial.Length], slope);
        if (pass.Sums.Cost < SlowFall * cost)
        {
            memory.Clear();
        }

        trial.CopyTo(current);
        (gradient, cost) = (pass.Sums.Gradient, pass.Sums.Cost);
        step = memory.Solve(ref factor, gradient);
        return Math.Sqrt(Math.Abs(pass.Sums.Normal.Form(step)) / pass.Sums.Slopes) / length;
    }

    public readonly void PlaceTrial(double fraction)
    {
        TensorPrimitives.MultiplyAdd(step[..trial.Length], -fraction, current[..trial.Length], trial);
        if (isScaleFree)
        {
            ParameterSpace.Normalise(trial);
        }
    }
}
