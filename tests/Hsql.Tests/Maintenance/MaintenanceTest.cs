using System.Security.Cryptography;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Maintenance;

/// <summary>A folder of databases, each open only while one of its data sources is.</summary>
public abstract class MaintenanceTest : IDisposable
{
    protected const int Orders = 3000;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-");

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Shop(string store) => $"""
        CREATE SCHEMA sales AUTHORIZATION DBA;
        CREATE {store} TABLE sales.customer (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL UNIQUE, credit INT);
        CREATE {store} TABLE orders (id INT IDENTITY, customer INT REFERENCES sales.customer, note VARCHAR(80), CHECK (customer >= 0));
        CREATE INDEX by_note ON orders (note);
        CREATE VIEW busy AS SELECT customer FROM orders GROUP BY customer;
        CREATE SEQUENCE ticket START WITH 7;
        INSERT INTO sales.customer {Numbers(20)} SELECT i, 'customer ' || i, 0 FROM n;
        INSERT INTO orders {Numbers(Orders)} SELECT i, MOD(i, 20), 'the note of order ' || i FROM n;
        """;

    protected static string Numbers(int count) =>
        $"WITH RECURSIVE n(i) AS (VALUES (0) UNION ALL SELECT i + 1 FROM n WHERE i < {count - 1})";

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected HsqlDataSource Source(string name, string options = "") => HsqlDataSource.Create($"Data Source={PathOf(name)};{options}");

    protected T With<T>(string name, Func<HsqlConnection, T> work, string options = "")
    {
        using var source = Source(name, options);
        using var connection = source.OpenConnection();
        return work(connection);
    }

    protected void Run(string name, string sql, string options = "") => With(name, connection => connection.Run(sql), options);

    protected string Row(string name, string sql, string options = "") => With(name, connection => connection.Row(sql), options);

    protected List<string> Dump(string name) => With(name, DatabaseDump.Of, "readonly=true");

    /// <summary>Each file's name and hash.</summary>
    protected List<string> Files(string pattern = "*") =>
        [.. _folder.GetFiles(pattern)
            .Select(file => $"{file.Name} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(file.FullName)))}")
            .Order()];

    protected void Flip(string file, int offset)
    {
        var bytes = File.ReadAllBytes(PathOf(file));
        bytes[offset] ^= 0x5A;
        File.WriteAllBytes(PathOf(file), bytes);
    }

    /// <summary>Damages every copy of some text in a file.</summary>
    protected void Spoil(string file, ReadOnlySpan<byte> text)
    {
        Assert.True(File.ReadAllBytes(PathOf(file)).AsSpan().IndexOf(text) >= 0, $"{file} lacks the text.");
        while (File.ReadAllBytes(PathOf(file)).AsSpan().IndexOf(text) is >= 0 and var offset)
        {
            Flip(file, offset);
        }
    }

    protected List<string> Check(string name, string options = "")
    {
        var before = Files();
        List<string> lines = [];
        using var source = Source(name, options);
        Assert.Equal(source.Check(lines.Add) > 0, lines.Count > 0);
        Assert.Equal(before, Files());
        return lines;
    }

    /// <summary>Salvages into "saved", which must then be sound.</summary>
    protected string Salvage(string name, string options = "")
    {
        Array.ForEach(_folder.GetFiles("saved.*"), file => file.Delete());
        var before = Files($"{name}*");
        List<string> lines = [];
        using (var target = Source("saved", options))
        {
            target.Salvage(PathOf(name), lines.Add);
        }

        Assert.Equal(before, Files($"{name}*"));
        Assert.Empty(Check("saved", options));
        return string.Join('\n', lines);
    }

    protected void Restore(string backup, string name, string options = "")
    {
        using var target = Source(name, options);
        target.Restore(PathOf(backup));
    }
}
