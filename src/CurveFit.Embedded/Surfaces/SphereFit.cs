namespace CurveFit.Embedded;

/// <summary>A sphere from its points: the algebraic one, and then the descent that suits it.</summary>
internal static class SphereFit
{
    [MethodImpl(Kernel)]
    public static SurfaceFit Fit(scoped in Points3 points, in SurfaceOptions options)
    {
        FitStatus status = CheckedSums<Points3, Point3, ScatterSums, ScatterPass<ScatterParts.All>>.Take(
            points,
            out Frame3 frame,
            out ScatterSums sums
        );
        long count = status == FitStatus.Ok ? double.ConvertToIntegerNative<long>(sums.Count.Value) : points.Count;
        if (status != FitStatus.Ok || !SphereSolver.TrySolve(sums, options.Method, out SphereEquation sphere))
        {
            status = status == FitStatus.Ok ? FitStatus.Degenerate : status;
            return SurfaceFitter.Failed(points, SurfaceKind.Sphere, status, count);
        }

        int passes = 0;
        bool isPlain = options is { Method: SurfaceMethod.Geometric, MaxIterations: 0, Radius: null };
        return
            options.Method > SurfaceMethod.Graf
            || (isPlain && RoundSphere.TryImprove(points, frame, sums, ref sphere, out passes))
            ? Finished(sphere, frame, options.Method, count, passes)
            : Descend(points, frame, sums, sphere, options, passes);
    }

    [MethodImpl(Kernel)]
    public static SurfaceFit Finished(
        in SphereEquation sphere,
        in Frame3 frame,
        SurfaceMethod method,
        long count,
        int passes
    ) => new(sphere.Sphere(frame), method, count, passes);

    [MethodImpl(Kernel)]
    private static SurfaceFit Descend(
        scoped in Points3 points,
        in Frame3 frame,
        in ScatterSums sums,
        in SphereEquation start,
        in SurfaceOptions options,
        int passesSpent
    )
    {
        var problem = new SurfaceProblem(points, frame, sums.Spread, (long)sums.Count.Value, options);
        Surface sphere = start.Sphere(new(default));
        Descent descent = problem.Improve(ref sphere);
        return problem.Result(sphere, descent with { Passes = passesSpent + descent.Passes });
    }
}
