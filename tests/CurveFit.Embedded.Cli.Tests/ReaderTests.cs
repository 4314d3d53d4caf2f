using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CurveFit.Embedded.Cli.Tests;

public partial class ReaderTests
{
    private static readonly string Expected = Run.Of("fit - --json").Figures;

    /// <summary>Each form is what comes before the rows, and the pattern of a row: x, y, and i for its index.</summary>
    [Theory]
    [InlineData("", "{x},{y}")]
    [InlineData("x;y\n", "{x};{y}")]
    [InlineData("x\ty\n", "{x}\t{y}")]
    [InlineData("x|y\n", "{x}|{y}")]
    [InlineData("", "   {x}      {y}  ")]
    [InlineData("", "{x} , {y}")]
    [InlineData("x,y,\n", "{x},{y},")]
    [InlineData("x;y\n", "{x,};{y,}")]
    [InlineData("", "{x,}\t{y,}")]
    [InlineData("", "{x,} {y,}")]
    [InlineData("\"x\",\"y\"\n", "\"{x}\",\"{y}\"")]
    [InlineData("x,y\n", "\"{x,}\",\"{y,}\"")]
    [InlineData("sep=;\nx;y\n", "{x,};{y,}")]
    [InlineData("sep=:\nx:y\n", "{x}:{y}")]
    [InlineData("Bore scan, run 3 of 5\n\nx,y\n", "{x},{y}")]
    [InlineData("Measured on 2024-03-01\n", "{x} {y}")]
    [InlineData("Speed,10,20\nForce,0.1\nx,y\n", "{x},{y}")]
    [InlineData("# one\n% two\n! three\n", "{x},{y}\n\n,\n# between")]
    [InlineData("5\n", "{x}\t{y}")]
    [InlineData("Y,X\n", "{y},{x}")]
    [InlineData("# y x\n", "{y} {x}")]
    [InlineData("Y [µm];x (µm)\n", "{y};{x}")]
    [InlineData("No.   y (mm)   x (mm)\n", "{i}   {y}   {x}")]
    [InlineData("pos_y_mm,pos_x_mm\n", "{y},{x}")]
    [InlineData("easting,northing\n", "{x},{y}")]
    [InlineData(",x,y\n", "{i},{x},{y}")]
    [InlineData("", "P{i},{x},{y}")]
    [InlineData("label,z,y,note,x\n", "\"P {i}, \"\"top\"\"\",9,{y},,{x}")]
    [InlineData("Name\tX (mm)\tY (mm)\n", "Point {i}\t{x}\t{y}")]
    [InlineData("Name; X; Y\n", "Point {i} ; {x} ; {y}")]
    [InlineData("Name, X, Y\n", "Point {i}, {x}, {y}")]
    [InlineData("Name , X , Y\n", "Top edge {i} , {x} , {y}")]
    [InlineData("x;y;note\n", "{x,};{y,};seen 1, 2, 3 times")]
    [InlineData("x\ty\tnote\n", "{x}\t{y}\t1;2;3;4")]
    [InlineData("x,y,note\n", "{x},{y},runs 1 2 3")]
    [InlineData("x,y,note\n", "{x},{y},a;1;2")]
    [InlineData("x,y,note\n", "{x},{y}")]
    [InlineData("x,y\nmm,mm\n", "{x},{y}")]
    [InlineData("y x\n[mm] [mm]\n---- ----\n", "{y} {x}")]
    [InlineData("", "{x}e0,{y}E+00")]
    [InlineData("", "{x}D+00 {y}d-00")]
    [InlineData("x,y\n", "{+x},{−y}")]
    public void EveryFormGivesTheCleanAnswer(string preamble, string row)
    {
        string text =
            preamble
            + string.Concat(
                Run.Clean.Split('\n')[1..^1]
                    .Select(line => line.Split(','))
                    .Select(
                        (p, i) =>
                            Placeholder()
                                .Replace(row, match => match.Value switch
                                    {
                                        "{x}" => p[0],
                                        "{y}" => p[1],
                                        "{x,}" => p[0].Replace('.', ','),
                                        "{y,}" => p[1].Replace('.', ','),
                                        "{+x}" => p[0][0] == '-' ? p[0] : "+" + p[0],
                                        "{−y}" => p[1].Replace('-', '−'),
                                        _ => $"{i + 1}",
                                    }) + "\n"
                    )
            );
        Run run = Run.Of("fit - --json", text);
        Assert.Equal((0, Expected, ""), (run.Code, run.Figures, run.Error));
        Run live = Run.Of("stream - --json", new Trickle(Encoding.UTF8.GetBytes(text), 3));
        Assert.Equal((0, Run.Of("stream - --json").Figures, ""), (live.Code, live.Figures, live.Error));
    }

