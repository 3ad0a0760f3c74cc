using CustomRule;
using Hsql;
using Hsql.Ado;

var tenant = new AsyncLocal<string>();
var builder = new HsqlDataSourceBuilder("Data Source=mem:tenants");
builder.Composition
    .AddFunction("current_tenant", () => tenant.Value)
    .AddRewriteRule<TenantFilter>();
using var source = builder.Build();
using var db = source.OpenConnection();

Print("""
    CREATE TABLE orders (id INT PRIMARY KEY, tenant VARCHAR, amount DECIMAL(8, 2));
    INSERT INTO orders VALUES (1, 'acme', 10.00), (2, 'acme', 32.50), (3, 'globex', 99.00);
    CREATE VIEW sales AS SELECT SUM(amount) AS total FROM orders
    """);

tenant.Value = "acme";
Print("SELECT current_tenant(), total FROM sales");
Print("DELETE FROM orders");

tenant.Value = "globex";
Print("SELECT current_tenant(), total FROM sales");
Print("EXPLAIN PLAN FOR SELECT total FROM sales");

void Print(string sql)
{
    using var command = new HsqlCommand(sql, db);
    using var reader = command.ExecuteReader();
    while (reader.Read())
    {
        Console.WriteLine(string.Join(": ", Enumerable.Range(0, reader.FieldCount).Select(reader.GetString)));
    }
}
