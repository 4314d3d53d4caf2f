namespace CurveFit.Embedded.Cli;

/// <summary>What the user asked to have fitted.</summary>
internal sealed record FitSettings(
    Shape Shape,
    string Method,
    double? Sigma = null,
    double? Radius = null,
    RobustOptions? Robust = null
)
{
    public Point3? Axis { get; init; }

    public Point3? StartAxis { get; init; }

    /// <summary>The radius of the sphere that an ellipsoid's correction leads to.</summary>
    public double FieldStrength { get; init; } = 1;

    /// <summary>Whether the minimum zone is wanted.</summary>
    public bool HasForm { get; init; }

    /// <summary>Whether the mating sizes or the tangent plane are wanted.</summary>
    public bool HasEnvelope { get; init; }

    /// <summary>For a face, a direction away from the material.</summary>
    public Point3? Outward { get; init; }

    public RoundnessOptions Probe { get; init; }

    public double? NominalDiameter { get; init; }

    public double? Tolerance { get; init; }

    public CircleFitOptions CircleOptions => new() { Method = Names.CircleMethods[Method], Radius = Radius };
}
