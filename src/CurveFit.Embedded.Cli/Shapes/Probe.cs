using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>How a result tells of the probe that was allowed for.</summary>
internal static class Probe
{
    /// <summary>What it adds to a radius through its centres.</summary>
    public static double Compensation(this RoundnessOptions probe) =>
        probe.ProbeSide == ProbeSide.Shaft ? -probe.ProbeRadius : probe.ProbeRadius;

    /// <summary>Its side as in JSON. A face is touched from the side that --outward gives.</summary>
    public static string Side(this RoundnessOptions probe) =>
        probe.ProbeSide switch
        {
            ProbeSide.Bore => "bore",
            ProbeSide.Shaft => "shaft",
            _ => "outward",
        };

    public static void Write(this RoundnessOptions probe, Utf8JsonWriter json)
    {
        if (probe != default)
        {
            json.Real("probeRadius", probe.ProbeRadius);
            json.WriteString("probeSide", probe.Side());
        }
    }
}
