using System.Collections;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// One outcome for each group of a table. They are made as they are read, so a million groups cost little memory.
/// </summary>
internal sealed class GroupFits(PointTable table, Func<int, FitOutcome> fit) : IReadOnlyList<FitOutcome>
{
    public int Count => table.Keys.Count;

    public FitOutcome this[int index]
    {
        get
        {
            FitOutcome outcome = fit(index);
            outcome.Group = table.Keys[index];
            return outcome;
        }
    }

    public static IReadOnlyList<FitOutcome> Of(PointTable table, FitSettings settings)
    {
        FitOutcome FitOne(int index) =>
            (settings.Robust is null ? settings.Shape.Fit : settings.Shape.FitRobustly!)(settings, table.Set(index));

        return !table.HasGroups ? [FitOne(0)]
            : settings is { Radius: null, Robust: null, Shape.FitTogether: { } batch }
                ? new GroupFits(table, batch(settings, table))
            : new GroupFits(table, FitOne);
    }

    public IEnumerator<FitOutcome> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
