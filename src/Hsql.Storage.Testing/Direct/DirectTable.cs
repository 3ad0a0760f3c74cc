using static Hsql.Storage.Testing.StoreContractException;

namespace Hsql.Storage.Testing;

/// <summary>A table that is called as the engine would call it, with its model and its indexes.</summary>
internal sealed class DirectTable : IDisposable
{
    private readonly TestDatabase _database;
    private readonly List<(int[] Key, IIndex Index)> _indexes = [];

    public DirectTable(TestDatabase database, SqlType[] types)
    {
        (_database, Types) = (database, types);
        var table = ((ITableStore)database.Store!).CreateTable(ModelledTable.Schema(types));
        if (table is ISourceTable file)
        {
            file.Attach(((ISourceStore)database.Store).Complete($"{Guid.NewGuid():N}.csv"), isDescending: false);
            file.BeginChanges();
        }

        Model = new(types, table);
    }

    public SqlType[] Types { get; }

    public ModelledTable Model { get; }

    public TestFiles Files => _database.Files;

    public int[] AllColumns => [.. Enumerable.Range(0, Types.Length)];

    public DirectTable Twin() => new(_database, Types);

    public bool Has(long rowId) => Model.Rows.ContainsKey(rowId);

    public bool IsIndexed(int column) => _indexes.Exists(index => index.Key.Contains(column));

    public void CreateIndex(int[] key) => _indexes.Add((key, Model.Table.CreateIndex(key)));

    public void DropFirstIndex()
    {
        if (_indexes is [var first, ..])
        {
            _indexes.RemoveAt(0);
            first.Index.Dispose();
        }
    }

    public void CheckRows() => Model.CheckScan(0, AllColumns, [], RowBatch.MaxRows);

    public void CheckIndexes() => _indexes.ForEach(index => CheckIndex(index.Key, index.Index));

    public void CheckIndex(int[] key, IIndex index)
    {
        var whole = new IndexRead([], false, [], false, IsDescending: false, Model.Rows.Count + 1);
        var found = whole.From(index);
        RequireEqual<long>([.. Model.Rows.Keys], [.. found.Order()], Rules.IndexEntries, "entries for the rows");
        long[] ordered = [.. Model.Entries(key).Select(entry => entry[^1].Bits)];
        RequireEqual(ordered, found, Rules.IndexOrder, "the row ids");
        RequireEqual([.. ordered.Reverse()], (whole with { IsDescending = true }).From(index), Rules.IndexRange, "going down");
    }

    /// <summary>Checks every index that has the key.</summary>
    public void CheckRanges(int[] key, IEnumerable<IndexRead> reads)
    {
        var (entries, collations) = (Model.Entries(key), Model.Collations(key));
        foreach (var read in reads)
        {
            var inside = entries.Where(entry => read.Range.Locate(entry, collations) == 0).Select(entry => entry[^1].Bits);
            long[] expected = [.. (read.IsDescending ? inside.Reverse() : inside).Take(read.Room)];
            foreach (var (_, index) in _indexes.Where(index => index.Key.SequenceEqual(key)))
            {
                RequireEqual(expected, read.From(index), Rules.IndexRange, "the row ids");
            }
        }
    }

    /// <summary>Checks the rows and the indexes, and blames any fault on what has just happened.</summary>
    public void CheckAll(string rule, string after)
    {
        try
        {
            CheckRows();
            CheckIndexes();
        }
        catch (Exception failure)
        {
            throw new StoreContractException(rule, $"After {after}: {From(failure, rule).Finding}", null, failure);
        }
    }

    public void Dispose() => Model.Dispose();
}
