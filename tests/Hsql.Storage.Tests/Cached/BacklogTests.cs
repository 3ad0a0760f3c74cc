namespace Hsql.Storage.Tests.Cached;

/// <summary>The cache is so small that long series of changes to the index are held back.</summary>
public sealed class BacklogTests
{
    private const int RowCount = 30_000;

    [Fact]
    public void Readers_at_once_see_every_held_insertion_and_removal()
    {
        using var store = new OpenStore(new FaultyDisk());
        var table = store.Create(Items.Types);
        var index = table.CreateIndex([0]);

        table.Fill(0, RowCount);
        Parallel.For(0, 4, _ => Assert.Equal(InKeyOrder(id => true), index.RowIds()));
        for (var id = 0; id < RowCount; id += 3)
        {
            table.Delete(id);
        }

        table.Fill(0, 1);
        Parallel.For(0, 4, _ => Assert.Equal(InKeyOrder(id => id == 0 || id % 3 > 0), index.RowIds()));
        Assert.Empty(table.Verify());
    }

    [Fact]
    public void Checkpoint_has_the_held_entries()
    {
        var disk = new FaultyDisk();
        byte[] state;
        using (var store = new OpenStore(disk))
        {
            var table = store.Create(Items.Types);
            var index = table.CreateIndex([0]);
            table.Fill(0, RowCount);
            state = store.Checkpoint(table, index);
        }

        using var reopened = new OpenStore(disk, isLoading: true);
        Assert.Equal(InKeyOrder(id => true), reopened.Restore(state, Items.Types).CreateIndex([0]).RowIds());
    }

    private static IEnumerable<long> InKeyOrder(Func<long, bool> isPresent) =>
        Enumerable.Sequence(0L, RowCount - 1, 1).Where(isPresent).OrderBy(id => Items.Row(id)[0].Bits);
}
