using System.Collections;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// One outcome for each group of a table. They are made as they are read, so a million groups cost little memory.
/// </summary>
internal sealed class GroupFits(PointTable table, Func<int, Outcome> fit) : IReadOnlyList<Outcome>
{
    public int Count => table.Keys.Count;

    public Outcome this[int index]
    {
        get
        {
            Outcome outcome = fit(index);
            (outcome.Group, outcome.Input) = (table.Keys[index], table.Provenance);
            return outcome;
        }
    }

    /// <summary>A table without groups is fitted at once, and only once.</summary>
    public static IReadOnlyList<Outcome> Of(PointTable table, Func<int, Outcome> fit) =>
        table.HasGroups ? new GroupFits(table, fit) : [new GroupFits(table, fit)[0]];

    public IEnumerator<Outcome> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
