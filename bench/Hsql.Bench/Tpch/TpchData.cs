using static Hsql.Bench.TpchWords;

namespace Hsql.Bench;

/// <summary>Generates the eight tables with the sizes, keys and distributions of the TPC-H specification, the same every time.</summary>
internal sealed class TpchData(Settings settings)
{
    private const string AddressLetters = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ ,";

    private static readonly DateOnly FirstDay = new(1992, 1, 1);
    private static readonly DateOnly Today = new(1995, 6, 17);
    private static readonly DateOnly LastOrderDay = new DateOnly(1998, 12, 31).AddDays(-151);

    private readonly Dice _dice = new(1);
    private readonly string _prose = Ramble(new Dice(2));
    private readonly int _suppliers = Math.Max(4, settings.Scaled(10_000));
    private readonly int _parts = settings.Scaled(200_000);
    private readonly int _customers = settings.Scaled(150_000);
    private readonly int _clerks = settings.Scaled(1_000);

    public void Load(Database database)
    {
        using var transaction = database.Connection.BeginTransaction();
        void Fill(string table, int count, Action<RowWriter, int> write)
        {
            using var writer = database.Peer.Load(transaction, table);
            for (var key = 1; key <= count; key++)
            {
                write(writer, key);
            }
        }

        Fill("region", Regions.Length, (row, n) => row.Add(n - 1).Add(Regions[n - 1]).Add(Comment(31, 115)).EndRow());
        Fill("nation", Nations.Length, (row, n) =>
            row.Add(n - 1).Add(Nations[n - 1].Name).Add(Nations[n - 1].Region).Add(Comment(31, 114)).EndRow());
        Fill("supplier", _suppliers, (row, key) => Party(row, "Supplier", key).Add(SupplierComment()).EndRow());
        Fill("customer", _customers, (row, key) => Party(row, "Customer", key).Add(_dice.Pick(Segments)).Add(Comment(29, 116)).EndRow());
        Fill("part", _parts, Part);
        Fill("partsupp", _parts, Offers);
        using (var lines = database.Peer.Load(transaction, "lineitem"))
        {
            Fill("orders", _customers * 10, (row, number) => Order(row, lines, number));
        }

        transaction.Commit();
    }

    private static string Ramble(Dice dice) => string.Join(' ', Enumerable.Range(0, 1_000_000).Select(_ => dice.Pick(Prose)));

    /// <summary>Always has two decimal places, as the columns do.</summary>
    private static decimal Cents(long cents) => cents * 0.01m;

    private static long RetailCents(int part) => 90_000 + (part / 10 % 20_001) + (100 * (part % 1_000));

    private string Comment(int shortest, int longest) =>
        _prose.Substring(_dice.Next(_prose.Length - longest), _dice.Between(shortest, longest));

    private string SupplierComment() => _dice.Next(2_000) switch
    {
        0 => $"Customer {Comment(6, 80)} Complaints",
        1 => $"Customer {Comment(6, 80)} Recommends",
        _ => Comment(25, 100),
    };

    /// <summary>The columns that suppliers and customers share.</summary>
    private RowWriter Party(RowWriter row, string kind, int key)
    {
        var address = string.Concat(Enumerable.Range(0, _dice.Between(10, 40)).Select(_ => AddressLetters[_dice.Next(64)]));
        var nation = _dice.Next(Nations.Length);
        var phone = $"{nation + 10}-{_dice.Between(100, 999)}-{_dice.Between(100, 999)}-{_dice.Between(1_000, 9_999)}";
        return row.Add(key).Add($"{kind}#{key:D9}").Add(address).Add(nation).Add(phone).Add(Cents(_dice.Between(-99_999, 999_999)));
    }

    private void Part(RowWriter row, int key)
    {
        var name = string.Join(' ', Enumerable.Range(0, int.MaxValue).Select(_ => _dice.Pick(Colours)).Distinct().Take(5));
        var maker = _dice.Between(1, 5);
        row.Add(key).Add(name).Add($"Manufacturer#{maker}").Add($"Brand#{maker}{_dice.Between(1, 5)}").Add(_dice.Pick(Types))
            .Add(_dice.Between(1, 50)).Add(_dice.Pick(Containers)).Add(Cents(RetailCents(key))).Add(Comment(5, 22)).EndRow();
    }

    private int Supplier(int part, int which) => ((part + (which * ((_suppliers / 4) + ((part - 1) / _suppliers)))) % _suppliers) + 1;

    /// <summary>At small scales the formula can name a supplier twice, which the key forbids.</summary>
    private void Offers(RowWriter row, int part)
    {
        foreach (var supplier in Enumerable.Range(0, 4).Select(which => Supplier(part, which)).Distinct())
        {
            row.Add(part).Add(supplier).Add(_dice.Between(1, 9_999)).Add(Cents(_dice.Between(100, 100_000))).Add(Comment(49, 198)).EndRow();
        }
    }

    private void Order(RowWriter row, RowWriter lines, int number)
    {
        // Eight keys of every 32 are used, and every third customer has no orders.
        var key = (number / 8 * 32) + (number % 8);
        var buyer = _dice.Next(_customers - (_customers / 3));
        var customer = buyer + (buyer / 2) + 1;
        var ordered = FirstDay.AddDays(_dice.Between(0, LastOrderDay.DayNumber - FirstDay.DayNumber));
        var (count, open, total) = (_dice.Between(1, 7), 0, 0L);
        for (var line = 1; line <= count; line++)
        {
            var (part, quantity) = (_dice.Between(1, _parts), _dice.Between(1, 50));
            var (price, discount, tax) = (quantity * RetailCents(part), _dice.Between(0, 10), _dice.Between(0, 8));
            var shipped = ordered.AddDays(_dice.Between(1, 121));
            var received = shipped.AddDays(_dice.Between(1, 30));
            open += shipped > Today ? 1 : 0;
            total += price * (100 - discount) * (100 + tax) / 10_000;
            lines.Add(key).Add(part).Add(Supplier(part, _dice.Next(4))).Add(line)
                .Add(Cents(quantity * 100)).Add(Cents(price)).Add(Cents(discount)).Add(Cents(tax))
                .Add(received > Today ? "N" : _dice.Next(2) == 0 ? "R" : "A").Add(shipped > Today ? "O" : "F")
                .Add(shipped).Add(ordered.AddDays(_dice.Between(30, 90))).Add(received)
                .Add(_dice.Pick(Instructions)).Add(_dice.Pick(Modes)).Add(Comment(10, 43)).EndRow();
        }

        row.Add(key).Add(customer).Add(open == count ? "O" : open == 0 ? "F" : "P").Add(Cents(total)).Add(ordered)
            .Add(_dice.Pick(Priorities)).Add($"Clerk#{_dice.Between(1, _clerks):D9}").Add(0).Add(Comment(19, 78)).EndRow();
    }
}
