using Hsql.Ado;
using Hsql.Server;
using static System.FormattableString;

namespace Hsql.LargeWorkload;

/// <summary>A large result that passes from a server to a client. Both are in this process, under its one heap limit.</summary>
internal sealed class ServedRows(HsqlDataSource source, HsqlServer server, int rows) : IAsyncDisposable
{
    private const string Note = "a note that makes each row weigh something";

    public static async Task<ServedRows> Start(string connectionString, int rows)
    {
        var source = HsqlDataSource.Create(connectionString);
        return new(source, await HsqlServer.StartAsync(new() { Port = 0, Databases = { [""] = source } }), rows);
    }

    public void ReadAll()
    {
        using var client = new HsqlConnection($"Data Source=hsql://{server.EndPoint}");
        client.Open();
        using var command = new HsqlCommand(
            $"""
            CREATE TABLE low (n INT); INSERT INTO low VALUES ({string.Join("), (", Enumerable.Range(0, 1000))});
            CREATE TABLE high (n INT); INSERT INTO high VALUES ({string.Join("), (", Enumerable.Range(0, rows / 1000))});
            SELECT high.n * 1000 + low.n, '{Note}' FROM high, low
            """,
            client);
        using var reader = command.ExecuteReader();
        var (count, sum) = (0, 0L);
        for (; reader.Read(); count++)
        {
            sum += reader.GetInt32(0);
            LargeTable.Require(reader.GetString(1) == Note, "A note is wrong.");
        }

        LargeTable.Require(count == rows && sum == (long)rows * (rows - 1) / 2, Invariant($"Got {count} rows with the sum {sum}."));
    }

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        await source.DisposeAsync();
    }
}
