using Hsql.Storage.Memory;
using Hsql.Storage.Text.Csv;
using Hsql.Storage.Text.Files;

namespace Hsql.Storage.Text.Tables;

/// <summary>A TEXT table: the place of each row's record, and the indexes. Values are parsed from the records as they are read.</summary>
internal sealed class TextTable(TextStore store, TableSchema schema) : ISourceTable
{
    private readonly Lock _indexListLock = new();
    private RowMap _rows = new();
    private KeyIndex[] _indexes = [];
    private Attachment? _attachment;

    // A fork borrows its table's attachment, and keeps the side files of the state that it was saved as.
    private TextState? _forkState;
    private long _liveTailBytes;

    public bool HasChanged => _attachment is { } attachment && (attachment.Source.HasChanged || attachment.IsLost);

    public bool FileExists => Attached.Source.Exists;

    public bool WasWritten => _attachment is { Records.IsDetached: true } or { Source.HasDraft: true };

    public long DeadBytes => _forkState is null ? (_attachment?.Records.TailLength ?? 0) - _liveTailBytes : 0;

    /// <summary>The version of its file whose copy it needs.</summary>
    public Fingerprint? NeededCopy => _forkState?.Rows ?? _attachment?.Records.Loaded;

    public string? NeededDraft => _attachment is { Source.HasDraft: true } attachment
        ? attachment.Source.DraftOf((_forkState ?? attachment.Saved).Rows)
        : null;

    public SourceDescription Description
    {
        get
        {
            var (codec, options) = (Attached.Codec, Attached.Codec.Options);
            var separator = options.FieldSeparator ?? ",";
            var separators = (separator, options.VarCharSeparator ?? separator, options.LongVarCharSeparator ?? separator);
            return new(Attached.Source.Name, codec.EncodingName, separators, codec.Header, options.Quoted, options.AllQuoted);
        }
    }

    private Attachment Attached => _attachment ?? throw SqlError.DataReadOnly.With($"Table {schema.Name} has no source.");

    public void Attach(string source, bool isDescending)
    {
        var (name, options) = CsvOptions.ParseSource(source);
        var codec = CsvCodec.Detect(null, name, options, schema.Columns);
        _attachment = new(store.Side, new SourceFile(store.Side, name), codec, schema.Columns) { IsDescending = isDescending };
        _attachment.ExpectFile();
    }

    public void TakeOver(ISourceTable predecessor, IReadOnlyList<int> columns, string? header)
    {
        var old = ((TextTable)predecessor).Attached;
        var codec = old.Codec.Reshape(schema.Columns, columns);
        _attachment = new(store.Side, old.Source, header is null ? codec : codec.WithHeader(header), schema.Columns);
        _attachment.ForgetSavedRows();
        _attachment.Records.Detach();
    }

    public (long Rows, long NextRowId, byte[] State) Load(Action<ReadOnlySpan<SqlValue>> check)
    {
        Array.ForEach(_indexes, index => index.Unorder());
        Attached.Load(_rows, (rowId, record, row) =>
        {
            check(row);
            Add(rowId, record, row);
        });
        Array.ForEach(_indexes, index => index.Order());
        var ids = Attached.Saved.Ids;
        return (ids.Sum(run => run.Count), ids.Count == 0 ? 0 : ids[^1].First + ids[^1].Count, Attached.Saved.ToBytes());
    }

    public void Restore(ReadOnlySpan<byte> state)
    {
        Array.ForEach(_indexes, index => index.Unorder());
        Attached.Restore(state, _rows, [.. _indexes.SelectMany(index => index.Columns).Distinct().Order()], Add);
        Array.ForEach(_indexes, index => index.Order());
    }

    public string Locate(long rowId) => Attached.Locate(_rows[rowId]);

    public byte[] SaveFormat() => TextState.Blank(Attached.Codec).ToBytes();

    public void ThrowIfNotReloadable() => Attached.Source.ThrowIfNotReloadable();

    public void BeginChanges()
    {
        if (Attached.IsDescending)
        {
            throw SqlError.DataReadOnly.With($"Table {schema.Name} is read-only, since its source is read with DESC.");
        }

        Detach();
    }

    public void Publish() => _attachment?.Source.Publish();

    public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
    {
        Detach();
        Add(rowId, Attached.Records.Append(Attached.Codec.Encode(row)), row);
    }

    public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
    {
        if (IsThere(rowId))
        {
            Detach();
            Place(rowId, Attached.Records.Append(Attached.Codec.Splice(Attached.Records.Read(_rows[rowId]), columns, values)));
        }
    }

    public void Delete(long rowId)
    {
        if (IsThere(rowId))
        {
            Detach();
            Place(rowId, default);
            Array.ForEach(_indexes, index => index.Remove(rowId));
        }
    }

    public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
    {
        Span<int> places = columns.Length <= 64 ? stackalloc int[columns.Length] : new int[columns.Length];
        if (FindKeys(columns, places) is { } keys)
        {
            keys.Read(rowId, places, values);
        }
        else
        {
            Attached.Codec.Decode(Attached.Records.Read(_rows[rowId]), columns, values);
        }
    }

