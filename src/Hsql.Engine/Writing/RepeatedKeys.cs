using Hsql.Engine.Catalogs;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;

namespace Hsql.Engine.Writing;

/// <summary>
/// The keys of a unique index that a statement gave to a row while another still had them, which it checks again at its end.
/// </summary>
internal sealed class RepeatedKeys(Table table, TableIndex index, KeyProbe probe)
{
    // Past this, reading the whole index takes the place of remembering them.
    private const int MaxKeys = 20_000;

    private List<SqlValue[]>? _keys = [];

    public KeyProbe Probe => probe;

    /// <summary>Fails if two of the rows that a context sees have the same key.</summary>
    public static void CheckAll(StatementContext context, Table table, TableIndex index, Func<long, string>? locate = null)
    {
        var filter = index.Filter is null ? null : new RowRules(table, context.Catalog, context).FilterOf(index);
        var columns = filter is null ? index.Stored.Columns : table.Rows.AllColumns;
        var cursor = new IndexCursor(context, table, index, columns, withRowId: false);
        cursor.Open(default, descending: false);
        var (previousId, previous) = (-1L, new SqlValue[index.Columns.Count]);
        foreach (var (rowId, values) in cursor.Rows())
        {
            if (filter?.Invoke(values) == false)
            {
                continue;
            }

            var key = filter is null ? values : Array.ConvertAll(index.Stored.Columns, column => values[column]);
            if (previousId >= 0 && index.Stored.Conflict(key, previous))
            {
                var duplicate = Violations.Duplicate(table, index, key);
                throw locate is null
                    ? duplicate
                    : duplicate.Error.With($"In {locate(rowId)}: {duplicate.Message} The other is in {locate(previousId)}.");
            }

            previousId = rowId;
            key.AsSpan().CopyTo(previous);
        }
    }

    /// <summary>Adds the key that the probe has now.</summary>
    public void Add()
    {
        _keys = _keys?.Count < MaxKeys ? _keys : null;
        _keys?.Add(probe.Key.ToArray());
    }

    public void Check(StatementContext context)
    {
        if (_keys is null)
        {
            // Any rival for one of these keys has either committed or is waiting, so the newest state tells.
            var latest = new StatementContext(0);
            var snapshot = context.Snapshot with { Sequence = context.Session.Database.Commits.LastVisible, Statement = long.MaxValue };
            latest.Start(context.Session, snapshot, context.Catalog, context.Interrupt);
            CheckAll(latest, table, index);
            return;
        }

        foreach (var key in _keys)
        {
            key.CopyTo(probe.Key);
            if (probe.Count(context.Snapshot, limit: 2) > 1)
            {
                throw Violations.Duplicate(table, index, key);
            }
        }
    }
}
