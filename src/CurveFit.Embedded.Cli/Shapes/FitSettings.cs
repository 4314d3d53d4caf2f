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
    public CircleFitOptions CircleOptions => new() { Method = Names.CircleMethods[Method], Radius = Radius };
}
