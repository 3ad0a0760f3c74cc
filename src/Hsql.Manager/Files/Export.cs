using System.Text;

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

    private static string CsvField(SqlValue value, bool guards) => ExportText.CsvField(TextOf(value), guards && value.Kind == SqlKind.Text);

    private static async IAsyncEnumerable<string> Json(string[] names, IAsyncEnumerable<SqlValue[]> rows)
    {
        var keys = ExportText.JsonKeys(names);
        var separator = "";
        yield return "[";
        await foreach (var row in rows)
        {
            yield return $"{separator}\n  {{{string.Join(", ", row.Select((value, i) => $"{keys[i]}: {JsonValue(value)}"))}}}";
            separator = ",";
        }

        yield return "\n]\n";
    }

    private static string JsonValue(SqlValue value) =>
        ExportText.JsonValue(TextOf(value), value.Kind.IsNumber(), value.Kind == SqlKind.Boolean);

    private static string? TextOf(SqlValue value) => value.IsNull ? null : SqlText.Format(value);
}
