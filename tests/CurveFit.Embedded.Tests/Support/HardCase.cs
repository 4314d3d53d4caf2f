using System.Text.Json;

namespace CurveFit.Embedded.Tests;

/// <summary>A point set of a kind that breaks circle fitters, with the 80-digit oracle's answers.</summary>
internal sealed record HardCase(string Name, Sample Sample, Dictionary<CircleMethod, HardCase.Answer> Expected)
{
    public static IReadOnlyList<HardCase> All { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(Repository.Root, "tests", "reference"), "hard_cases_*.json")
            .Order()
            .SelectMany(Load),
    ];

    public static TheoryData<string> Names => [.. All.Select(hard => hard.Name).Distinct()];

    public static IEnumerable<HardCase> Named(string name) => All.Where(hard => hard.Name == name);

    public void Verify(CircleMethod method, CircleFit fit)
    {
        Answer answer = Expected[method];
        Check.Right(method, answer.Curvature, answer.Center, answer.Spread, fit, Name);
    }

    private static List<HardCase> Load(string file)
    {
        using var document = JsonDocument.Parse(File.ReadAllText(file));
        return
        [
            .. document
                .RootElement.EnumerateArray()
                .Select(item => new HardCase(
                    item.GetProperty("name").GetString()!,
                    Sample.Of(item.GetProperty("points").EnumerateArray().Select(point => Point(point)!.Value)) with
                    {
                        Weights = item.GetProperty("weights") is { ValueKind: JsonValueKind.Array } weights
                            ? [.. weights.EnumerateArray().Select(weight => weight.GetDouble())]
                            : null,
                    },
                    item.GetProperty("expected")
                        .EnumerateObject()
                        .ToDictionary(
                            method => Enum.Parse<CircleMethod>(method.Name, ignoreCase: true),
                            method => new Answer(
                                Point(method.Value.GetProperty("center")),
                                method.Value.GetProperty("curvature").GetDouble(),
                                method.Value.GetProperty("rms").GetDouble(),
                                method.Value.GetProperty("spread").GetDouble()
                            )
                        )
                )),
        ];
    }

    private static Point2? Point(JsonElement pair) =>
        pair.ValueKind == JsonValueKind.Null ? null : new(pair[0].GetDouble(), pair[1].GetDouble());

    internal sealed record Answer(Point2? Center, double Curvature, double Rms, double Spread);
}
