using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// The results of all the groups of a file, as one page: their spread in pictures, and the first in a table.
/// </summary>
internal sealed class Overview : Outcome
{
    private const int MaxListed = 200;

    private readonly IReadOnlyList<Outcome> outcomes;
    private readonly List<Quantity[]> charted = [];

    /// <summary>By code: the first such warning, and the number of groups that gave one.</summary>
    private readonly OrderedDictionary<string, (Warning First, int Groups)> warned = [];

    /// <summary>Reading an outcome may fit its group again, so one pass gathers both.</summary>
    public Overview(IReadOnlyList<Outcome> outcomes)
    {
        this.outcomes = outcomes;
        foreach (Outcome outcome in outcomes.Where(outcome => outcome.IsUsable))
        {
            charted.Add([.. outcome.Charted()]);
            foreach (Warning warning in outcome.Warnings().DistinctBy(warning => warning.Code))
            {
                (Warning first, int groups) = warned.GetValueOrDefault(warning.Code, (warning, 0));
                warned[warning.Code] = (first, groups + 1);
            }
        }
    }

    public override FitStatus Status => FitStatus.Ok;

    public override long Count => outcomes.Count;

    public override string Title =>
        $"{Count:N0} groups, of which {charted.Count:N0} were "
            + $"fitted{(Count > MaxListed ? $"; the first {MaxListed} are listed" : "")}";

    public override IEnumerable<string[][]> Tables() =>
        [
            [.. outcomes.Take(MaxListed).Select(outcome => new[] { outcome.Group ?? "", outcome.Line })],
        ];

    public override IEnumerable<Warning> Warnings() =>
        warned.Values.Select(alike =>
            alike.First with
            {
                Text = $"in {alike.Groups:N0} of the groups, {alike.First.Text}",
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
