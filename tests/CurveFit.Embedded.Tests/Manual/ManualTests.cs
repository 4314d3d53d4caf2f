using System.Text.RegularExpressions;

namespace CurveFit.Embedded.Tests;

public partial class ManualTests
{
    private static readonly string[] Pages =
    [
        Path.Combine(Repository.Root, "README.md"),
        Path.Combine(Repository.Root, "CHANGELOG.md"),
        Path.Combine(Repository.Root, "src", "PACKAGE.md"),
        .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md"),
    ];

    [Fact]
    public void EveryExampleIsRunByATest()
    {
        string tested = Squeezed(
            string.Concat(
                Directory
                    .GetFiles(Path.Combine(Repository.Root, "tests/CurveFit.Embedded.Tests/Manual"))
                    .Select(File.ReadAllText)
            )
        );
        string[] examples = [.. Pages.SelectMany(page => Captures(Example(), page))];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(Squeezed(example), tested, StringComparison.Ordinal));
    }

    [Fact]
    public void EveryLinkLeadsToAFile()
    {
        string[] targets =
        [
            .. Pages.SelectMany(page =>
                Captures(Link(), page).Select(link => Path.Combine(Path.GetDirectoryName(page)!, link))
            ),
        ];
        Assert.NotEmpty(targets);
        Assert.All(targets, target => Assert.True(Path.Exists(target), target));
    }

    private static IEnumerable<string> Captures(Regex pattern, string page) =>
        pattern.Matches(File.ReadAllText(page)).Select(match => match.Groups[1].Value);

    private static string Squeezed(string code) =>
        string.Concat(code.Where(character => !char.IsWhiteSpace(character)));

    [GeneratedRegex(@"```csharp\s(?:using [\w.]+;)?(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();

    [GeneratedRegex(@"\]\(([^#:)]+)[#)]")]
    private static partial Regex Link();
}
