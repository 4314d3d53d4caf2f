namespace CurveFit.Embedded;

internal readonly struct RobustCircle : IRobustShape<Points, CircleFit>
{
    public static int Parameters => 3;

    public static int DefaultTrials => 256;

    public static CircleFit Guess(scoped in Points points, in CircleFit previous) => CircleFitter.Fit(points, CircleMethod.Hyper);

    public static CircleFit Refine(scoped in Points points, in CircleFit previous) =>
        CircleFitter.Fit(points, new CircleFitOptions { Start = previous.Circle });

    public static void Residuals(scoped in Points points, in CircleFit fit, Span<double> residuals) =>
        CircleFitter.Residuals(points, fit.InPlace, residuals);

    public static FitStatus Status(in CircleFit fit) => fit.Status;

    public static (double Least, double Greatest) Radii(in CircleFit fit) => (fit.InPlace.Radius, fit.InPlace.Radius);

    public static CircleFit Fail(in CircleFit fit, FitStatus status, long count) =>
        status == FitStatus.NotConverged ? new(fit.Circle, status, fit.Count, fit.Iterations) : CircleFit.Failed(status, count);

    public static bool TryJudge(scoped in Points points, scoped in Trial trial)
    {
        var trials = new CircleTrials(points, trial);
        Lanes.Run(ref trials, trial.Gains.Length);
        return true;
    }
}
