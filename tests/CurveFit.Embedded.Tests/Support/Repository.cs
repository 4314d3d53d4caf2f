namespace CurveFit.Embedded.Tests;

/// <summary>Where the checkout and the outside data are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>Other people's data, which is not part of the project. See docs/development.md.</summary>
    public static string OutsideData { get; } =
        Environment.GetEnvironmentVariable("CURVEFIT_DATA")
        ?? Path.GetFullPath(Path.Combine(Root, "..", "shared", "data"));

    public static string? WhyOutsideDataIsSkipped =>
        Directory.Exists(OutsideData) ? null : $"No outside data in {OutsideData}.";

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "CurveFit.Embedded.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}

/// <summary>A test that is skipped, visibly, where the outside data is absent.</summary>
public sealed class OutsideDataFactAttribute : FactAttribute
{
    public OutsideDataFactAttribute() => Skip = Repository.WhyOutsideDataIsSkipped;
}

/// <inheritdoc cref="OutsideDataFactAttribute"/>
public sealed class OutsideDataTheoryAttribute : TheoryAttribute
{
    public OutsideDataTheoryAttribute() => Skip = Repository.WhyOutsideDataIsSkipped;
}
