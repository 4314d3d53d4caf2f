using System.Text.Json;

namespace CurveFit.Embedded.Cli;

/// <summary>What was read from a file, and what is doubtful about it.</summary>
internal sealed class Provenance(string source, Terminal terminal)
{
    private readonly List<Warning> warnings = [];

    public string Source => source;

    public string[] Used { get; set; } = [];

    public string[] Ignored { get; set; } = [];

    public long Rows { get; set; }

    public string? Unit { get; set; }

    public IReadOnlyList<Warning> Warnings => warnings;

    public string Sentence =>
        $"{Rows:N0} {(Rows == 1 ? "row" : "rows")} of columns "
            + $"{List(Used)}{(Unit is null ? "" : $", in {SafeText.Shorten(Unit)}")}"
        + (Ignored.Length == 0 ? "" : $"; ignored {List(Ignored)}");

    /// <summary>Tells the user at once, and keeps the warning for the results.</summary>
    public void Warn(string code, string text)
    {
        terminal.Warn(text);
        if (warnings.All(warning => warning.Code != code))
        {
            warnings.Add(new(code, text));
        }
    }

    public void Write(Utf8JsonWriter json) => json.Object("input", () =>
        {
            json.WriteString("file", source);
            json.Texts("columns", Used);
            json.Texts("ignored", Ignored);
            json.WriteNumber("rows", Rows);
            json.WriteString("unit", Unit);
        });

    private static string List(string[] names) =>
        SafeText.ForTerminal(string.Join(", ", names.Take(14).Select(SafeText.Shorten)))
        + (names.Length > 14 ? ", ..." : "");
}
