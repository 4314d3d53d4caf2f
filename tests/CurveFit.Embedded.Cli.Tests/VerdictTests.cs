using System.Text.Json;

namespace CurveFit.Embedded.Cli.Tests;

/// <summary>The files in tests/cases/gauges. The right zones are those of a multi-start constrained search.</summary>
public class VerdictTests
{
    [Fact]
    public void AShortBoreGetsItsZone() =>
        Assert.Equal(
            0.00468416,
            Fit("zone-not-converged --shape cylinder --form --tolerance 0.05 --json").Ok().Number("form"),
            1e-8
        );

    [Fact]
    public void AFalseMinimumDoesNotFailAGoodBore() =>
        Assert.Equal(
            0.0121337,
            Fit("zone-local-minimum --shape cylinder --form --tolerance 0.0123 --json").Ok().Number("form"),
            1e-7
        );

    [Fact]
    public void AFailureThatIsNotProvenSaysSo()
    {
        Run run = Fit("zone-local-minimum --shape cylinder --form --tolerance 0.012133");
        Assert.Equal(3, run.Code);
        Assert.Contains("0.01213 (best found)", run.Output, StringComparison.Ordinal);
        Assert.Contains("0.012134, exceeds", run.Output, StringComparison.Ordinal);
        Assert.Contains("could not prove", run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("fit three-points --shape plane --form --tolerance 1", "noVerdict")]
    [InlineData("roundness three-points --tolerance 1", "noVerdict")]
    [InlineData("fit face --shape plane --envelope --outward 1,0,0", "noEnvelope")]
    public void WhatIsUnknownIsNeitherAPassNorAFail(string command, string warning)
    {
        Run run = Gauge($"{command} --json");
        Assert.Equal(1, run.Code);
        Assert.Contains(warning, run.Output, StringComparison.Ordinal);
        Assert.DoesNotContain("\"pass\"", run.Output, StringComparison.Ordinal);
    }

    /// <summary>The corners of the face lie at z = 5, and its middle at 5.01.</summary>
    [Theory]
    [InlineData("0,0,1", 4.01, 4.002)]
    [InlineData("0,0,-1", 6, 6.002)]
    public void AFaceIsMovedByItsProbe(string outward, double tangent, double mean)
    {
        JsonElement run = Fit($"face --shape plane --envelope --outward {outward} --probe-radius 1 --json").Ok();
        Assert.Equal(tangent, run.Number("tangent.point.2"), 1e-12);
        Assert.Equal(mean, run.Number("point.2"), 1e-12);
        Assert.Equal(outward == "0,0,1" ? 1 : -1, run.Number("tangent.normal.2"), 1e-12);
    }

    /// <summary>The cone r = 0.75z has a half angle whose sine is 0.6.</summary>
    [Fact]
    public void SoIsACone()
    {
        JsonElement run = Fit("cone --shape cone --probe-radius 0.6 --shaft --json").Ok();
        Assert.Equal(6 - 0.75, run.Number("radius"), 1e-9);
        Assert.Equal(1, run.Number("apex.2"), 1e-9);
    }

    [Fact]
    public void AVerdictInWhichThePointsPlayNoPartIsRefused()
    {
        Run run = Fit("known-radius-pass --shape cylinder --radius 10.5 --nominal-diameter 21 --tolerance 0.001");
        Assert.Equal(2, run.Code);
        Assert.Contains("no part", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void AVerdictAfterRejectionsGivesTheFigureForAllThePoints() =>
        Assert.Contains(
            "the flatness is 0.0231",
            Fit("robust-form-pass --shape plane --form --tolerance 0.01 --robust").Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void EachComponentHasItsOwnError()
    {
        string normal = Fit("summary-error-bars --shape plane")
            .Output.Split('\n')
            .Single(line => line.StartsWith("  normal", StringComparison.Ordinal));
        Assert.Equal(3, normal.Split(',').Select(component => component.Split('±')[1]).Distinct().Count());
    }

    [Fact]
    public void APatternGivesALineForEachFile()
    {
        string pattern = Path.Combine(Repository.Root, "tests", "cas?s", "gauges", "zone-*.csv");
        Run run = Run.Of(["fit", pattern, "--shape", "cylinder", "--form", "--tolerance", "0.01"]);
        Assert.Equal(3, run.Code);
        Assert.Matches("^.*zone-local-minimum.*FAIL.*\n.*zone-not-converged.*PASS.*\n$", run.Output);
        Assert.Equal(2, Run.Of(["fit", pattern + "?"]).Code);
    }

    private static Run Fit(string command) => Gauge($"fit {command}");

    private static Run Gauge(string command)
    {
        string[] words = command.Split(' ');
        words[1] = Path.Combine(Repository.Root, "tests/cases/gauges", words[1] + ".csv");
        return Run.Of(words);
    }
}
