using System.Text.RegularExpressions;

namespace CurveFit.Embedded.Cli.Tests;

public partial class ManualOutputTests
{
    [Fact]
    public void EveryCommandInTheManualPrintsWhatIsShown()
    {
        string[] pages = [.. Directory.GetFiles(InRoot("docs"), "*.md"), InRoot("README.md")];
        Match[] examples = [.. pages.SelectMany(page => Example().Matches(File.ReadAllText(page)))];
        Assert.NotEmpty(examples);
        foreach (Match example in examples)
        {
            string[] words = example.Groups[1].Value.Split(' ');
            Assert.Equal(example.Groups[2].Value, Run.Of([words[0], InRoot(words[1]), .. words[2..]]).Output);
        }
    }

    private static string InRoot(string path) => Path.Combine(Repository.Root, path);

    [GeneratedRegex(@"```console\n\$ curvefit (.*?)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Example();
}