    [Theory]
    [InlineData(65001, false, "\r\n")]
    [InlineData(65001, true, "\r")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\n")]
    [InlineData(1201, false, "\r\n")]
    [InlineData(1252, false, "\r\n")]
    public void EveryEncodingAndLineEndingIsReadInAnyPieces(int codePage, bool hasMark, string ending)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] bytes =
        [
            .. hasMark ? encoding.Preamble : [],
            .. encoding.GetBytes(Run.Clean.Replace("x,y", "x,Höhe [µm]").TrimEnd().Replace("\n", ending)),
        ];
        Assert.All([1, 3, 1000], most =>
            Assert.Equal(Expected, Run.Of("fit - --json --columns x,höhe", new Trickle(bytes, most)).Figures)
        );
        Run.Of("fit -", new Trickle([.. bytes, .. encoding.GetBytes($"{ending}1,oops")], 1)).IsRefused("line 7");
    }

    [Theory]
    [InlineData("x,y\n1,2\n3,abc\n5,1\n", "line 3, column 2 (y)", "'abc'")]
    [InlineData("x,y\n1,abc\n3,4\n5,1\n", "line 2, column 2 (y)", "--skip-bad")]
    [InlineData("1,abc\n3,4\n5,1\n7,7\n", "line 1, column 2", "'abc'")]
    [InlineData("NaN,NaN\n3,4\n5,1\n7,7\n", "line 1, column 1", "'NaN'")]
    [InlineData("1.5\n3,4\n5,1\n7,7\n", "line 1, column 2", "missing")]
    [InlineData("x,y\n1,2\n#N/A,4\n5,1\n", "line 3", "#N/A")]
    [InlineData("x,y\n1,2\n3,\n5,1\n", "line 3, column 2 (y)", "missing")]
    [InlineData("x,y\n1,2\n3,1e999\n5,1\n", "line 3", "1e999")]
    [InlineData("x,y\n1,2\n3,4.5mm\n5,1\n", "line 3", "4.5mm")]
    [InlineData("x,y\n1,2\n\"3,4\n5,1\n", "line 3", "quote")]
    [InlineData("x y z\n1 2 3\n4 6\n5 1 3\n", "line 3", "2 fields")]
    [InlineData("x,y\n1,2\n1,234.5,4\n5,1\n", "line 3", "3 fields")]
    [InlineData("x,y\n1,5,2,5\n3,5,4,5\n5,5,1,5\n", "names 2 columns", "decimal marks")]
    [InlineData("1,5,2,5\n3,5,4,5\n5,5,1,5\n", "--columns", "decimal marks")]
    [InlineData("x,y\n\"1,234.5\",2\n3,4.5\n5,1\n", "'1,234.5'", "thousands")]
    [InlineData("x;y\n1.234,5;2\n3;4,5\n5;1\n", "'1.234,5'", "thousands")]
    [InlineData("x;y\n1 234,5;2\n3;4,5\n5;1\n", "'1 234,5'", "thousands")]
    [InlineData("x\ty\n1,234\t2,345\n3,456\t4,567\n5,678\t1,000\n", "thousands", "--decimal")]
    [InlineData("x;y\n1.234;987\n3.456;654\n567;1.000\n", "thousands", "--decimal")]
    [InlineData("x;y\n1,234;987\n3,456;654\n567;1,000\n", "thousands", "--decimal")]
    [InlineData("x;y\n1.5;2.5\n3,5;4.5\n5.5;1\n", "line 3", "decimal comma")]
    [InlineData("1 2 3\n4 5 7\n9 1 2\n", "--columns", "--shape circle3d")]
    [InlineData("x,y,x\n1,2,3\n4,5,7\n9,1,2\n", "same name", "--columns")]
    [InlineData("angle,radius\n0,2\n90,2\n180,2\n", "angles", "--polar")]
    [InlineData("4\n1 2\n3 4\n5 1\n", "count 4", "3 rows")]
    [InlineData("id,x,y\na,1,2\nb,4,5\nc,9,1\nTotal,14,8\n", "line 5", "not a point")]
    [InlineData("", "no points", "standard input")]
    [InlineData("hello\nworld\n", "no row has two numbers", "'world'")]
    [InlineData("PK\u0003\u0004rest", "workbook", "CSV")]
    [InlineData("\0\0\0\u0001\u0002abc\0\0", "binary", "CSV")]
    public void DamageAndDoubtAreNamed(string text, string first, string second) =>
        Run.Of("fit -", text).IsRefused(first, second);

    [Theory]
    [InlineData("x\ty\n3,750\t1,500\n1,250\t4,000\n-1,250\t1,500\n", "--decimal comma")]
    [InlineData("x;y\n3,750;1,500\n1,250;4,000\n-1,250;1,500\n", "")]
    [InlineData("3.75~1.5\n1.25~4\n-1.25~1.5\n", "--separator ~")]
    [InlineData("7 3.75 1.5\n8 1.25 4\n9 -1.25 1.5\n", "--columns 2,3 --encoding windows-1252")]
    [InlineData("0,0.5\n90,0.5\n200,0.5\n", "--polar --nominal-radius 2")]
    [InlineData("r,theta (rad)\n2.5,0\n2.5,1\n2.5,2\n", "--polar")]
    public void AnOptionSettlesIt(string text, string options) =>
        Assert.Equal(2.5, Run.Of($"fit - --json {options}", text).Ok().Number("radius"), 1e-12);

    [Fact]
    public void SkippedRowsAreCounted()
    {
        Run run = Run.Of("fit - --json --skip-bad", Run.Clean + string.Concat(Enumerable.Repeat("1,?\n", 9)));
        Assert.Equal(Expected, run.Figures);
        Assert.Contains("skipped 9 bad rows of 14", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void UnitsThatCannotBeConvertedGetAWarning() =>
        Assert.Contains(
            "different units",
            Run.Of("fit -", Run.Clean.Replace("x,y", "x (mm),Y [px]")).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void AMarkThatFirstAppearsLateIsStillNotSwallowed()
    {
        string whole = string.Concat(Enumerable.Range(0, 300).Select(i => $"{i % 17}\t{i % 5}\n"));
        Assert.Equal(
            Run.Of("fit - --json", whole + "1.5\t2\n").Output,
            Run.Of("fit - --json", whole + "1,5\t2\n").Output
        );
        Run.Of("fit -", whole + "1,500\t2\n").IsRefused("line 301", "--decimal");
    }

    [Fact]
    public void ALongFileGivesTheSameValuesAndTheRightLines()
    {
        Sample sample = Sample.Arc(new(1), 150_000, 6, 0.01);
        string text = string.Concat(
                sample.All.Select((p, i) => $"{p.X:R};{p.Y:R}\r\n{(i % 999 == 0 ? "# note\r\n" : "")}")
            )
            .Replace('.', ',');
        Assert.Equal(CircleFitter.Fit(sample.View).Circle.Radius, Run.Of("fit - --json", text).Ok().Number("radius"));
        Run.Of("fit -", text + "1;?\r\n" + text).IsRefused("line 150152, column 2");
        Run.Of("fit -", string.Concat(Enumerable.Repeat("1\t2\n", 30_000)) + "1,500\t2\n")
            .IsRefused("line 30001", "--decimal");
    }

    [Fact]
    public void GuessedGroupNamesGetAWarning() =>
        Assert.Contains(
            "Windows-1252",
            Run.Of("fit - --group 1", new MemoryStream([0xE4, .. ",1,2\n"u8])).Error,
            StringComparison.Ordinal
        );

    [Fact]
    public void TheLimitsAreKept()
    {
        Run.Of("fit -", new string('1', 1_100_000)).IsRefused("line 1", "1,000,000");
        string rows = string.Concat(Enumerable.Repeat(Run.Clean[4..], 60));
        string endless = rows + new string('7', 3_000_000) + "\n" + rows;
        Run.Of("fit -", endless).IsRefused("line 301", "1,000,000");
        Assert.Equal(600, Run.Of("fit - --json --skip-bad", endless).Ok().Number("count"));
        var terminal = new Terminal(
            () => new MemoryStream(Encoding.UTF8.GetBytes(rows)),
            TextWriter.Null,
            TextWriter.Null,
            false
        );
        Assert.Contains(
            "limit of 299 points",
            Assert.Throws<UserError>(() => PointTable.Read(new("-"), terminal, maxPoints: 299)).Message,
            StringComparison.Ordinal
        );
    }

    [SeededProperty(30)]
    public void NumbersAreReadAsTheFrameworkReadsThem(Seed seed)
    {
        Random random = seed.Random();
        for (int i = 0; i < 2000; i++)
        {
            // The third kind lies on or beside the midpoint between two doubles.
            string text =
                i % 3 == 2
                    ? $"{(random.NextInt64(1L << 53, 1L << 54) | 1) * 100 + random.Next(-1, 2)}e-{random.GetItems([2, 2, 19], 1)[0]}"
                : i % 3 == 0
                    ? random
                        .Hostile()
                        .ToString(random.GetItems(["R", "E20", "F3", "G9"], 1)[0], CultureInfo.InvariantCulture)
                : random.GetString("0123456789019..e-+", random.Next(1, 26));
            bool isValid =
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double expected)
                && double.IsFinite(expected)
                && text.Length <= 400;
            Assert.Equal((text, isValid), (text, Numbers.TryParse(text, '.', out double actual)));
            Assert.True(
                !isValid || BitConverter.DoubleToInt64Bits(expected) == BitConverter.DoubleToInt64Bits(actual),
                text
            );
        }
    }

    [SeededProperty(3000)]
    public void AMutatedFileGivesAnAnswerOrAClearError(Seed seed)
    {
        Random random = seed.Random();
        string[] bases =
        [
            Run.Clean,
            "sep=;\nTitle\nid;x (mm);y\n;mm;mm\na;1,5;2\na;3;4,25\nb;\"5\";1\na;0;0\n",
            "3\n1 2 3\n4 5 7\n9 1 2\n",
        ];
        List<byte> bytes =
        [
            .. random
                .GetItems([Encoding.UTF8, Encoding.UTF8, Encoding.Unicode], 1)[0]
                .GetBytes(random.GetItems(bases, 1)[0]),
        ];
        for (int edits = random.Next(1, 8); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
            bytes.InsertRange(
                at,
                random.Next(4) == 0
                    ? [(byte)random.Next(256)]
                    : random.GetItems(",;\t \"\r\n#.-e19x("u8, random.Next(3))
            );
        }

        string[] commands =
        [
            "fit -",
            "fit - --skip-bad",
            "fit - --shape circle3d",
            "fit - --group 1 --csv",
            "fit - --polar",
            "roundness -",
            "stream -",
            "fit - --shape ellipse --skip-bad",
        ];
        Run run = Run.Of(random.GetItems(commands, 1)[0], new Trickle([.. bytes], random.Next(1, 99)));
        Assert.True(
            run.Code == 0
                ? run.Output.Length > 0
                : run.Code is 1 or 2 && run.Error.StartsWith("curvefit: ", StringComparison.Ordinal)
        );
        Assert.DoesNotContain(run.Output + run.Error, character => char.IsControl(character) && character != '\n');
    }

    [OutsideDataTheory]
    [InlineData("fit", "survey/circletest1.txt", "radius", 1.57977525187)]
    [InlineData("fit --columns 2,3", "npl-vna/Figure6b.txt", "radius", 0.00527595021844)]
    [InlineData("fit --columns 1,2", "lidar-stem/tree_2_slice.txt", "count", 419)]
    [InlineData("fit --shape circle3d", "lidar-stem/uav_slice.txt", "count", 33)]
    [InlineData("roundness", "qif-cmm/circle261.csv", "minimumZone.roundness", 0.023337199995)]
    [InlineData("roundness", "roundness/dataset1.csv", "minimumZone.roundness", 0.9574199456)]
    [InlineData("roundness", "roundness/dataset3.csv", "minimumZone.roundness", 0.0382309440)]
    [InlineData("roundness --polar", "roundness/balyrond_sample_data.csv", "count", 639)]
    public void OutsideFilesAreReadAsTheyAre(string command, string file, string path, double expected) =>
        Assert.Equal(
            expected,
            Run.Of([.. command.Split(' '), Path.Combine(Repository.OutsideData, file), "--json"]).Ok().Number(path),
            1e-9
        );

    [OutsideDataFact]
    public void NistFilesAreReadAsTheyAre()
    {
        string[] files =
        [
            .. Directory
                .GetDirectories(Repository.OutsideData, "nist-circle*")
                .SelectMany(f => Directory.GetFiles(f, "*.ds")),
        ];
        Assert.Equal(22, files.Length);
        foreach (string file in files)
        {
            double diameter = OutsideData.Rows(Path.ChangeExtension(file, "fit"), 1)[6][0];
            Assert.Equal(
                diameter / 2,
                Run.Of(["fit", file, "--shape", "circle3d", "--json"]).Ok().Number("radius"),
                1e-10 * diameter / 2
            );
            Assert.Equal(
                diameter,
                Run.Of(["roundness", file, "--columns", "1,2,3", "--json"]).Ok().Number("leastSquares.diameter"),
                1e-10 * diameter
            );
        }
    }

    [GeneratedRegex("{.*?}")]
    private static partial Regex Placeholder();
}
