using System.Text.Json;

namespace CurveFit.Embedded.Cli.Tests;

public class CommandTests
{
    private const string Gander = "1,7\n2,6\n5,8\n7,7\n9,5\n3,7\n";

    [Theory]
    [InlineData("--method kasa", 4.108761522345)]
    [InlineData("--method pratt", 4.911301596887)]
    [InlineData("--method taubin", 4.879212845616)]
    [InlineData("--method hyper", 4.827575176380)]
    [InlineData("--method graf", 4.469522509785)]
    [InlineData("", 4.714226037792)]
    [InlineData("--radius 5", 5)]
    public void EachMethodIsReached(string options, double radius)
    {
        JsonElement json = Run.Of($"fit - --json {options}", Gander).Ok();
        Assert.Equal(("ok", 6), (json.Text("status"), json.Number("count")));
        Assert.Equal(radius, json.Number("radius"), 1e-11);
        Assert.Equal(1 / radius, json.Number("curvature"), 1e-11);
    }

    [Fact]
    public void JsonCarriesTheLibrarysNumbersExactly()
    {
        var sample = new Sample([1, 2, 5, 7, 9], [7, 6, 8, 7, 5], [1, 2, 0.5, 0, 3]);
        CircleFit fit = CircleFitter.Fit(sample.View);
        CircleUncertainty errors = CircleFitter.Uncertainty(sample.View, fit, 0.5);
        JsonElement json = Run.Of("fit - --json --weight w --sigma 0.5", "w,x,y\n1,1,7\n2,2,6\n0.5,5,8\n0,7,7\n3,9,5\n")
            .Ok();
        string[] paths =
        [
            "count",
            "center.0",
            "center.1",
            "rms",
            "standardError.center.1",
            "standardError.radius",
            "standardError.curvature",
            "chiSquare",
        ];
        Assert.Equal(
            [
                4,
                fit.Circle.Center.X,
                fit.Circle.Center.Y,
                errors.Residuals.Rms,
                errors.CenterError.Y,
                errors.RadiusError,
                errors.CurvatureError,
                errors.Residuals.ChiSquare,
            ],
            paths.Select(path => json.Number(path))
        );
    }

    [Fact]
    public void ALineIsASuccessWithNulls()
    {
        Run run = Run.Of("fit - --json --sigma 1", "0,1\n1,3\n2,5\n4,9\n");
        Assert.Equal(("ok", 0), (run.Ok().Text("status"), run.Json.Number("curvature")));
        Assert.All(["center", "radius", "standardError.radius"], path =>
            Assert.Equal(JsonValueKind.Null, run.Json.At(path).ValueKind)
        );
        Assert.True(run.Json.Number("standardError.curvature") > 0);
        Assert.Contains("radius is not determined", run.Error, StringComparison.Ordinal);
        Assert.Equal(
            Math.Atan(2),
            Run.Of("fit - --json --shape line", "0,1\n1,3\n2,5\n").Ok().Number("direction"),
            1e-14
        );
    }

