using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using System.Text;
using FsCheck;
using FsCheck.Xunit;
using Hsql.Ado;

namespace Hsql.Storage.Tests.Cached;

public sealed class ForkTests
{
    private static readonly SqlType TextInLanguage =
        SqlType.VarChar with { Collation = new() { Language = CultureInfo.InvariantCulture.CompareInfo } };

    [Property(MaxTest = 12, Replay = "(23,29)")]
    public void Last_checkpoint_survives_any_later_work_on_long_keys_and_values(DoNotSize<int> seed)
    {
        var random = new Random(seed.Item);
        SqlType[] types = [random.Pick([SqlType.VarChar, SqlType.Char, SqlType.VarCharIgnoreCase]), SqlType.VarBinary, SqlType.Integer];
        int[] lengths = random.Pick<int[]>([[0, 5, 150], [1_000, 1_990, 2_010], [3, 190, 1_900, 4_050, 8_356, 20_000]]);
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        var table = store.Create(types);
        using var model = new ModelledTable(types, table);
        var index = table.CreateIndex([0]);
        var steps = table.Compact().GetEnumerator();
        for (var round = 0; round < 4; round++)
        {
            var state = store.Checkpoint(table, index);
            var saved = model.Rows.Select(row => (row.Key, Row: row.Value.ToArray())).ToList();
            var insertShare = random.Pick([0.05, 0.5, 0.9]);
            for (var i = 0; i < 400; i++)
            {
                var id = random.Next(300);
                var (text, bytes) = (new string('k', random.Pick(lengths)) + random.Next(50), new byte[random.Pick(lengths)]);
                random.NextBytes(bytes);
                if (!model.Rows.ContainsKey(id))
                {
                    if (round == 0 || random.NextDouble() < insertShare)
                    {
                        model.Insert(id, SqlValue.From(text), SqlValue.From(bytes), SqlValue.From(i));
                    }
                }
                else if (random.NextDouble() > insertShare)
                {
                    model.Delete(id);
                }
                else
                {
                    model.Update(id, 1 + (i % 2), i % 2 == 0 ? SqlValue.From(bytes) : random.NextValueOrNull(SqlKind.Integer));
                }

                steps = i % 40 != 0 || steps.MoveNext() ? steps : table.Compact().GetEnumerator();
            }

            CheckWhole(model, table, index);
            using var reopened = new OpenStore(disk, isReadOnly: true);
            var restored = reopened.Restore(state, types);
            using var expected = new ModelledTable(types, restored);
            saved.ForEach(row => expected.Rows.Add(row.Key, row.Row));
            CheckWhole(expected, restored, restored.CreateIndex([0]));
        }

        using var built = table.CreateIndex([0]);
        CheckWhole(model, table, built);
    }

    [Fact]
    public void Fork_and_its_table_change_apart()
    {
        using var store = new OpenStore(new());
        var table = store.Create(Items.Types);
        table.Fill(0, 5_000);

        using var fork = table.Fork([]);
        fork.Delete(0);
        table.Fill(5_000, 1_000);

        table.Check(Enumerable.Range(0, 6_000));
        table.Dispose();
        fork.Check(Enumerable.Range(1, 4_999));
    }

    [Fact]
    public void Restoring_forking_and_dropping_touch_no_page()
    {
        var (disk, state) = Items.Saved(10_000);
        using var store = new OpenStore(disk, isLoading: true);
        var before = (disk.Reads, disk.Writes);

        var table = store.Restore(state, Items.Types);
        table.Fork([table.CreateIndex([0])]).Dispose();
        table.Dispose();

        Assert.Equal(before, (disk.Reads, disk.Writes));
        Assert.InRange(state.Length, 1, 100);
    }

    [Fact]
    public void Checkpoint_writes_only_the_path_that_changed()
    {
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        var table = store.Create(Items.Types);
        table.Fill(0, 10_000);
        store.Checkpoint(table);
        var before = disk.Writes;

        table.Update(77, [0], [SqlValue.Null]);
        store.Checkpoint(table);

        Assert.Equal(before + 2, disk.Writes);
    }

    [Fact]
    public void Writes_while_loading_spare_tables_not_yet_restored()
    {
        var (disk, state) = Items.Saved(3_000);
        using var store = new OpenStore(disk, isLoading: true);

        store.Create(Items.Types).Fill(0, 10_000);
        store.Store.Trim();

        store.Restore(state, Items.Types).Check(Enumerable.Range(0, 3_000));
    }

