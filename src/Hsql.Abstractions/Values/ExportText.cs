using System.Diagnostics.CodeAnalysis;
using System.Text.Encodings.Web;

namespace Hsql;

/// <summary>How the tools spell a value's text in CSV and JSON.</summary>
[Experimental("HSQL001")]
public static class ExportText
{
    /// <summary>A field of RFC 4180. NULL is empty, and empty text is <c>""</c>.</summary>
    /// <param name="text">The value, or null.</param>
    /// <param name="guardsFormulas">Whether to put an apostrophe before text that a spreadsheet would run.</param>
    public static string CsvField(string? text, bool guardsFormulas)
    {
        // Some spreadsheets trim blanks first, fold full-width signs, or also start a cell at a semicolon or a tab.
        var isFormula = text is ['\t' or '\r' or '\n', ..] || (text.AsSpan().TrimStart() is [var first, ..] && "=+-@＝＋－＠".Contains(first));
        text = guardsFormulas && isFormula ? $"'{text}" : text;

        // Blanks at either end are quoted because many readers trim them otherwise.
        var needsQuotes = text == "" || text.AsSpan().ContainsAny(guardsFormulas ? ",\"\r\n;\t" : ",\"\r\n")
            || text.AsSpan().Trim().Length < text?.Length;
        return text is not null && needsQuotes ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text ?? "";
    }

    /// <summary>The quoted keys of a row's object. A repeated name takes the first suffix that no other column has.</summary>
    public static string[] JsonKeys(IReadOnlyList<string> names)
    {
        var (taken, used) = (names.ToHashSet(), new HashSet<string>());
        return
        [
            .. names.Select(name =>
                Quote(used.Add(name) ? name : Enumerable.Range(2, names.Count).Select(number => $"{name}_{number}").First(taken.Add))),
        ];
    }

    /// <summary>A number keeps every digit, and one that JSON lacks is a string.</summary>
    public static string JsonValue(string? text, bool isNumber, bool isBoolean) => text switch
    {
        null => "null",
        _ when isBoolean => text.ToLowerInvariant(),
        [.., >= '0' and <= '9'] when isNumber => text,
        _ => Quote(text),
    };

    private static string Quote(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
