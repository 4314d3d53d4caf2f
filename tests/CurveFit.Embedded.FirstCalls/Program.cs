// Makes every kind of call for the first time in a fresh process, on good and bad data, and prints the bytes that each
// allocated. The test suite runs it, because inside a test host no call is sure to be the first.
using CurveFit.Embedded;

const int Count = 200;
double[] x = new double[Count];
double[] y = new double[Count];
double[] weights = new double[Count];
double[] first = new double[Count];
double[] second = new double[Count];
double[] workspace = new double[Roundness.WorkspaceLength(Count)];
double[] storage = new double[CircleWindow.StorageLength(50)];
(float[] floats, int[] ints, short[] shorts) = (new float[2 * Count], new int[2 * Count], new short[2 * Count]);
(double[,] rows, double[,] otherRows) = (new double[10, Count / 10], new double[10, Count / 10]);
int[] starts = [.. Enumerable.Range(0, 21).Select(i => 10 * i)];
var fits = new CircleFit[20];
(var found, var helices, var pulls, Pipe[] pipes) = (
    new FoundCircle[4],
    new HelixFit[20],
    new HitPull[Count],
    [new(20, 0.01)]
);
var errors = new CircleUncertainty[20];
(double[] theta, double[] sigmas) = (new double[6], [0.1]);

(string Name, Action Call)[] calls = [("circles", () =>
    {
        for (var method = CircleMethod.Geometric; method <= CircleMethod.Hyper; method++)
        {
            CircleUncertainty uncertainty = CircleFitter.Uncertainty(Plain(), CircleFitter.Fit(x, y, method));
            _ =
                TrackParameters.From(Plain(), CircleFitter.Fit(Weighted(), method)).Covariance(uncertainty)[0, 1]
                + uncertainty.RadiusError;
            CircleFitter.Fit(Points.Interleaved<float>(floats), method);
            CircleFitter.Fit(Points.Separate<int>(ints, ints), method);
            CircleFitter.Fit(Points.Strided<short>(shorts, 4, 0, 1), method);
            CircleFitter.Fit(Plain().Slice(0, 3), method);
        }

        CircleFitter.FitLine(Plain());
        CircleFitter.Fit(Plain(), new CircleFitOptions { Radius = 90, Start = Circle.FromLine(default, new(1, 1)) });
        CircleFitter.Residuals(Plain(), CircleFitter.Fit(Plain(), new CircleFitOptions { Radius = 90 }).Circle, first);
    }), ("batches", () =>
    {
        CircleFitter.Fit(PointSets.Ragged(Weighted(), starts), fits, CircleMethod.Graf);
        CircleFitter.Fit(PointSets.HitByHit<double>(rows, otherRows), fits);
        CircleFitter.Uncertainty(PointSets.Ragged(Plain(), starts), fits, errors);
    }), ("streams", () =>
    {
        var lasting = new CircleAccumulator();
        var fading = new CircleAccumulator(0.9);
        var ellipse = new EllipseAccumulator(0.99);
        var live = new CircleWindow(storage);
        _ = live.Add(Weighted()) + lasting.Add(Plain()) + fading.Add(Weighted()) + ellipse.Add(Plain());
        lasting.Add(1, 2);
        lasting.Merge(lasting);
        fading.Export(first);
        _ =
            CircleAccumulator.TryImport(first.AsSpan(0, CircleAccumulator.ExportLength), out fading)
            && ellipse.Fit().IsUsable;
        _ = live.Uncertainty(live.Fit()).RadiusError + fading.Uncertainty(fading.Fit()).RadiusError;
    }), ("ellipses", () =>
    {
        for (var method = EllipseMethod.Geometric; method <= EllipseMethod.Hyper; method++)
        {
            EllipseFit fit = EllipseFitter.Fit(Weighted(), method);
            _ = EllipseFitter.Uncertainty(Weighted(), fit).AngleError;
            EllipseFitter.Residuals(Plain(), fit.Ellipse, first);
        }

        var correction = new HeydemannCorrection(new(default, 2, 1, 1));
        correction.Correct<double>(first, second);
        correction.Correct(floats.AsSpan(0, Count), floats.AsSpan(Count));
    }), ("curves", () =>
    {
        for (var method = CurveMethod.Geometric; method <= CurveMethod.Algebraic; method++)
        {
            (theta[0], theta[1], theta[2], theta[3], theta[4], theta[5]) = (1, 0, 1, 0, 0, -1e4);
            CurveFitter.Fit(default(ConicCurve), Weighted(), theta, method);
        }

        CurveFitter.FitWeighted(default(ConicCurve), default(InverseGradient), Plain(), theta);
        CurveFitter.GradientError(default(ConicCurve), default, theta);
        CurveCovariance.KcrBound(default(ConicCurve), Plain(), theta, sigmas, first.AsSpan(0, 36));
        CurveCovariance.OfWeightedFit(
            default(ConicCurve),
            default(InverseGradient),
            Plain(),
            theta,
            sigmas,
            first.AsSpan(0, 36)
        );
    }), ("robust", () =>
    {
        RobustFitter.FitCircle(Weighted(), first, workspace);
        RobustFitter.FitEllipse(
            Plain(),
            first,
            workspace,
            new()
            {
                Threshold = 1,
                MaxTrials = 20,
                Loss = RobustLoss.Huber,
            }
        );
    }), ("metrology", () =>
    {
        Roundness.Evaluate(Plain());
        Roundness.Filter(Plain(), 15, first, second, workspace);
        Roundness.Harmonics(Plain(), first.AsSpan(0, 40), workspace);
        Polar.ToCartesian(x, weights, AngleUnit.Degrees, first, second);
        Circle3Fitter.Fit(Points3.Separate<double>(x, y, weights), workspace);
    }), ("several circles and columns", () =>
    {
        CircleFinder.Find(Plain(), found, ints.AsSpan(0, Count), workspace, out _);
        CircleFitter.FitWithUncertainty(PointSets.Ragged(Plain(), starts), fits, errors);
        CircleFitter.FitColumns(PointSets.Ragged(Plain(), starts), new() { Radius = first.AsSpan(0, 20) });
        TrackParameters.FitColumns(PointSets.Ragged(Plain(), starts), new() { Curvature = first.AsSpan(0, 20) });
    }), ("helices", () =>
    {
        var hits = new TrackHits<double>
        {
            X = x,
            Y = y,
            Z = weights,
        };
        var options = new HelixOptions
        {
            Field = 2,
            SigmaRPhi = 1,
            SigmaZ = 1,
            Pipes = pipes,
        };
        HelixFitter.FitRagged(hits, starts, options, helices, pulls);
        HelixFitter.FitHitByHit(hits, options, helices);
    }), ("surfaces", () =>
    {
        var points = Points3.Separate<double>(x, y, weights);
        for (var kind = SurfaceKind.Sphere; kind <= SurfaceKind.Ellipsoid; kind++)
        {
            SurfaceFit fit = SurfaceFitter.Fit(points, kind);
            _ =
                SurfaceFitter.Uncertainty(points, fit).RadiusError
                + (kind == SurfaceKind.Ellipsoid ? 0 : SurfaceForm.Evaluate(points, fit).Width);
            RobustFitter.FitSurface(points, kind, first, workspace, new() { MaxTrials = 16 });
        }

        SurfaceAccumulator sums = default;
        sums.Add(points);
        sums.Uncertainty(sums.Fit(SurfaceKind.Sphere));
        new EllipsoidCorrection(sums.Fit(SurfaceKind.Ellipsoid).Surface).Apply<double>(first, second, first);
        RobustFitter.FitCircle3(points, first, workspace);
        RobustFitter.FitLine(Plain(), first, workspace);
        SurfaceForm.Straightness(Plain());
    })];

