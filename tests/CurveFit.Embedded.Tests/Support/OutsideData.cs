using System.Globalization;

namespace CurveFit.Embedded.Tests;

internal static class OutsideData
{
    /// <summary>
    /// The rows of a file that start with a number and have at least <paramref name="columns"/> fields.
    /// </summary>
    public static double[][] Rows(string file, int columns) =>
        [
            .. File.ReadLines(Path.Combine(Repository.OutsideData, file))
                .Select(line => line.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                .Where(fields =>
                    fields.Length >= columns && double.TryParse(fields[0], CultureInfo.InvariantCulture, out _)
                )
                .Select(fields => fields.Select(field => double.Parse(field, CultureInfo.InvariantCulture)).ToArray()),
        ];

    public static Sample Points(string file, int xColumn = 0, int yColumn = 1)
    {
        double[][] rows = Rows(file, 2);
        return new([.. rows.Select(row => row[xColumn])], [.. rows.Select(row => row[yColumn])]);
    }

    /// <summary>The NIST pairs in a folder: x y z rows, and the centre, normal and diameter.</summary>
    public static IEnumerable<(double[][] Rows, double[] Answer)> Nist(string folder) =>
        Directory
            .GetFiles(Path.Combine(Repository.OutsideData, folder), "*.ds")
            .Select(file =>
                (Rows(file, 3), Rows(Path.ChangeExtension(file, "fit"), 1).Select(row => row[0]).ToArray())
            );
}
