namespace CurveFit.Embedded;

/// <summary>
/// The geometric fit of a sphere that is far from flat. Its centre c and radius R are then good parameters, and their
/// exact Hessian is cheap, so two passes usually suffice. With ρ = ‖p − c‖, n = (p − c)/ρ and d = ρ − R, a step solves
/// <code>
/// | Σw·(R/ρ·nnᵀ + d/ρ·I)   Σw·n | | δc |   | Σw·d·n |
/// | Σw·nᵀ                  Σw   | | δR | = | Σw·d   |
/// </code>
/// </summary>
internal ref struct RoundSphere : ILeastSquaresProblem
{
    /// <summary>A descent that needs more is left to <see cref="SurfaceProblem"/>.</summary>
    private const int MaxPasses = 8;

    /// <summary>The greatest radius over the data's size. The distances lose that factor of their precision.</summary>
    private const double Flattest = 10;

    private readonly Points3 points;
    private readonly ref readonly Frame3 frame;
    private readonly double share, costUnit;
    private Ball current, step, trialStep;
    private Pass pass;
    private double squaredStep;

    [MethodImpl(Inline)]
    private RoundSphere(Points3 points, ref readonly Frame3 frame, in ScatterSums sums)
    {
        this.points = points;
        this.frame = ref frame;
        (share, costUnit) = (1 / sums.Weight.Value, 1 / sums.Squares.Trace.Value);
    }

    public static bool HasExactHessian => true;

    /// <summary>Improves an algebraic sphere, or leaves it as it was.</summary>
    /// <returns>Whether it converged.</returns>
    [MethodImpl(Kernel)]
    public static bool TryImprove(
        scoped in Points3 points,
        in Frame3 frame,
        in ScatterSums sums,
        ref SphereEquation sphere,
        out int passes
    )
    {
        var problem = new RoundSphere(points, in frame, sums);
        ref Ball ball = ref problem.pass.Trial;
        double half = 0.5 / sphere.A;
        ball = new(sphere.Origin - half * sphere.B, Math.Sqrt(sphere.Discriminant) * Math.Abs(half));
        Descent descent =
            ball.Radius * ball.Radius * problem.costUnit < Flattest * Flattest * problem.share
                ? DampedLeastSquares.Minimise(ref problem, MaxPasses)
                : default;
        passes = descent.Passes;
        if (descent.IsConverged)
        {
            Point3 offset = sphere.Origin - ball.Center;
            sphere = new(0.5, offset, 0.5 * (offset.Dot(offset) - ball.Radius * ball.Radius), sphere.Origin);
        }

        return descent.IsConverged;
    }

    /// <summary>A trial where the cost is not convex counts as having none.</summary>
    [MethodImpl(Kernel)]
    public double EvaluateTrial()
    {
        PointScan.RunSpecialised(points, frame, ref pass);

        // Eliminating δR leaves three equations.
        Symmetric3<Scalar> h = pass.Outer;
        Triple<Scalar> normals = pass.Normals, pull = pass.Pulls;
        Scalar mean = pass.Distances * share;
        (h.M00, h.M11, h.M22) = (h.M00 + pass.Bends, h.M11 + pass.Bends, h.M22 + pass.Bends);
        h.AddOuter(-share, normals.V0, normals.V1, normals.V2);
        pull.AddTimes(-mean, normals);
        Symmetric3<Scalar> adjugate = h.Adjugate();
        Scalar determinant = h.Determinant(adjugate);
        Triple<Scalar> move = adjugate.Times(pull) * (1.0 / determinant);
        trialStep = new(move.ToPoint(), (mean - normals.Dot(move) * share).Value);
        squaredStep = (move.Dot(pull) + mean * pass.Distances).Value;
        bool isConvex = h.M00.Value > 0 && adjugate.M22.Value > 0 && determinant.Value > 0 && squaredStep >= 0;
        return isConvex ? pass.Cost.Value * costUnit : double.NaN;
    }

    [MethodImpl(Inline)]
    public double AcceptTrial()
    {
        (current, step) = (pass.Trial.Copy(), trialStep.Copy());
        return Math.Sqrt(squaredStep * costUnit);
    }

    [MethodImpl(Inline)]
    public void PlaceTrial(double fraction) =>
        pass.Trial = new(current.Center + fraction * step.Center, current.Radius + fraction * step.Radius);

    private readonly record struct Ball(Point3 Center, double Radius)
    {
        /// <summary>Field by field: a copy in one piece would wait for the stores that have just made it.</summary>
        [MethodImpl(Inline)]
        public Ball Copy() => new(new(Center.X, Center.Y, Center.Z), Radius);
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Pass : ISpacePass
    {
        /// <summary>Σw·R/ρ·nnᵀ.</summary>
        public Symmetric3<Scalar> Outer;

        /// <summary>Σw·n and Σw·d·n.</summary>
        public Triple<Scalar> Normals, Pulls;

        /// <summary>Σw·d, Σw·d/ρ and Σw·d², and a field that lets them be stored as four.</summary>
        public Scalar Distances, Bends, Cost, Padding;

        public Ball Trial;

        [MethodImpl(Kernel)]
        public void Run<T, TLayout, TWeighting>(scoped in Points3 points, scoped in Frame3 frame)
            where T : unmanaged, ILanes<T>
            where TLayout : IPointLayout
            where TWeighting : IWeighting
        {
            var cursor = new SpaceCursor<T, TLayout, TWeighting>(points, frame);
            T x = Trial.Center.X, y = Trial.Center.Y, z = Trial.Center.Z, radius = Trial.Radius;
            T distances = default, bends = default, cost = default;
            Symmetric3<T> outer;
            Triple<T> normals = new(default, default, default), pulls = new(default, default, default);
            outer.M00 = outer.M01 = outer.M02 = outer.M11 = outer.M12 = outer.M22 = default;
            while (cursor.Next(out Triple<T> p, out T w))
            {
                p = new(p.V0 - x, p.V1 - y, p.V2 - z);
                T square = p.Dot(p), rho = T.Sqrt(square), inverse = rho * (1.0 / square);
                T d = rho - radius, pull = w * d, light = w * inverse, bend = pull * inverse;
                outer.AddOuter(light * radius * (inverse * inverse), p.V0, p.V1, p.V2);
                normals.AddTimes(light, p);
                pulls.AddTimes(bend, p);
                (distances, bends, cost) = (distances + pull, bends + bend, T.MulAdd(pull, d, cost));
            }

            T.StoreTotals(outer.M00, outer.M01, outer.M02, outer.M11, ref Outer.M00);
            T.StoreTotals(outer.M12, outer.M22, normals.V0, normals.V1, ref Outer.M12);
            T.StoreTotals(normals.V2, pulls.V0, pulls.V1, pulls.V2, ref Normals.V2);
            T.StoreTotals(distances, bends, cost, default, ref Distances);
        }
    }
}
