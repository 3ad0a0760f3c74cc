using System.Text;
using System.Text.Encodings.Web;

namespace Hsql.Manager.Files;

internal enum ExportFormat
{
    Csv,
    SpreadsheetCsv,
    Json,
}

/// <summary>Writes rows as they arrive.</summary>
internal static class Export
{
    public static async Task Write(
        Stream stream, ExportFormat format, string[] names, IAsyncEnumerable<SqlValue[]> rows, CancellationToken cancellation)
    {
        // Excel takes a file without the mark for one in the system's code page.
        var guards = format == ExportFormat.SpreadsheetCsv;
        await using var writer = new StreamWriter(stream, new UTF8Encoding(guards), 1 << 16, leaveOpen: true);
        var lines = format == ExportFormat.Json
            ? Json(names, rows)
            : rows.Prepend([.. names.Select(SqlValue.From)]).Select(row => $"{string.Join(',', row.Select(v => CsvField(v, guards)))}\n");
        await foreach (var line in lines)
        {
            await writer.WriteAsync(line.AsMemory(), cancellation);
        }
    }

    private static string CsvField(SqlValue value, bool guards)
    {
        if (value.IsNull)
        {
            return "";
        }

        var text = SqlText.Format(value);
        if (guards && value.Kind == SqlKind.Text && (text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..]))
        {
            text = $"'{text}";
        }

        // Some spreadsheets also start a new cell at a semicolon or a tab.
        return text == "" || text.AsSpan().ContainsAny(guards ? ",\"\r\n;\t" : ",\"\r\n") || text.AsSpan().Trim().Length < text.Length
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }

    private static async IAsyncEnumerable<string> Json(string[] names, IAsyncEnumerable<SqlValue[]> rows)
    {
        // A repeated name takes the first suffix that no other column has.
        var (taken, used) = (names.ToHashSet(), new HashSet<string>());
        var keys = Array.ConvertAll(
            names, name => JsonText(used.Add(name) ? name : Enumerable.Range(2, names.Length).Select(n => $"{name}_{n}").First(taken.Add)));
        var separator = "";
        yield return "[";
        await foreach (var row in rows)
        {
            yield return $"{separator}\n  {{{string.Join(", ", row.Select((value, i) => $"{keys[i]}: {JsonValue(value)}"))}}}";
            separator = ",";
        }

        yield return "\n]\n";
    }

    private static string JsonValue(SqlValue value) => value.IsNull ? "null" : SqlText.Format(value) switch
    {
        _ when value.Kind == SqlKind.Boolean => value.AsBoolean ? "true" : "false",
        [.., >= '0' and <= '9'] number when value.Kind.IsNumber() => number,
        var text => JsonText(text),
    };

    private static string JsonText(string text) => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(text)}\"";
}
