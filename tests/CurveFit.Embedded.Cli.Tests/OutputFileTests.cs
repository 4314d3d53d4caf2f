using System.Globalization;
using System.Xml.Linq;

namespace CurveFit.Embedded.Cli.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("fit", 6, 1)]
    [InlineData("fit --robust", 3, 1e-120)]
    [InlineData("fit --shape ellipse", 6, 1e120)]
    [InlineData("fit --shape line", 0.1, 1)]
    [InlineData("roundness", 6, 1)]
    public void ThePlotHoldsThePointsAndTheResidualsAreTheirs(string command, double arc, double scale)
    {
        Sample sample = Sample
            .Arc(new(1), 40, arc, 0.001)
            .Then(new([0.3], [0.2]))
            .Map(p => new(scale * (p.X + 5), scale * p.Y));
        Assert.Equal(0, WriteAll(command, sample).Code);
        string plot = File.ReadAllText(scratch["p.svg"]);
        string page = File.ReadAllText(scratch["r.html"]);
        string marks = string.Concat(
            XDocument.Parse(plot).Descendants().Select(element => element.Attribute("d")?.Value)
        );
        Assert.Equal(41, marks.Count(character => character == 'M'));
        Assert.Equal(
            command.Contains("robust", StringComparison.Ordinal),
            page.Contains("Crosses are points left out", StringComparison.Ordinal)
        );
        Assert.Contains(plot, page, StringComparison.Ordinal);
        Assert.DoesNotMatch("NaN|Infinity|<script|src=|href=", page);

        double[][] rows =
        [
            .. File.ReadLines(scratch["r.csv"])
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        Assert.Equal(
            sample.All.Select((point, i) => (i + 1.0, point)),
            rows.Select(row => (row[0], new Point2(row[1], row[2])))
        );
        if (command == "fit")
        {
            Circle circle = CircleFitter.Fit(sample.View).Circle;
            Assert.All(rows, row =>
                Assert.Equal(circle.Center.DistanceTo(new(row[1], row[2])) - circle.Radius, row[3], 1e-12)
            );
        }
    }

    [SeededProperty(300)]
    public void AnyFitCanBeDrawn(Seed seed)
    {
        Random random = seed.Random();
        Run run = WriteAll(
            random.GetItems(
                ["fit", "fit --robust", "fit --shape line", "fit --shape ellipse --method direct", "roundness"],
                1
            )[0],
            random.HostileSample()
        );
        Assert.True(run.Code != 0 ? run.Error.Length > 0 : XDocument.Load(scratch["p.svg"]).Root is not null);
    }

    [Fact]
    public void APageForManyPointsStaysSmall()
    {
        Assert.Equal(0, Run.Of($"fit - --report {scratch["r.html"]}", Sample.Arc(new(1), 200_000, 6, 0.1)).Code);
        Assert.InRange(new FileInfo(scratch["r.html"]).Length, 50_000, 400_000);
    }

    [Fact]
    public void TextFromTheFileStaysText()
    {
        string input = scratch.Write("a&b.csv", Run.Clean.Replace("x,y", "</svg><script>alert(1)</script>\u001b[2J,y"));
        Assert.Equal(0, Run.Of(["fit", input, "--report", scratch["r.html"], "--plot", scratch["p.svg"]]).Code);
        Assert.DoesNotMatch("<script|\u001b|a&b", File.ReadAllText(scratch["r.html"]));
        Assert.Contains(XDocument.Load(scratch["p.svg"]).Descendants(), element =>
            element.Value == "</svg><script>alert(1)</script>\\u001b[2J"
        );

        const string Groups = "g,x,y\n=1+1,0,0\n\"@a,\"\"b\",0,0\n-5,0,0\n\u001b[31m,0,0\n";
        Assert.Equal(
            ["group", "'=1+1", "\"'@a,\"\"b\"", "-5", "\\u001b[31m"],
            Run.Of("fit - --group g --csv", Groups).Lines.Select(line => line.Split(",too")[0].Split(",status")[0])
        );
        Assert.DoesNotContain('\u001b', Run.Of("fit - --group g", Groups).Output);
        Assert.Equal("\u001b[31m", Run.Of("fit - --group g --json", Groups).JsonLines[3].Text("group"));
    }

    [Fact]
    public void TheInputIsNeverOverwritten()
    {
        string input = scratch.Write("in.csv", Run.Clean);
        Run.Of(["fit", input, "--residuals", scratch["sub/../in.csv"]]).IsRefused("this is the input");
        Run.Of(["fit", input, "--plot", scratch["a"], "--report", scratch["a"]]).IsRefused("two outputs");
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(scratch["link.csv"], "in.csv");
            Directory.CreateSymbolicLink(scratch["here"], ".");
            Run.Of(["fit", scratch["link.csv"], "--plot", scratch["here/in.csv"]]).IsRefused("this is the input");
        }

        Assert.Equal(Run.Clean, File.ReadAllText(input));
    }

    [Fact]
    public void AFailedRunLeavesOldFilesWholeAndNoNewOnes()
    {
        string old = scratch.Write("r.html", "old");
        Assert.Equal(1, Run.Of($"fit - --report {old} --plot {scratch["p.svg"]}", "1,2\n3,4\n").Code);
        Run.Of($"fit - --report {old} --plot {scratch["none/p.svg"]}").IsRefused("folder does not exist");
        Assert.Throws<UserError>(() =>
        {
            using var files = new OutputFiles();
            files.Write(old, writer => writer.Write("new"));
            files.Write(scratch["p.svg"], _ => throw new IOException("No space left on device"));
            files.Commit();
        });
        Assert.Equal(("r.html", "old"), (Assert.Single(scratch.Names), File.ReadAllText(old)));
    }

    private Run WriteAll(string command, Sample sample) =>
        Run.Of(
            $"{command} - --report {scratch["r.html"]} --plot {scratch["p.svg"]} --residuals {scratch["r.csv"]}",
            sample
        );
}
