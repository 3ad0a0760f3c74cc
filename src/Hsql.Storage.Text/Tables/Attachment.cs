using Hsql.Ado;
using Hsql.Files;
using Hsql.Storage.Text.Csv;
using Hsql.Storage.Text.Files;

namespace Hsql.Storage.Text.Tables;

/// <summary>What ties a table and its forks to a file: reading the file's rows, and writing its next version.</summary>
internal sealed class Attachment(SideFiles side, SourceFile source, CsvCodec codec, IReadOnlyList<ColumnSchema> columns) : IDisposable
{
    private readonly int[] _allColumns = [.. Enumerable.Range(0, columns.Count)];

    // The rows of the saved state, or null where they are not known to be the same records.
    private RowMap? _savedRows = new();

    /// <summary>Takes a row of the file, which has values only in the columns that were asked for.</summary>
    public delegate void RowReader(long rowId, Extent record, ReadOnlySpan<SqlValue> row);

    public SourceFile Source => source;

    public CsvCodec Codec => Saved.Codec;

    public Records Records { get; } = new(side, source, codec.Options);

    public bool IsDescending { get; init; }

    public TextState Saved { get; private set; } = TextState.Blank(codec);

    /// <summary>Whether the rows that a script refers to are gone, because the file was edited while the database was closed.</summary>
    public bool IsLost { get; private set; }

    /// <summary>An editable script names only the file. If that is missing, the table must say so rather than start empty.</summary>
    public void ExpectFile() => Saved = Saved with { Rows = Fingerprint.Unread, Replaced = Fingerprint.Unread };

    /// <summary>Reads the file as it is now. <paramref name="take"/> puts each row in <paramref name="rows"/>.</summary>
    public void Load(RowMap rows, RowReader take) => SideFiles.Guard("read", source.Name, () =>
    {
        var file = source.Open();
        Records.Open(file, source.Known, isCopy: false);
        if (IsDescending && source.Known.IsAbsent)
        {
            throw SqlError.FileFailure.With($"The file '{source.Name}' does not exist.");
        }

        Saved = new(source.Known, source.Known, CsvCodec.Detect(file, source.Name, Codec.Options, columns), []);

        // A file has no more rows than bytes, so counting down from its length reverses them in one pass.
        ReadRows(file, IsDescending ? Enumerable.InfiniteSequence(source.Known.Length, -1)
            : Enumerable.InfiniteSequence(0L, 1), _allColumns, take);
        Records.ThrowIfChanged();
        (Saved, _savedRows) = (Saved with { Ids = TextState.RunsOf(rows) }, rows.Fork());
    });

    /// <summary>Reads the version of the file that a state names, wherever it still is.</summary>
    public void Restore(ReadOnlySpan<byte> state, RowMap rows, int[] wanted, RowReader take)
    {
        Saved = TextState.Read(state, source.Name, Codec.Options, columns);
        SideFiles.Guard("read", source.Name, () =>
        {
            var copy = Saved.Rows.IsAbsent ? null : side.OpenMatching(side.CopyOf(Saved.Rows), Saved.Rows);
            var file = OpenOutside(isNeeded: copy is null) ?? copy;
            Records.Open(file, Saved.Rows, isCopy: copy is not null);
            IsLost = file is null && Saved.Ids.Count > 0;
            ReadRows(file, Saved.IdsInFile(IsDescending), wanted, take);
        });
        _savedRows = rows.Fork();
    }

    /// <summary>Says that the next save must write the rows to know whether they differ.</summary>
    public void ForgetSavedRows() => _savedRows = null;

    /// <summary>Writes the rows as a copy and a draft, unless they are those of the last save.</summary>
    public TextState Save(RowMap rows)
    {
        if (!DiffersFromSaved(rows) && !LacksFile())
        {
            return Saved;
        }

        using var pause = side.PauseSweeping();
        var contents = side.WriteCopy(writer => Write(rows, writer));
        var replaced = SideFiles.Guard("write", source.Name, () => source.Stage(contents));
        _savedRows = rows.Fork();
        return Saved = new(contents, replaced, Codec, TextState.RunsOf(rows));
    }

    public string Locate(Extent record)
    {
        using var file = side.System.Open(source.Path, FileMode.Open, FileAccess.Read);
        using var reader = Codec.Read(file, []);
        while (reader.Next() is not null)
        {
            if (reader.Extents.IndexOf(record) is >= 0 and var index)
            {
                return Place(reader.Lines[index]);
            }
        }

        return $"'{source.Name}'";
    }

    public void Dispose() => Records.Dispose();

    private string Place(long line) => FormattableString.Invariant($"'{source.Name}', line {line}");

    private IFile? OpenOutside(bool isNeeded)
    {
        try
        {
            source.Resume(Saved.Rows, Saved.Replaced);
            return isNeeded && !Saved.Rows.IsAbsent
                ? side.OpenMatching(source.HasDraft ? source.DraftOf(Saved.Rows) : source.Path, Saved.Rows)
                : null;
        }
        catch (Exception e) when (e is HsqlException or UnauthorizedAccessException)
        {
            // The rest of the database opens. The table's statements meet the same refusal.
            return null;
        }
    }

    private void ReadRows(IFile? file, IEnumerable<long> rowIds, int[] wanted, RowReader take)
    {
        using var reader = file is null ? null : Codec.Read(file, wanted);
        using var ids = rowIds.GetEnumerator();
        var row = new SqlValue[columns.Count];
        while (reader?.Next() is { } batch)
        {
            var (index, records) = (0, reader.Extents.ToArray());
            try
            {
                for (; index < batch.Count; index++)
                {
                    for (var i = 0; i < wanted.Length; i++)
                    {
                        row[wanted[i]] = batch.Columns[i][index];
                    }

                    take(ids.MoveNext() ? ids.Current : throw source.Changed(), records[index], row);
                }
            }
            catch (HsqlException failure)
            {
                throw failure.Error.With($"In {Place(reader.Lines[index])}: {failure.Message}", failure);
            }
        }
    }

    // An update that was rolled back leaves a new record with the old values. The row gets its old text back.
    private bool DiffersFromSaved(RowMap rows)
    {
        if (_savedRows is not { } saved)
        {
            return true;
        }

        var differs = false;
        foreach (var rowId in rows.DifferencesFrom(saved))
        {
            if (rows[rowId].Length > 0 && saved[rowId].Length > 0 && Spell(rows[rowId]).SequenceEqual(Spell(saved[rowId])))
            {
                rows[rowId] = saved[rowId];
            }
            else
            {
                differs = true;
            }
        }

        return differs;
    }

    private IEnumerable<string> Spell(Extent record)
    {
        var row = new SqlValue[columns.Count];
        Codec.Decode(Records.Read(record), _allColumns, row);
        return row.Select(value => SqlText.ToLiteral(value));
    }

    // A table that never had a row still gets its file.
    private bool LacksFile()
    {
        try
        {
            return Saved.Rows.IsAbsent && !IsDescending && !source.Exists;
        }
        catch (HsqlException)
        {
            return false;
        }
    }

    private void Write(RowMap rows, CopyWriter writer)
    {
        writer.Write(Codec.Preamble.Span);
        foreach (var records in rows.Rows(IsDescending).Select(row => row.Record).Chunk(RowBatch.MaxRows))
        {
            Records.Read(records, (bytes, offset, run, _) =>
            {
                foreach (var record in run)
                {
                    writer.Write(bytes.Slice((int)(record.Offset - offset), record.Length));
                    writer.Write(Codec.NewLine.Span);
                }
            });
        }
    }
}
