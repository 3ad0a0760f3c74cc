using Hsql.Storage.Testing;

namespace Hsql.Wal.Tests.Support;

/// <summary>The simplest database: the list of the changes that it was given, each as a line of text.</summary>
internal sealed class ChangeList(IEnumerable<string> lines) : IScriptTarget, IScriptSource
{
    public List<string> Lines { get; } = [.. lines];

    public void Define(string sql, string schema, int firstId) => Lines.Add(firstId == 0 ? sql : $"{sql} {schema} {firstId}");

    public void Insert(int tableId, long rowId, ReadOnlySpan<SqlValue> row) => Lines.Add($"insert {tableId} {rowId} {Describe(row)}");

    public void Update(int tableId, long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values) =>
        Lines.Add($"update {tableId} {rowId} {string.Join(',', columns.ToArray())} {Describe(values)}");

    public void Delete(int tableId, long rowId) => Lines.Add($"delete {tableId} {rowId}");

    public void SetCounter(int counterId, long nextValue) => Lines.Add($"counter {counterId} {nextValue}");

    public void ReadSql(TextReader reader)
    {
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith("--", StringComparison.Ordinal))
            {
                Lines.Add(line);
            }
        }
    }

    public void WriteTo(IChangeSink sink) => Lines.ForEach(line => sink.Define(line, "", 0));

    public void WriteSql(TextWriter writer, bool keepIds) => Lines.ForEach(writer.WriteLine);

    private static string Describe(ReadOnlySpan<SqlValue> values) => string.Join('|', values.ToArray().Select(RandomValues.Describe));
}
