namespace CurveFit.Embedded;

/// <summary>A circle, as the robust search sees it.</summary>
internal readonly struct RobustCircle : IRobustShape<Points, CircleFit>, ILaneShape
{
    public static int Dimensions => 2;

    public static SampleTraits Traits(in RobustOptions options) => new(options.Radius is null ? 3 : 2, 3);

    public static CircleFit Through(scoped in Points sample, in RobustOptions options) =>
        Guess(sample, default, options);

    public static CircleFit Guess(scoped in Points points, in CircleFit previous, in RobustOptions options) =>
        options.Radius is null ? CircleFitter.Fit(points, CircleMethod.Hyper) : Refine(points, previous, options);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous, in RobustOptions options) =>
        CircleFitter.Fit(
            points,
            options.Radius is null
                ? new() { Start = previous.Circle }
                : new CircleFitOptions { Radius = options.Radius }
        );

    public static FitWarnings Doubts(scoped in Points points, in CircleFit fit, double? sigma) =>
        CircleFitter.Uncertainty(points, fit, sigma).Warnings;

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        CircleFitter.Residuals(points, fit.InPlace, residuals);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in CircleFit fit) => (fit.InPlace.Radius, fit.InPlace.Radius);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged
            ? new(fit.Circle, status, fit.Count, fit.Iterations)
            : CircleFit.Failed(status, count);

    public static bool TryScore(scoped in Round round, in RobustOptions options) =>
        options.Radius is null && LaneScores<RobustCircle>.Of(round);

    /// <summary>A and the normal are the cross product of the two points as (z, u, v).</summary>
    [MethodImpl(Inline)]
    public static (T Least, T Greatest) Solve<T>(ReadOnlySpan<T> others, out LaneCoefficients<T> shape)
        where T : unmanaged, ILanes<T>
    {
        (T pu, T pv, T qu, T qv) = (others[0], others[1], others[2], others[3]);
        T pz = T.MulAdd(pu, pu, pv * pv), qz = T.MulAdd(qu, qu, qv * qv);
        T d = T.NegMulAdd(pz, qv, pv * qz), e = T.NegMulAdd(pu, qz, pz * qu);
        T inverse = 1.0 / T.Sqrt(T.MulAdd(d, d, e * e));
        shape.A = T.NegMulAdd(pv, qu, pu * qv) * inverse;
        shape.Normal = new(d * inverse, e * inverse, default);
        shape.Axis = new(default, default, default);
        T radius = 0.5 / T.Abs(shape.A);
        return (radius, radius);
    }

    [MethodImpl(Inline)]
    public static T Square<T>(in LaneCoefficients<T> shape, T u, T v, T w)
        where T : unmanaged, ILanes<T>
    {
        T p = T.MulAdd(T.MulAdd(shape.A, u, shape.Normal.V0), u, T.MulAdd(shape.A, v, shape.Normal.V1) * v);
        return p * p;
    }
}
