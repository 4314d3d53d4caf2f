namespace CurveFit.Embedded.Cli;

/// <summary>Expands * and ? in the names of files, which no shell on Windows does.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Matching = new() { MatchType = MatchType.Simple };

    /// <summary>The files that a word names, in order. One that is a file itself, or matches none, is kept.</summary>
    public static string[] Expand(string word) =>
        HasAny(word) && !File.Exists(word) && Matches(word).Where(File.Exists).ToArray() is [_, ..] found
            ? [.. found.Order(StringComparer.Ordinal)]
            : [word];

    private static bool HasAny(string path) => path.AsSpan(Path.GetPathRoot(path)?.Length ?? 0).ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern) =>
        !HasAny(pattern)
            ? [pattern]
            : from folder in Matches(Path.GetDirectoryName(pattern) ?? "")
              let place = folder.Length == 0 ? "." : folder
              where Directory.Exists(place)
              from entry in Directory.EnumerateFileSystemEntries(place, Path.GetFileName(pattern), Matching)
              select Path.Combine(folder, Path.GetFileName(entry));
}
