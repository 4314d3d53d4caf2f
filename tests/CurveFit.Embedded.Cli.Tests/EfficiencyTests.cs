using System.Text.Json;
using System.Xml.Linq;

namespace CurveFit.Embedded.Cli.Tests;

public class EfficiencyTests
{
    /// <summary>
    /// Each cell is the median of seven runs. One circle in a million is huge for the half circle at σ = 0.2 R, and
    /// would decide a plain mean.
    /// </summary>
    [Fact]
    public void ThePapersTablesAreReproduced()
    {
        JsonElement[][] runs =
        [
            .. Enumerable
                .Range(1, 7)
                .Select(seed => Run.Of($"efficiency --tables --json --trials 30000 --seed {seed}").JsonLines),
        ];
        Assert.Equal(19, runs[0].Length);
        for (int row = 0; row < runs[0].Length; row++)
        {
            foreach (JsonProperty published in runs[0][row].At("published").EnumerateObject())
            {
                double ours = runs.Select(run => run[row].Number($"center.{published.Name}")).Order().ElementAt(3);
                bool isStable = published.Name == "kasa" || runs[0][row].At("stable").GetBoolean();
                Assert.True(
                    isStable
                        ? Math.Abs(ours - published.Value.GetDouble()) <= 0.02
                        : ours < runs[0][row].Number("center.kasa"),
                    $"row {row}, {published}: {ours}"
                );
            }
        }
    }

    [Theory]
    [InlineData("cartesian")]
    [InlineData("radial")]
    public void EveryMethodIsEfficientAtSmallNoise(string model)
    {
        JsonElement json = Run.Of($"efficiency --json --arc 120 --noise 1e-5 --points 9 --trials 50000 --model {model}")
            .Ok();
        foreach (
            string path in Names.CircleMethods.Keys.SelectMany(method =>
                new[] { $"center.{method}", $"curvature.{method}" }
            )
        )
        {
            Assert.InRange(json.Number($"standardError.{path}"), 0.004, 0.007);
            Assert.Equal(1, json.Number(path), 4 * json.Number($"standardError.{path}"));
        }
    }

    [Fact]
    public void KasaCollapsesOnAFlatArcWherePrattDoesNot()
    {
        double height = 1 - double.CosPi(5.0 / 180);
        JsonElement json = Run.Of($"efficiency --json --arc 10 --noise {0.3 * height:R} --trials 20000").Ok();
        Assert.InRange(json.Number("curvature.kasa"), 0, 0.15);
        Assert.InRange(json.Number("curvature.pratt"), 0.95, 1.03);
        Assert.InRange(json.Number("bias.radius.kasa"), -1, -0.3);
    }

    [Fact]
    public void TheNumberOfCoresChangesNothingAndTheSeedDoes()
    {
        const string Command = "efficiency --json --trials 9999 --noise 0.1";
        Assert.Equal(Run.Of($"{Command} --threads 1"), Run.Of($"{Command} --threads 7"));
        Assert.NotEqual(
            Run.Of(Command).Ok().Number("center.kasa"),
            Run.Of($"{Command} --seed 2").Ok().Number("center.kasa")
        );
    }

    [Fact]
    public void AFigureHasACellForEachSetting()
    {
        using var scratch = new Scratch();
        Assert.Equal(0, Run.Of($"efficiency --figure 3 --trials 50 --plot {scratch["f.svg"]}").Code);
        Assert.Equal(
            2 * 400 + 11,
            XDocument
                .Load(scratch["f.svg"])
                .Descendants()
                .Count(element => element.Name.LocalName == "rect" && element.HasElements)
        );
    }
}
