using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// The results of all the groups of a file, as one page: their spread in pictures, and the first in a table.
/// </summary>
internal sealed class Overview(IReadOnlyList<Outcome> outcomes) : Outcome
{
    private const int MaxListed = 200;

    private readonly Quantity[][] charted =
    [
        .. outcomes.Where(outcome => outcome.IsUsable).Select(outcome => outcome.Charted().ToArray()),
    ];

    public override FitStatus Status => FitStatus.Ok;

    public override long Count => outcomes.Count;

    public override string Title =>
        $"{Count:N0} groups, of which {charted.Length:N0} were "
            + $"fitted{(Count > MaxListed ? $"; the first {MaxListed} are listed" : "")}";

    public override IEnumerable<string[][]> Tables() =>
        [
            [.. outcomes.Take(MaxListed).Select(outcome => new[] { outcome.Group ?? "", outcome.Line })],
        ];

    public override IEnumerable<Warning> Warnings() =>
        outcomes
            .Where(outcome => outcome.IsUsable)
            .SelectMany(outcome => outcome.Warnings().DistinctBy(warning => warning.Code))
            .GroupBy(warning => warning.Code)
            .Select(alike =>
                alike.First() with
                {
                    Text = $"in {alike.Count():N0} of the groups, {alike.First().Text}",
                }
            );

    public override IEnumerable<Picture> Pictures(PointTable table) =>
        charted[0]
            .Select(
                (quantity, i) => Histogram.Draw(quantity.Label, "groups", [.. charted.Select(row => row[i].Values[0])])
            );

    public override IEnumerable<Quantity> Columns() => [];

    public override IEnumerable<Quantity> Charted() => [];

    public override double[] Distances() => [.. outcomes.SelectMany(outcome => outcome.Distances())];

    protected override void WriteFields(Utf8JsonWriter json) => json.WriteNumber("count", Count);
}
