using System.Data.Common;

namespace Hsql.Bench;

/// <summary>The orders as a CSV file: declared as a TEXT table, and read with no declaration.</summary>
internal sealed class CsvSuite() : Suite(
    "csv", [Peer.Hsql, Peer.DuckDb, Peer.Hsqldb18], ["load", "aggregate", "read", "load+scan", "read_csv-aggregate", "read_csv-read"])
{
    protected override IEnumerable<Measurement> Run(AdoPeer peer, Settings settings)
    {
        using var database = new Database(peer, Storage.Synced);
        var connection = database.Connection;
        var file = Path.Combine(database.Folder, "orders.csv");
        Write(file, settings.Scaled(100_000));
        var hasTextTables = peer.Name != Peer.DuckDb;
        var function = $"READ_CSV('{file.Replace("'", "''", StringComparison.Ordinal)}')";
        List<Measurement> direct = [];
        if (!hasTextTables || settings.Wants("read_csv-aggregate") || settings.Wants("read_csv-read"))
        {
            direct.AddRange(Scan(connection, function, "read_csv-", _ => true));
        }

        if (!hasTextTables)
        {
            // With nothing to load, its way to the same answers is to read the file twice.
            return [.. direct, .. Total(direct)];
        }

        if (settings.Workloads.All(each => each.StartsWith("read_csv", StringComparison.Ordinal)))
        {
            return direct;
        }

        List<Measurement> declared = [Measurement.Once("load", "load", () => Load(connection))];
        if (declared[0].Error is null)
        {
            declared.AddRange(Scan(connection, "orders", "", each => settings.Wants(each) || settings.Wants("load+scan")));
        }

        return [.. declared, .. Total(declared), .. direct];
    }

    private static void Write(string file, int customers)
    {
        var dice = new Dice(1);
        using var writer = new StreamWriter(file);
        writer.Write("ID,CUSTOMER,ITEM,QUANTITY,PRICE\n");
        for (var id = 0; id < customers * 10; id++)
        {
            var order = Order.Roll(id, dice.Next(customers), dice);
            writer.Write($"{order.Id},{order.Customer},{order.Item},{order.Quantity},{order.Price:F2}\n");
        }
    }

    /// <summary>Ends with a lookup by key, so that a peer cannot put off building its index.</summary>
    private static long Load(DbConnection connection)
    {
        connection.Execute($"CREATE TEXT TABLE orders({Order.Columns})");
        connection.Execute("SET TABLE orders SOURCE \"orders.csv;ignore_first=true\"");
        return connection.Sum("SELECT id, customer, item, quantity, price FROM orders WHERE id = 7", Checksums.OfOrder);
    }

    private static IEnumerable<Measurement> Scan(DbConnection connection, string source, string prefix, Func<string, bool> wanted)
    {
        if (wanted("aggregate"))
        {
            yield return Measurement.Once(prefix + "aggregate", "aggregate", () => connection.Sum(
                $"SELECT COUNT(*), SUM(quantity), SUM(price), MAX(item), MAX(customer) FROM {source}",
                row => row.GetInt64(0) + row.GetInt64(1) + Checksums.Of(row.GetDouble(2)) + Checksums.Of(row.GetString(3))
                    + row.GetInt32(4)));
        }

        if (wanted("read"))
        {
            yield return Measurement.Once(prefix + "read", "read", () => connection.Sum(
                $"SELECT id, customer, item, quantity, price FROM {source}", Checksums.OfOrder));
        }
    }

    private static Measurement[] Total(List<Measurement> steps) =>
        steps.All(step => step.Error is null) ? [new("load+scan", "ms", steps.Sum(step => step.Value))] : [];
}
