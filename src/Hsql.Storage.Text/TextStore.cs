using System.Collections.Concurrent;
using Hsql.Storage.Text.Csv;
using Hsql.Storage.Text.Files;
using Hsql.Storage.Text.Tables;

namespace Hsql.Storage.Text;

/// <summary>One database's TEXT tables. docs/files.md has the order in which their files change.</summary>
internal sealed class TextStore(StoreContext context) : ISourceStore, IDisposable
{
    private readonly ConcurrentDictionary<TextTable, bool> _tables = new();

    public SideFiles Side { get; } = context is { Path: { } path, Files: { } files }
        ? new SideFiles(files, path, context.AllowsFullPaths)
        : throw SqlError.NotSupported.With("TEXT tables need a database that has files. READ_CSV('file') reads a file from any database.");

    public bool IsReadOnly => context.IsReadOnly;

    public long FreeBytes => _tables.Keys.Sum(table => table.DeadBytes);

    public StoreUsage? Usage => null;

    public ITable CreateTable(TableSchema schema) => Track(new TextTable(this, schema));

    public TextTable Track(TextTable table)
    {
        _tables[table] = true;
        return table;
    }

    public void Untrack(TextTable table) => _tables.TryRemove(table, out _);

    public string Complete(string source) => CsvOptions.WithDefaults(source, context.GetProperty);

    public string FileOf(string source) => CsvOptions.ParseSource(source).FileName;

    public string NameSource(string table, IEnumerable<string> taken, bool mayNumber)
    {
        var stem = string.Concat(table.Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : '_'));
        var inUse = taken.Select(FileOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        for (var number = 1; ; number++)
        {
            var name = number == 1 ? $"{stem}.csv" : FormattableString.Invariant($"{stem}_{number}.csv");
            if (!inUse.Contains(name) && !new SourceFile(Side, name).Exists)
            {
                return name;
            }

            if (!mayNumber)
            {
                throw SqlError.FileFailure.With($"The file '{name}' of table {table} already exists, and is not overwritten.");
            }
        }
    }

    public void FinishLoading()
    {
        // It needs to know nothing more.
    }

    public void Sync()
    {
        // Each file is synced as it is written.
    }

    public void Trim() =>
        Side.Sweep(() => _tables.Keys.Select(table => table.NeededCopy).OfType<Fingerprint>().Select(Side.CopyOf).Concat(Drafts()));

    // A draft that could not be published has commits that nothing else has.
    public void Erase() => Side.Sweep(Drafts);

    public void Dispose() => _tables.Keys.ToList().ForEach(table => table.Dispose());

    private IEnumerable<string> Drafts() => _tables.Keys.Select(table => table.NeededDraft).OfType<string>();
}