    public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
    {
        var records = rowIds.Length <= RowBatch.MaxRows ? stackalloc Extent[rowIds.Length] : new Extent[rowIds.Length];
        for (var i = 0; i < records.Length; i++)
        {
            records[i] = _rows[rowIds[i]];
        }

        Fill(rowIds, records, columns, batch);
    }

    public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
    {
        if (fromRowId == 0)
        {
            _attachment?.Records.ThrowIfChanged();
        }

        Span<Extent> records = stackalloc Extent[Math.Min(rowIds.Length, RowBatch.MaxRows)];
        var count = _rows.List(fromRowId, rowIds[..records.Length], records);
        Fill(rowIds[..count], records[..count], columns, batch);
        return count < records.Length ? -1 : rowIds[count - 1] + 1;
    }

    public IIndex CreateIndex(IReadOnlyList<int> columns)
    {
        var index = new KeyIndex(schema, [.. columns], dropped => ChangeIndexes(all => Array.FindAll(all, other => other != dropped)));
        foreach (var (rowId, row) in ReadAll(index.Columns))
        {
            index.Add(rowId, row);
        }

        index.Order();
        ChangeIndexes(all => [.. all, index]);
        return index;
    }

    public IDurableTable Fork(IReadOnlyList<IIndex> indexes) =>
        store.Track(new TextTable(store, schema) { _rows = _rows.Fork(), _attachment = _attachment, _forkState = _attachment?.Saved });

    public byte[] Save() => (_forkState = _attachment?.Save(_rows))?.ToBytes() ?? [];

    public IEnumerable<long> Compact()
    {
        if (DeadBytes > 0)
        {
            _rows = Attached.Records.PackTail(_rows);
            Attached.ForgetSavedRows();
            yield return _liveTailBytes;
        }
    }

    // Restoring has already compared the file with its fingerprint, and an edit is no fault.
    public IEnumerable<string> Verify() => [];

    public IEnumerable<(long RowId, SqlValue[] Values)> Salvage(Action<string> lost)
    {
        if (Attached.IsLost)
        {
            lost($"The file '{Attached.Source.Name}' is missing or was edited, so its rows were not copied.");
        }

        return ReadAll([.. Enumerable.Range(0, schema.Columns.Count)]);
    }

    public void Dispose()
    {
        Array.ForEach(_indexes, index => index.Dispose());
        (_forkState is null ? _attachment : null)?.Dispose();
        store.Untrack(this);
    }

    private static int TailBytes(Extent record) => record.Offset >= RecordTail.Start ? record.Length : 0;

    // The log may go on about rows that were lost with their file.
    private bool IsThere(long rowId) =>
        _rows[rowId].Length > 0 || (Attached.IsLost ? false : throw SqlError.DamagedFile.With($"Table {schema.Name} has no row {rowId}."));

    private void Detach()
    {
        if (!store.IsReadOnly && _forkState is null)
        {
            Attached.Records.Detach();
        }
    }

    private void Place(long rowId, Extent record)
    {
        _liveTailBytes += TailBytes(record) - TailBytes(_rows[rowId]);
        _rows[rowId] = record;
    }

    private void Add(long rowId, Extent record, ReadOnlySpan<SqlValue> row)
    {
        _liveTailBytes += TailBytes(record);
        _rows[rowId] = record;
        foreach (var index in _indexes)
        {
            index.Add(rowId, row);
        }
    }

    private ITable? FindKeys(ReadOnlySpan<int> columns, Span<int> places)
    {
        foreach (var index in _indexes)
        {
            if (index.Covering(columns, places) is { } keys)
            {
                return keys;
            }
        }

        return null;
    }

    private void Fill(ReadOnlySpan<long> rowIds, ReadOnlySpan<Extent> records, ReadOnlySpan<int> columns, RowBatch batch)
    {
        var wanted = new int[columns.Length];
        if (rowIds.IsEmpty || columns.IsEmpty)
        {
            batch.Reset(rowIds.Length);
        }
        else if (FindKeys(columns, wanted) is { } keys)
        {
            keys.Fetch(rowIds, wanted, batch);
        }
        else
        {
            columns.CopyTo(wanted);
            batch.Reset(rowIds.Length);
            Attached.Records.Read(records, (bytes, offset, run, first) => Attached.Codec.Decode(bytes, offset, run, wanted, batch, first));
        }
    }

    // Each row in the same array, with values only in the given columns.
    private IEnumerable<(long RowId, SqlValue[] Values)> ReadAll(int[] columns)
    {
        var batch = new RowBatch(columns.Select(column => schema.Columns[column].Type.Kind));
        var row = new SqlValue[schema.Columns.Count];
        foreach (var rowIds in _rows.Rows().Select(found => found.RowId).Chunk(RowBatch.MaxRows))
        {
            Fetch(rowIds, columns, batch);
            for (var index = 0; index < rowIds.Length; index++)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    row[columns[i]] = batch.Columns[i][index];
                }

                yield return (rowIds[index], row);
            }
        }
    }

    // Several indexes may be built at once.
    private void ChangeIndexes(Func<KeyIndex[], KeyIndex[]> change)
    {
        lock (_indexListLock)
        {
            _indexes = change(_indexes);
        }
    }
}
