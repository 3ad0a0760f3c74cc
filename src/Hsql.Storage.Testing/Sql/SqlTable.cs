using System.Collections.Immutable;
using Hsql.Ado;
using static Hsql.Storage.Testing.StoreContractException;
using Rows = System.Collections.Immutable.ImmutableSortedDictionary<int, Hsql.SqlValue[]>;

namespace Hsql.Storage.Testing;

/// <summary>A table (ID, C0, C1, ...) in a database of its own, and the rows that it should have at each level of a transaction.</summary>
internal sealed class SqlTable : IDisposable
{
    // Stores in another system are shared with other tests, and with earlier runs.
    private readonly string _name = $"T_{Guid.NewGuid():N}".ToUpperInvariant();
    private readonly TestDatabase _database;

    public SqlTable(Action<HsqlBuilder> addStore, SqlType[] types, bool isDefaultStore = false)
    {
        (_database, Types) = (new(addStore), types);
        try
        {
            Connection = _database.Connect();
            var columns = $"(ID INTEGER PRIMARY KEY{string.Concat(types.Select((type, i) => $", C{i} {type}"))})";
            if (types.Select(type => type.Collation.Language).FirstOrDefault(found => found is not null) is { } language)
            {
                Run($"SET DATABASE COLLATION \"{language.Name}\"");
            }

            Run(isDefaultStore
                ? $"SET PROPERTY \"hsqldb.default_table_type\" '{StoreName}'; CREATE TABLE $T {columns}"
                : $"CREATE {StoreName} TABLE $T {columns}{(_database.Store is ISourceStore ? " SOURCE 'rows.csv'" : "")}");
        }
        catch
        {
            _database.Dispose();
            throw;
        }
    }

    public SqlType[] Types { get; }

    public string StoreName => _database.StoreName;

    public HsqlConnection Connection { get; private set; }

    /// <summary>The rows that the connection should see, by ID and without it.</summary>
    public Rows Rows { get; set; } = ImmutableSortedDictionary.Create<int, SqlValue[]>();

    /// <summary>The rows at the start of the transaction, if there is one, and at each savepoint.</summary>
    public List<Rows> Saved { get; } = [];

    public static List<string> Lines(Rows rows) => [.. rows.Select(row => SqlCalls.Line([SqlValue.From(row.Key), .. row.Value]))];

    public HsqlConnection Connect() => _database.Connect();

    /// <summary>Puts the table's name in place of $T.</summary>
    public string Named(string sql) => sql.Replace("$T", _name, StringComparison.Ordinal);

    public int Run(string sql, params SqlValue[] parameters) => Connection.Run(Named(sql), parameters);

    public void CheckRows(string rule) => CheckRows(rule, Connection, Rows);

    public void CheckRows(string rule, HsqlConnection connection, Rows rows) =>
        RequireEqual(Lines(rows), connection.Lines(Named("SELECT * FROM $T ORDER BY ID")), rule, "the rows");

    public void Commit()
    {
        Run("COMMIT");
        Saved.Clear();
    }

    public void Reopen(string shutdown)
    {
        Run(shutdown);
        Connection.Dispose();
        _database.Close();
        Rows = Saved.Count > 0 ? Saved[0] : Rows;
        Saved.Clear();
        Connection = _database.Connect();
    }

    public void Dispose()
    {
        using (_database)
        using (Connection)
        {
            Run("ROLLBACK; DROP TABLE $T");
        }
    }
}
