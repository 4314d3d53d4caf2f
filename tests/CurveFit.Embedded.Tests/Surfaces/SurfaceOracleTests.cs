using System.Text.Json;

namespace CurveFit.Embedded.Tests;

public class SurfaceOracleTests
{
    [Fact]
    public void AlgebraicSpheresAndEllipsoidsAreThoseOfTheOracle()
    {
        using var cases =
            JsonDocument.Parse(File.ReadAllText(Path.Combine(Repository.Root, "tests/reference/surfaces.json")));
        Assert.Equal(9, cases.RootElement.GetArrayLength());
        foreach (JsonElement set in cases.RootElement.EnumerateArray())
        {
            SurfaceKind kind = Enum.Parse<SurfaceKind>(set.GetProperty("kind").GetString()!);
            Point3[] points = [.. set.GetProperty("points").EnumerateArray().Select(row => PointAt(row, 0))];
            foreach (JsonProperty answer in set.GetProperty("answers").EnumerateObject())
            {
                SurfaceMethod method = Enum.Parse<SurfaceMethod>(answer.Name);
                Surface fit = SurfaceFitter.Fit(Part.View(points), kind, new() { Method = method }).Surface;
                Point3 sizes = kind == SurfaceKind.Sphere ? new Point3(1, 1, 1) * fit.Radius : fit.SemiAxes;
                Check.Near(
                    0,
                    SurfaceTests.Length(fit.Center - PointAt(answer.Value, 0)),
                    1e-10,
                    $"{kind} {method} centre"
                );
                Check.Near(0, SurfaceTests.Length(sizes - PointAt(answer.Value, 3)), 1e-10, $"{kind} {method} size");
            }
        }
    }

    private static Point3 PointAt(JsonElement row, int first) =>
        new(row[first].GetDouble(), row[first + 1].GetDouble(), row[first + 2].GetDouble());
}
