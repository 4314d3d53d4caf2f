namespace CurveFit.Embedded.Cli.Tests;

/// <summary>
/// Traces of several ports, in which one pair of each row is a point of the ring and the others are 1 1.
/// </summary>
public class TouchstoneTests
{
    private const string Version1 = "# GHz S RI R 50\n",
        Version2 = "[Version] 2.0\n" + Version1 + "[Number of Frequencies] 8\n";

    [Theory]
    [InlineData("", 4, 1, "21")]
    [InlineData("", 9, 1, "12")]
    [InlineData("", 16, 13, "42")]
    [InlineData("", 100, 19, "2_10")]
    [InlineData("[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference]\n50\n75\n", 4, 1, "12")]
    [InlineData("[Number of Ports] 2\n[Matrix Format] Lower\n", 3, 1, "12")]
    [InlineData("[Number of Ports] 3\n[Matrix Format] Lower\n", 6, 3, "31")]
    [InlineData("[Number of Ports] 3\n[Matrix Format] Upper\n", 6, 3, "22")]
    [InlineData("[Number of Ports] 3\n[Begin Information]\n1 2\n[End Information]\n", 9, 3, "21")]
    public void EachEntryIsFoundInWrappedRows(string keywords, int pairs, int place, string entry)
    {
        string header = keywords == "" ? Version1 : Version2 + keywords + "[Network Data]\n";
        FormatTests.IsTheRing(Run.Of($"fit - --json --columns re{entry},im{entry}", header + Rows(pairs, place)));
    }

    [Fact]
    public void NoiseFiguresAreNoPoints() =>
        FormatTests.IsTheRing(
            Run.Of("fit - --json --columns re11,im11", Version1 + Rows(4, 0) + "2 0.7 0.6 69 0.4\n18 2 0.4 -33 0.4\n")
        );

    [Theory]
    [InlineData(Version1, "9 1 1 1 1\n", "9 values, and has 5")]
    [InlineData(Version2, "9 1 1 1 1 1 1 1 1\n", "announces 8 frequencies, but has 9")]
    public void AShortRowOrAWrongCountIsAnError(string header, string last, string mention) =>
        Run.Of("fit - --columns re11,im11", header + Rows(4, 0) + last).IsRefused(mention);

    private static string Rows(int pairs, int place) =>
        string.Concat(
            RowsAndColumnsTests.Ring.SelectMany(
                (point, row) =>
                    Enumerable
                        .Range(0, pairs)
                        .Select(pair => pair == place ? $"{point.X} {point.Y}" : "1 1")
                        .Chunk(3)
                        .Select((line, index) => $"{(index == 0 ? row + 1 : "")} {string.Join(' ', line)}\n")
            )
        );
}
