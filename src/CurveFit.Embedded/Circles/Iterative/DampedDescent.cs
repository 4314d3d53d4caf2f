namespace CurveFit.Embedded;

/// <summary>
/// GRAF and the geometric fit from any start: damped Newton steps on A, B, C, D. The exact Hessian tells a saddle or a
/// peak from a minimum.
/// </summary>
internal ref struct DampedDescent : ILeastSquaresProblem
{
    /// <summary>How far to move, relative to the data, along a direction in which the cost curves down.</summary>
    private const double Escape = 0.1;

    private readonly Points points;
    private readonly Frame frame;
    private readonly Extent<Scalar> extent;
    private readonly double costUnit;
    private readonly bool isRadiusFixed;

    /// <summary>Its circle is the trial.</summary>
    private NewtonPass pass;

    private AnchoredCircle<Scalar> current;
    private Triple<Scalar> step;

    private DampedDescent(Points points, scoped ref CircleMoments moments, bool isRadiusFixed)
    {
        this.points = points;
        this.isRadiusFixed = isRadiusFixed;
        frame = moments.Frame;
        extent = new(moments.Sums);
        costUnit = (extent.InverseLength * extent.InverseLength).Value / moments.Weight;
    }

    public static bool HasExactHessian => true;

    /// <summary>Descends from a circle in the frame of the moments, to canonical coefficients.</summary>
    [MethodImpl(Kernel)]
    public static Descent Run(
        scoped in Points points,
        ref CircleMoments moments,
        in CircleSolution<Scalar> start,
        CircleMethod method,
        int maxPasses,
        bool isRadiusFixed,
        out CircleCoefficients<Scalar> circle
    )
    {
        start.Anchor(out AnchoredCircle<Scalar> anchored);
        var problem = new DampedDescent(points, ref moments, isRadiusFixed)
        {
            pass = new()
            {
                Circle = anchored,
                IsGraf = method == CircleMethod.Graf,
                NeedsHessian = true,
            },
        };
        Descent descent = DampedLeastSquares.Minimise(ref problem, maxPasses);
        Scalar squaredLength = isRadiusFixed ? double.PositiveInfinity : problem.extent.SquaredLength;
        circle = problem.pass.Circle.Coefficients.Canonical(1.0, squaredLength);
        return descent;
    }

    [MethodImpl(Kernel)]
    public double EvaluateTrial()
    {
        PointScan.RunSpecialised(points, frame, ref pass);
        return pass.Sums.Cost.Value * costUnit;
    }

    [MethodImpl(Kernel)]
    public double AcceptTrial()
    {
        current = pass.Circle;
        var factors = new Ldl3<Scalar>(pass.Sums.Constrained(current.A, isRadiusFixed));
        Triple<Scalar> slope = factors.Forward(pass.Sums.FreeGradient(isRadiusFixed));
        step = factors.Backward(
            new(
                Downhill(slope.V0.Value, factors.InversePivots.V0.Value, extent.Length.Value),
                Downhill(slope.V1.Value, factors.InversePivots.V1.Value, 1),
                Downhill(slope.V2.Value, factors.InversePivots.V2.Value, extent.InverseLength.Value)
            )
        );
        return extent.Measure(step, current.A).Value;
    }

    [MethodImpl(Kernel)]
    public void PlaceTrial(double fraction)
    {
        Triple<Scalar> part = fraction > 0 ? new(step.V0 * fraction, step.V1 * fraction, step.V2 * fraction) : default;
        if (isRadiusFixed)
        {
            pass.Circle = new(current.Slid(part));
        }
        else
        {
            pass.Circle = new(current.Moved(part, out Scalar discriminant), discriminant);
        }
    }

    /// <summary>
    /// Newton's step along one conjugate direction. If the cost curves down, go downhill, even from a flat top.
    /// </summary>
    [MethodImpl(Inline)]
    private static double Downhill(double slope, double inversePivot, double unit) =>
        Math.CopySign(Math.Abs(slope * inversePivot) + (inversePivot < 0 ? unit * Escape : 0), -slope);
}
