using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class RoundnessCommand : GaugeCommand
{
    private const string Help = """
        Measure roundness about the four reference circles of ISO 12181.
        Example: curvefit roundness bore.csv --probe-radius 1.5 --bore --upr 15 --tolerance 0.02
        """;

    private readonly Option<double?> upr;
    private readonly Option<string> reference,
        shape;
    private readonly Option<long?> harmonics;

    public RoundnessCommand(Terminal terminal)
        : base("roundness", Help, terminal, "Exit with 3 if the roundness exceeds this.")
    {
        shape = Choice(
            "--shape",
            $"{Shape.Circle3.Name} takes x, y and z, and measures in their plane. Three --columns do the same.",
            [.. Shape.All.Where(each => each.HasRoundness).Select(each => each.Name)]
        );
        upr = Positive("--upr", "N", "Filter first, with a Gaussian that passes half of N undulations per revolution.");
        reference = Choice(
            "--reference",
            "The circle for the tolerance, the plots and the residuals (default: minimum-zone).",
            [.. RoundnessOutcome.Kinds.Select(kind => kind.Option)]
        );
        harmonics = Whole(
            "--harmonics",
            "Also give the amplitudes of up to N undulations per revolution, before filtering.",
            2,
            100_000
        );
    }

    protected override int Run()
    {
        Refuse(Value(upr) < 1, "must be at least 1", upr);
        var settings = new RoundnessSettings(
            Probe(),
            Value(upr),
            Value(Tolerance),
            Value(reference) ?? "minimum-zone",
            (int?)Value(harmonics)
        );
        return Process(ProfileRequest(Shape.Named(Value(shape))), table =>
            index => new RoundnessOutcome(table.Set(index), settings)
        );
    }
}
