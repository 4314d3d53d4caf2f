namespace CurveFit.Embedded;

internal static class PlaneFitter
{
    [MethodImpl(Kernel)]
    public static PlaneFit Fit(scoped in Points3 points)
    {
        FitStatus status = PrincipalAxes.Of(points, out PrincipalAxes found);
        status = status == FitStatus.Ok ? found.PlaneStatus : status;
        if (status != FitStatus.Ok)
        {
            return new(status);
        }

        var axes = Axes3.About(found.Axes.First.Upright());
        return new()
        {
            Status = FitStatus.Ok,
            Origin = found.Frame.Origin,
            Normal = axes.Third,
            AxisU = axes.First,
            Rms = Math.Sqrt(found.Variances.X) / found.Frame.Scale,
            Warnings = found.PlaneWarnings,
        };
    }
}