    [Theory]
    [InlineData("fit -", "1,2\n3,4\n", "tooFewPoints")]
    [InlineData("fit - --method kasa", "1,2\n3,4\n5,6\n", "collinear")]
    [InlineData("fit - --weight 3", "1,2,1\n3,4,-1\n5,0,1\n", "invalidWeights")]
    [InlineData("fit - --shape ellipse", "1,1\n2,0.5\n4,0.25\n0.5,2\n-1,-1\n", "notAnEllipse")]
    [InlineData("fit - --shape circle3d", "1,1,1\n2,2,2\n4,4,4\n", "collinear")]
    [InlineData("fit - --robust --min-radius 50", Run.Clean, "noConsensus")]
    [InlineData("roundness - --upr 15", Run.Clean, "undersampled")]
    public void DataThatAdmitNoFitExitWithOne(string command, string text, string status)
    {
        Run json = Run.Of(command + " --json", text);
        Run plain = Run.Of(command, text);
        Assert.Equal((1, status, 1, ""), (json.Code, json.Json.Text("status"), plain.Code, plain.Output));
        Assert.Contains("no fit", plain.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "start with a command")]
    [InlineData("fit", "needs a FILE")]
    [InlineData("fit no-such-file.csv", "no such file")]
    [InlineData("fit --robuts -", "no option --robuts")]
    [InlineData("fit - --upr 5", "no option --upr")]
    [InlineData("fit - --method best", "--method must be one of")]
    [InlineData("fit - --method direct", "--method direct does not apply")]
    [InlineData("fit - --shape ellipse --method pratt", "--method pratt does not apply")]
    [InlineData("fit - --shape ellipse --radius 2", "--radius")]
    [InlineData("fit - --method taubin --robust", "--robust")]
    [InlineData("fit - --threshold 1", "only with --robust")]
    [InlineData("fit - --sigma 1,5", "--sigma must be")]
    [InlineData("fit - --sigma -1", "--sigma must be")]
    [InlineData("fit - --columns x,z", "no column is named 'z'")]
    [InlineData("fit - --columns 1,1", "chosen twice")]
    [InlineData("fit - --columns 1,2,3", "--shape circle3d")]
    [InlineData("fit - --radians", "only with --polar")]
    [InlineData("fit - - --plot a.svg", "--plot takes one FILE")]
    [InlineData("stream - --window 5 --forget 0.9", "--forget cannot be used")]
    [InlineData("stream - --method geometric", "--window")]
    [InlineData("stream - --window 2", "--window must be")]
    [InlineData("roundness - --probe-radius 1", "--bore or --shaft")]
    [InlineData("roundness - --bore", "only with --probe-radius")]
    [InlineData("efficiency --tables --arc 90", "--arc cannot be used")]
    [InlineData("efficiency --figure 1", "--plot")]
    public void ABadOptionIsNamed(string command, string mention) => Run.Of(command).IsRefused(mention);

    [Theory]
    [InlineData("fit")]
    [InlineData("stream")]
    [InlineData("roundness")]
    [InlineData("efficiency")]
    public void HelpHasAnExample(string command) =>
        Assert.All([Run.Of("--help"), Run.Of($"{command} --help")], run =>
            Assert.Matches($"Example: .*curvefit {command} ", run.Output)
        );

    [Theory]
    [InlineData(12.34567, 0.00123, "12.3457 ± 0.0012")]
    [InlineData(-0.00001, 0.0996, "0.00 ± 0.10")]
    [InlineData(123456, 789, "123460 ± 790")]
    [InlineData(1.23456e-100, 2.2e-103, "(1.2346 ± 0.0022)e-100")]
    [InlineData(5e9, 7e10, "(0.5 ± 7.0)e10")]
    [InlineData(2.5, 0, "2.5 ± 0")]
    [InlineData(2.5, double.PositiveInfinity, "2.5")]
    public void AValueIsRoundedToItsError(double value, double error, string expected) =>
        Assert.Equal(expected, Rounded.WithError(value, error));

    [Theory]
    [InlineData("--sigma 0.001", 3, "too large for the given sigma")]
    [InlineData("--method kasa", 0.8, "Kasa's bias")]
    [InlineData("", 0.05, "radius is not determined")]
    public void DoubtfulFitsGetAWarning(string options, double arc, string warning)
    {
        Assert.Contains(
            warning,
            Run.Of($"fit - {options}", Sample.Arc(new(1), 200, arc, 0.01)).Error,
            StringComparison.Ordinal
        );
        Assert.Empty(Run.Of("fit - --sigma 0.01 --method kasa", Sample.Arc(new(1), 200, 6, 0.01)).Error);
    }

