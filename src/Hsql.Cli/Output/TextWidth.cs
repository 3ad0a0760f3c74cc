using System.Globalization;
using System.Text;
using Wcwidth;

namespace Hsql.Cli.Output;

/// <summary>Measures and cuts text in a terminal's cells. The text has no control characters.</summary>
internal static class TextWidth
{
    public static int Of(string text) => Ascii.IsValid(text) ? text.Length : Math.Max(0, UnicodeCalculator.GetWidth(text));

    public static string Pad(string text, int width, bool toRight = false)
    {
        var padding = new string(' ', Math.Max(0, width - Of(text)));
        return toRight ? padding + text : text + padding;
    }

    /// <summary>The text, or as much as fits before an ellipsis.</summary>
    public static string Cut(string text, int width) => Of(text) <= width ? text : $"{text[..Fit(text, 0, width - 1)]}…";

    /// <summary>The lines of the text, broken after a blank where there is one. Empty text is one line.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var start = 0;
        do
        {
            var end = Math.Max(Fit(text, start, width), start + StringInfo.GetNextTextElementLength(text, start));
            if (end < text.Length && text.AsSpan(start, end - start).LastIndexOf(' ') is var blank && blank > width / 2)
            {
                end = start + blank + 1;
            }

            yield return text[start..end];
            start = end;
        }
        while (start < text.Length);
    }

    // The end of the whole characters that fit.
    private static int Fit(string text, int start, int width)
    {
        var end = start;
        while (StringInfo.GetNextTextElementLength(text, end) is > 0 and var length && (width -= Of(text.Substring(end, length))) >= 0)
        {
            end += length;
        }

        return end;
    }
}
