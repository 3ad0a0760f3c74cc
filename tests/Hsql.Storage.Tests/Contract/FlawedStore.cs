namespace Hsql.Storage.Tests.Contract;

public enum Flaw
{
    None,
    TrimsText,
    TurnsEmptyIntoNull,
    HidesNulls,
    KeepsOldBatch,
    StopsAtGap,
    RepeatsLastId,
    FiltersWithoutCollation,
    SortsWithoutCollation,
    SortsNullLast,
    KeepsDeletedEntries,
    IncludesHighBound,
    SharesRowsByName,
    RefusesTooLate,
    RefusesObscurely,
    AcceptsRefusedType,
    WritesFileLast,
    AllowsOneReader,
    UpdatesOnce,
    KeepsRowsAfterShutdown,
    LosesFortyThirdRow,
}

/// <summary>A plain store with at most one flaw. It refuses UUID columns, and text with a NUL.</summary>
internal sealed class FlawedStore(Flaw flaw, StoreContext context) : ITableStore
{
    private readonly Dictionary<string, SortedList<long, SqlValue[]>> _rowsByName = [];

    public ITable CreateTable(TableSchema schema)
    {
        if (flaw != Flaw.AcceptsRefusedType && schema.Columns.Any(column => column.Type.Kind == SqlKind.Uuid))
        {
            throw SqlError.NotSupported.With("This store has no UUID.");
        }

        var rows = flaw == Flaw.SharesRowsByName ? _rowsByName.GetValueOrDefault(schema.Name, []) : [];
        var table = new Table(flaw, schema, _rowsByName[schema.Name] = rows, context);
        var marker = $"{context.Path}.{schema.Name}";
        if (flaw == Flaw.KeepsRowsAfterShutdown && context.Files!.Exists(marker))
        {
            table.Insert(999, new SqlValue[schema.Columns.Count]);
        }

        context.Files!.Open(marker, FileMode.OpenOrCreate, FileAccess.Write).Dispose();
        return table;
    }

    private sealed class Table(Flaw flaw, TableSchema schema, SortedList<long, SqlValue[]> rows, StoreContext context) : ITable
    {
        private readonly HashSet<long> _updated = [];
        private readonly Dictionary<long, SqlValue[]> _deleted = [];
        private int _readers;

        public void Insert(long rowId, ReadOnlySpan<SqlValue> row)
        {
            Check(flaw == Flaw.RefusesTooLate ? [] : row);
            if (flaw != Flaw.LosesFortyThirdRow || rows.Count != 42)
            {
                rows[rowId] = Array.ConvertAll(row.ToArray(), Stored);
            }

            Check(row);
            if (flaw == Flaw.WritesFileLast)
            {
                using var file = context.Files!.Open($"{context.Path}.rows", FileMode.OpenOrCreate, FileAccess.Write);
                file.Write(0, [1]);
            }
        }

        public void Update(long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values)
        {
            Check(values);
            var isIgnored = flaw == Flaw.UpdatesOnce && !_updated.Add(rowId);
            for (var i = 0; !isIgnored && i < columns.Length; i++)
            {
                rows[rowId][columns[i]] = Stored(values[i]);
            }
        }

        public void Delete(long rowId)
        {
            if (rows.Remove(rowId, out var row) && flaw == Flaw.KeepsDeletedEntries)
            {
                _deleted[rowId] = row;
            }
        }

        public void Read(long rowId, ReadOnlySpan<int> columns, Span<SqlValue> values)
        {
            for (var i = 0; i < columns.Length; i++)
            {
                values[i] = rows[rowId][columns[i]];
            }
        }

        public void Fetch(ReadOnlySpan<long> rowIds, ReadOnlySpan<int> columns, RowBatch batch)
        {
            batch.Reset(flaw == Flaw.KeepsOldBatch ? batch.Count : 0);
            var values = new SqlValue[columns.Length];
            foreach (var rowId in rowIds)
            {
                Read(rowId, columns, values);
                batch.Add(values);
            }

            Array.ForEach(batch.Columns, vector => vector.MayHaveNulls &= flaw != Flaw.HidesNulls);
        }

        public long Scan(long fromRowId, ReadOnlySpan<int> columns, ReadOnlySpan<ColumnFilter> filters, Span<long> rowIds, RowBatch batch)
        {
            if (flaw == Flaw.AllowsOneReader)
            {
                Interlocked.Increment(ref _readers);
                Thread.Sleep(1);
                fromRowId += Interlocked.Decrement(ref _readers);
            }

            var wanted = filters.ToArray();
            var found = rows.Where(row => row.Key >= fromRowId && (flaw != Flaw.StopsAtGap || row.Key < fromRowId + 10_000))
                .Where(row => wanted.All(f => f.Matches(row.Value[f.Column], CollationOf(f.Column, Flaw.FiltersWithoutCollation))))
                .Select(row => row.Key).Take(rowIds.Length).ToArray();
            found.CopyTo(rowIds);
            batch.Count = 0;
            Fetch(found, columns, batch);
            return found.Length < rowIds.Length ? -1 : found[^1] + (flaw == Flaw.RepeatsLastId ? 0 : 1);
        }

        public IIndex CreateIndex(IReadOnlyList<int> columns) => new Index(this, [.. columns]);

        public void Dispose() => rows.Clear();

        private Collation CollationOf(int column, Flaw ignoredBy) =>
            flaw == ignoredBy ? Collation.Ordinal : schema.Columns[column].Type.Collation;

        private SqlValue Stored(SqlValue value) => (flaw, value.Reference) switch
        {
            (Flaw.TrimsText, string text) => SqlValue.From(text.TrimEnd(' ')),
            (Flaw.TurnsEmptyIntoNull, "") => SqlValue.Null,
            _ => value,
        };

        private void Check(ReadOnlySpan<SqlValue> values)
        {
            if (values.ToArray().Any(value => value.Reference is string text && text.Contains('\0', StringComparison.Ordinal)))
            {
                throw flaw == Flaw.RefusesObscurely ? new FormatException() : SqlError.NotSupported.With("This store has no NUL.");
            }
        }

        private int ReadIndex(int[] key, KeyRange range, bool descending, Span<long> rowIds)
        {
            var collations = Array.ConvertAll(key, column => CollationOf(column, Flaw.SortsWithoutCollation));
            range = range with { ExcludesHigh = range.ExcludesHigh && flaw != Flaw.IncludesHighBound };
            List<SqlValue[]> entries = [];
            foreach (var (rowId, row) in rows.Concat(_deleted))
            {
                SqlValue[] entry = [.. key.Select(column => row[column]), SqlValue.From(rowId)];
                if (range.Locate(entry, collations) == 0)
                {
                    entries.Add(entry);
                }
            }

            entries.Sort((left, right) => KeyRange.Compare(left, right, collations) * (descending ? -1 : 1));
            long[] found = [.. entries.OrderBy(e => flaw == Flaw.SortsNullLast && e[0].IsNull).Take(rowIds.Length).Select(e => e[^1].Bits)];
            found.CopyTo(rowIds);
            return found.Length;
        }

        private sealed class Index(Table table, int[] key) : IIndex
        {
            public int Read(in KeyRange range, bool descending, Span<long> rowIds) => table.ReadIndex(key, range, descending, rowIds);

            public void Dispose()
            {
            }
        }
    }
}
