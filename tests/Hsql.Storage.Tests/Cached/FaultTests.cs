using Hsql.Ado;

namespace Hsql.Storage.Tests.Cached;

public sealed class FaultTests
{
    [Fact]
    public void Full_disk_refuses_new_data_but_not_a_rollback_and_passes()
    {
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        var table = store.Create(Items.Types);
        var index = table.CreateIndex([0]);
        table.Fill(0, 5_000);
        store.Checkpoint(table, index);

        disk.FailsWrites = true;
        var next = 5_000;
        Refused(() =>
        {
            for (; next < 20_000; next++)
            {
                table.Fill(next, 1);
            }
        });
        Refused(() => table.CreateIndex([1]));
        Refused(() => table.Fork([index]).Save());
        table.Check(Enumerable.Range(0, next));
        while (next > 1_000)
        {
            table.Delete(--next);
        }

        disk.FailsWrites = false;
        table.Fill(next, 1_000);
        store.Restore(store.Checkpoint(table, index), Items.Types).Check(Enumerable.Range(0, 2_000));
        Assert.Empty(table.Verify());
    }

    [Fact]
    public void Failed_read_harms_nothing_but_a_failed_change_stops_the_table()
    {
        var (disk, state) = Items.Saved(5_000);
        using var store = new OpenStore(disk, isLoading: true);
        var (table, other) = (store.Restore(state, Items.Types), store.Restore(state, Items.Types));
        var index = table.CreateIndex([0]);

        disk.FailsReads = true;
        Refused(() => table.Read(1, [0], new SqlValue[1]));
        Refused(() => table.Fill(5_000, 1));
        disk.FailsReads = false;
        table.Read(4_999, [0], new SqlValue[1]);
        disk.FailsReads = true;
        Refused(() => table.Fill(5_000, 1));
        disk.FailsReads = false;

        Refused(() => table.Check([]));
        Refused(() => index.RowIds());
        Refused(() => table.Fork([]));
        Refused(() => table.Save());
        table.Dispose();
        other.Check(Enumerable.Range(0, 5_000));
    }

    [Fact]
    public void Failed_sync_stops_the_store()
    {
        var disk = new FaultyDisk();
        using var store = new OpenStore(disk);
        using var table = store.Create(Items.Types);
        table.Fill(0, 5_000);

        disk.FailsSyncs = true;
        Refused(() => store.Checkpoint(table));
        disk.FailsSyncs = false;

        Refused(store.Store.Sync);
        Refused(() => table.Fork([]));
        Refused(() => table.Check([]));
    }

    [Fact]
    public void Wrong_row_id_is_refused_and_changes_nothing()
    {
        using var store = new OpenStore(new());
        var table = store.Create(Items.Types);
        table.Fill(1, 3);

        Refused(() => table.Fill(2, 1));
        foreach (var absent in new[] { -1, 0, 4, long.MaxValue })
        {
            Refused(() => table.Delete(absent));
            Refused(() => table.Update(absent, [0], [SqlValue.Null]));
            Refused(() => table.Read(absent, [0], new SqlValue[1]));
        }

        table.Check([1, 2, 3]);
    }

    [Fact]
    public void Flipped_byte_is_found_and_costs_only_its_own_page()
    {
        const int Count = 1_000, RowsPerLeaf = 150;
        var (disk, state) = Items.Saved(Count);
        var bytes = disk.Data.GetBuffer();
        for (var offset = 0; offset < disk.Data.Length; offset += 2_047)
        {
            bytes[offset] ^= 0x10;
            using var store = new OpenStore(disk, isReadOnly: true);
            var table = store.Restore(state, Items.Types);
            var index = table.CreateIndex([0]);
            var reported = offset < OpenStore.PageSize ? offset : offset & -OpenStore.PageSize;
            var place = $"'{OpenStore.DataPath}' is damaged at offset {reported}:";

            Assert.Contains(place, Assert.Single(table.Verify()));
            var failure = Record.Exception(() =>
            {
                table.Check(Enumerable.Range(0, Count));
                Assert.Equal(Count, index.RowIds().Length);
            });
            Assert.True(offset < OpenStore.PageSize ? failure is null : failure!.Message.Contains(place, StringComparison.Ordinal));
            List<string> lost = [];
            var rows = table.Salvage(lost.Add).ToList();
            Assert.InRange(rows.DistinctBy(row => row.RowId).Count(), Count - (lost.Count * RowsPerLeaf), Count);
            Assert.All(rows, row => Assert.Equal(Items.Row(row.RowId)[1].AsText, row.Values[1].AsText));
            bytes[offset] ^= 0x10;
        }
    }

    [Fact]
    public void Misplaced_page_is_an_error()
    {
        var (disk, state) = Items.Saved(1_000);
        Array.Copy(disk.Data.GetBuffer(), OpenStore.PageSize, disk.Data.GetBuffer(), 2 * OpenStore.PageSize, OpenStore.PageSize);
        using var store = new OpenStore(disk, isLoading: true);

        Assert.Contains("offset 16384", Refused(() => store.Restore(state, Items.Types).Check([])));
    }

    [Fact]
    public void Page_that_has_since_been_reused_is_an_error()
    {
        var (disk, state) = Items.Saved(10);
        using (var later = new OpenStore(disk))
        {
            later.Create(Items.Types).Fill(0, 10_000);
        }

        using var store = new OpenStore(disk, isLoading: true);

        Assert.Contains("older or newer", Refused(() => store.Restore(state, Items.Types).Check([])));
    }

    [Fact]
    public void Missing_short_or_exchanged_file_is_refused()
    {
        var (disk, state) = Items.Saved(1_000);
        disk.Data.SetLength(disk.Data.Length - 1);

        Assert.Contains("ends before", Restore(disk));
        Assert.Contains("missing", Restore(new()));
        Assert.Contains("not the file", Restore(Items.Saved(1_000).Disk));

        string Restore(FaultyDisk from)
        {
            using var store = new OpenStore(from, isLoading: true);
            return Refused(() => store.Restore(state, Items.Types));
        }
    }

    [Fact]
    public void Foreign_or_newer_file_is_refused_untouched()
    {
        var newer = Items.Saved(1).Disk.Data.ToArray();
        newer[8] = newer[(OpenStore.PageSize / 2) + 8] = 2;
        foreach (var (bytes, reason) in new[] { (newer, "newer version"), ("measurements"u8.ToArray(), "another program") })
        {
            var disk = new FaultyDisk();
            disk.Put(OpenStore.DataPath, bytes);

            Assert.Contains(reason, Refused(() => new OpenStore(disk).Dispose()));
            Assert.Equal(bytes, disk.Data.ToArray());
        }
    }

    [Fact]
    public void Creation_that_was_cut_short_is_done_again()
    {
        var disk = new FaultyDisk { FailsWrites = true };
        using (var first = new OpenStore(disk))
        {
            Refused(() => first.Create(Items.Types).Fill(0, 10_000));
        }

        disk.FailsWrites = false;
        using var store = new OpenStore(disk);
        Assert.Empty(disk.Files);
        var table = store.Create(Items.Types);
        table.Fill(0, 10_000);
        Assert.Empty(table.Verify());
    }

    private static string Refused(Action action)
    {
        var message = Assert.Throws<HsqlException>(action).Message;
        Assert.Contains(OpenStore.DataPath, message);
        return message;
    }
}
