using System.Collections.Concurrent;
using Hsql;
using Hsql.Storage;
using Hsql.Storage.Memory;

namespace CustomStore;

/// <summary>Tables whose rows are compressed in memory, for documents and logs that are long and seldom read whole.</summary>
public sealed class PackedStore(PackedUsage usage) : ITableStore
{
    public ITable CreateTable(TableSchema schema) => new PackedTable(schema, usage);

    // The base class keeps the row ids and the indexes. The engine adds locks, transactions, constraints and the log.
    private sealed class PackedTable(TableSchema schema, PackedUsage usage) : KeyValueTable(schema)
    {
        // Writes run alone, so this needs no lock.
        private readonly Dictionary<long, byte[]> _rows = [];

        protected override void PutRow(long rowId, ReadOnlySpan<SqlValue> row)
        {
            var packed = RowPacker.Pack(row);
            var replaced = _rows.GetValueOrDefault(rowId, []);
            _rows[rowId] = packed;
            usage.Add(Schema, packed.Length - replaced.Length);
        }

        protected override ReadOnlySpan<SqlValue> GetRow(long rowId) => RowPacker.Unpack(_rows[rowId], Schema.Columns.Count);

        protected override void RemoveRow(long rowId)
        {
            usage.Add(Schema, -_rows[rowId].Length);
            _rows.Remove(rowId);
        }

        protected override void Dispose(bool disposing)
        {
            usage.Add(Schema, -_rows.Values.Sum(row => (long)row.Length));
            _rows.Clear();
            base.Dispose(disposing);
        }
    }
}

/// <summary>The bytes that each packed table takes. The store gets it from the container, as it could any service.</summary>
public sealed class PackedUsage
{
    private readonly ConcurrentDictionary<string, long> _bytes = new();

    public long Of(string qualifiedName) => _bytes.GetValueOrDefault(qualifiedName);

    internal void Add(TableSchema table, long bytes) =>
        _bytes.AddOrUpdate($"{table.SchemaName}.{table.Name}", bytes, (_, before) => before + bytes);
}
