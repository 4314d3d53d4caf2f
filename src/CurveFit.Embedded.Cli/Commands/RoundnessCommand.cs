using System.CommandLine;

namespace CurveFit.Embedded.Cli;

internal sealed class RoundnessCommand : TableCommand
{
    private const string Help = """
        Measure roundness about the four reference circles of ISO 12181.
        Example: curvefit roundness bore.csv --probe-radius 1.5 --bore --upr 15 --tolerance 0.02
        """;

    private readonly Option<double?> upr, probeRadius, tolerance;
    private readonly Option<bool> bore, shaft;
    private readonly Option<string> reference, shape;
    private readonly Option<long?> harmonics;

    public RoundnessCommand(Terminal terminal)
        : base("roundness", Help, terminal)
    {
        shape = Choice(
            "--shape",
            $"{Shape.Circle3.Name} takes x, y and z, and measures in their plane. Three --columns do the same.",
            [.. Shape.All.Where(each => each.HasRoundness).Select(each => each.Name)]
        );
        upr = Positive("--upr", "N", "Filter first, with a Gaussian that passes half of N undulations per revolution.");
        probeRadius = Positive(
            "--probe-radius",
            "R",
            "The points are the centres of a probe of this radius. Give --bore or --shaft too.",
            allowsZero: true
        );
        bore = Flag("--bore", "The probe was inside the part.");
        shaft = Flag("--shaft", "The probe was outside the part.");
        tolerance = Positive("--tolerance", "T", "Exit with 3 if the roundness exceeds this.");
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
        Exclude(bore, shaft);
        Require(probeRadius, bore, shaft);
        Refuse(!IsGiven(bore) && !IsGiven(shaft), "needs --bore or --shaft", probeRadius);
        Refuse(Value(upr) < 1, "must be at least 1", upr);
        PointTable table = Read(Request(Shape.Named(Value(shape))));
        var outcome = new RoundnessOutcome(
            table,
            new(
                new()
                {
                    ProbeRadius = Value(probeRadius) ?? 0,
                    ProbeSide =
                        IsGiven(bore) ? ProbeSide.Bore
                        : IsGiven(shaft) ? ProbeSide.Shaft
                        : ProbeSide.None,
                },
                Value(upr),
                Value(tolerance),
                Value(reference) ?? "minimum-zone",
                (int?)Value(harmonics)
            )
        );
        WriteFiles(table, [outcome]);
        Print(outcome);
        return !outcome.IsUsable ? ExitCode.NoFit
            : outcome.Passes == false ? ExitCode.OutOfTolerance
            : ExitCode.Success;
    }
}
