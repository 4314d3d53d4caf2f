namespace CurveFit.Embedded.Cli;

/// <summary>A line of the file that is not blank.</summary>
internal sealed record SampleLine(long Number, string Text)
{
    public bool IsComment { get; } = FieldSplitter.IsComment(Text);
}
