namespace CurveFit.Embedded;

/// <summary>
/// Settings for a roundness evaluation. The <see langword="default"/> takes the points to lie on the surface.
/// </summary>
public readonly record struct RoundnessOptions
{
    /// <summary>The radius of the probe's tip, if the points are its centres.</summary>
    public double ProbeRadius { get; init; }

    /// <summary>Which side the probe was on. It must be set if there is a probe radius.</summary>
    public ProbeSide ProbeSide { get; init; }

    /// <summary>What to add to a radius through the points to get that of the surface.</summary>
    internal double Compensation => ProbeSide == ProbeSide.Shaft ? -ProbeRadius : ProbeRadius;

    internal string? Fault =>
        !(ProbeRadius >= 0 && double.IsFinite(ProbeRadius)) ? "The probe radius must be finite and not negative."
        : ProbeSide is ProbeSide.Bore or ProbeSide.Shaft || (ProbeSide == ProbeSide.None && ProbeRadius == 0) ? null
        : "A probe radius needs a side: bore or shaft.";
}
