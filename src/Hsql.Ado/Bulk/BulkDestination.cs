using System.Data;
using System.Data.Common;

namespace Hsql.Ado;

/// <summary>The table that a bulk copy fills. Only names found in the catalog reach the SQL, and always quoted.</summary>
internal sealed class BulkDestination(string table, string[] columns)
{
    // HSQLDB 1.8's servers have this table too.
    private const string Tables =
        "SELECT TABLE_SCHEM, TABLE_NAME FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_SCHEM <> 'INFORMATION_SCHEMA'";

    public static async ValueTask<BulkDestination> Find(HsqlConnection connection, string name, bool async)
    {
        using var pass = connection.Gate.Enter();
        using var found = await MetadataQuery.Run(pass.Session, Tables, [], async).ConfigureAwait(false);
        List<(string Schema, string Name)> tables = [.. found.Rows.Cast<DataRow>().Select(row => ((string)row[0], (string)row[1]))];
        var table = QuotedName(name, tables) ?? throw SqlError.TableNotFound.With(
            $"Table {name} does not exist.{Spelling.Suggest(name, tables.Select(known => known.Name))}");
        var query = pass.Session.CreateCommand($"SELECT * FROM {table}");
        query.MoveNext();
        var columns = async ? await query.DescribeAsync().ConfigureAwait(false) : query.Describe();
        return new(table, [.. columns.Select(column => column.Name)]);
    }

    public (int Source, string Destination)[] Map(DbDataReader reader, IReadOnlyCollection<HsqlColumnMapping> mappings)
    {
        var sources = NamesOf(reader);
        if (sources.Length == 0)
        {
            throw new InvalidOperationException("The source has no columns.");
        }

        return mappings.Count == 0
            ? MapAll(sources)
            : [.. mappings.Select(mapping => (SourceOf(mapping, sources), ColumnNamed(mapping.DestinationColumn)))];
    }

    public string InsertText((int Source, string Destination)[] mapped) =>
        $"INSERT INTO {table} ({string.Join(", ", mapped.Select(column => SqlText.Delimit(column.Destination)))}) " +
        $"VALUES ({string.Join(", ", mapped.Select(_ => "?"))})";

    private static string[] NamesOf(DbDataReader reader) => [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetName)];

    // Without a schema the name stays unqualified, so that the session's current schema decides.
    private static string? QuotedName(string text, List<(string Schema, string Name)> tables)
    {
        var quoted = Resolve(text, tables.Select(known => known.Name)) is { } whole ? SqlText.Delimit(whole) : null;
        for (var dot = text.IndexOf('.'); quoted is null && dot >= 0; dot = text.IndexOf('.', dot + 1))
        {
            var schema = Resolve(text[..dot], tables.Select(known => known.Schema));
            var name = Resolve(text[(dot + 1)..], tables.Where(known => known.Schema == schema).Select(known => known.Name));
            quoted = name is null ? null : $"{SqlText.Delimit(schema!)}.{SqlText.Delimit(name)}";
        }

        return quoted;
    }

    private static string? Resolve(string text, IEnumerable<string> known)
    {
        string[] names = [.. known];
        var unquoted = Identifiers.Unquote(text);
        var index = unquoted == text ? Identifiers.IndexOf(names, text) : Array.IndexOf(names, unquoted);
        return index < 0 ? null : names[index];
    }

    private static int SourceOf(HsqlColumnMapping mapping, string[] sources)
    {
        var ordinal = mapping.SourceColumn is { } name ? Identifiers.IndexOf(sources, name) : mapping.SourceOrdinal;
        return (uint)ordinal < (uint)sources.Length ? ordinal : throw new InvalidOperationException(
            $"The source has no column {mapping.SourceColumn ?? (object)ordinal}. It has: {string.Join(", ", sources)}.");
    }

    private string ColumnNamed(string name) => Resolve(name, columns)
        ?? throw SqlError.ColumnNotFound.With($"Table {table} has no column {name}.{Spelling.Suggest(name, columns)}");

    private (int Source, string Destination)[] MapAll(string[] sources)
    {
        var matches = Array.ConvertAll(sources, name => Identifiers.IndexOf(columns, name));

        // Positions are trusted only where no name contradicts them: otherwise one misspelling would shuffle the columns.
        var isByPosition = matches.Contains(-1) && sources.Length == columns.Length
            && matches.Index().All(match => match.Item < 0 || match.Item == match.Index);
        return [.. sources.Select((name, i) => (i, isByPosition ? columns[i] : ColumnNamed(name)))];
    }
}
