using System.Globalization;
using System.Net;

namespace CurveFit.Embedded.Cli;

/// <summary>Keeps text from the user's file from acting as anything but text.</summary>
internal static class SafeText
{
    private const int QuotedLength = 60;

    /// <summary>Shows as \uXXXX whatever a terminal would obey, or XML would refuse.</summary>
    public static string ForTerminal(string text) =>
        !text.Any(IsUnsafe) ? text : string.Concat(text.Select(c => IsUnsafe(c) ? $"\\u{(int)c:x4}" : $"{c}"));

    public static string ForMarkup(string text) => WebUtility.HtmlEncode(ForTerminal(text));

    /// <summary>
    /// An apostrophe keeps a spreadsheet from taking the text for a formula. A plain signed number needs none.
    /// </summary>
    public static string ForCsv(string text) =>
        (text is ['=' or '+' or '-' or '@', ..] && !Numbers.TryParse(text, '.', out _) ? "'" : "") + ForTerminal(text);

    public static string Shorten(string text) =>
        text.Length <= QuotedLength
            ? text
            : text[..(QuotedLength - (char.IsLowSurrogate(text[QuotedLength]) ? 1 : 0))] + "...";

    private static bool IsUnsafe(char c) =>
        c is '\uFFFE' or '\uFFFF'
        || char.GetUnicodeCategory(c)
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.LineSeparator
                or UnicodeCategory.ParagraphSeparator;
}
