using Hsql.Engine.Catalogs;
using Hsql.Engine.Tables;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>
/// One statement's rows of one external table. It gives them the row ids that the engine works with, and batches their changes.
/// </summary>
/// <remarks>
/// Updates and deletions reach the store only when the statement ends, since it checks unique keys at once, and a moved row would lose
/// its id. Locked rows have ids from 0 up, and rows that wait to be inserted from -1 down.
/// </remarks>
internal sealed class PendingRows(Branch branch, Table table)
{
    private const int InsertBatch = 2048;

    private readonly IExternalTable _target = table.External!.Table;
    private readonly List<Row> _locked = [];
    private readonly List<Row> _inserted = [];
    private readonly List<Row> _changed = [];
    private readonly Dictionary<object, int> _ids = [];
    private readonly SortedSet<int> _assigned = [];

    // A row comes again whenever its values change. Each lookup catches up with this list when it is used.
    private readonly List<long> _touched = [];
    private readonly Dictionary<StoredIndex, Lookup> _lookups = [];

    public Branch Branch => branch;

    public SqlValue[] this[long rowId] => RowOf(rowId).Values;

    public bool IsDeleted(long rowId) => RowOf(rowId).IsDeleted;

    public List<long> Lock(Interrupt interrupt, ScanRequest request, bool exclusive)
    {
        var whole = request with { Columns = table.Rows.AllColumns };
        return branch.Write(interrupt, Effects.None, remote => remote.Lock(_target, whole, exclusive).Select(IdOf).ToList());
    }

    /// <summary>
    /// Locks the rows that have a key after the statement's changes so far. With a limit it may stop there, and shares the locks.
    /// </summary>
    public List<long> Find(Interrupt interrupt, StoredIndex index, SqlValue[] key, int? limit, bool exclusive)
    {
        var known = Known(index, key).Where(HasKey);
        if (!exclusive && limit is { } enough && known.Take(enough).ToList() is var some && some.Count == enough)
        {
            return some;
        }

        var request = new ScanRequest([])
        {
            Filters = [.. index.Columns.Select((column, i) => new ColumnFilter(column, ComparisonOperator.Equal, key[i]))],
            Limit = (long?)limit + _changed.Count,
        };
        return [.. Lock(interrupt, request, exclusive).Where(HasKey).Union(known.Where(id => id < 0 || RowOf(id).IsChanged))];

        bool HasKey(long id) => !IsDeleted(id) && index.CompareKey(this[id], key) == 0;
    }

    /// <summary>The id is good until the next insertion.</summary>
    public long Insert(Interrupt interrupt, ReadOnlySpan<SqlValue> row)
    {
        if (_inserted.Count >= InsertBatch && _changed.Count == 0)
        {
            Flush(interrupt);
        }

        _touched.Add(~_inserted.Count);
        _inserted.Add(new Row(key: null, row.ToArray()));
        return _touched[^1];
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var row = Change(rowId);
        for (var i = 0; i < columns.Length; i++)
        {
            row.Values[columns[i]] = values[i];
            _assigned.Add(columns[i]);
        }

        _touched.Add(rowId);
    }

    public void Delete(long rowId) => Change(rowId).IsDeleted = true;

    /// <summary>Deletions go first and insertions last, so that a key which the statement frees can be taken again.</summary>
    public void Flush(Interrupt interrupt)
    {
        if (_changed.Count + _inserted.Count == 0)
        {
            return;
        }

        branch.Write(interrupt, branch.Created.Contains(_target) ? Effects.Adds : Effects.Changes, remote =>
        {
            if (Changed(isDeleted: true) is [_, ..] deleted)
            {
                remote.Delete(_target, deleted);
            }

            if (Changed(isDeleted: false) is [_, ..] updated)
            {
                remote.Update(_target, [.. _assigned], updated);
            }

            if (_inserted.Where(row => !row.IsDeleted).Select(row => row.Values).ToList() is [_, ..] inserted)
            {
                remote.Insert(_target, inserted);
            }
        });
        _changed.Clear();
        _inserted.Clear();
        _touched.Clear();
        _lookups.Clear();
    }

    private List<ExternalRow> Changed(bool isDeleted) =>
        [.. _changed.Where(row => row.IsDeleted == isDeleted).Select(row => new ExternalRow(row.Key!, row.Values))];

    private Row RowOf(long rowId) => rowId < 0 ? _inserted[(int)~rowId] : _locked[(int)rowId];

    private Row Change(long rowId)
    {
        var row = RowOf(rowId);
        if (rowId >= 0 && !row.IsChanged)
        {
            row.IsChanged = true;
            _changed.Add(row);
        }

        return row;
    }

    private long IdOf(ExternalRow row)
    {
        if (_ids.TryAdd(row.Key, _locked.Count))
        {
            _locked.Add(new Row(row.Key, row.Values));
        }

        // Under a shared lock others may have changed it since.
        var id = _ids[row.Key];
        if (!_locked[id].IsChanged)
        {
            row.Values.CopyTo(_locked[id].Values, 0);
            _touched.Add(id);
        }

        return id;
    }

    // The rows that have had a key with the same hash.
    private HashSet<long> Known(StoredIndex index, SqlValue[] key)
    {
        var lookup = _lookups.TryGetValue(index, out var found) ? found : _lookups[index] = new();
        for (; lookup.Seen < _touched.Count; lookup.Seen++)
        {
            var values = this[_touched[lookup.Seen]];
            var hash = HashOf(Array.ConvertAll(index.Columns, column => values[column]));
            (lookup.Rows.TryGetValue(hash, out var ids) ? ids : lookup.Rows[hash] = []).Add(_touched[lookup.Seen]);
        }

        return lookup.Rows.GetValueOrDefault(HashOf(key)) ?? [];

        int HashOf(SqlValue[] parts) =>
            parts.Select((part, i) => SqlOrder.GetHashCode(part, table.Columns[index.Columns[i]].Type.Collation))
            .Aggregate(0, HashCode.Combine);
    }

    private sealed class Lookup
    {
        public Dictionary<int, HashSet<long>> Rows { get; } = [];

        public int Seen { get; set; }
    }

    private sealed class Row(object? key, SqlValue[] values)
    {
        public object? Key => key;

        public SqlValue[] Values => values;

        public bool IsChanged { get; set; }

        public bool IsDeleted { get; set; }
    }
}
