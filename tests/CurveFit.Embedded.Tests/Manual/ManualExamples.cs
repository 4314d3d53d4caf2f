namespace CurveFit.Embedded.Tests;

/// <summary>The C# examples of the README and the docs, to the letter, each with what it must give.</summary>
public class ManualExamples
{
    [Fact]
    public void TheReadmeExample()
    {
        double[] x = [5.02, 2.49, -2.51, -4.98, -2.50, 2.50];
        double[] y = [0.00, 4.31, 4.35, 0.01, -4.34, -4.32];

        CircleFit fit = CircleFitter.FitWithUncertainty(Points.Separate<double>(x, y), out CircleUncertainty errors);
        if (fit.IsUsable && errors.Warnings == FitWarnings.None)
        {
            Console.WriteLine($"radius {fit.Circle.Radius:F2} ± {errors.RadiusError:F2}"); // radius 5.00 ± 0.01
        }

        // By SciPy's least_squares.
        Check.Near(4.9999285882, fit.Circle.Radius, 1e-9);
        Check.Near(0.0103252, errors.RadiusError, 1e-6);
        Assert.Equal(FitWarnings.None, errors.Warnings);
    }

    [Fact]
    public void Circles()
    {
        short[] frame = [0, 300, 400, 1, -400, 300, 2, 0, -500, 3, 500, 0]; // records of time, x and y
        var points = Points.Strided<short>(frame, stride: 3, xOffset: 1, yOffset: 2);

        CircleFit fast = CircleFitter.Fit(points, CircleMethod.Taubin);
        CircleFit centred = CircleFitter.Fit(points, new CircleFitOptions { Radius = 500 });
        CircleUncertainty errors = CircleFitter.Uncertainty(points, fast, sigma: 2);
        CircleFit both = CircleFitter.FitWithUncertainty(
            points,
            out CircleUncertainty quick,
            CircleMethod.Taubin,
            sigma: 2
        );

        Check.Near(500, both.Circle.Radius, 1e-9);
        Check.Near(errors.RadiusError, quick.RadiusError, 1e-9);
        Check.Near(500, fast.Circle.Radius, 1e-9);
        Check.Near(0, centred.Circle.Center.DistanceTo(default), 1e-9);
        Assert.InRange(errors.RadiusError, 1, 1.2); // at least σ / √n
    }

    [Fact]
    public void Accumulators()
    {
        CircleAccumulator left = default;
        left.Add(Points.Interleaved<float>([-5, 0, -3, 4, -3, -4]));

        CircleAccumulator all = default;
        all.Add(5, 0);
        all.Add(3, 4, weight: 2);
        all.Merge(left);

        CircleFit fit = all.Fit(CircleMethod.Hyper);
        CircleUncertainty errors = all.Uncertainty(fit, sigma: 0.01);

        Check.Near(5, fit.Circle.Radius, 1e-12);
        Assert.Equal((5, true), (fit.Count, errors.IsUsable));
    }

    [Fact]
    public void Windows()
    {
        double[] storage = new double[CircleWindow.StorageLength(100)];
        var window = new CircleWindow(storage, 100);
        for (int i = 0; i < 1000; i++)
        {
            window.Add(7 * Math.Cos(0.05 * i), 7 * Math.Sin(0.05 * i));
        }

        CircleFit live = CircleWindow.Attach(storage).Fit(CircleMethod.Taubin);

        Check.Near(7, live.Circle.Radius, 1e-12);
        Assert.Equal(100, live.Count);
    }

    [Fact]
    public void Batches()
    {
        // Two tracks of four hits: a row for each hit, and a column for each track.
        double[,] x = { { 1, 1 }, { 2, 2 }, { 3, 3 }, { 4, 4 } };
        double[,] y = { { 0.01, -0.02 }, { 0.04, -0.08 }, { 0.09, -0.18 }, { 0.16, -0.32 } };
        var sets = PointSets.HitByHit<double>(x, y);

        Span<CircleFit> fits = stackalloc CircleFit[sets.Count];
        CircleFitter.Fit(sets, fits, CircleMethod.Taubin);

        var track = TrackParameters.From(sets[0], fits[0]);
        Covariance3 covariance = track.Covariance(CircleFitter.Uncertainty(sets[0], fits[0], sigma: 0.001));

        // y = x² / 100 turns anticlockwise, with a curvature of nearly 1/50.
        Check.Near(-0.02, track.Curvature, 2e-4);
        Check.Near(0.001, covariance.StandardError(0), 1e-5);
    }

    [Fact]
    public void Ellipses()
    {
        var points = Points.Separate<int>([1, 2, 5, 7, 9, 3, 6, 8], [7, 6, 8, 7, 5, 7, 2, 4]);

        EllipseFit fit = EllipseFitter.Fit(points);
        EllipseUncertainty errors = EllipseFitter.Uncertainty(points, fit);
        double distance = fit.Ellipse.SignedDistance(new(0, 0));

        Check.Near(6.5187, fit.Ellipse.SemiMajor, 1e-4);
        Assert.True(errors.IsUsable && distance > 0);
    }

