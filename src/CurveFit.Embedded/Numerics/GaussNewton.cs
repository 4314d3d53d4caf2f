namespace CurveFit.Embedded;

/// <summary>
/// A shape that is described in coordinates about itself, so that a step from it is regular wherever it is.
/// </summary>
internal interface ILocalModel<TShape>
{
    int Parameters { get; }

    /// <summary>The shape after a step, which has one entry for each parameter.</summary>
    TShape Moved(in TShape shape, scoped ReadOnlySpan<double> step);

    /// <summary>One pass over the points.</summary>
    void Sum(in TShape shape, ref NormalEquations sums);
}

/// <summary>
/// Damped Gauss-Newton steps for any such shape, with secant corrections once they crawl. A step is as long as the rms
/// distance that it moves the shape.
/// </summary>
internal ref struct GaussNewton<TModel, TShape> : ILeastSquaresProblem
    where TModel : ILocalModel<TShape>, allows ref struct
    where TShape : struct
{
    /// <summary>Fletcher and Xu's test: a cost that falls by less than a fifth is one with large residuals.</summary>
    private const double SlowFall = 0.8;

    /// <summary>Steps that shrink tenfold, and their squares a hundredfold, need no help.</summary>
    private const double QuickRate = 0.01;

    private TModel model;
    private TShape current, trial;
    private NormalEquations sums;
    private Ldl factors;
    private SecantMemory memory;
    private PerParameter<double> gradient, step;
    private double squaredLength, costUnit, cost, plainSquare, fraction;

    public static bool HasExactHessian => false;

    /// <summary>
    /// Improves a shape in place. The cost that it gives is the mean squared residual over the squared length.
    /// </summary>
    /// <param name="model">The points, and the kind of shape.</param>
    /// <param name="shape">The start, and then the best shape found.</param>
    /// <param name="weight">The total weight, unless the model sums it.</param>
    /// <param name="length">The size of the data, against which steps are measured.</param>
    /// <param name="maxPasses">The cap.</param>
    /// <param name="squares">Σ w·r² at the last pass that was accepted.</param>
    [MethodImpl(Kernel)]
    public static Descent Minimise(
        TModel model,
        ref TShape shape,
        double weight,
        double length,
        int maxPasses,
        out double squares
    )
    {
        Unsafe.SkipInit(out GaussNewton<TModel, TShape> problem);
        problem.model = model;
        (problem.trial, problem.sums.Matrix.Size, problem.sums.Weight) = (shape, model.Parameters, weight);
        (problem.squaredLength, problem.costUnit, problem.cost) = (length * length, 0, double.PositiveInfinity);
        Descent descent = DampedLeastSquares.Minimise(ref problem, maxPasses);
        (shape, squares) = (problem.trial, problem.cost);
        return descent;
    }

    /// <summary>A trial at which the points do not determine a step counts as having no cost.</summary>
    public double EvaluateTrial()
    {
        model.Sum(trial, ref sums);
        costUnit = costUnit == 0 ? 1 / (sums.Weight * squaredLength) : costUnit;
        return factors.TryFactor(sums.Matrix) ? sums.Cost * costUnit : double.NaN;
    }

    public double AcceptTrial()
    {
        int count = model.Parameters;
        PerParameter<double> next = sums.Gradient;
        double square = factors.Solve(next[..count]), before = plainSquare;
        plainSquare = square;
        if (sums.Cost < SlowFall * cost || (memory.IsEmpty && square < QuickRate * before))
        {
            memory.Clear();
        }
        else
        {
            memory.Remember(step[..count], -fraction, gradient[..count], sums.Gradient[..count]);
            next = memory.Solve(factors, sums.Gradient[..count]);
            square = Math.Abs(sums.Matrix.Form(next));
        }

        (current, gradient, step, cost) = (trial, sums.Gradient, next, sums.Cost);
        return Math.Sqrt(square / (sums.Weight * squaredLength));
    }

    public void PlaceTrial(double fraction)
    {
        PerParameter<double> part = step;
        for (int i = 0; i < model.Parameters; i++)
        {
            part[i] *= -fraction;
        }

        (trial, this.fraction) = (model.Moved(current, part[..model.Parameters]), fraction);
    }
}
