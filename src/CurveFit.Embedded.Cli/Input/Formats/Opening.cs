using System.Text;

namespace CurveFit.Embedded.Cli;

/// <summary>The first lines of a file, decoded but not used up, from which its format is told.</summary>
internal sealed class Opening(Source source, Encoding encoding)
{
    private string text = Decoded(source, encoding);

    /// <summary>The words of each line that is neither blank nor a comment. It reads on as far as is asked.</summary>
    public IEnumerable<string[]> Lines(char comment = '\n')
    {
        for (int at = 0; ;)
        {
            int length = text.AsSpan(at).IndexOfAny('\r', '\n');
            if (length < 0 && text.Length - at <= LineReader.MaxLineLength && source.TryLookFurther())
            {
                text = Decoded(source, encoding);
                continue;
            }

            if (Fields.Words(length < 0 ? text[at..] : text.Substring(at, length), comment) is [_, ..] words)
            {
                yield return words;
            }

            if (length < 0)
            {
                yield break;
            }

            at += length + 1;
        }
    }

    private static string Decoded(Source source, Encoding encoding) =>
        encoding.GetString(source.Start).TrimStart('\uFEFF');
}
