using Xunit.Abstractions;

namespace CurveFit.Embedded.Tests;

/// <summary>A fit is right, or it warns, or it is refused. These are the rates over <see cref="Situations"/>.</summary>
public class TrustTests(ITestOutputHelper output)
{
    private const int Seeds = 100;

    /// <summary>A fit, and its distance from the truth in standard errors.</summary>
    private sealed record Verdict(
        FitStatus Status,
        FitWarnings Warnings,
        ResidualSummary Residuals,
        long Kept,
        double Pull
    )
    {
        public bool IsSilent => Status == FitStatus.Ok && Warnings == FitWarnings.None;

        /// <summary>Twice the 95% interval: about four standard errors, and more for few points.</summary>
        public bool IsCovered => !(Pull > 2 * Residuals.CoverageFactor);
    }

    [Theory]
    [InlineData("plate", "Plane")]
    [InlineData("wall in scan lines", "Plane")]
    [InlineData("ball", "Sphere")]
    [InlineData("bore in rings", "Cylinder")]
    [InlineData("pipe in scan lines", "Cylinder")]
    public void GoodDataAreRightAndGetNoWarning(string situation, string shape)
    {
        Assert.InRange(Faults(situation, shape, isRobust: false, IsRight), 0, 3);
        Assert.InRange(Faults(situation, shape, isRobust: true, IsRight), 0, 3);
    }

    [Theory]
    [InlineData("plate with step", "Plane")]
    [InlineData("plate under film", "Plane")]
    [InlineData("ring with land", "circle")]
    [InlineData("stepped shaft", "Cylinder")]
    [InlineData("pipe on floor", "Cylinder")]
    [InlineData("ball among strays", "Sphere")]
    [InlineData("edge with step", "line")]
    [InlineData("oval with land", "ellipse")]
    [InlineData("ring with land", "circle in space")]
    [InlineData("stepped cone", "Cone")]
    [InlineData("ball among strays", "Ellipsoid")]
    public void ASecondSurfaceIsLeftOut(string situation, string shape) =>
        Assert.InRange(Faults(situation, shape, isRobust: true, IsRight), 0, 5);

    [Theory]
    [InlineData("lobed ring", "circle")]
    [InlineData("twisted plate", "Plane")]
    public void FormErrorIsKept(string situation, string shape) =>
        Assert.InRange(
            Faults(
                situation,
                shape,
                isRobust: true,
                (fit, part) => fit.IsCovered && fit.Kept >= 0.95 * part.Good.Length
            ),
            0,
            3
        );

    [Theory]
    [InlineData("one ring", "Sphere", false)]
    [InlineData("one ring", "Sphere", true)]
    [InlineData("one line", "Plane", false)]
    [InlineData("one line", "Plane", true)]
    [InlineData("two lines", "Cylinder", false)]
    [InlineData("two lines", "Cylinder", true)]
    [InlineData("four spots", "Cylinder", false)]
    [InlineData("two rings of four", "Cylinder", false)]
    [InlineData("two spots", "circle", false)]
    [InlineData("lobed arc", "circle", false)]
    [InlineData("several balls", "Sphere", true)]
    [InlineData("four spots", "ellipse", false)]
    [InlineData("two rings", "Ellipsoid", false)]
    [InlineData("two spots", "circle in space", false)]
    [InlineData("two lines", "Cone", false)]
    [InlineData("one ring among strays", "Sphere", true)]
    [InlineData("one line among strays", "Plane", true)]
    public void DataThatDoNotSettleTheShapeAreNeverSilentlyWrong(string situation, string shape, bool isRobust) =>
        Assert.InRange(Faults(situation, shape, isRobust, (fit, _) => !fit.IsSilent || fit.IsCovered), 0, 3);

    [Theory]
    [InlineData("ball among strays", "Sphere", false)]
    [InlineData("stepped shaft", "Cylinder", false)]
    [InlineData("stepped shaft", "Cylinder", true)]
    [InlineData("ring with land", "circle", false)]
    public void AKnownRadiusOrAxisIsHeld(string situation, string shape, bool isAxis)
    {
        RobustOptions known = isAxis ? new() { Axis = new(0, 0, 2) } : new() { Radius = 1 };
        Assert.InRange(Faults(situation, shape, isRobust: true, IsRight, known), 0, 5);
    }

    [Fact]
    public void AKnownRadiusThatAllowsAMirrorImageIsAmbiguous()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            Points spots = Part.View(Situations.Draw("two spots", new(seed)).All).XY;
            CircleUncertainty circle =
                CircleFitter.Uncertainty(spots, CircleFitter.Fit(spots, new CircleFitOptions { Radius = 1 }));
            Assert.True(!circle.IsUsable || circle.Warnings.HasFlag(FitWarnings.Ambiguous));

