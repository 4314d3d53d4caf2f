namespace CurveFit.Embedded.Cli;

/// <summary>A reference circle's names in options, JSON and text.</summary>
internal sealed record ReferenceKind(string Option, string Name, Func<RoundnessResult, ReferenceCircle> Pick)
{
    public string Label => Option.Replace('-', ' ');
}
