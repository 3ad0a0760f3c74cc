using Hsql.Engine.Catalogs;
using Hsql.Storage;

namespace Hsql.Engine.External;

/// <summary>One statement's rows of one external table. It gives them the row ids that the engine works with, and batches their changes.</summary>
internal sealed class PendingRows(Branch branch, Table table)
{
    private const int InsertBatch = 2048;

    private readonly IExternalTable _target = table.External!.Table;
    private readonly List<Row> _rows = [];
    private readonly Dictionary<object, int> _ids = [];
    private readonly HashSet<Row> _changed = [];
    private readonly List<SqlValue[]> _inserted = [];
    private SqlValue[] _lastInserted = [];

    /// <summary>The id of the row that was inserted last. Nothing asks for an earlier one.</summary>
    public static long InsertedId => -1;

    public Branch Branch => branch;

    public Effects Effect => branch.Created.Contains(_target) ? Effects.Adds : Effects.Changes;

    public SqlValue[] this[long rowId] => rowId == InsertedId ? _lastInserted : _rows[(int)rowId].Values;

    public bool IsDeleted(long rowId) => _rows[(int)rowId].IsDeleted;

    public List<long> Lock(Interrupt interrupt, ScanRequest request, bool exclusive)
    {
        var whole = request with { Columns = table.Rows.AllColumns };
        return branch.Write(interrupt, Effects.None, remote => remote.Lock(_target, whole, exclusive).Select(IdOf).ToList());
    }

    public void Insert(Interrupt interrupt, ReadOnlySpan<SqlValue> row)
    {
        _inserted.Add(_lastInserted = row.ToArray());
        if (_inserted.Count >= InsertBatch && _changed.Count == 0)
        {
            Flush(interrupt);
        }
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        var row = _rows[(int)rowId];
        for (var i = 0; i < columns.Length; i++)
        {
            row.Values[columns[i]] = values[i];
        }

        row.Assigned = row.Assigned.Length == 0 ? columns.ToArray() : [.. row.Assigned.Union(columns.ToArray())];
        _changed.Add(row);
    }

    public void Delete(long rowId)
    {
        _rows[(int)rowId].IsDeleted = true;
        _changed.Add(_rows[(int)rowId]);
    }

    /// <summary>Deletions go first and insertions last, so that a key which the statement frees can be taken again.</summary>
    public void Flush(Interrupt interrupt)
    {
        if (_changed.Count + _inserted.Count == 0)
        {
            return;
        }

        branch.Write(interrupt, Effect, remote =>
        {
            if (_changed.Where(row => row.IsDeleted).Select(row => row.ToExternal()).ToList() is [_, ..] deleted)
            {
                remote.Delete(_target, deleted);
            }

            foreach (var same in _changed.Where(row => !row.IsDeleted).GroupBy(row => string.Join(',', row.Assigned)))
            {
                remote.Update(_target, same.First().Assigned, [.. same.Select(row => row.ToExternal())]);
            }

            if (_inserted.Count > 0)
            {
                remote.Insert(_target, _inserted);
            }
        });

        // A key may now be another row's.
        if (_changed.Count > 0)
        {
            _ids.Clear();
        }

        _changed.Clear();
        _inserted.Clear();
    }

    private long IdOf(ExternalRow row)
    {
        if (_ids.TryAdd(row.Key, _rows.Count))
        {
            _rows.Add(new Row(row.Key, row.Values));
        }

        return _ids[row.Key];
    }

    private sealed class Row(object key, SqlValue[] values)
    {
        public SqlValue[] Values => values;

        public int[] Assigned { get; set; } = [];

        public bool IsDeleted { get; set; }

        public ExternalRow ToExternal() => new(key, values);
    }
}