            Points3 lines = Part.View(Situations.Draw("two lines", new(seed)).All);
            SurfaceFit fit = SurfaceFitter.Fit(lines, SurfaceKind.Cylinder, new() { Radius = 1, Axis = new(0, 0, 1) });
            Assert.True(!fit.IsUsable || SurfaceFitter.Uncertainty(lines, fit).Warnings.HasFlag(FitWarnings.Ambiguous));
        }
    }

    /// <summary>Five points on a sphere leave one degree of freedom, and two standard errors cover 71%.</summary>
    [Theory]
    [InlineData(5, 12.706)]
    [InlineData(6, 4.303)]
    [InlineData(9, 2.571)]
    [InlineData(34, 2.042)]
    public void TheCoverageFactorIsStudentsAndCovers(int count, double tabulated)
    {
        Verdict[] fits =
        [
            .. Enumerable.Range(0, 2000).Select(
                seed => Fit(Situations.Draw("ball", new(seed)).Good[..count], "Sphere", false, default)
            ).Where(fit => fit.Status == FitStatus.Ok),
        ];
        Assert.Equal(tabulated, fits[0].Residuals.CoverageFactor, 1e-3);
        Assert.InRange(fits.Average(fit => fit.Pull < fit.Residuals.CoverageFactor ? 1 : 0), 0.935, 0.965);
    }

    [Theory]
    [InlineData(0.5, Math.Tau)]
    [InlineData(2, Math.Tau)]
    [InlineData(10, Math.PI)]
    public void FivePointsGiveTheirCylinderAsOftenAsTheSearchCountsOn(double length, double arc)
    {
        double share = Enumerable.Range(0, 2000).Average(seed =>
        {
            var part = new Part(new(seed), SurfaceKind.Cylinder) { Length = length, Arc = arc };
            Point3[] five = part.Points(5);
            Scalar[] others = [.. five[1..].Select(p => p - five[0]).SelectMany(p => new Scalar[] { p.X, p.Y, p.Z })];
            FivePointCylinder.Solve<Scalar>(others, out LaneCoefficients<Scalar> cylinder);
            return Math.Abs(2 * Math.Abs(cylinder.A.Value) - 1) < 1e-3 ? 1 : 0;
        });
        output.WriteLine($"{share:P0}");
        Assert.InRange(share, FivePointCylinder.Yield, 1);
    }

    private static bool IsRight(Verdict fit, Measured part) =>
        fit.IsSilent && fit.IsCovered && fit.Residuals.Rms < 2 * part.Noise;

    private int Faults(
        string situation,
        string shape,
        bool isRobust,
        Func<Verdict, Measured, bool> isGood,
        RobustOptions options = default
    )
    {
        int faults = Enumerable.Range(0, Seeds).Select(seed => Situations.Draw(situation, new(seed))).Count(
            part => !isGood(Fit(part.All, shape, isRobust, options), part)
        );
        output.WriteLine($"{situation}, {shape}: {faults} faults in {Seeds}");
        return faults;
    }

    private static Verdict Fit(Point3[] all, string shape, bool isRobust, RobustOptions options)
    {
        Points3 points = Part.View(all);
        Points flat = points.XY;
        (double[] weights, double[] workspace) =
            (new double[all.Length], new double[RobustFitter.Circle3WorkspaceLength(all.Length)]);
        static double Pull(double value, double truth, double error) =>
            value == truth ? 0 : Math.Abs(value - truth) / error;
        static Verdict Round(CircleFit fit, CircleUncertainty errors, double curvature) =>
            new(
                fit.Status,
                errors.Warnings,
                errors.Residuals,
                fit.Count,
                curvature == 0 ? 0 : Pull(fit.Circle.Radius, 1, errors.RadiusError)
            );
        switch (shape)
        {
            case "circle" or "line" when isRobust:
                RobustCircleFit ring =
                    shape == "line"
                        ? RobustFitter.FitLine(flat, weights, workspace)
                        : RobustFitter.FitCircle(flat, weights, workspace, options);
                return Round(ring.Fit, ring.Uncertainty, shape == "line" ? 0 : 1);
            case "circle":
                CircleFit circle = CircleFitter.Fit(flat);
                return Round(circle, CircleFitter.Uncertainty(flat, circle), 1);
            case "ellipse":
                RobustEllipseFit oval = isRobust ? RobustFitter.FitEllipse(flat, weights, workspace) : default;
                EllipseFit ellipse = isRobust ? oval.Fit : EllipseFitter.Fit(flat);
                EllipseUncertainty bars = isRobust ? oval.Uncertainty : EllipseFitter.Uncertainty(flat, ellipse);
                return new(
                    ellipse.Status,
                    bars.Warnings,
                    bars.Residuals,
                    ellipse.Count,
                    Pull(ellipse.Ellipse.SemiMajor, 1, bars.SemiMajorError)
                );
            case "circle in space":
                RobustCircle3Fit hoop = isRobust ? RobustFitter.FitCircle3(points, weights, workspace) : default;
                Circle3Fit spatial = isRobust ? hoop.Fit : Circle3Fitter.Fit(points, workspace);
                return Round(
                    spatial.InPlane,
                    isRobust ? hoop.Uncertainty : Circle3Fitter.Uncertainty(points, spatial, workspace),
                    1
                );
        }

        SurfaceKind kind = Enum.Parse<SurfaceKind>(shape);
        RobustSurfaceFit robust =
            isRobust ? RobustFitter.FitSurface(points, kind, weights, workspace, options) : default;
        SurfaceFit fit = isRobust ? robust.Fit : SurfaceFitter.Fit(points, kind);
        SurfaceUncertainty errors = isRobust ? robust.Uncertainty : SurfaceFitter.Uncertainty(points, fit);
        double tilt = SurfaceTests.Length(fit.Surface.Direction.Cross(new(0, 0, 1)));
        double lean = tilt < 1e-12 ? 0 : tilt / SurfaceTests.Length(errors.DirectionError);
        return new(fit.Status, errors.Warnings, errors.Residuals, fit.Count, kind switch
        {
            SurfaceKind.Plane or SurfaceKind.Cone => lean,
            SurfaceKind.Ellipsoid => Pull(fit.Surface.Center.Z, 0, errors.CenterError.Z),
            _ when options.Radius is not null => Math.Abs(fit.Surface.Radius - 1) < 1e-12 ? 0 : double.MaxValue,
            SurfaceKind.Sphere => Pull(fit.Surface.Radius, 1, errors.RadiusError),
            _ => Math.Max(lean, Pull(fit.Surface.Radius, 1, errors.RadiusError)),
        });
    }
}
