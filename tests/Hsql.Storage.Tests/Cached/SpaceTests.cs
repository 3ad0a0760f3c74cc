namespace Hsql.Storage.Tests.Cached;

public sealed class SpaceTests : IDisposable
{
    private readonly FaultyDisk _disk = new();
    private readonly OpenStore _store;
    private readonly IDurableTable _table;

    public SpaceTests()
    {
        _store = new(_disk);
        _table = _store.Create(Items.Types);
    }

    public void Dispose() => _store.Dispose();

    [Theory]
    [InlineData(1, 1.05)]
    [InlineData(40, 1.3)]
    public void Ascending_ids_fill_their_pages(int disorder, double allowance)
    {
        const int Count = 20_000, RowSize = 57;
        var random = new Random(3);
        foreach (var id in Enumerable.Range(0, Count).OrderBy(id => id + random.Next(disorder)))
        {
            _table.Insert(id, Items.Row(id));
        }

        _store.Checkpoint(_table);

        Assert.InRange(_disk.Data.Length, 0, Count * RowSize * allowance);
    }

    [Fact]
    public void Rewriting_rows_levels_off()
    {
        var index = _table.CreateIndex([0]);
        _table.Fill(0, 1_000);
        List<long> sizes = [];
        for (var round = 0; round < 60; round++)
        {
            for (var id = round * 1_000; id < (round + 1) * 1_000; id++)
            {
                _table.Fill(id + 1_000, 1);
                _table.Delete(id);
            }

            _store.Checkpoint(_table, index);
            sizes.Add(_disk.Data.Length);
        }

        Assert.InRange(sizes[10..].Max(), 0, sizes[..10].Max() + (4 * OpenStore.PageSize));
    }

    [Theory]
    [InlineData(20_000, 0, true)]
    [InlineData(20_000, 0, false)]
    [InlineData(600, 10_000, true)]
    public void Compaction_returns_the_space_of_deleted_rows_and_then_rests(int count, int padding, bool isScattered)
    {
        IIndex[] indexes = [_table.CreateIndex([0]), _table.CreateIndex([1])];
        for (var id = 0; id < count; id++)
        {
            _table.Insert(id, [Items.Row(id)[0], SqlValue.From(Items.Row(id)[1].AsText.PadRight(padding))]);
        }

        _store.Checkpoint(_table, indexes);
        var full = _disk.Data.Length;
        foreach (var id in Enumerable.Range(0, count).Where(id => isScattered ? id % 10 != 0 : id < count * 0.9))
        {
            _table.Delete(id);
        }

        _store.Checkpoint(_table, indexes);
        Assert.InRange(_store.Store.FreeBytes, full / 2, long.MaxValue);
        for (var round = 0; round < 2; round++)
        {
            Assert.All(_table.Compact(), moved => Assert.InRange(moved, 0, 4 << 20));
            _store.Checkpoint(_table, indexes);
        }

        Assert.InRange(_disk.Data.Length, 0, full * 0.14);
        Assert.Equal(0, _table.Compact().Sum());
        Assert.Empty(_table.Verify());
        Assert.All(indexes, index => Assert.Equal(count / 10, index.RowIds().Length));
    }

    [Fact]
    public void Deleting_every_row_frees_every_page()
    {
        var index = _table.CreateIndex([1, 0]);
        _table.Fill(0, 5_000);
        _store.Checkpoint(_table, index);

        Array.ForEach(index.RowIds().OrderBy(id => id * 31 % 97).ToArray(), _table.Delete);
        _store.Checkpoint(_table, index);

        Assert.Equal(OpenStore.PageSize, _disk.Data.Length);
    }

    [Fact]
    public void File_is_made_when_first_needed_and_goes_when_erased()
    {
        _store.Checkpoint(_table);
        Assert.Empty(_disk.Files);

        _table.Fill(0, 1);
        _store.Checkpoint(_table);
        Assert.Equal([OpenStore.DataPath], _disk.Files.Keys);

        _store.Store.Erase();
        Assert.Empty(_disk.Files);
    }

    [Fact]
    public void Small_column_of_a_huge_row_is_read_and_changed_without_the_rest()
    {
        var text = new string('語', 3_000_000);
        _table.Insert(0, [SqlValue.From(1), SqlValue.From(text)]);
        _store.Checkpoint(_table);
        var (before, values) = (_disk.Reads + _disk.Writes, new SqlValue[2]);

        _table.Update(0, [0], [SqlValue.From(2)]);
        _table.Read(0, [0], values);
        _store.Checkpoint(_table);

        Assert.InRange(_disk.Reads + _disk.Writes - before, 1, 2);
        _table.Read(0, [0, 1], values);
        Assert.Equal((2, text), (values[0].Bits, values[1].AsText));
    }

    [Fact]
    public void Large_scan_leaves_the_pages_in_use_cached()
    {
        var large = _store.Create(Items.Types);
        large.Fill(0, 20_000);
        _table.Fill(0, 500);
        _table.Check(Enumerable.Range(0, 500));

        large.Check(Enumerable.Range(0, 20_000));
        var before = _disk.Reads;
        _table.Check(Enumerable.Range(0, 500));

        Assert.Equal(before, _disk.Reads);
    }

    [Fact]
    public void Cache_follows_its_setting_at_each_sync()
    {
        _table.Fill(0, 10_000);

        Assert.Equal(0, ReadsOfSecondScan(cacheScale: 14));
        Assert.InRange(ReadsOfSecondScan(cacheScale: 8), 50, 100);

        int ReadsOfSecondScan(int cacheScale)
        {
            _store.CacheScale = cacheScale;
            _store.Store.Sync();
            _table.Check(Enumerable.Range(0, 10_000));
            var before = _disk.Reads;
            _table.Check(Enumerable.Range(0, 10_000));
            return _disk.Reads - before;
        }
    }

    [Fact]
    public void Lookup_of_a_repeated_string_allocates_nothing()
    {
        var index = _table.CreateIndex([0]);
        _table.Fill(0, 500);
        var (key, rowIds, values) = (Items.Row(77)[..1], new long[2], new SqlValue[2]);
        int[] columns = [0, 1];
        long allocated = 0;
        for (var i = 0; i < 3; i++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            index.Read(KeyRange.Equal(key), descending: false, rowIds);
            _table.Read(rowIds[0], columns, values);
            allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal((77, 0), (rowIds[0], allocated));
    }
}
