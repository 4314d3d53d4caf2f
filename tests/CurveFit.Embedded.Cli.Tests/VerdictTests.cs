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

    private static Run Fit(string command)
    {
        string[] words = command.Split(' ');
        return Run.Of(["fit", Path.Combine(Repository.Root, "tests/cases/gauges", words[0] + ".csv"), .. words[1..]]);
    }
}
