using System.Globalization;
using System.Text;
using System.Text.Json;

namespace CurveFit.Embedded.Cli.Tests;

/// <summary>One run of the program, in this process.</summary>
internal sealed record Run(int Code, string Output, string Error)
{
    /// <summary>Five points on the circle of radius 2.5 about (1.25, −0.5).</summary>
    public const string Clean = "x,y\n3.75,-0.5\n2.75,1.5\n-0.25,1.5\n-0.75,-2\n1.25,-3\n";

    public JsonElement Json => Assert.Single(JsonLines);

    public JsonElement[] JsonLines => [.. Lines.Select(line => JsonSerializer.Deserialize<JsonElement>(line))];

    /// <summary>The JSON up to where it says what was read.</summary>
    public string Figures => string.Join('\n', Lines.Select(line => line.Split(",\"input\":")[0]));

    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static Run Of(string arguments, string input = Clean) =>
        Of(arguments, new MemoryStream(Encoding.UTF8.GetBytes(input)));

    public static Run Of(string arguments, Sample input) =>
        Of(arguments, string.Concat(input.All.Select(point => $"{point.X:R},{point.Y:R}\n")));

    public static Run Of(string arguments, Stream input) =>
        Of(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries), input);

    public static Run Of(string[] arguments, Stream? input = null)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture) { NewLine = "\n" },
            error = new(CultureInfo.InvariantCulture) { NewLine = "\n" };
        int code = Program.Run(arguments, new(() => input ?? Stream.Null, output, error, showsProgress: false));
        return new(code, output.ToString(), error.ToString());
    }

    /// <summary>The JSON of a run that must have succeeded.</summary>
    public JsonElement Ok()
    {
        Assert.True(Code == 0, $"exit {Code}: {Error}");
        return Json;
    }

    public void IsRefused(params string[] mentions)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.All(mentions, mention => Assert.Contains(mention, Error, StringComparison.Ordinal));
    }
}

internal static class JsonPaths
{
    /// <summary>The value at a path such as "standardError.center.0".</summary>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.')
            .Aggregate(json, (node, step) =>
                int.TryParse(step, CultureInfo.InvariantCulture, out int index) ? node[index] : node.GetProperty(step)
            );

    public static double Number(this JsonElement json, string path) => json.At(path).GetDouble();

    public static string? Text(this JsonElement json, string path) => json.At(path).GetString();
}
