using Dapper;
using Hsql.Ado;

namespace Hsql.Tests.Ado;

/// <summary>These name databases of this process. The spellings of a server are in <see cref="Client.ConnectingTests"/>.</summary>
public sealed class ConnectionStringTests : AdoTest
{
    [Theory]
    [InlineData("Data Source=file:data/shop", "shop")]
    [InlineData("Data Source=hsql://localhost/shop", "shop")]
    [InlineData("Data Source=file:", "")]
    [InlineData("", "")]
    public void A_closed_connection_names_the_database_that_it_would_open(string connectionString, string name)
    {
        using var connection = new HsqlConnection(connectionString);
        Assert.Equal(name, connection.Database);
    }

    [Theory]
    [InlineData("Data Source=mem:{0};ifexists=true")]
    [InlineData("datasource=MEM:{0};UID=sa;PWD=;IfExists=True")]
    [InlineData("Data Source=jdbc:hsqldb:mem:{0};ifexists=true")]
    [InlineData("Data Source=\"jdbc:hsqldb:mem:{0};ifexists=true;user=sa\"")]
    [InlineData("jdbc:hsqldb:mem:{0};ifexists=true;user=SA;password=")]
    [InlineData("mem:{0}")]
    public void Every_spelling_reaches_the_same_database(string pattern)
    {
        using var other = Open(pattern.Replace("{0}", Db.Database.ToUpperInvariant(), StringComparison.Ordinal));
        Assert.Equal([1, 2, 3], Ids(other));
    }

    [Theory]
    [InlineData("")]
    [InlineData("file:")]
    [InlineData("jdbc:hsqldb:")]
    [InlineData("jdbc:hsqldb:file:")]
    public void Relative_and_full_paths_name_one_file_database(string prefix)
    {
        var path = Path.Combine(Folder, "shop");
        using var first = Open($"Data Source=file:{path};shutdown=true");
        first.Execute("CREATE TABLE t (id INT); INSERT INTO t VALUES (7)");
        using var second = Open($"Data Source={prefix}{Path.GetRelativePath(Environment.CurrentDirectory, path)}");

        Assert.Equal([7], Ids(second));
        Assert.Equal("shop", second.Database);
    }

    [Theory]
    [InlineData("Data Source=hsql://localhost/shop;poolng=false", "pooling")]
    [InlineData("Data Source=hsql://localhost/shop;Root Certificate=ca.pem", "not be encrypted")]
    [InlineData("Data Source=hsql://localhost/shop;Connect Timeout=soon", "soon")]
    [InlineData("jdbc:hsqldb:https://me:secret@localhost/shop", "no user")]
    [InlineData("Data Source=ftp://localhost/shop", "names no database")]
    [InlineData("Data Source=:memory:", "mem:NAME")]
    [InlineData("Data Source=file:", "names no database")]
    [InlineData("Data Sorce=mem:x", "data sorce")]
    [InlineData("Data Source=mem:x;ifexsts=true", "ifexsts")]
    [InlineData("Data Source=mem:x;Enlist=perhaps", "perhaps")]
    [InlineData("Data Source=mem:x;Command Timeout=-1", "-1")]
    [InlineData("Data Source='mem:x", "key=value")]
    [InlineData("jdbc:hsqldb:mem:x;shutdown", "key=value")]
    public void Bad_connection_string_says_what_is_wrong(string connectionString, string expected) =>
        Assert.Contains(expected, Assert.Throws<HsqlException>(() => Open(connectionString)).Message, StringComparison.Ordinal);

    [Fact]
    public void Builder_round_trips_every_key()
    {
        var written = new HsqlConnectionStringBuilder { DataSource = "file:a;b", Password = "p=\"'", CommandTimeout = 5, ReadOnly = true };
        written["SQL.Enforce_Strict_Size"] = true;
        var read = new HsqlConnectionStringBuilder(written.ConnectionString);

        Assert.Equal(("file:a;b", "SA", "p=\"'", 5), (read.DataSource, read.UserID, read.Password, read.CommandTimeout));
        Assert.Equal((true, false, false, true), (read.ReadOnly, read.Shutdown, read.IfExists, read.Enlist));
        Assert.Equal("true", read["sql.enforce_strict_size"]);
        Assert.True(read.Remove("pwd"));
        Assert.False(read.ContainsKey("Password"));
    }

    [Fact]
    public void Builder_has_the_keys_of_a_server()
    {
        var written = new HsqlConnectionStringBuilder { ConnectTimeout = 3, Pooling = false, RootCertificate = "a;b.pem" };
        var (read, empty) = (new HsqlConnectionStringBuilder(written.ConnectionString), new HsqlConnectionStringBuilder());

        Assert.Equal((3, false, "a;b.pem"), (read.ConnectTimeout, read.Pooling, read.RootCertificate));
        Assert.Equal((15, true, ""), (empty.ConnectTimeout, empty.Pooling, empty.RootCertificate));
    }

    [Fact]
    public void Command_timeout_comes_from_the_connection_string()
    {
        using var connection = new HsqlConnection("Data Source=mem:x;Command Timeout=7");
        Assert.Equal(7, connection.CreateCommand().CommandTimeout);
        Assert.Equal(30, Db.CreateCommand().CommandTimeout);
    }
}
