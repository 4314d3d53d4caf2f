using System.CommandLine;

namespace CurveFit.Embedded.Cli;

/// <summary>A command that allows for a probe, and checks a tolerance.</summary>
internal abstract class GaugeCommand : ProfileCommand
{
    private readonly Option<bool> bore,
        shaft;

    protected GaugeCommand(string name, string description, Terminal terminal, string toleranceHelp)
        : base(name, description, terminal)
    {
        ProbeRadius = Positive(
            "--probe-radius",
            "R",
            "The points are the centres of a probe of this radius. Give --bore, --shaft or a plane's --outward too.",
            allowsZero: true
        );
        bore = Flag("--bore", "The probe was inside the part.");
        shaft = Flag("--shaft", "The probe was outside the part.");
        Tolerance = Positive("--tolerance", "T", toleranceHelp);
    }

    protected Option<double?> ProbeRadius { get; }

    protected Option<double?> Tolerance { get; }

    /// <summary>A face needs no side, and has the same one whether it is in a bore or on a shaft.</summary>
    protected RoundnessOptions Probe(bool isFace = false)
    {
        Exclude(bore, shaft);
        Require(ProbeRadius, bore, shaft);
        Refuse(!isFace && !IsGiven(bore) && !IsGiven(shaft), "needs --bore or --shaft", ProbeRadius);
        return new()
        {
            ProbeRadius = Value(ProbeRadius) ?? 0,
            ProbeSide =
                isFace ? ProbeSide.None
                : IsGiven(bore) ? ProbeSide.Bore
                : IsGiven(shaft) ? ProbeSide.Shaft
                : ProbeSide.None,
        };
    }
}