    [Fact]
    public void AnyCurve()
    {
        var points = Points.Separate<double>([0, 1, 2, 3], [2, 1, 0.5, 0.25]);
        Span<double> theta = [1.5, -0.5]; // the start, and then the result
        Span<double> bound = stackalloc double[2 * 2];

        double slip = CurveFitter.GradientError(new Exponential(), new(1, 1), theta); // under 1e-7 if they are right
        ImplicitFit fit = CurveFitter.Fit(new Exponential(), points, theta);
        FitStatus status = CurveCovariance.KcrBound(new Exponential(), points, theta, sigmas: [0.01], bound);

        Assert.True(slip < 1e-7 && fit.IsUsable && status == FitStatus.Ok);
        Check.Near(2, theta[0], 1e-9);
        Check.Near(-Math.Log(2), theta[1], 1e-9);
    }

    [Fact]
    public void Outliers()
    {
        var points = Points.Interleaved<double>([5, 0, 4, 3, 3, 4, 0, 5, -3, 4, 1, 1, -4, 3, -5, 0, 0, -5]);
        double[] weights = new double[points.Count];
        double[] workspace = new double[RobustFitter.WorkspaceLength(points.Count)];

        RobustCircleFit robust = RobustFitter.FitCircle(points, weights, workspace);
        bool wasKept = weights[5] > 0; // false: (1, 1) is an outlier

        Assert.False(wasKept);
        Check.Near(5, robust.Fit.Circle.Radius, 1e-12);
    }

    [Fact]
    public void ReferenceCircles()
    {
        double[] angles = [.. Enumerable.Range(0, 360).Select(degrees => (double)degrees)];
        double[] deviations = [.. angles.Select(degrees => 0.002 * double.CosPi(3 * degrees / 180))];
        double[] x = new double[360];
        double[] y = new double[360];
        Polar.ToCartesian(angles, deviations, AngleUnit.Degrees, x, y, nominalRadius: 10);

        var profile = Points.Separate<double>(x, y);
        double[] workspace = new double[Roundness.WorkspaceLength(profile.Count)];
        FitStatus filtered = Roundness.Filter(profile, cutoff: 15, x, y, workspace);
        RoundnessResult result = Roundness.Evaluate(profile, new() { ProbeRadius = 1.5, ProbeSide = ProbeSide.Bore });

        Assert.Equal(FitStatus.Ok, filtered);
        Check.Near(0.004 * Math.Pow(2, -9.0 / 225), result.MinimumZone.Roundness, 1e-7);
        Check.Near(23, result.MinimumZone.Diameter, 1e-6);
    }

    /// <summary>y = θ₀·exp(θ₁x).</summary>
    internal readonly struct Exponential : IImplicitCurve
    {
        public int ParameterCount => 2;

        public bool IsScaleFree => false;

        public T Evaluate<T>(T x, T y, ReadOnlySpan<T> theta, out T byX, out T byY, Span<T> byTheta)
            where T : unmanaged, IReal<T>
        {
            T growth = T.Exp(theta[1] * x);
            byX = theta[0] * theta[1] * growth;
            byY = -1;
            byTheta[0] = growth;
            byTheta[1] = theta[0] * x * growth;
            return theta[0] * growth - y;
        }
    }

    [Fact]
    public void Tracks()
    {
        var hits = new TrackHits<double>
        {
            X = [39.989, 79.915, 119.712, 159.318],
            Y = [-0.800, -3.198, -7.191, -12.773],
            Z = [20, 40, 60, 80],
        };
        var barrel = new HelixOptions { Field = 3.8, SigmaRPhi = 0.01, SigmaZ = 0.02, Thickness = 0.02 };

        HelixFit track = HelixFitter.Fit(hits, barrel); // Pt 1.14 GeV, Charge +1, CotTheta 0.5
        double curvatureError = track.Covariance.StandardError(0);

        Assert.Equal((1.14, 1, 0.5), (Math.Round(track.Pt, 2), track.Charge, Math.Round(track.CotTheta, 3)));
        Assert.InRange(curvatureError / track.Curvature, 0.005, 0.05);
    }

    [Fact]
    public void Surfaces()
    {
        var points = Points3.Strided<double>(
            [3, 0, 0, -1, 0, 0, 1, 2, 0, 1, -2, 0, 1, 0, 2.01, 1, 0, -2.01],
            3,
            0,
            1,
            2
        );

        SurfaceFit fit = SurfaceFitter.Fit(points, SurfaceKind.Sphere); // Center (1, 0, 0), Radius 2.0033
        SurfaceUncertainty errors = SurfaceFitter.Uncertainty(points, fit);

        Assert.Equal((1, 2.0033), (Math.Round(fit.Surface.Center.X, 9), Math.Round(fit.Surface.Radius, 4)));
        Assert.Equal(errors.Residuals.Sigma / Math.Sqrt(6), errors.RadiusError, 1e-9);
    }

    [Fact]
    public void Form()
    {
        var points = Points3.Strided<double>(
            [3, 0, 0, -1, 0, 0, 1, 2, 0, 1, -2, 0, 1, 0, 2.01, 1, 0, -2.01],
            3,
            0,
            1,
            2
        );
        SurfaceFit fit = SurfaceFitter.Fit(points, SurfaceKind.Sphere);

        FormResult sphericity = SurfaceForm.Evaluate(points, fit); // Width 0.01
        FormResult ring = SurfaceForm.Circumscribed(points, fit); // Surface.Radius 2.01

        Assert.Equal(0.01, sphericity.Width, 1e-9);
        Assert.Equal(2.01, ring.Surface.Radius, 1e-9);
    }
}