(string Name, Func<int, (double X, double Y, double Weight)> Point)[] data =
[
    ("good", i => (100 * Math.Cos(2.4 * i) + 0.1 * Math.Sin(i * i), 98 * Math.Sin(2.4 * i), 1 + i % 3)),
    ("tiny", i => (1e-100 * Math.Cos(i), 1e-100 * Math.Sin(i), 1e-200)),
    ("collinear", i => (i, 2 * i, 1)),
    ("coincident", i => (i % 2, 1, 1)),
    ("not finite", i => (i == 7 ? double.NaN : Math.Cos(i), Math.Sin(i), i == 9 ? -1 : 1)),
];

FillCastCache<object>(12);
foreach ((string kind, Func<int, (double X, double Y, double Weight)> point) in data)
{
    for (int i = 0; i < Count; i++)
    {
        (x[i], y[i], weights[i]) = point(i);
        (rows[i % 10, i / 10], otherRows[i % 10, i / 10]) = (x[i], y[i]);
        (floats[2 * i], floats[2 * i + 1]) =
            (ints[2 * i], ints[2 * i + 1]) =
            (shorts[2 * i], shorts[2 * i + 1]) =
                ((short)x[i], (short)y[i]);
    }

    foreach ((string name, Action call) in calls)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        call();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.WriteLine($"{name}, {kind}: {allocated} bytes");
    }
}

// The JIT's own cache of type checks lives on the heap, and doubles a few times as any program's code is compiled.
// Bring it to its full size, so that its growth is not charged to the library.
static int FillCastCache<T>(int depth) =>
    (new List<T>() as object is IEnumerable<IDisposable> ? 1 : 0)
    + (depth == 0 ? 0 : FillCastCache<List<T>>(depth - 1) + FillCastCache<Queue<T>>(depth - 1));

Points Plain() => Points.Separate<double>(x, y);

Points Weighted() => Plain().WithWeights(weights);

internal readonly struct InverseGradient : IWeightFunction
{
    public T Weight<T>(T x, T y, ReadOnlySpan<T> theta, T gradientSquared)
        where T : unmanaged, IReal<T> => 1 / gradientSquared;
}
