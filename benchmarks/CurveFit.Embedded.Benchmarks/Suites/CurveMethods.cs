namespace CurveFit.Embedded.Benchmarks;

/// <summary>A conic through 100 points as a user's own curve, from a circle that is near them.</summary>
public class CurveMethods
{
    private readonly Arcs arc = new(100, 1, Math.Tau, flattening: 0.8);
    private readonly double[] theta = new double[6];
    private readonly double[] covariance = new double[36];

    public CurveMethods()
    {
        Circle circle = CircleFitter.Fit(arc.All).Circle;
        for (int i = 0; i < arc.Length; i++)
        {
            arc.X[i] = (arc.X[i] - circle.Center.X) / circle.Radius;
            arc.Y[i] = (arc.Y[i] - circle.Center.Y) / circle.Radius;
        }
    }

    [Benchmark]
    [Arguments(CurveMethod.Algebraic)]
    [Arguments(CurveMethod.Graf)]
    [Arguments(CurveMethod.Geometric)]
    public ImplicitFit Fit(CurveMethod method) => CurveFitter.Fit(default(ConicCurve), arc.All, UnitCircle(), method);

    [Benchmark]
    public ImplicitFit FitWeighted() =>
        CurveFitter.FitWeighted(default(ConicCurve), default(EfficientWeight), arc.All, UnitCircle());

    [Benchmark]
    public FitStatus KcrBound() =>
        CurveCovariance.KcrBound(default(ConicCurve), arc.All, UnitCircle(), [0.01], covariance);

    private double[] UnitCircle()
    {
        (theta[0], theta[1], theta[2], theta[3], theta[4], theta[5]) = (1, 0, 1, 0, 0, -1);
        return theta;
    }

    private readonly struct EfficientWeight : IWeightFunction
    {
        public T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
            where T : unmanaged, IReal<T> => 1 / gradientSquared;
    }
}
