using System.Transactions;
using Hsql.Ado;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Storage;

namespace Hsql.EntityFrameworkCore.Tests.Saving;

public sealed class SaveChangesTests
{
    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task Each_entity_of_a_large_batch_gets_the_values_of_its_own_row(string kind)
    {
        await using var place = await Place.WithShop(kind);
        await using var shop = place.Open();
        var items = Items(300);
        items[100].Shelf = items[101].Shelf = 3;
        shop.AddRange(items);

        Assert.Equal(300, await shop.SaveChangesAsync());
        items[..100].ForEach(item => item.Stock = item.Id);
        shop.RemoveRange(items[200..]);
        Assert.Equal(200, shop.SaveChanges());

        Assert.Equivalent(items[..200], await shop.Items.AsNoTracking().ToListAsync(), strict: true);
        Assert.Equal([7, 3, 3, 7], items[99..103].Select(item => item.Shelf));
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData(30, 4)]
    [InlineData(1, 100)]
    public void MaxBatchSize_limits_the_changes_of_a_command(int? size, int commands)
    {
        using var source = HsqlDataSource.CreateInMemory();
        var count = 0;
        using var shop = new Shop(new DbContextOptionsBuilder()
            .UseHsql(source, hsql => _ = size is null ? hsql : hsql.MaxBatchSize(size.Value))
            .LogTo(_ => count++, [RelationalEventId.CommandExecuted]).Options);
        shop.Database.EnsureCreated();
        shop.AddRange(Items(100));
        count = 0;

        shop.SaveChanges();

        Assert.Equal(commands, count);
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task Failure_names_its_entity_and_saves_nothing(string kind)
    {
        await using var place = await Place.WithShop(kind);
        place.Run("""INSERT INTO "Items" ("Name", "Stock") VALUES ('taken', 0)""");
        for (var bad = 0; bad < 3; bad++)
        {
            await using var shop = place.Open();
            var items = Items(3);
            items[bad].Name = "taken";
            shop.AddRange(items);

            var failure = await Assert.ThrowsAsync<DbUpdateException>(() => shop.SaveChangesAsync());

            Assert.Same(items[bad], Assert.Single(failure.Entries).Entity);
            Assert.StartsWith("23", Assert.IsType<HsqlException>(failure.InnerException).SqlState, StringComparison.Ordinal);
            Assert.Equal(1, shop.Items.Count());
        }
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task Stale_token_names_its_entity_although_a_later_statement_would_fail_too(string kind)
    {
        await using var place = await Place.WithShop(kind);
        await using var shop = place.Open();
        var items = Items(20);
        shop.AddRange(items);
        shop.SaveChanges();
        place.Run("""UPDATE "Items" SET "Stock" = 99 WHERE "Name" = 'item 12'""");
        items.ForEach(item => item.Stock = 5);
        items[15].Name = "much too long a name";

        var failure = Assert.Throws<DbUpdateConcurrencyException>(() => shop.SaveChanges());

        Assert.Same(items[12], Assert.Single(failure.Entries).Entity);
        Assert.Equal(99, shop.Items.Sum(item => item.Stock));
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task Failure_inside_a_transaction_goes_back_to_a_savepoint(string kind)
    {
        await using var place = await Place.WithShop(kind);
        await using var shop = place.Open();
        await using var transaction = await shop.Database.BeginTransactionAsync();
        shop.Add(new Item { Name = "item 40" });
        shop.SaveChanges();
        var items = Items(50);
        shop.AddRange(items);

        Assert.Contains(Assert.Throws<DbUpdateException>(() => shop.SaveChanges()).Entries, entry => entry.Entity == items[40]);
        items[40].Name = "mended";
        shop.SaveChanges();
        await transaction.CommitAsync();

        Assert.Equal(51, shop.Items.Count());
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task TransactionScope_decides_for_several_contexts(string kind)
    {
        await using var place = await Place.WithShop(kind);
        foreach (var completes in (bool[])[false, true])
        {
            using var scope = new TransactionScope(TransactionScopeAsyncFlowOption.Enabled);
            foreach (var items in Items(4).Chunk(2))
            {
                await using var shop = place.Open();
                shop.AddRange(items);
                await shop.SaveChangesAsync();
            }

            if (completes)
            {
                scope.Complete();
            }
        }

        await using var reader = place.Open();
        Assert.Equal([5, 6, 7, 8], reader.Items.Select(item => item.Id).OrderBy(id => id));
    }

    [Theory]
    [MemberData(nameof(Place.Kinds), MemberType = typeof(Place))]
    public async Task Work_that_loses_a_conflict_runs_again_as_often_as_allowed(string kind)
    {
        await using var place = await Place.WithShop(kind);
        place.Run("""INSERT INTO "Items" ("Name", "Stock") VALUES ('item', 0)""");
        await using var shop = place.Open(configure: hsql => hsql.EnableRetryOnFailure(2, TimeSpan.Zero));

        Assert.Equal(3, Restock(conflicts: 2));
        Assert.Equal(102, shop.Items.AsNoTracking().Single().Stock);
        Assert.Throws<RetryLimitExceededException>(() => Restock(conflicts: 3));

        int Restock(int conflicts)
        {
            var attempts = 0;
            shop.Database.CreateExecutionStrategy().Execute(() =>
            {
                shop.ChangeTracker.Clear();
                using var transaction = shop.Database.BeginTransaction(System.Data.IsolationLevel.Snapshot);
                shop.Items.Single().Stock += 100;
                if (++attempts <= conflicts)
                {
                    place.Run("""UPDATE "Items" SET "Stock" = "Stock" + 1""");
                }

                shop.SaveChanges();
                transaction.Commit();
            });
            return attempts;
        }
    }

    private static List<Item> Items(int count) => [.. Enumerable.Range(0, count).Select(i => new Item { Name = $"item {i}" })];
}
