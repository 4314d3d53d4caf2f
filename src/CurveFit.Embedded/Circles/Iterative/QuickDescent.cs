namespace CurveFit.Embedded;

/// <summary>
/// Plain Newton steps for GRAF and the geometric fit, one fit in each lane. From Taubin's fit two usually suffice. A
/// lane gives up at the first sign that it needs <see cref="DampedDescent"/>: a cost that is not convex, or a step that
/// is long or does not shrink fast. Nothing that a lane does depends on another.
/// </summary>
internal struct QuickDescent<T>
    where T : unmanaged, ILanes<T>
{
    public const int MaxPasses = 6;

    /// <summary>
    /// With each step under this share of the one before, the descent stays in the basin that it starts in.
    /// </summary>
    private const double Shrinking = 0.25,
        LongestStep = 0.05;

    /// <summary>Over a step this short the Hessian changes too little to be worth summing again.</summary>
    private const double SameHessian = 5e-5;

    /// <summary>The least determinant, against the product of the diagonal, that the adjugate inverts well.</summary>
    private const double WellPosed = 1e-5;

    /// <summary>The canonical coefficients, where the descent has converged.</summary>
    public CircleCoefficients<T> Result;

    public T Active,
        Converged,
        Passes;

    private T needsHessian,
        previous,
        factor;
    private Symmetric3<T> cofactors;
    private Extent<T> extent;

    /// <summary>Whether the next pass must sum the Hessian.</summary>
    public readonly bool NeedsHessian
    {
        [MethodImpl(Inline)]
        get => needsHessian.Any();
    }

    public readonly bool IsFirstPass => !(Passes > default(T)).Any();

    [MethodImpl(Inline)]
    public void Start(in MomentSums<T> moments, T active)
    {
        extent = new(moments);
        Active = needsHessian = active;
        Converged = Passes = default;
        previous = double.NaN;
    }

    /// <summary>Takes the sums at a circle, and moves that to where the next pass must be made.</summary>
    [MethodImpl(Kernel)]
    public void Step(in NewtonSums<T> sums, ref AnchoredCircle<T> circle) =>
        Step(sums, ref circle, isRadiusFixed: false);

    /// <summary>The same, with the radius held.</summary>
    [MethodImpl(Kernel)]
    public void Slide(in NewtonSums<T> sums, ref AnchoredCircle<T> circle) =>
        Step(sums, ref circle, isRadiusFixed: true);

    [MethodImpl(Inline)]
    private void Step(in NewtonSums<T> sums, ref AnchoredCircle<T> circle, bool isRadiusFixed)
    {
        T active = Active,
            scale = factor;
        Passes += active & 1.0;
        if (NeedsHessian)
        {
            Symmetric3<T> hessian = sums.Constrained(circle.A, isRadiusFixed);
            Symmetric3<T> adjugate = hessian.Adjugate();
            T determinant = hessian.Determinant(adjugate);
            T isConvex =
                (T.Min(hessian.M00, adjugate.M22) > default(T))
                & (determinant > T.Abs(hessian.M00 * hessian.M11 * hessian.M22) * WellPosed);
            active &= isConvex | ~needsHessian;
            scale.Update(needsHessian, -1.0 / determinant);
            factor = scale;
            cofactors.Update(needsHessian, adjugate);
        }

        Triple<T> scaled = isRadiusFixed ? cofactors.Times(sums.FreeGradient(true)) : cofactors.Times(sums.Gradient);
        var step = new Triple<T>(scaled.V0 * scale, scaled.V1 * scale, scaled.V2 * scale);
        T size = extent.Measure(step, circle.A);
        T isLast = active & DampedLeastSquares.IsLastStep(size, previous, needsHessian);
        Active = active =
            active & ~isLast & (size < LongestStep) & ~(size > previous * Shrinking) & (Passes < MaxPasses);
        Converged |= isLast;
        needsHessian = active & (size > SameHessian);
        previous = size;

        T discriminant = 1.0;
        CircleCoefficients<T> moved = isRadiusFixed ? circle.Slid(step) : circle.Moved(step, out discriminant);
        if (isLast.Any())
        {
            T squaredLength = isRadiusFixed ? double.PositiveInfinity : extent.SquaredLength;
            Result.Update(isLast, moved.Canonical(discriminant, squaredLength));
        }

        if (active.Any())
        {
            Anchor(moved, discriminant, out circle);
        }
    }

    /// <summary>A call, since inlined it would take a step past the compiler's budget.</summary>
    [MethodImpl(Kernel)]
    private static void Anchor(in CircleCoefficients<T> moved, T discriminant, out AnchoredCircle<T> circle) =>
        AnchoredCircle<T>.Anchor(moved, discriminant, out circle);
}
