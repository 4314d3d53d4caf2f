using System.IO.Compression;
using System.Text;

namespace CurveFit.Embedded.Cli.Tests;

public class FormatTests
{
    private static readonly (double X, double Y)[] Ring = RowsAndColumnsTests.Ring;

    public static TheoryData<string> Formats =>
        ["ply", "ply little", "ply big", "pcd", "pcd binary", "obj", "RI", "MA", "DB", "csv"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void EachFormatGivesTheCircleGzippedOrNot(string format)
    {
        foreach (byte[] bytes in new[] { Sample(format), Gzip(Sample(format)) })
        {
            var json = Run.Of("fit - --json", new Trickle(bytes, 7)).Ok();
            Assert.Equal(8, json.Number("count"));
            Assert.Equal(5, json.Number("radius"), 1e-5);
            Assert.Equal(20, json.Number("center.1"), 1e-5);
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
            Run run = Run.Of("fit - --json", new MemoryStream([.. bytes]));
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000_000);
            Assert.True(run.Code == 0 || run.Error.StartsWith("curvefit: ", StringComparison.Ordinal), run.Error);
        }
    }

    [Theory]
    [InlineData("ply big")]
    [InlineData("pcd binary")]
    [InlineData("gzip")]
    public void AFileThatIsCutShortSaysSo(string format) =>
        Run.Of("fit -", new MemoryStream((format == "gzip" ? Gzip(Sample("csv")) : Sample(format))[..^12]))
            .IsRefused("cut short");

    [Theory]
    [InlineData("LASF\0\0\0\0", "LAS or LAZ")]
    [InlineData("VERSION .7\nFIELDS x y\nSIZE 4 4\nTYPE F F\nPOINTS 1\nDATA binary_compressed\n", "compressed")]
    [InlineData(
        "ply\nformat ascii 1.0\nelement vertex 999999999999\nproperty float x\nproperty float y\nend_header\n1 2\n",
        "cut short"
    )]
    public void WhatCannotBeReadIsNamed(string text, string mention) => Run.Of("fit -", text).IsRefused(mention);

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