    [Fact]
    public void Index_that_was_not_saved_is_built_on_restoring()
    {
        var (disk, state) = Items.Saved(3_000);
        using var store = new OpenStore(disk, isLoading: true);
        var table = store.Create(Items.Types);
        var byText = table.CreateIndex([1]);

        table.Restore(state);

        Assert.Equal(Enumerable.Range(0, 3_000).Select(id => (long)id), byText.RowIds());
        Assert.Empty(table.Verify());
    }

    [Fact]
    public void Index_sorted_by_another_version_of_a_language_is_rebuilt()
    {
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        SqlType[] types = [SqlType.Integer, TextInLanguage];
        var table = store.Create(types);
        table.Fill(0, 3_000);
        var index = table.CreateIndex([1]);
        var state = store.Checkpoint(table, index);
        Assert.Equal(0, ReadsToIndex());

        var sortId = Encoding.ASCII.GetBytes(CultureInfo.InvariantCulture.CompareInfo.Version.SortId.ToString("N"));
        state[state.AsSpan().IndexOf(sortId)] ^= 1;
        BinaryPrimitives.WriteUInt64LittleEndian(state.AsSpan(^8..), XxHash3.HashToUInt64(state.AsSpan(..^8)));

        Assert.NotEqual(0, ReadsToIndex());

        int ReadsToIndex()
        {
            using var reopened = new OpenStore(disk, isReadOnly: true);
            var (restored, before) = (reopened.Restore(state, types), disk.Reads);
            var again = restored.CreateIndex([1]);
            var reads = disk.Reads - before;
            Assert.Equal(index.RowIds(), again.RowIds());
            return reads;
        }
    }

    [Fact]
    public void State_is_refused_for_other_columns_or_when_changed()
    {
        var (disk, state) = Items.Saved(10);
        using var store = new OpenStore(disk, isLoading: true);

        foreach (var type in new[] { SqlType.VarBinary, SqlType.VarCharIgnoreCase, SqlType.Char, TextInLanguage })
        {
            var failure = Assert.Throws<HsqlException>(() => store.Restore(state, SqlType.Integer, type));
            Assert.Contains("other types or collations", failure.Message);
        }

        for (var i = 0; i < state.Length; i++)
        {
            byte[] changed = [.. state[..i], (byte)~state[i], .. state[(i + 1)..]];
            Assert.Contains("shop.data", Assert.Throws<HsqlException>(() => store.Restore(changed, Items.Types)).Message);
            Assert.Throws<HsqlException>(() => store.Restore(state[..i], Items.Types));
        }
    }

    [Fact]
    public void Read_only_store_takes_writes_and_changes_no_byte()
    {
        var (disk, state) = Items.Saved(3_000);
        var before = disk.Data.ToArray();
        using var store = new OpenStore(disk, isReadOnly: true);
        var table = store.Restore(state, Items.Types);

        table.Delete(0);
        table.Fill(3_000, 10_000);
        store.Checkpoint(table);

        table.Check(Enumerable.Range(1, 12_999));
        Assert.Equal(before, Assert.Single(disk.Files).Value.ToArray());
    }

    [Fact]
    public void Readers_writers_and_checkpoints_share_a_small_cache()
    {
        using var store = new OpenStore(new());
        var shared = store.Create(Items.Types);
        shared.Fill(0, 5_000);

        var workers = Enumerable.Range(0, 6).Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning));

        Assert.All([.. workers], worker => worker.GetAwaiter().GetResult());

        void Work()
        {
            using var own = store.Create(Items.Types);
            var index = own.CreateIndex([0]);
            for (var round = 0; round < 5; round++)
            {
                using var fork = own.Fork([index]);
                var saving = Task.Run(fork.Save);
                own.Fill(round * 1_000, 1_000);
                shared.Check(Enumerable.Range(0, 5_000));
                using var built = shared.CreateIndex([0]);
                using var restored = store.Restore(saving.GetAwaiter().GetResult(), Items.Types);
                restored.Check(Enumerable.Range(0, round * 1_000));
                store.Store.Trim();
            }

            Assert.Empty(own.Verify());
        }
    }

    private static void CheckWhole(ModelledTable model, IDurableTable table, IIndex index)
    {
        Assert.Empty(table.Verify());
        model.CheckScan(0, [0, 1, 2], [], RowBatch.MaxRows);
        model.CheckReads([.. model.Rows.Keys], [2]);
        var entries = model.Entries([0]);
        Assert.Equal(entries.Select(entry => entry[1].Bits), index.RowIds(500));
        var rowIds = new long[500];
        foreach (var key in entries.Where((_, i) => i % 30 == 0).Select(entry => entry[..1]))
        {
            var equal = entries.Where(entry => model.Compare([0], entry, key) == 0).Select(entry => entry[1].Bits);
            Assert.Equal(equal, rowIds[..index.Read(KeyRange.Equal(key), descending: false, rowIds)]);
        }
    }
}
