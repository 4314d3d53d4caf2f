using System.Text.Json;

namespace CurveFit.Embedded.Cli.Tests;

/// <summary>The files in tests/cases/fits. The right radii are those of a multi-start fit of the good points.</summary>
public class DoubtfulFitTests
{
    [Theory]
    [InlineData("pixel-arc --robust", "radius", 10.096, 0.3)]
    [InlineData("each-twice --robust", "radius", 10.0037, 1e-3)]
    [InlineData("rest-then-turn --robust", "radius", 9.9993, 0.01)]
    [InlineData("quantised-refused --robust", "radius", 10.0186, 0.01)]
    [InlineData("pipe-on-wall --robust", "radius", 9.893, 0.03)]
    [InlineData("minority --robust --threshold 0.1", "radius", 9.9975, 0.002 * 10)]
    [InlineData("local-min", "rms", 2.796, 1e-3)]
    [InlineData("local-min", "center.0", 2.75, 5e-3)]
    [InlineData("mirror-saddle --shape ellipse", "semiMajor", 5.469, 5e-4)]
    [InlineData("mirror-saddle --shape ellipse", "rms", 0.547, 5e-4)]
    [InlineData("five-point-ellipse --shape ellipse", "semiMajor", 10.0145, 5e-5)]
    [InlineData("five-point-ellipse --shape ellipse --method direct", "semiMinor", 9.8750, 5e-5)]
    [InlineData("pipe-on-floor --shape cylinder --robust", "radius", 0.05, 6e-4)]
    [InlineData("pipe-on-floor --shape cylinder --robust --radius 0.05", "rejected", 225, 3)]
    [InlineData("pipe-scanlines-robust --shape cylinder --robust", "radius", 0.1, 1.5e-3)]
    [InlineData("accel-six-faces --shape ellipsoid --aligned", "center.1", -35, 1.2)]
    public void TheAnswerIsRight(string command, string path, double expected, double tolerance) =>
        Assert.Equal(expected, Fit(command).Ok().Number(path), tolerance);

    [Theory]
    [InlineData("six-one-outlier --robust", "tooFewToJudge")]
    [InlineData("filled-disc", "blob")]
    [InlineData("short-ellipse-arc --shape ellipse", "sizeNotDetermined")]
    [InlineData("half-stem-slice --shape circle3d", "notPlanar")]
    [InlineData("each-twice --sigma 0.0001", "residualsAboveSigma")]
    [InlineData("pipe-two-scanlines --shape cylinder", "ambiguous")]
    [InlineData("two-rings --shape cylinder", "ambiguous")]
    [InlineData("depth-terrace --shape plane --robust --threshold 0.5", "thresholdTooFine")]
    public void ADoubtIsNamed(string command, string code)
    {
        Run run = Fit(command);
        Assert.Contains(code, Codes(run.Ok()));
        Assert.Contains("warning: ", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mag-spikes", "--robust")]
    [InlineData("accel-six-faces", "--aligned")]
    public void TheAdviceForARefusedEllipsoidWorks(string file, string option)
    {
        Assert.Contains($"use {option}", Fit($"{file} --shape ellipsoid").Error, StringComparison.Ordinal);
        Assert.Equal(0, Fit($"{file} --shape ellipsoid {option}").Code);
    }

    [Fact]
    public void ASparseRingNeedsItsFramesArea()
    {
        string file = Path.Combine(Repository.Root, "tests/cases/fits/sparse-ring.csv");
        Assert.Contains("--area", Run.Of(["find", file]).Error, StringComparison.Ordinal);
        Assert.Contains("5.68 ±", Run.Of(["find", file, "--area", "2304"]).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ChanceIsNoCircle()
    {
        Run run = Fit("no-circle --robust --threshold 0.02");
        Assert.Equal((1, "noConsensus"), (run.Code, run.Json.Text("status")));
    }

    [Fact]
    public void TheDirectFitIsNotCalledTheBest() =>
        Assert.Contains("not the closest", Fit("direct-hint --shape ellipse").Error, StringComparison.Ordinal);

    [SeededProperty(100)]
    public void GoodDataGetNoWarning(Seed seed)
    {
        Random random = seed.Random();
        Sample ring = Sample.Arc(random, random.Next(15, 100), random.Between(2, Math.Tau), 0.005);
        Sample oval = Sample
            .On(new(default, 1, 0.6, 1), random, random.Next(15, 100), random.Between(4, Math.Tau))
            .Noisy(random, 0.005);
        Assert.Empty(Codes(Run.Of("fit - --json --sigma 0.005", ring).Ok()));
        Assert.Empty(Codes(Run.Of("fit - --json --robust --max-trials 64", ring).Ok()));
        Assert.Empty(Codes(Run.Of("fit - --json --shape ellipse", oval).Ok()));
    }

    [Fact]
    public void FindListsTheBestSupportedFirstAndLabelsThePoints()
    {
        using var scratch = new Scratch();
        var random = new Random(3);
        Sample points = Sample
            .Arc(random, 30, Math.Tau, 0.01, 2, new(1, 1))
            .Then(Sample.Arc(random, 50, Math.Tau, 0.01, 3));
        Run run = Run.Of($"find - --json --plot {scratch["a.svg"]} --residuals {scratch["a.csv"]}", points);
        Assert.Equal([3, 2], run.JsonLines.Select(circle => Math.Round(circle.Number("radius"), 1)));
        Assert.EndsWith(",1", File.ReadLines(scratch["a.csv"]).Last(), StringComparison.Ordinal);
        Assert.Contains("<circle", File.ReadAllText(scratch["a.svg"]), StringComparison.Ordinal);
        Run none = Run.Of("find - --json --min-radius 4", points);
        Assert.Equal((1, ""), (none.Code, none.Output));
    }

    private static IEnumerable<string?> Codes(JsonElement json) =>
        json.At("warnings").EnumerateArray().Select(code => code.GetString());

    private static Run Fit(string command)
    {
        string[] words = command.Split(' ');
        return Run.Of([
            "fit",
            Path.Combine(Repository.Root, "tests/cases/fits", words[0] + ".csv"),
            "--json",
            .. words[1..],
        ]);
    }
}
