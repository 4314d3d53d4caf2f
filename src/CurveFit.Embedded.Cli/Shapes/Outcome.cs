using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>
/// A result, in every form that the program can give it. Only the JSON and the failure apply to an unusable one.
/// </summary>
internal abstract class Outcome
{
    public abstract FitStatus Status { get; }

    public bool IsUsable => Status == FitStatus.Ok;

    public virtual string Failure => Status.Reason();

    public abstract string Title { get; }

    /// <summary>The figures for people. The first cell of each row is its label.</summary>
    public abstract IEnumerable<string[][]> Tables();

    public abstract IEnumerable<Warning> Warnings();

    public void WriteJson(Utf8JsonWriter json)
    {
        WriteFields(json);
        json.Texts("warnings", IsUsable ? Warnings().Select(warning => warning.Code) : []);
    }

    /// <summary>Each point's signed distance from the curve.</summary>
    public abstract double[] Distances();

    /// <summary>The pictures, the main one first.</summary>
    public abstract IEnumerable<Picture> Pictures(PointTable table);

    protected abstract void WriteFields(Utf8JsonWriter json);
}
