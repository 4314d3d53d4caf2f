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

    public abstract long Count { get; }

    public string? Group { get; set; }

    /// <summary>What was read.</summary>
    public Provenance? Input { get; set; }

    /// <summary>What stands for it in JSON and CSV: itself, or each of several things that it found.</summary>
    public virtual IEnumerable<Outcome> Rows => [this];

    /// <summary>Whether all that was asked for is known. An unknown form is neither a pass nor a fail.</summary>
    public virtual bool IsComplete => IsUsable;

    /// <summary>Whether every zone and envelope is proven the best, if any was asked for.</summary>
    public virtual bool? IsProven => null;

    /// <summary>Whether a tolerance was met, if one was given.</summary>
    public virtual bool? Passes => null;

    /// <summary>The heading of the <see cref="Distances"/> in a file.</summary>
    public virtual string DistanceName => "residual";

    /// <summary>The figures in one line, for one result among many.</summary>
    public virtual string Summary =>
        string.Join("  ", Columns().Select(quantity => $"{quantity.Label} {quantity.Text}"));

    /// <summary>The summary with the verdict and the first warning, or else the reason for the failure.</summary>
    public string Line =>
        !IsUsable
            ? $"no fit: {Failure}"
            : Summary
                + (
                    Passes is { } passes
                        ? passes
                            ? "  PASS"
                            : "  FAIL"
                        : ""
                )
                + (Warnings().FirstOrDefault() is { } warning ? $"  (warning: {warning.Text})" : "");

    public IEnumerable<string> WarningCodes =>
        (Input?.Warnings ?? []).Concat(IsUsable ? Warnings() : []).Select(warning => warning.Code).Distinct();

    /// <summary>The figures of a row of CSV. They have the same names for every result of one run.</summary>
    public abstract IEnumerable<Quantity> Columns();

    /// <summary>The figures whose spread over many results is worth a picture.</summary>
    public abstract IEnumerable<Quantity> Charted();

    /// <summary>The figures for people. The first cell of each row is its label.</summary>
    public abstract IEnumerable<string[][]> Tables();

    public abstract IEnumerable<Warning> Warnings();

    public void WriteJson(Utf8JsonWriter json)
    {
        if (Group is not null)
        {
            json.WriteString("group", Group);
        }

        WriteFields(json);
        Input?.Write(json);
        json.Texts("warnings", WarningCodes);
    }

    /// <summary>Each point's signed distance from the curve.</summary>
    public abstract double[] Distances();

    /// <summary>The pictures, the main one first.</summary>
    public abstract IEnumerable<Picture> Pictures(PointTable table);

    protected abstract void WriteFields(Utf8JsonWriter json);
}
