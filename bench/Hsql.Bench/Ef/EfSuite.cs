using System.Runtime;
using Microsoft.EntityFrameworkCore;

namespace Hsql.Bench;

/// <summary>The same EF Core code on each provider, with a new context for each operation.</summary>
internal sealed class EfSuite(string name, Storage storage)
    : Suite(name, [Peer.Hsql, Peer.Sqlite], storage == Storage.Memory ? [.. Common, "copy"] : Common)
{
    private const int Tries = 5;
    private const int MostWarmUps = 30;
    private const int FewMethods = 100;
    private const int Buyers = 1_000;
    private const int Purchases = 10_000;
    private const int Many = 1_000;

    private static string[] Common => ["insert-1", "insert-1000", "update-1", "update-1000", "lookup", "include", "create"];

    protected override bool WarmsItself => true;

    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        WarmUp(peer, settings.WarmUp);
        return Enumerable.Range(0, Tries)
            .SelectMany(_ =>
            {
                using var database = Seeded(peer);
                return Try(peer, database, settings);
            })
            .GroupBy(measurement => measurement.Workload, (_, tries) => tries.MinBy(each => each.Value)!);
    }

    private static long Using(TestDatabase database, Func<Store, long> work)
    {
        using var store = database.NewContext();
        return work(store);
    }

    private static void Seed(Store store)
    {
        var dice = new Dice(Purchases);
        store.Database.EnsureCreated();
        store.AddRange(Enumerable.Range(0, Buyers).Select(number => new Buyer { Email = $"buyer{number}@example.com" }));
        store.SaveChanges();
        store.ChangeTracker.Clear();
        store.AddRange(Enumerable.Range(0, Purchases).Select(_ => Purchase.Roll(Buyers, dice)));
        store.SaveChanges();
    }

    private static long Lookup(Store store, int id) => store.Purchases.Find(id)!.Checksum();

    private static long Include(Store store, int id) =>
        store.Buyers.Include(buyer => buyer.Purchases).Single(buyer => buyer.Id == id).Purchases.Sum(purchase => purchase.Checksum());

    private static long Insert(Store store, int count, Dice dice)
    {
        var purchases = Enumerable.Range(0, count).Select(_ => Purchase.Roll(Buyers, dice)).ToList();
        store.AddRange(purchases);
        return store.SaveChanges() + purchases.Sum(purchase => purchase.Checksum());
    }

    // The entities are attached, so that no query is timed.
    private static long Update(Store store, int count, Dice dice)
    {
        foreach (var id in Enumerable.Range(dice.Between(1, Purchases - count), count))
        {
            store.Attach(new Purchase { Id = id, Item = "" }).Entity.Quantity = dice.Between(1, 50);
        }

        return store.SaveChanges();
    }

    private static long ChecksumOf(TestDatabase database) =>
        Using(database, store => store.Purchases.AsNoTracking().AsEnumerable().Sum(purchase => purchase.Checksum()));

    // The query shows that the copy works, and is no part of EF Core.
    private static long Copy(TestDatabase seeded, int id)
    {
        using var copy = seeded.Copy();
        return copy.Connection.Sum($"""SELECT "Quantity" FROM "Purchases" WHERE "Id" = {id}""", row => row.GetInt32(0));
    }

    private static long ChecksumOfCopy(TestDatabase seeded)
    {
        using var copy = seeded.Copy();
        return ChecksumOf(copy);
    }

    private TestDatabase Seeded(AdoPeer peer)
    {
        var database = TestDatabase.Create(peer, storage);
        using var store = database.NewContext();
        Seed(store);
        return database;
    }

    private long Create(AdoPeer peer)
    {
        using var database = TestDatabase.Create(peer, storage);
        return Using(database, store => store.Database.EnsureCreated() ? 1 : 0);
    }

    // .NET takes seconds to optimise EF Core, and does it in the background, where it would slow the first tries.
    private void WarmUp(AdoPeer peer, Settings settings)
    {
        using var database = Seeded(peer);
        for (var (round, quietRounds) = (0, 0); round < MostWarmUps && quietRounds < 2; round++)
        {
            var compiled = JitInfo.GetCompiledMethodCount();
            Try(peer, database, settings);
            quietRounds = JitInfo.GetCompiledMethodCount() - compiled < FewMethods ? quietRounds + 1 : 0;
        }
    }

    // No time box applies, so that each workload finds the same rows on every engine.
    private List<Measurement> Try(AdoPeer peer, TestDatabase database, Settings settings)
    {
        List<Measurement> measurements = [];
        Measure("lookup", "query", 2_000, 1, dice => Using(database, store => Lookup(store, dice.Between(1, Purchases))));
        Measure("include", "query", 1_000, 1, dice => Using(database, store => Include(store, dice.Between(1, Buyers))));
        Measure("copy", "database", 200, 1, dice => Copy(database, dice.Between(1, Purchases)), () => ChecksumOfCopy(database));
        Measure("create", "database", 50, 1, _ => Create(peer));
        Measure("update-1", "entity", 2_000, 1, dice => Using(database, store => Update(store, 1, dice)), () => ChecksumOf(database));
        Measure("update-1000", "entity", 8, Many, dice => Using(database, store => Update(store, Many, dice)), () => ChecksumOf(database));
        Measure("insert-1", "entity", 2_000, 1, dice => Using(database, store => Insert(store, 1, dice)), () => ChecksumOf(database));
        Measure("insert-1000", "entity", 8, Many, dice => Using(database, store => Insert(store, Many, dice)), () => ChecksumOf(database));
        return measurements;

        void Measure(string workload, string unit, int times, int unitsEach, Func<Dice, long> operation, Func<long>? data = null)
        {
            if (settings.Wants(workload))
            {
                var repetition = new Repetition(settings.Scaled(times), unitsEach, operation);
                measurements.Add(repetition.Measure(workload, unit, workload, double.PositiveInfinity));
                if (data is not null)
                {
                    measurements[^1].Checksums[$"data after {workload}"] = data();
                }
            }
        }
    }
}
