namespace CurveFit.Embedded;

internal readonly struct RobustCircle : IRobustShape<Points, CircleFit>, ILaneCurve
{
    public static int Parameters => 3;

    public static int SampleSize => Parameters;

    public static int DefaultTrials => 256;

    public static CircleFit Guess(scoped in Points points, in CircleFit previous) =>
        CircleFitter.Fit(points, CircleMethod.Hyper);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous) =>
        CircleFitter.Fit(points, new CircleFitOptions { Start = previous.Circle });

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        CircleFitter.Residuals(points, fit.InPlace, residuals);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in CircleFit fit) => (fit.InPlace.Radius, fit.InPlace.Radius);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? new(fit.Circle, status, fit.Count, fit.Iterations)
            : CircleFit.Failed(status, count);

    public static bool TryJudge(scoped in Points points, scoped in Trial trial) =>
        LaneTrials<RobustCircle>.Judge(points, trial);

    /// <summary>(A, D, E) is the cross product of the two points as (z, u, v).</summary>
    [MethodImpl(Inline)]
    public static (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneConic<T> curve)
        where T : unmanaged, ILanes<T>
    {
        (T pu, T pv, T qu, T qv) = (others[0], others[1], others[2], others[3]);
        T pz = T.MulAdd(pu, pu, pv * pv),
            qz = T.MulAdd(qu, qu, qv * qv);
        T d = T.NegMulAdd(pz, qv, pv * qz),
            e = T.NegMulAdd(pu, qz, pz * qu);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(d, d, e * e));
        curve.A = curve.C = T.NegMulAdd(pv, qu, pu * qv) * inverse;
        (curve.B, curve.D, curve.E) = (default, d * inverse, e * inverse);
        T radius = 0.5 / T.Abs(curve.A);
        return (radius, radius);
    }

    /// <summary>The coefficients are normalised, so near the circle P is the distance.</summary>
    [MethodImpl(Inline)]
    public static T Square<T>(in LaneConic<T> curve, T u, T v)
        where T : unmanaged, ILanes<T>
    {
        T p = T.MulAdd(T.MulAdd(curve.A, u, curve.D), u, T.MulAdd(curve.A, v, curve.E) * v);
        return p * p;
    }
}
