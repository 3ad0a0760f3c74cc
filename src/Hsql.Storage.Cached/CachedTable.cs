using Hsql.Ado;
using Hsql.Storage.Cached.Keys;
using Hsql.Storage.Cached.Pages;
using Hsql.Storage.Cached.Rows;
using Hsql.Storage.Cached.Trees;

namespace Hsql.Storage.Cached;

/// <summary>Keeps the trees of a table's rows and indexes in step. After a write that fails halfway it refuses every call.</summary>
internal sealed class CachedTable : IDurableTable
{
    private const int ScratchSize = 4096;

    private readonly TableSchema _schema;
    private readonly RowFormat _format;
    private readonly Tree _rows;
    private readonly RowReader _reader;

    // Several indexes may be built at once.
    private readonly Lock _indexListLock = new();
    private Tree[] _indexes = [];
    private int[] _keyColumns = [];

    // Restored indexes that nobody has asked for yet. Even a stale one holds its pages, since the script refers to them.
    private List<(Tree Tree, bool IsStale)>? _unclaimed;
    private volatile HsqlException? _failure;

    public CachedTable(TableSchema schema, PageSpace space, StringCache strings)
        : this(schema, new RowFormat(schema, strings), new Tree(space, keys: null))
    {
    }

    private CachedTable(TableSchema schema, RowFormat format, Tree rows) =>
        (_schema, _format, _rows, _reader) = (schema, format, rows, new(rows, format, schema.Name));

    private PageSpace Space => _rows.Space;

    // These serve the one writer.
    private byte[] Scratch => field ??= new byte[ScratchSize];

    private SqlValue[] Row => field ??= new SqlValue[_format.AllColumns.Length];

    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        BeginWrite();
        Space.Cache.EnsureWritable();
        var record = _format.Write(rowId, row, Scratch);
        if (rowId < 0 || _rows.Writer.Seek(record[..RowIdCode.SizeOf(record[0])]))
        {
            throw SqlError.General.With(
                FormattableString.Invariant($"Table {_schema.Name} in '{Space.File.Path}' cannot take a row with the id {rowId}."));
        }

