using System.Xml.Linq;

namespace CurveFit.Embedded.Cli.Tests;

public class GaugeAndTrackTests
{
    [Theory]
    [InlineData("x", -0.7, 1.2)]
    [InlineData("y", -1.2, -0.7)]
    public void ABeamAlongZNeedsAnotherAxis(string axis, double impact, double z0)
    {
        string hits =
            "x,y,z,cxx,cyy,thickness\n"
            + string.Concat(Enumerable.Range(1, 5).Select(i => $"1.2,-0.7,{100 * i},1e-4,1e-4,0\n"));
        Assert.Contains("--axis x", Run.Of("track - --field 0 --momentum 5", hits).Error, StringComparison.Ordinal);
        var json = Run.Of($"track - --field 0 --momentum 5 --json --axis {axis}", hits).Ok();
        Assert.Equal(impact, json.Number("impactParameter"), 1e-9);
        Assert.Equal(z0, json.Number("z0"), 1e-9);
    }

    [Fact]
    public void ABeamThatDivergesIsNoTrackInABarrel()
    {
        string hits = string.Concat(Enumerable.Range(1, 5).Select(i => $"{1 + 5 * i},{2 + 4 * i},{100 * i}\n"));
        Run run = Run.Of("track - --field 0 --momentum 5 --sigma-rphi 0.005 --sigma-z 0.005 --thickness 0", hits);
        Assert.Contains("--axis x", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void TheDroppedHitsAreListed()
    {
        string hits = string.Concat(Enumerable.Range(1, 8).Select(i => $"{40 * i},0,{(i == 3 ? 9 : i)}\n"));
        var json = Run.Of("track - --field 2 --sigma-rphi 0.1 --sigma-z 0.1 --max-hit-chi-square 16 --json", hits).Ok();
        Assert.Equal((3, 9), (json.Number("dropped.0"), json.Number("degreesOfFreedom")));
    }

    [Theory]
    [InlineData("center pin")]
    [InlineData("max_bore")]
    public void ALabelOnRowAfterRowIsNoSummary(string label) =>
        FormatTests.IsTheRing(
            Run.Of(
                "fit - --json",
                "feature,x,y\n"
                    + string.Concat(RowsAndColumnsTests.Ring.Select((p, i) => $"{(i < 6 ? "rim" : label)},{p.X},{p.Y}\n"))
            )
        );

    [Theory]
    [InlineData("thickness (mm)")]
    [InlineData("Thickness [µm]")]
    public void AThicknessWithAUnitOfLengthIsRefused(string heading) =>
        Run.Of("track - --field 2 --sigma-rphi 1 --sigma-z 1", $"x,y,z,{heading}\n1,0,1,3\n2,0,2,3\n3,0,3,3\n")
            .IsRefused("radiation lengths");

    /// <summary>
    /// A helix of radius 1000 that leaves the origin along +x, turns clockwise, and rises by half its arc.
    /// </summary>
    private static readonly string Hits =
        "track,x,y,z\n"
        + string.Concat(
            Enumerable
                .Range(0, 8)
                .Select(i =>
                    $"t{i / 4},{1000 * Math.Sin(0.05 * (i % 4 + 1)):R},{1000 * Math.Cos(0.05 * (i % 4 + 1)) - 1000:R},{25 * (i % 4 + 1)}\n"
                )
        );

    [Theory]
    [InlineData("sphere", "radius", 2)]
    [InlineData("cylinder", "direction.2", 1)]
    [InlineData("cone", "apex.2", -12)]
    [InlineData("cone", "angle", 0.3302973548292537)] // 2·atan(1/6)
    [InlineData("ellipsoid --aligned --field-strength 6", "correction.8", 2)]
    [InlineData("plane", "normal.2", 1)]
    [InlineData("line3d", "direction.0", 1)]
    [InlineData("ellipsoid", "correction.4", 0.5)]
    public void EachShapeInSpaceHasItsFieldsItsReportAndARobustForm(string shape, string field, double expected)
    {
        using var scratch = new Scratch();
        string form = shape.StartsWith("ellipsoid", StringComparison.Ordinal) ? "" : "--form";
        var json = Run.Of(
                $"fit - --shape {shape} {form} --json --report {scratch["a.html"]} --plot {scratch["a.svg"]}",
                Points(shape)
            )
            .Ok();
        Assert.Equal(expected, json.Number(field), 1e-9);
        Assert.Equal(0, form == "" ? json.Number("rms") : json.Number("form"), 1e-12);
        Assert.Equal("svg", XDocument.Load(scratch["a.svg"]).Root!.Name.LocalName);
        json = Run.Of($"fit - --shape {shape} {form} --robust --json", Points(shape) + "1,1,0.7\n").Ok();
        Assert.Equal(expected, json.Number(field), 1e-9);
        Assert.Equal(1, json.Number("rejected"));
        Assert.Equal(1, Run.Of($"fit - --shape {shape} --json", "1,2,3\n1,2,3\n").Code);
    }

    [Theory]
    [InlineData("--probe-radius 0.5 --bore --nominal-diameter 6.05 --tolerance 0.1", 6, 0)]
    [InlineData("--probe-radius 0.5 --shaft --nominal-diameter 6.05 --tolerance 0.1", 4, 3)]
    [InlineData("", 5, 0)]
    public void TheDiameterAllowsForTheProbeAndIsChecked(string options, double diameter, int code)
    {
        Run run = Run.Of($"fit - --json {options}");
        Assert.Equal(code, run.Code);
        Assert.Equal(diameter, run.Json.Number("diameter"), 1e-12);
    }

    [Fact]
    public void TracksAreFittedByGroupWithAReport()
    {
        using var scratch = new Scratch();
        Run run = Run.Of(
            "track - --group track --field -2 --sigma-rphi 0.01 --sigma-z 0.02 --thickness 0.01 --pipe 20,0.002 "
                + $"--pipe 70,0.01 --json --report {scratch["a.html"]}",
            Hits
        );
        Assert.Equal((0, 2), (run.Code, run.JsonLines.Length));
        var json = run.JsonLines[1];
        Assert.Equal(1e-3, json.Number("curvature"), 1e-14);
        Assert.Equal(0.5, json.Number("cotTheta"), 1e-12);
        Assert.Equal(0.599584916, json.Number("pt"), 1e-9);
        Assert.Equal(
            (-1, 3, 25),
            (json.Number("charge"), json.Number("degreesOfFreedom"), json.At("covariance").GetArrayLength())
        );
        Assert.Contains("pT in GeV", File.ReadAllText(scratch["a.html"]), StringComparison.Ordinal);
        Assert.Equal(
            "outOfOrder",
            Run.Of("track - --field 2 --sigma-rphi 0.01 --sigma-z 0.02 --json", "40,0,4\n30,0,3\n20,0,2\n")
                .Json.Text("status")
        );
        Run.Of("track - --field 2", Hits).IsRefused("--sigma-rphi");
        Run.Of("track -", Hits).IsRefused("--field");
    }

    [Fact]
    public void SeveralFilesGiveARowEachAndABadOneStopsNoOther()
    {
        using var scratch = new Scratch();
        Run run = Run.Of([
            "roundness",
            scratch.Write("a.csv", Run.Clean),
            scratch["none.csv"],
            scratch.Write("b.csv", Run.Clean),
            "--csv",
        ]);
        Assert.Equal((2, 3), (run.Code, run.Lines.Length));
        Assert.StartsWith("file,status,count,roundness,diameter", run.Lines[0], StringComparison.Ordinal);
        Assert.Contains("none.csv: there is no such file", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--window 8")]
    public void AStreamFollowsAnEllipse(string options)
    {
        string text = string.Concat(Enumerable.Range(0, 20).Select(i => $"{3 * Math.Cos(i):R},{Math.Sin(i):R}\n"));
        Assert.Equal(
            3,
            Run.Of($"stream - --shape ellipse --every 20 --json {options}", text).Ok().Number("semiMajor"),
            1e-9
        );
    }

    [Theory]
    [InlineData("fit - --robsut", "Did you mean --robust?")]
    [InlineData("roundnes -", "Did you mean roundness?")]
    [InlineData("fit --json", "needs a FILE")]
    public void MistakesAreNamed(string arguments, string mention) => Run.Of(arguments).IsRefused(mention);

    [Fact]
    public void ZeroHasNoExponent() => Assert.Equal("0", Rounded.AtPlace(1e-17, -9));

    private static string Points(string shape) =>
        string.Concat(
            Enumerable
                .Range(0, 60)
                .Select(i =>
                {
                    (double height, double cos, double sin) = (
                        (i - 29.5) / 30,
                        2 * Math.Cos(2.4 * i),
                        2 * Math.Sin(2.4 * i)
                    );
                    double reach = Math.Sqrt(1 - height * height);
                    (double x, double y, double z) = shape switch
                    {
                        "cylinder" => (cos, sin, 3 * height),
                        "cone" => (cos * (1 + height / 4), sin * (1 + height / 4), 3 * height),
                        "plane" => (reach * cos, reach * sin, 0),
                        "line3d" => (height, 0, 0),
                        _ => (reach * cos, reach * sin, (shape == "sphere" ? 2 : 3) * height),
                    };
                    return $"{x:R},{y:R},{z:R}\n";
                })
        );
}
