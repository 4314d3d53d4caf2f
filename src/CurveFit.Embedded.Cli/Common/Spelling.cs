namespace CurveFit.Embedded.Cli;

internal static class Spelling
{
    /// <summary>A sentence that offers the nearest word, if one is near, and otherwise nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> words)
    {
        string bare = typed.Split('=')[0].TrimStart('-').ToLowerInvariant();
        (int distance, string? word) = words
            .Select(word =>
                (
                    bare.Length > 2 && word.TrimStart('-').StartsWith(bare, StringComparison.Ordinal)
                        ? 1
                        : Distance(bare, word.TrimStart('-')),
                    word
                )
            )
            .Min();
        return distance <= Math.Min(2, bare.Length / 2) ? $" Did you mean {word}?" : "";
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
