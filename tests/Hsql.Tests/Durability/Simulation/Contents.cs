using System.Text.RegularExpressions;
using Hsql.Ado;
using Hsql.Tests.Support;

namespace Hsql.Tests.Durability.Simulation;

/// <summary>Reads a database into text that compares with a <see cref="Model"/>, and checks each index against its table.</summary>
internal static partial class Contents
{
    public static string Of(HsqlConnection connection)
    {
        var script = string.Join('\n', connection.Rows("SCRIPT"));
        var indexes = IndexDefinition().Matches(script).ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var sources = SourceDefinition().Matches(script).ToLookup(match => match.Groups[1].Value, match => match.Groups[2].Value);
        var tables = TableDefinition().Matches(script).Select(match => (Store: match.Groups[1].Value, Name: match.Groups[2].Value));
        return Describe(
            script.Contains("STAMPS", StringComparison.Ordinal) ? connection.Rows("SELECT * FROM stamps").Count : null,
            tables.Select(table => ReadTable(connection, table.Name, StoreOf(table.Name, table.Store), indexes[table.Name])));

        string StoreOf(string table, string store) =>
            DescribeStore(store, sources[table].FirstOrDefault(), sources[table].Count() == 1);
    }

    public static string DescribeStore(string store, string? file, bool isAttached) =>
        file is null ? store : $"{store} {file} {(isAttached ? "on" : "off")}";

    public static string Describe(int? stamps, IEnumerable<string> tables) => $"stamps {stamps}\n{Join('\n', tables)}";

    public static string Describe(string table, string store, IEnumerable<string> indexed, IEnumerable<string> rows) =>
        $"{table} {store} ({Join(' ', indexed)}) {Join(' ', rows)}";

    /// <summary>A query for all the rows that goes through the index on a column.</summary>
    public static string ThroughIndex(string table, string column) =>
        $"SELECT * FROM {table} WHERE {column} >= {(column == "NOTE" ? "''" : "-1000000")} ORDER BY {column}";

    private static string ReadTable(HsqlConnection connection, string table, string store, IEnumerable<string> indexed)
    {
        var rows = ReadRows(connection, $"SELECT * FROM {table}").ToList();
        var scanned = Describe(table, store, indexed, rows);
        Assert.Equal($"{rows.Count}", connection.Row($"SELECT COUNT(*) FROM {table}"));
        foreach (var column in indexed.Append("ID"))
        {
            var found = Describe(table, store, indexed, ReadRows(connection, ThroughIndex(table, column)));
            Assert.True(found == scanned, $"The index on {column} gives\n{found}\nbut a scan gives\n{scanned}");
        }

        return scanned;
    }

    private static IEnumerable<string> ReadRows(HsqlConnection connection, string query)
    {
        using var command = new HsqlCommand(query, connection);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            var row = new ModelRow(reader.GetInt32(0), reader.GetInt32(1), reader.GetString(2));
            yield return row.Describe(reader.FieldCount > 3 ? reader.GetInt32(3) : null);
        }
    }

    private static string Join(char separator, IEnumerable<string> parts) => string.Join(separator, parts.Order(StringComparer.Ordinal));

    [GeneratedRegex(@"CREATE (MEMORY|CACHED|TEXT) TABLE (?:PUBLIC\.)?(T\d+)")]
    private static partial Regex TableDefinition();

    [GeneratedRegex(@"SET TABLE (?:PUBLIC\.)?(T\d+) SOURCE (?:""([\w.]+)|OFF)")]
    private static partial Regex SourceDefinition();

    [GeneratedRegex(@"CREATE INDEX \S+ ON (?:PUBLIC\.)?(T\d+) ?\((\w+)")]
    private static partial Regex IndexDefinition();
}
