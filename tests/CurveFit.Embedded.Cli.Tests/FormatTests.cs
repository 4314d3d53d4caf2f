using System.IO.Compression;
using System.Text;

namespace CurveFit.Embedded.Cli.Tests;

public class FormatTests
{
    private const string Triangle = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n";
    private const string Scan = "1\n3\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n";

    private static readonly (double X, double Y)[] Ring = RowsAndColumnsTests.Ring;

    public static TheoryData<string> Formats =>
        ["ply little", "ply big", "pcd binary", "pcd compressed", "stl binary", "csv", .. TextFormatNames];

    public static TheoryData<string> TextFormats => [.. TextFormatNames];

    private static string[] TextFormatNames =>
        "ply,pcd,pcd old,obj,obj continued,off,off joined,ptx,stl,RI,MA,DB,default".Split(',');

    [Theory]
    [MemberData(nameof(Formats))]
    public void EachFormatGivesTheCircleGzippedOrNot(string format)
    {
        foreach (byte[] bytes in new[] { Sample(format), Gzip(Sample(format)) })
        {
            IsTheRing(Fit(format, bytes));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void DamageGivesAnAnswerOrAClearError(string format)
    {
        var random = new Random(format.Length);
        for (int trial = 0; trial < 200; trial++)
        {
            List<byte> bytes = [.. trial % 4 == 0 ? Gzip(Sample(format)) : Sample(format)];
            for (int damage = random.Next(1, 4); damage > 0 && bytes.Count > 1; damage--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : random.Next(2));
                bytes.InsertRange(at, random.Next(3) == 0 ? "999999999999"u8.ToArray() : [(byte)random.Next(256)]);
            }

            long before = GC.GetAllocatedBytesForCurrentThread();
            Run run = Fit(format, [.. bytes]);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
            Assert.True(run.Code == 0 || run.Error.StartsWith("curvefit: ", StringComparison.Ordinal), run.Error);
        }
    }

    [Theory]
    [MemberData(nameof(TextFormats))]
    public void TheEncodingSpacingAndLineEndsDoNotMatter(string format)
    {
        string text = Encoding.ASCII.GetString(Sample(format));
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode })
        {
            foreach (string ending in new[] { "\r", "\r\n  ", "\n\n" })
            {
                string spaced = text.Replace(' ', '\t').ReplaceLineEndings(ending);
                byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(spaced)];
                IsTheRing(Run.Of("fit - --json", new Trickle(bytes, 7)));
            }
        }
    }

    [Theory]
    [InlineData("obj", "vn 0 0 1\n")]
    [InlineData("off", "# a remark\n")]
    [InlineData("pcd", "# a remark\n")]
    [InlineData("MA", "! 1 2 3\n")]
    public void NorDoesALongPreamble(string format, string line) =>
        IsTheRing(Run.Of("fit - --json", string.Concat(Enumerable.Repeat(line, 30_000)) + Text(format)));

    [Theory]
    [InlineData("ply", 1)]
    [InlineData("pcd", 1)]
    [InlineData("off", 1)]
    [InlineData("obj", 2)]
    [InlineData("RI", 1)]
    [InlineData("ply", 1_000_001)]
    public void ABadRowStopsTheRunOrIsSkipped(string format, int damage)
    {
        string[] lines = Text(format).Split('\n');
        int row = Array.FindLastIndex(lines, line => line.Contains('.', StringComparison.Ordinal));
        lines[row] = lines[row].Insert(2, new('?', damage));
        Run.Of("fit -", string.Join('\n', lines)).IsRefused("--skip-bad");
        Assert.Equal(7, Run.Of("fit - --json --skip-bad", string.Join('\n', lines)).Ok().Number("count"));
    }

    /// <summary>Each of these would otherwise put a wrong point among the others, or leave some out.</summary>
    [Theory]
    [InlineData("OFF\n4 1 0\n1 0 0\n0 1 0\n-1 0 0\n3 0 1 2\n", "cut short")]
    [InlineData("OFF\n3 1 0\n1 0 0\n0 1 0\n-1 0 2", "cut short")]
    [InlineData("OFF\n3 0 0\n1 0 0\n0 1 0\n-1 0 0\n0 -1 0\n", "more rows")]
    [InlineData(Triangle + "end_header\n1 0\n0 1\n-1 0\n0 -1\n", "more rows")]
    [InlineData(Triangle + "element face 1\nproperty list uchar int v\nend_header\n1 0\n0 1\n-1 2", "cut short")]
    [InlineData(Scan + "1 0 0 0.5\n0 1 0 0.5\n-1 0 2", "should have 4 values")]
    [InlineData(Scan + "1 0 0 0.5\n0 1 0 0.5\n" + Scan, "fewer cells")]
    [InlineData("[Version] 2.0\n# GHz S RI R (50+50j)\n1 0 1\n", "'(50+50J)'")]
    public void RowsMustBeAsAnnounced(string text, string mention) => Run.Of("fit -", text).IsRefused(mention);

    [Fact]
    public void TheChecksumIsReachedBeyondTheLastPoint()
    {
        byte[] bytes = Gzip([.. Sample("ply"), .. new byte[300_000]]);
        bytes[^6] ^= 1;
        Run.Of("fit -", new MemoryStream(bytes)).IsRefused("damaged");
    }

    [Theory]
    [InlineData("mesh.stl")]
    [InlineData("mesh.dat")]
    public void ABinaryMeshIsToldByItsNameOrItsLength(string name) => IsTheRing(FitFile(name, BinaryMesh()));

    [Theory]
    [InlineData("a.ply", "PLY")]
    [InlineData("a.pcd", "PCD")]
    [InlineData("a.ptx", "PTX")]
    [InlineData("a.S1P", "Touchstone")]
    public void AFileWithAFormatsNameIsNeverATable(string name, string mention) =>
        FitFile(name, Encoding.ASCII.GetBytes(string.Concat(Ring.Select(p => $"1 {p.X} {p.Y}\n")))).IsRefused(mention);

    [Theory]
    [InlineData("ptx")]
    [InlineData("stl")]
    [InlineData("pcd compressed")]
    [InlineData("ply big")]
    [InlineData("pcd binary")]
    [InlineData("gzip")]
    public void AFileThatIsCutShortSaysSo(string format) =>
        Run.Of("fit -", new MemoryStream((format == "gzip" ? Gzip(Sample("csv")) : Sample(format))[..^14]))
            .IsRefused("cut short");

    [Theory]
    [InlineData("LASF\0\0\0\0", "LAS or LAZ")]
    [InlineData("# vtk DataFile Version 3.0\nPOINTS 3 float\n0 1 2\n", "VTK")]
    [InlineData("4OFF\n1 0 0\n1 2 3 4\n", "three dimensions")]
    [InlineData(
        "ply\nformat ascii 1.0\nelement vertex 999999999999\nproperty float x\nproperty float y\nend_header\n1 2\n",
        "cut short"
    )]
    public void WhatCannotBeReadIsNamed(string text, string mention) => Run.Of("fit -", text).IsRefused(mention);

    internal static void IsTheRing(Run run)
    {
        var json = run.Ok();
        Assert.Equal(8, json.Number("count"));
        Assert.Equal(5, json.Number("radius"), 1e-5);
        Assert.Equal(20, json.Number("center.1"), 1e-5);
    }

    /// <summary>Binary STL has no signature, so it needs a file's name or length.</summary>
    private static Run Fit(string format, byte[] bytes) =>
        format == "stl binary" ? FitFile("mesh.stl", bytes) : Run.Of("fit - --json", new Trickle(bytes, 7));

    private static Run FitFile(string name, byte[] bytes)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            File.WriteAllBytes(Path.Combine(folder.FullName, name), bytes);
            return Run.Of($"fit {Path.Combine(folder.FullName, name)} --json", "");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static byte[] BinaryMesh()
    {
        IEnumerable<byte> Facet(int first) =>
            [
                .. new byte[12],
                .. Enumerable
                    .Range(first, 3)
                    .SelectMany(i => new[] { (float)Ring[i % 8].X, (float)Ring[i % 8].Y, 0 })
                    .SelectMany(BitConverter.GetBytes),
                0,
                0,
            ];
        byte[] title = Encoding.ASCII.GetBytes("solid".PadRight(80));
        return [.. title, 8, 0, 0, 0, .. Enumerable.Range(0, 8).SelectMany(Facet)];
    }

    private static string Text(string format) => Encoding.ASCII.GetString(Sample(format));

    /// <summary>LZF: the doubles as literals, and then a field of zeros as one zero and a long copy of it.</summary>
    private static byte[] Compressed()
    {
        byte[] columns = [.. Ring.Select(p => p.X).Concat(Ring.Select(p => p.Y)).SelectMany(BitConverter.GetBytes)];
        byte[] packed = [.. columns.Chunk(32).SelectMany(run => run.Prepend((byte)31)), 0, 0, 7 << 5, 31 - 9, 0];
        return
        [
            .. "VERSION .7\nFIELDS x y z\nSIZE 8 8 4\nTYPE F F F\nPOINTS 8\nDATA binary_compressed\n"u8,
            .. BitConverter.GetBytes(packed.Length),
            .. BitConverter.GetBytes(8 * 20),
            .. packed,
        ];
    }

    private static byte[] Sample(string format)
    {
        byte[] Text(string header, Func<double, double, string> row) =>
            Encoding.ASCII.GetBytes(header + string.Concat(Ring.Select(p => row(p.X, p.Y) + "\n")));
        string Ply(string encoding) =>
            $"ply\nformat {encoding} 1.0\ncomment made up\nelement face 1\nproperty list uchar uchar "
                + "corners\nelement vertex 8\n"
            + "property double y\nproperty float x\nproperty uchar red\nend_header\n";
        string Pcd(string data) =>
            "# .PCD\nVERSION .7\nFIELDS y x _\nSIZE 8 4 1\nTYPE F F U\nCOUNT 1 1 1\nWIDTH 9\nHEIGHT 1\nPOINTS "
                + $"9\nDATA {data}\n";
        IEnumerable<byte> Binary(IEnumerable<(double X, double Y)> points, bool isBig) =>
            points.SelectMany(p =>
                new[] { BitConverter.GetBytes(p.Y), BitConverter.GetBytes((float)p.X), [7] }.SelectMany(field =>
                    isBig ? Enumerable.Reverse(field) : field
                )
            );
        double Angle(double x, double y) => double.RadiansToDegrees(Math.Atan2(y, x));
        return format switch
        {
            "ply" => Text(Ply("ascii") + "2 0 1\n", (x, y) => $"{y} {x} 7"),
            "ply little" or "ply big" =>
            [
                .. Encoding.ASCII.GetBytes(Ply($"binary_{format[4..]}_endian")),
                2,
                0,
                1,
                .. Binary(Ring, format == "ply big"),
            ],
            "pcd" => Text(Pcd("ascii") + "nan nan 0\n", (x, y) => $"{y} {x} 7"),
            "pcd binary" => [.. Encoding.ASCII.GetBytes(Pcd("binary")), .. Binary([(double.NaN, 0), .. Ring], false)],
            "obj" => Text("o ring\n", (x, y) => $"v {x} {y} 0\nf 1 2 3"),
            "pcd old" => Text("# .PCD v.5\nCOLUMNS x y\nPOINTS 8\nDATA ascii\n", (x, y) => $"{x} {y}"),
            "pcd compressed" => Compressed(),
            "stl binary" => BinaryMesh(),
            "obj continued" => Text("", (x, y) => $"v {x} \\\n{y} 0"),
            "off" => [.. Text("OFF\n8 1 0\n", (x, y) => $"{x} {y} 0"), .. "3 0 1 2\n"u8],
            "off joined" => Text("COFF8 0 0\n", (x, y) => $"{x} {y} 0 255 0 0 255"),

            // The scanner stands at (1, 2, 3), turned a quarter turn about z.
            "ptx" => Text(
                "2\n8\n1 2 3\n0 1 0\n-1 0 0\n0 0 1\n0 1 0 0\n-1 0 0 0\n0 0 1 0\n1 2 3 1\n",
                (x, y) => $"{y - 2} {1 - x} -3 0.5\n0 0 0 0.50000"
            ),
            "stl" =>
            [
                .. Text(
                    "solid ring\n",
                    (x, y) =>
                        $"facet normal 0 0 1\nouter loop\nvertex {x} {y} 0\nvertex {Ring[0].X} {Ring[0].Y} 0\n"
                        + $"vertex {Ring[1].X} {Ring[1].Y} 0\nendloop\nendfacet"
                ),
                .. "endsolid ring\n"u8,
            ],
            "default" => Text("[Version] 2.0\n#\n# RI\n", (x, y) => $"1.5 {double.Hypot(x, y)} {Angle(x, y)}"),
            "RI" => Text("! trace\n# GHz S RI R 50\n", (x, y) => $"1.5 {x} {y}"),
            "MA" => Text("# hz s ma r 50\n", (x, y) => $"1.5 {double.Hypot(x, y)} {Angle(x, y)} ! note"),
            "DB" => Text("[Version] 2.0\n# MHz S DB R 50\n[Network Data]\n", (x, y) =>
                $"1.5 {20 * Math.Log10(double.Hypot(x, y))} {Angle(x, y)}"
            ),
            _ => Text("x,y\n", (x, y) => $"{x},{y}"),
        };
    }

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(bytes);
        }

        return packed.ToArray();
    }
}
