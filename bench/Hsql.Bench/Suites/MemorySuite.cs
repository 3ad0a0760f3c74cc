using System.Runtime.CompilerServices;

namespace Hsql.Bench;

/// <summary>The bytes that the shop's tables take, and the managed bytes that a prepared point query allocates.</summary>
internal sealed class MemorySuite() : Suite("memory", [Peer.Hsql, Peer.Sqlite], ["tables", "point-allocation", "reader+string"])
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var shop = new Shop(peer, Storage.Memory, settings);
        var empty = peer.BytesHeld(shop.Connection);
        var load = shop.Load();
        yield return new("tables", "bytes", peer.BytesHeld(shop.Connection) - empty) { Checksums = load.Checksums };

        using var point = shop.Database.Command(RowWorkloads.PointSql);
        var key = peer.AddParameter<int>(point, "@key");
        point.Prepare();
        var dice = new Dice(1);
        yield return Allocation("point-allocation", () =>
        {
            key(dice.Next(shop.Orders));
            point.Sum(RowWorkloads.QuantityAndItem);
        });

        // The least that the query could allocate: a bare object of the reader's class, and the item's name.
        using var reader = point.ExecuteReader();
        reader.Read();
        var (type, length) = (reader.GetType(), reader.GetString(1).Length);
        yield return Allocation("reader+string", () =>
        {
            GC.KeepAlive(RuntimeHelpers.GetUninitializedObject(type));
            GC.KeepAlive(new string('x', length));
        });
    }

    private static Measurement Allocation(string name, Action action)
    {
        const int Times = 10_000;
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < Times; i++)
        {
            action();
        }

        return new(name, "bytes", (GC.GetAllocatedBytesForCurrentThread() - before) / Times);
    }
}
