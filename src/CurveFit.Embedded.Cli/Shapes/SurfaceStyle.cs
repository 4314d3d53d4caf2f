namespace CurveFit.Embedded.Cli;

/// <summary>How the program presents one kind of surface.</summary>
/// <param name="Kind">The library's name for it.</param>
/// <param name="Figures">The names of what is reported, as in JSON.</param>
/// <param name="Chart">Lays it flat, for the deviation map.</param>
/// <param name="Undetermined">How the points may fail to determine it, and what to do.</param>
internal sealed record SurfaceStyle(SurfaceKind Kind, string[] Figures, Func<Surface, Chart> Chart, string Undetermined)
{
    /// <summary>The values of --method beside the geometric one.</summary>
    public string[] Methods { get; init; } = [];

    /// <inheritdoc cref="Shape.FixedBy"/>
    public int FixedBy { get; init; }

    /// <summary>Whether --outward tells its sides apart.</summary>
    public bool IsFace { get; init; }

    public bool TakesRadius { get; init; }

    public bool TakesAxis { get; init; }

    public bool TakesStartAxis { get; init; }
}
