using System.Text;

namespace CurveFit.Embedded.Cli.Tests;

/// <summary>Files in which the wrong rows or columns could be taken for the points.</summary>
public class RowsAndColumnsTests
{
    /// <summary>Eight points on the circle of radius 5 about (10, 20).</summary>
    internal static readonly (double X, double Y)[] Ring =
    [
        .. Enumerable.Range(0, 8).Select(i => (10 + 5 * Math.Cos(0.3 + i * 0.78), 20 + 5 * Math.Sin(0.3 + i * 0.78))),
    ];

    [Theory]
    [InlineData("pandas-default.csv", "", 5)]
    [InlineData("dims-line.txt", "--skip-rows 1", 5)]
    [InlineData("nominal-chosen.csv", "", 5)]
    [InlineData("centre-row.csv", "--skip-bad", 5)]
    [InlineData("two-blocks.txt", "--table 1", 5)]
    [InlineData("two-blocks.txt", "--table 2", 5.2)]
    [InlineData("repeated-header.csv", "--table 2", 5.2)]
    [InlineData("mesh.obj", "--shape circle3d", 5)]
    [InlineData("serial-timestamp.txt", "--columns 1,2", 500)]
    [InlineData("y-first.txt", "", 5)]
    [InlineData("index.csv", "", 5)]
    [InlineData("r-write-table.txt", "", 5)]
    [InlineData("parens.txt", "", 5)]
    [InlineData("plotter.txt", "", 5)]
    [InlineData("ascii.ply", "", 5)]
    [InlineData("ascii.pcd", "", 5)]
    [InlineData("scope.csv", "--columns CH1,CH2", 5)]
    [InlineData("labview.lvm", "--columns Sin,Cos", 5)]
    [InlineData("unequal.csv", "--columns 1,2", 5)]
    public void EachCaseGivesItsCircle(string file, string options, double radius)
    {
        var json = Case("fit", file, options).Ok();
        double scale = radius > 100 ? 100 : 1;
        Assert.Equal(8, json.Number("count"));
        Assert.Equal(radius, json.Number("radius"), 0.005 * scale);
        Assert.Equal(10 * scale, json.Number("center.0"), 0.005 * scale);
    }

    [Theory]
    [InlineData("fit", "dims-line.txt", "", "line 1", "size of the table")]
    [InlineData("fit", "centre-row.csv", "", "line 11", "Centre")]
    [InlineData("fit", "two-blocks.txt", "", "second table", "--table each")]
    [InlineData("fit", "repeated-header.csv", "", "second table", "--table each")]
    [InlineData("fit", "serial-timestamp.txt", "", "3 columns", "--columns")]
    [InlineData("fit", "first-row-dropped.csv", "", "line 1", "14.7x7")]
    [InlineData("fit", "two-blocks.txt", "--table 3", "no table 3", "it has 2")]
    [InlineData("roundness", "polar-micron.csv", "--polar --nominal-radius 25", "µm", "25mm")]
    public void OrAMessageThatNamesTheCause(string command, string file, string options, string first, string second) =>
        Case(command, file, options).IsRefused(first, second);

