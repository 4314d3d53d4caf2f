namespace CurveFit.Embedded;

/// <summary>The points behind each lane of a refinement.</summary>
internal interface INewtonSource<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether the lanes hold different sets, each of which must be treated as it would be alone.</summary>
    static abstract bool IsBatch { get; }

    /// <summary>The sums for each active lane's circle. The other lanes may hold anything.</summary>
    void Sum<TResidual>(in AnchoredCircle<T> circle, T active, bool needsHessian, ref NewtonSums<T> sums)
        where TResidual : ICircleResidual;
}

/// <summary>
/// GRAF and the geometric fit: Newton's method on A, B, C, D. With the exact Hessian two passes usually suffice, and a
/// saddle or a peak is told from a minimum.
/// </summary>
internal ref struct CircleRefinement<T, TSource> : ILeastSquaresProblem<T>
    where T : unmanaged, ILanes<T>
    where TSource : INewtonSource<T>, allows ref struct
{
    /// <summary>How far to move, relative to the data, along a direction in which the cost curves down.</summary>
    private const double Escape = 0.1;

    /// <summary>Over a step this short the Hessian changes too little to be worth summing again, once.</summary>
    private const double SameHessian = 3e-5;

    public TSource Source;

    private T length, inverseLength, costUnit;
    private bool isGraf, fixedRadius;
    private AnchoredCircle<T> current, trial;
    private Triple<T> step;
    private NewtonSums<T> sums;
    private bool reusedHessian, mayReuseHessian;

    public readonly bool IsStepSecondOrder => !reusedHessian;

    /// <summary>The canonical coefficients of the trial, which after the descent is the answer.</summary>
    public readonly CircleCoefficients<T> Result
    {
        [MethodImpl(Inline)]
        get => trial.Coefficients.Canonical(1.0, fixedRadius ? double.PositiveInfinity : length * length);
    }

    /// <summary>Sets up a cleared struct in place. A constructor would build it elsewhere and copy it.</summary>
    [MethodImpl(Inline)]
    public void Start(
        scoped in MomentSums<T> moments,
        scoped in CircleCoefficients<T> start,
        CircleMethod method,
        bool fixedRadius
    )
    {
        trial = new(start, 1.0);

        // √(Σz²/Σz) stays the size of the arc when one point carries nearly all the weight. The rms spread does not.
        T inverseSquare = moments.Z / moments.ZZ;
        inverseLength = T.Sqrt(inverseSquare);
        length = 1.0 / inverseLength;
        costUnit = inverseSquare / moments.W;
        isGraf = method == CircleMethod.Graf;
        this.fixedRadius = fixedRadius;
    }

    [MethodImpl(Inline)]
    public T EvaluateTrial(T active)
    {
        reusedHessian = mayReuseHessian && !reusedHessian;
        if (isGraf)
        {
            Source.Sum<GrafResidual>(trial, active, !reusedHessian, ref sums);
        }
        else
        {
            Source.Sum<GeometricResidual>(trial, active, !reusedHessian, ref sums);
        }

        return sums.Cost * costUnit;
    }

    [MethodImpl(Kernel)]
    public T AcceptTrial(T accepted)
    {
        // The constraint adds −multiplier·(4A²·shift² + turn² − 4·shift·bend) to the quadratic model.
        Symmetric3<T> hessian = sums.Hessian;
        Triple<T> gradient = sums.Gradient;
        T multiplier = sums.Multiplier;
        T a2 = trial.A + trial.A;
        hessian.M02 += multiplier + multiplier;
        if (fixedRadius)
        {
            multiplier -= trial.A * gradient.V2;
            hessian.M02 = hessian.M12 = gradient.V2 = default;
            hessian.M22 = 1.0;
        }

        hessian.M00 -= multiplier * (a2 * a2);
        hessian.M11 -= multiplier;

        var factors = new Ldl3<T>(hessian);
        Triple<T> slope = factors.Forward(gradient);
        Triple<T> newton = factors.Backward(
            new(
                Downhill(slope.V0, factors.InversePivots.V0, length),
                Downhill(slope.V1, factors.InversePivots.V1, 1.0),
                Downhill(slope.V2, factors.InversePivots.V2, inverseLength)
            )
        );

        step = new(
            T.Select(accepted, newton.V0, step.V0),
            T.Select(accepted, newton.V1, step.V1),
            T.Select(accepted, newton.V2, step.V2)
        );
        current.A = T.Select(accepted, trial.A, current.A);
        current.NormalX = T.Select(accepted, trial.NormalX, current.NormalX);
        current.NormalY = T.Select(accepted, trial.NormalY, current.NormalY);
        current.Offset = T.Select(accepted, trial.Offset, current.Offset);

        // About a circle far smaller than the data, steps are only as long as its radius, and must not pass for
        // converged.
        T size = T.MulAdd(
            T.Abs(step.V0),
            T.Max(inverseLength, T.Abs(current.A)),
            T.MulAdd(T.Abs(step.V2), length, T.Abs(step.V1))
        );
        mayReuseHessian = !TSource.IsBatch && (accepted & (size < SameHessian)).Any();
        return size;
    }

    [MethodImpl(Kernel)]
    public void PlaceTrial(T fraction)
    {
        T moves = fraction > default(T);
        T shift = moves & (step.V0 * fraction);
        T turn = moves & (step.V1 * fraction);
        T a = current.A + (moves & (step.V2 * fraction));
        T slope = T.MulAdd(current.A + current.A, shift, 1.0);
        T discriminant = 1.0;
        if (fixedRadius)
        {
            slope = T.Sqrt(T.MulAdd(a * 4.0, shift, T.MulAdd(-turn, turn, 1.0)));
        }
        else
        {
            discriminant = new CircleCoefficients<T>(a, turn, slope, shift).Discriminant;
        }

        trial = new(current.FromLocal(a, turn, slope, shift), discriminant);
    }

    /// <summary>
    /// Newton's step along one conjugate direction. If the cost curves down, go downhill, even from a flat top.
    /// </summary>
    [MethodImpl(Inline)]
    private static T Downhill(T slope, T inversePivot, T unit) =>
        T.MulAdd(T.Abs(slope), T.Abs(inversePivot), (inversePivot < default(T)) & (unit * Escape)).TimesSignOf(-slope);
}