    [Fact]
    public void GroupsAreTextAndNeedNotBeAdjacent()
    {
        const string Text =
            "event,x,y\n9007199254740993,1,0\n9007199254740992,2,0\n9007199254740993,0,1\n007,5,5\n9007199254740992,0,2\n9007199254740993,-1,0\n9007199254740992,-2,0\n";
        Run run = Run.Of("fit - --group event --json", Text);
        Assert.Equal(
            [("9007199254740993", "ok"), ("9007199254740992", "ok"), ("007", "tooFewPoints")],
            run.JsonLines.Select(json => (json.Text("group"), json.Text("status")))
        );
        Assert.Equal((1, 2), (run.Code, Math.Round(run.JsonLines[1].Number("radius"), 12)));

        string[] table = Run.Of("fit - --group event --csv", Text).Lines;
        Assert.Equal(
            "group,status,count,centerX,centerY,centerErrorX,centerErrorY,radius,radiusError,curvature,curvatureError,rms,"
                + "diameter,diameterError,pass,unit,warnings",
            table[0]
        );
        Assert.Equal("007,tooFewPoints,1,,,,,,,,,,,,,,", table[3]);
    }

    [Fact]
    public void ShapesHaveTheirFixedFields()
    {
        JsonElement ellipse = Run.Of(
                "fit - --json --shape ellipse --method direct",
                Sample.On(new(new(1, 2), 3, 2, 2.5), new(1), 9)
            )
            .Ok();
        Assert.Equal(
            [1, 2, 3, 2, 2.5],
            "center.0 center.1 semiMajor semiMinor angle"
                .Split(' ')
                .Select(path => Math.Round(ellipse.Number(path), 10))
        );
        JsonElement space = Run.Of("fit - --json --shape circle3d", "z,y,x\n2,0,7\n0,2,7\n-2,0,7\n").Ok();
        Assert.Equal(
            [7, 0, 1, 0, 2],
            "center.0 center.2 normal.0 normal.1 radius".Split(' ').Select(path => Math.Round(space.Number(path), 10))
        );
        JsonElement robust = Run.Of("fit - --json --robust", Run.Clean + "3.25,1\n9,9\n").Ok();
        Assert.Equal(
            [2.5, 6, 1],
            "radius count rejected".Split(' ').Select(path => Math.Round(robust.Number(path), 10))
        );
    }

    [Fact]
    public void RoundnessHasItsOwnExitCodeForAFailedPart()
    {
        Sample lobed = Sample.Polar(Enumerable.Range(0, 360).Select(i => i * Math.Tau / 360), t =>
            10 + 0.01 * Math.Cos(15 * t)
        );
        Run passed = Run.Of(
                "roundness - --json --upr 15 --probe-radius 1 --bore --harmonics 20 --tolerance 0.011",
                lobed
            ),
            failed = Run.Of("roundness - --tolerance 0.011", lobed);
        string[] paths =
        [
            "leastSquares.diameter",
            "minimumZone.roundness",
            "maximumInscribed.diameter",
            "minimumCircumscribed.diameter",
            "harmonics.15",
        ];
        Assert.Equal([22, 0.01, 21.99, 22.01, 0.01], paths.Select(path => Math.Round(passed.Ok().Number(path), 8)));
        Assert.Equal(3, failed.Code);
        Assert.Contains("FAIL", failed.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--window 10")]
    [InlineData("--window 10 --method hyper")]
    [InlineData("--forget 0.3")]
    public void AStreamFollowsAChangeAndSkipsDamage(string options)
    {
        string Rows(double radius) =>
            string.Concat(Sample.Arc(new(1), 40, 40, 0, radius).All.Select(point => $"{point.X:R} {point.Y:R}\n"));
        Run run = Run.Of($"stream - --json --every 40 {options}", Rows(1) + "1 oops\nnan 2\n" + Rows(2) + "1 1\n");
        Assert.Equal(
            [(40, 1), (80, 2)],
            run.JsonLines.Select(json => (json.Number("seen"), Math.Round(json.Number("radius"), 9)))
        );
        Assert.Equal(0, run.Code);
        Assert.All(["line 41", "line 42", "skipped 2"], mention =>
            Assert.Contains(mention, run.Error, StringComparison.Ordinal)
        );
    }
}
