using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Storage.Text.Tests.Tables;

/// <summary>A file database in a folder of its own, with room around it for files that it must not reach.</summary>
public abstract class TextFolder : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("hsql-text-");
    private readonly List<HsqlConnection> _connections = [];
    private HsqlConnection? _first;

    protected TextFolder() => Folder = _root.CreateSubdirectory("db").FullName;

    protected string Folder { get; set; }

    protected HsqlConnection Db => _first ??= Connect();

    protected string ConnectionString => $"Data Source=file:{PathOf("db")}";

    public void Dispose()
    {
        Close("SHUTDOWN IMMEDIATELY");
        _root.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void Mentions(Exception failure, params string[] parts) =>
        Assert.True(parts.All(part => failure.Message.Contains(part, StringComparison.Ordinal)), failure.Message);

    protected HsqlConnection Connect(string options = "")
    {
        var connection = new HsqlConnection($"{ConnectionString};{options}");
        connection.Open();
        _connections.Add(connection);
        return connection;
    }

    protected void Close(string shutdown = "SHUTDOWN")
    {
        try
        {
            (_first ?? Connect()).Run(shutdown);
        }
        finally
        {
            _connections.ForEach(connection => connection.Dispose());
            _connections.Clear();
            _first = null;
        }
    }

    protected void Reopen(string options)
    {
        Close();
        _first = Connect(options);
    }

    protected string PathOf(string name) => Path.GetFullPath(Path.Combine(Folder, name));

    protected string Read(string name = "t.csv") => File.ReadAllText(PathOf(name));

    protected void Write(string text, string name = "t.csv") => File.WriteAllText(PathOf(name), text);

    /// <summary>Makes the table T of the file t.csv.</summary>
    protected void Attach(string text = "1,a\n2,b\n", string options = "", string columns = "id INT PRIMARY KEY, name VARCHAR(20)")
    {
        Write(text);
        Db.Run($"CREATE TEXT TABLE t ({columns}); SET TABLE t SOURCE \"t.csv{options}\"");
    }

    /// <summary>The rows of a query on one line.</summary>
    protected string Ask(string sql = "SELECT * FROM t") =>
        string.Join("; ", Db.Rows(sql)).Replace(" | ", ",", StringComparison.Ordinal);

    protected void Refuses(string sql, params string[] parts) => Mentions(Assert.Throws<HsqlException>(() => Db.Rows(sql)), parts);
}