        try
        {
            _rows.Writer.Insert(record);
            foreach (var index in _indexes)
            {
                index.Backlog.Change(index.Keys!.Write(row, rowId, Scratch), isRemoval: false);
            }
        }
        catch (Exception e)
        {
            throw Fail(e);
        }
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        SeekForChange(rowId);
        try
        {
            if (!TryUpdateInPlace(columns, values))
            {
                LoadSoughtRow(_format.AllColumns);
                for (var i = 0; i < columns.Length; i++)
                {
                    Row[columns[i]] = values[i];
                }

                _rows.Writer.Replace(_format.Write(rowId, Row, Scratch));
                Array.Clear(Row);
            }
        }
        catch (Exception e)
        {
            throw Fail(e);
        }
    }

    public void Delete(long rowId)
    {
        SeekForChange(rowId);
        try
        {
            LoadSoughtRow(_keyColumns);
            foreach (var index in _indexes)
            {
                index.Backlog.Change(index.Keys!.Write(Row, rowId, Scratch), isRemoval: true);
            }

            _rows.Writer.Remove();
            Array.Clear(Row);
        }
        catch (Exception e)
        {
            throw Fail(e);
        }
    }

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        ThrowIfUnusable();
        _reader.Read(rowId, columns, values);
    }

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        ThrowIfUnusable();
        _reader.Fetch(rowIds, columns, batch);
    }

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        ThrowIfUnusable();
        return _reader.Scan(fromRowId, columns, filters, rowIds, batch);
    }

    public IIndex CreateIndex(IReadOnlyList<int> columns)
    {
        ThrowIfUnusable();
        var index = new Tree(Space, new KeyFormat(_schema, [.. columns]));
        Fill(index);
        lock (_indexListLock)
        {
            SetIndexes([.. _indexes, index]);
        }

        return new CachedIndex(this, index);
    }

    public IDurableTable Fork(IReadOnlyList<IIndex> indexes)
    {
        BeginWrite();
        Array.ForEach(_indexes, Settle);
        var fork = new CachedTable(_schema, _format, _rows.Fork());
        fork.SetIndexes([.. indexes.Select(index => ((CachedIndex)index).Tree).Where(_indexes.Contains).Select(tree => tree.Fork())]);
        return fork;
    }

    public byte[] Save()
    {
        ThrowIfUnusable();
        Array.ForEach(_indexes, Settle);
        Tree[] trees = [_rows, .. _indexes];
        Array.ForEach(trees, tree => tree.Save());
        return TableState.Write(_schema, trees);
    }

    public void Restore(ReadOnlySpan<byte> state)
    {
        BeginWrite();
        if (!_rows.Root.IsNone)
        {
            throw SqlError.DamagedFile.With($"Table {_schema.Name} has rows already, and cannot take those in '{Space.File.Path}'.");
        }

        var trees = TableState.Read(state, _schema, Space);
        _rows.TakeOver(trees[0].Tree);
        _unclaimed = trees[1..];
        try
        {
            Array.ForEach(_indexes, Fill);
        }
        catch (Exception e)
        {
            throw Fail(e);
        }
    }

    public IEnumerable<long> Compact()
    {
        foreach (var compactor in _indexes.Prepend(_rows).Select(tree => new TreeCompactor(tree)))
        {
            while (!compactor.IsDone)
            {
                BeginWrite();
                Space.Cache.EnsureWritable();
                Array.ForEach(_indexes, Settle);
                long moved;
                try
                {
                    moved = compactor.Step();
                }
                catch (Exception e)
                {
                    throw Fail(e);
                }

                yield return moved;
            }
        }
    }

    public IEnumerable<string> Verify()
    {
        ThrowIfUnusable();
        Array.ForEach(_indexes, Settle);
        return TableVerifier.Verify(_rows, _indexes, _format);
    }

    public IEnumerable<(long RowId, SqlValue[] Values)> Salvage(Action<string> lost)
    {
        ThrowIfUnusable();
        return new TreeInspector(_rows, lost).Records().Select(record => (RowIdCode.Read(record), _format.ReadAll(record)));
    }

    public void Dispose()
    {
        _failure = SqlError.General.With($"Table {_schema.Name} in '{Space.File.Path}' has been dropped.");
        Array.ForEach(_indexes, Drop);
        DropUnclaimed();
        _rows.Clear();
    }

    public void Drop(Tree index)
    {
        lock (_indexListLock)
        {
            SetIndexes(Array.FindAll(_indexes, other => other != index));
            index.Backlog.Forget();
            index.Clear();
        }
    }

    public void Settle(Tree index)
    {
        try
        {
            index.Backlog.Settle();
        }
        catch (Exception e)
        {
            throw Fail(e);
        }
    }

    public void ThrowIfUnusable()
    {
        Space.File.ThrowIfUnusable();
        if (_failure is { } failure)
        {
            throw failure.Error.With(failure.Message, failure);
        }
    }

    private void SetIndexes(Tree[] indexes) =>
        (_indexes, _keyColumns) = (indexes, [.. indexes.SelectMany(index => index.Keys!.Columns).Distinct()]);

    private void Fill(Tree index)
    {
        lock (_indexListLock)
        {
            var match = _unclaimed?.FindIndex(saved => !saved.IsStale && saved.Tree.Keys!.Columns.SequenceEqual(index.Keys!.Columns));
            if (match is >= 0 and { } position)
            {
                index.TakeOver(_unclaimed![position].Tree);
                _unclaimed.RemoveAt(position);
                return;
            }
        }

        if (!_rows.Root.IsNone)
        {
            IndexBuilder.Build(index, _reader, _schema);
        }
    }

    private void BeginWrite()
    {
        ThrowIfUnusable();
        DropUnclaimed();
    }

    private void DropUnclaimed()
    {
        _unclaimed?.ForEach(saved => saved.Tree.Clear());
        _unclaimed = null;
    }

    // The change may be a rollback's. If that cannot be made, the table is wrong even though nothing has been written.
    private void SeekForChange(long rowId)
    {
        BeginWrite();
        bool isFound;
        try
        {
            isFound = rowId >= 0 && _rows.Writer.Seek(RowIdCode.Write(rowId, stackalloc byte[RowIdCode.MaxSize]));
        }
        catch (Exception e)
        {
            throw Fail(e);
        }

        if (!isFound)
        {
            throw _reader.NoSuchRow(rowId);
        }
    }

    private void LoadSoughtRow(int[] columns)
    {
        ref var path = ref _rows.Writer.Path;
        using var leaf = _rows.Pin(path.Pages[path.LeafLevel]);
        var body = _reader.BodyOf(new Node(leaf).CellAt(path.Slot), columns);
        foreach (var column in columns)
        {
            Row[column] = _format.Read(body, column);
        }
    }

    private bool TryUpdateInPlace(ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        ref var path = ref _rows.Writer.Path;
        using var leaf = _rows.Writer.Own(path.LeafLevel);
        var entry = new Node(leaf).EntryAt(path.Slot);
        var cell = new Cell(entry);
        if (!_reader.HasInPlace(cell, columns))
        {
            return false;
        }

        for (var i = 0; i < columns.Length; i++)
        {
            _format.Set(entry[^RowFormat.BodyOf(cell.Local).Length..], columns[i], values[i]);
        }

        return true;
    }

    private HsqlException Fail(Exception cause) => _failure = ((cause as HsqlException)?.Error ?? SqlError.FileFailure).With(
        $"A change to table {_schema.Name} in '{Space.File.Path}' failed, so the database must be reopened: {cause.Message}", cause);
}
