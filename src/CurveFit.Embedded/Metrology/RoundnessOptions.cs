namespace CurveFit.Embedded;

/// <summary>
/// Settings for roundness and form. The <see langword="default"/> takes the points to lie on the surface.
/// </summary>
public readonly record struct RoundnessOptions
{
    /// <summary>The radius of the probe's tip, if the points are its centres.</summary>
    public double ProbeRadius { get; init; }

    /// <summary>Which side the probe was on. It must be set if there is a probe radius.</summary>
    public ProbeSide ProbeSide { get; init; }

    /// <summary>
    /// A cap on the passes that each search makes over the points, or zero for the default. At the cap, the result is
    /// the best so far, and is not proven.
    /// </summary>
    public int MaxIterations { get; init; }

    /// <summary>What to add to a radius through the points to get that of the surface.</summary>
    internal double Compensation => ProbeSide == ProbeSide.Shaft ? -ProbeRadius : ProbeRadius;

    /// <summary>The same for a face, which a probe can touch only from outside.</summary>
    internal RoundnessOptions OfFace => ProbeSide == ProbeSide.None ? this with { ProbeSide = ProbeSide.Shaft } : this;

    internal string? Fault =>
        !(ProbeRadius >= 0 && double.IsFinite(ProbeRadius)) ? "The probe radius must be finite and not negative."
        : MaxIterations < 0 ? "The cap on the iterations must not be negative."
        : ProbeSide is ProbeSide.Bore or ProbeSide.Shaft || (ProbeSide == ProbeSide.None && ProbeRadius == 0) ? null
        : "A probe radius needs a side: bore or shaft.";
}