    [Theory]
    [InlineData("fit", "latlon.csv", "geographic", "latitude")]
    [InlineData("roundness", "tilted-xyz.csv", "ignoredCoordinate", "--shape circle3d")]
    public void OrAWarning(string command, string file, string code, string words)
    {
        Run run = Case(command, file, "");
        Assert.Equal(code, run.Ok().Text("warnings.0"));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--nominal-radius 25mm", 0.004, "mm")]
    [InlineData("--nominal-radius 25 --unit mm", 0.004, "mm")]
    [InlineData("--nominal-radius 25mm --unit um", 4, "µm")]
    public void DeviationsAreConvertedOnceTheUnitIsKnown(string options, double roundness, string unit)
    {
        var json = Case("roundness", "polar-micron.csv", $"--polar {options}").Ok();
        Assert.Equal(1, json.Number("minimumZone.roundness") / roundness, 1e-3);
        Assert.Equal(unit, json.Text("input.unit"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("\u0001\u0002\u0003ÿ\u0004 boot 7 ok\n")]
    public void AStreamJoinedMidLineFindsItsLayout(string noise)
    {
        byte[] bytes = [.. Encoding.Latin1.GetBytes(noise), .. File.ReadAllBytes(PathOf("joined-mid-line.txt"))];
        Run run = Run.Of("stream - --columns 1,2 --json --every 8", new Trickle(bytes, 5));
        Assert.Equal(500, run.Ok().Number("radius"), 0.5);
    }

    /// <summary>Each row's pattern has x, y, its index i, and X and Y for values that must not be fitted.</summary>
    [Theory]
    [InlineData(",0,1\n", "{i},{x},{y}", "", "")]
    [InlineData("0\t1\n", "{x}\t{y}", "", "")]
    [InlineData("NomX;NomY;ActX;ActY\n", "{X};{Y};{x};{y}", "", "")]
    [InlineData("x nominal [mm],x [mm],y nominal [mm],y [mm]\n", "{X},{x},{Y},{y}", "", "")]
    [InlineData("\"\",\"V1\",\"V2\"\n", "\"{i}\",{x},{y}", "", "")]
    [InlineData("y x\n", "{i} {y} {x}", "", "")]
    [InlineData("", "{i}\t{x}\t{y}", "", "")]
    [InlineData("[\n", "  [{x}, {y}],", "]\n", "")]
    [InlineData("starting up\n", "t={i} Y={y} X={x}", "", "")]
    [InlineData("", "{\"y\": {y}, \"x\": {x}}", "", "")]
    [InlineData("", "[2024-03-01 12:00:0{i}] Raw:{x},{y}", "", "")]
    [InlineData("", "pos: ({x}; {y})", "", "")]
    [InlineData("", "P{i} ({x}, {y})", "", "")]
    [InlineData("", "[{i}.500] pos {x},{y}", "", "")]
    [InlineData("x-axis,1,2\nsecond,Volt,Volt\n", "{X},{x},{y}", "", "--columns 2,3")]
    [InlineData("x,y,kind\n", "{x},{y},probe centre", "", "")]
    [InlineData("Time,CH1,CH2\nSecond,Volt,Volt\n", "{X},{x},{y}", "", "--columns CH1,CH2")]
    [InlineData("a,b,x,y\n", "{X},{Y},{x},{y}", "1,2\n3,4,,\n", "")]
    [InlineData("1 2\n3 4\n", "{x} {y}", "", "--skip-rows 2")]
    [InlineData("# Blender\no Ring\n", "v {x} {y} 1 0.5 0.5 0.5\nvn 0 0 1", "f 1/1 2/2 3/3\n", "")]
    [InlineData("x,y\n1,2\n3,4\n5,1\n\nBore 2\nx,y\n", "{x},{y}", "", "--table 2")]
    public void OtherFormsOfEachKindGiveTheCircle(string before, string row, string after, string options)
    {
        var json = Run.Of($"fit - --json {options}", Text(before, row, after)).Ok();
        Assert.Equal((8, 0), (json.Number("count"), json.At("warnings").GetArrayLength()));
        Assert.Equal(5, json.Number("radius"), 1e-9);
        Assert.Equal(10, json.Number("center.0"), 1e-9);
    }

    [Theory]
    [InlineData("2,8\n", "{x},{y}", "", "size of the table")]
    [InlineData("id;x;y\n", "P{i};{x};{y}", "Std Dev:;3.5;3.5\n", "sums up")]
    [InlineData("x,y,name\n", "{x},{y},P{i}", "10,20,Circle center\n", "sums up")]
    [InlineData("", "{x} {y}", "\n# next\n1 2\n3 4\n", "second table")]
    [InlineData("1o.52 2O.11\n", "{x} {y}", "", "line 1")]
    [InlineData("x,y,a,b\n", "{x},{y},{X},{Y}", ",,1,2\n5,6,7,8\n", "go on in line 11")]
    [InlineData("x,y\n", "{x},{y}", "\ny,x\n1,2\n", "line 11")]
    [InlineData("", "x={x} y={y}", "x=3\n", "line 9")]
    public void OrAreRefused(string before, string row, string after, string mention) =>
        Run.Of("fit - --json", Text(before, row, after)).IsRefused(mention);

    [Fact]
    public void UnitsAreConvertedAndAllThatWasReadIsSaid()
    {
        string text = "id,x (mm),y [µm],force\n" + string.Concat(Ring.Select(p => $"p,{p.X:R},{1000 * p.Y:R},1\n"));
        var json = Run.Of("fit - --json", text).Ok();
        Assert.Equal(5, json.Number("radius"), 1e-9);
        Assert.Equal(
            ("y [µm]", "force", 8, "mm"),
            (
                json.Text("input.columns.1"),
                json.Text("input.ignored.1"),
                json.Number("input.rows"),
                json.Text("input.unit")
            )
        );
        Assert.Equal(
            "Read 8 rows of columns x (mm), y [µm], in mm; ignored id, force.",
            Run.Of("fit -", text).Lines[^1]
        );
        Assert.Equal(
            2,
            Run.Of("fit - --polar --json", "angle (gon),r\n0,2\n100,2\n200,2\n250,2\n").Ok().Number("radius"),
            1e-12
        );
        Assert.Equal(
            -3,
            Run.Of("fit - --polar --json", "angle (gon),r\n0,2\n100,4\n200,8\n300,4\n").Ok().Number("center.0"),
            1e-9
        );
    }

    [Fact]
    public void TablesAreFittedOneByOne() =>
        Assert.Equal(
            [5, 5.2],
            Case("fit", "repeated-header.csv", "--table each")
                .JsonLines.Select(json => Math.Round(json.Number("radius"), 2))
        );

    private static string Text(string before, string row, string after) =>
        before
        + string.Concat(
            Ring.Select(
                (p, i) =>
                    new StringBuilder(row)
                        .Replace("{x}", $"{p.X:R}")
                        .Replace("{y}", $"{p.Y:R}")
                        .Replace("{X}", $"{2 * p.X:R}")
                        .Replace("{Y}", $"{2 * p.Y:R}")
                        .Replace("{i}", $"{i + 1}") + "\n"
            )
        )
        + after;

    private static string PathOf(string file) => Path.Combine(Repository.Root, "tests", "cases", "files", file);

    private static Run Case(string command, string file, string options) =>
        Run.Of([command, PathOf(file), "--json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
}
