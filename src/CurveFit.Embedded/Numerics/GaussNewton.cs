namespace CurveFit.Embedded;

/// <summary>
/// A shape that is described in coordinates about itself, so that a step from it is regular wherever it is.
/// </summary>
internal interface ILocalModel<TShape>
{
    int Parameters { get; }

    /// <summary>The shape after a step, which has one entry for each parameter.</summary>
    static abstract TShape Moved(in TShape shape, ReadOnlySpan<double> step);

    /// <summary>One pass over the points.</summary>
    void Sum(in TShape shape, ref NormalEquations sums);
}

/// <summary>
/// Damped Gauss-Newton steps for any such shape. A step is as long as the rms distance that it moves the shape.
/// </summary>
internal ref struct GaussNewton<TModel, TShape> : ILeastSquaresProblem
    where TModel : ILocalModel<TShape>, allows ref struct
    where TShape : struct
{
    /// <summary>After this many steps the descent is crawling, and every fourth step is stretched.</summary>
    private const int Patience = 30;

    private readonly double costUnit;
    private readonly TModel model;
    private TShape current, trial;
    private NormalEquations sums;
    private PerParameter<double> step;
    private double squaredStep, stretch;
    private int accepted;

    private GaussNewton(TModel model, scoped in TShape start, double costUnit)
    {
        this.model = model;
        sums = new(model.Parameters);
        (trial, this.costUnit) = (start, costUnit);
    }

    public static bool HasExactHessian => false;

    /// <summary>
    /// Improves a shape in place. The cost that it gives is the mean squared residual over the squared length.
    /// </summary>
    /// <param name="model">The points, and the kind of shape.</param>
    /// <param name="shape">The start, and then the best shape found.</param>
    /// <param name="weight">The total weight.</param>
    /// <param name="length">The size of the data, against which steps are measured.</param>
    /// <param name="maxPasses">The cap.</param>
    [MethodImpl(Kernel)]
    public static Descent Minimise(TModel model, ref TShape shape, double weight, double length, int maxPasses)
    {
        var problem = new GaussNewton<TModel, TShape>(model, shape, 1 / (weight * length * length));
        Descent descent = DampedLeastSquares.Minimise(ref problem, maxPasses);
        shape = problem.trial;
        return descent;
    }

    /// <summary>A trial at which the points do not determine a step counts as having no cost.</summary>
    public double EvaluateTrial()
    {
        model.Sum(trial, ref sums);
        squaredStep = sums.Matrix.Solve(sums.Gradient[..model.Parameters]);
        return double.IsFinite(squaredStep) ? sums.Cost * costUnit : double.NaN;
    }

    public double AcceptTrial()
    {
        stretch = ++accepted > Patience && accepted % 4 == 0 ? Stretch() : 1;
        (current, step) = (trial, sums.Gradient);
        return stretch * Math.Sqrt(squaredStep * costUnit);
    }

    public void PlaceTrial(double fraction)
    {
        PerParameter<double> part = step;
        for (int i = 0; i < model.Parameters; i++)
        {
            part[i] *= -fraction * stretch;
        }

        trial = TModel.Moved(current, part[..model.Parameters]);
    }

    /// <summary>
    /// Steps that each are λ times the last add up to 1 / (1 − λ) of the next: Aitken's extrapolation.
    /// </summary>
    private readonly double Stretch()
    {
        (double along, double square) = (0, 0);
        for (int i = 0; i < model.Parameters; i++)
        {
            (along, square) = (along + sums.Gradient[i] * step[i], square + step[i] * step[i]);
        }

        return along < square ? Math.Min(square / (square - along), 100) : 1;
    }
}
