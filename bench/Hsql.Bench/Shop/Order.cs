namespace Hsql.Bench;

/// <summary>A row of the orders table.</summary>
internal readonly record struct Order(int Id, int Customer, string Item, int Quantity, double Price)
{
    public const string Columns = "id INTEGER PRIMARY KEY, customer INTEGER, item VARCHAR(20), quantity INTEGER, price DOUBLE";

    private static readonly string[] Items = [.. Enumerable.Range(0, 1_000).Select(number => $"item-{number:000}")];

    public static Order Roll(int id, int customer, Dice dice) =>
        new(id, customer, dice.Pick(Items), dice.Next(50), dice.Next(10_000) / 4.0);

    public int WriteTo(RowWriter writer) => writer.Add(Id).Add(Customer).Add(Item).Add(Quantity).Add(Price).EndRow();
}
