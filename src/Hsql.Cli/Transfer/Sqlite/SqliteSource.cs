using Hsql.Cli.Transfer.Model;
using Hsql.Sql;
using Microsoft.Data.Sqlite;

namespace Hsql.Cli.Transfer.Sqlite;

/// <summary>A SQLite file.</summary>
internal sealed class SqliteSource(string path, Job job) : ISource
{
    private const string Schema = "main";

    private readonly SqliteFile _file = new(path, SqliteOpenMode.ReadOnly, job);
    private readonly Dictionary<QualifiedName, Table> _tables = [];

    public static bool HasHeader(string path)
    {
        var header = "SQLite format 3\0"u8;
        if (new FileInfo(path) is not { Exists: true, Length: >= 16 })
        {
            return false;
        }

        using var file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        Span<byte> start = stackalloc byte[header.Length];
        return RandomAccess.Read(file, start, 0) == start.Length && start.SequenceEqual(header);
    }

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        job.SourcePlaces.UnionWith(SqliteFile.Suffixes.Select(suffix => Job.RealPath(path) + suffix));

        // Shadow tables are the insides of virtual ones.
        var objects = _file.Session.List(
            """
            SELECT IFNULL(l.type, s.type), s.name, s.tbl_name, s.sql FROM sqlite_schema s
            LEFT JOIN pragma_table_list l ON l.schema = 'main' AND l.name = s.name AND s.type <> 'trigger'
            WHERE s.type <> 'index' AND s.name NOT LIKE 'sqlite\_%' ESCAPE '\' ORDER BY s.rowid
            """,
            row => (Type: row.GetString(0), Name: new QualifiedName(Schema, row.GetString(1)), Table: row.GetString(2),
                Sql: row.GetString(3)));
        List<CreateViewStatement> views = [];
        foreach (var (type, name, table, sql) in objects)
        {
            switch (type)
            {
                case "table" when isWanted(name):
                    _tables[name] = new SqliteTable(_file, name, job.Notes).Describe(sql, isVirtual: false);
                    break;
                case "virtual" when isWanted(name) && job.Notes.Attempt(
                    $"Virtual table {name.Name}",
                    () => _tables[name] = new SqliteTable(_file, name, job.Notes).Describe(sql, isVirtual: true)):
                    job.Notes.Change($"Virtual table {name.Name}", "it is an ordinary table with the same rows");
                    break;
                case "view":
                    var notes = isWanted(name) ? job.Notes : new();
                    notes.Attempt($"View {name.Name}", () => views.Add(View(name, sql, [.. objects.Select(item => item.Name.Name)])));
                    break;
                case "trigger" when isWanted(name with { Name = table }):
                    job.Notes.Skip($"Trigger {name.Name}", "its body is SQLite's own");
                    break;
            }
        }

        return new(new(Folding.None, Schema), [.. _tables.Values]) { Views = views, IsForeign = true };
    }

    public IEnumerable<SqlValue[]> Read(Table table)
    {
        var origin = _tables[table.Origin];
        var values = new SqlValue[origin.Columns.Count];
        foreach (var row in _file.Session.Rows($"SELECT {origin.ColumnList} FROM {Trees.Quote(origin.Name)}"))
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = SqliteValues.Convert(SqliteValues.Read(row, i), origin.Columns[i].Type)
                    ?? throw Job.Failure($"Column {origin.Name.Name}.{origin.Columns[i].Name} changed while it was read.");
            }

            yield return values;
        }
    }

    public void Dispose() => _file.Dispose();

    private List<string> ColumnsOf(string relation) =>
        _file.Session.List("SELECT name FROM pragma_table_xinfo(@p0) ORDER BY cid", row => row.GetString(0), relation);

    private CreateViewStatement View(QualifiedName name, string sql, List<string> relations)
    {
        var query = SqliteText.QueryOf(sql);
        var columns = Trees.Relations(query).SelectMany(relation => ColumnsOf(relation.Name));
        var respelt = SqliteText.Respell(query, [.. columns, .. relations, Schema]);

        // A column may be spelt like a table but for its case.
        respelt = Trees.Rewrite(
            respelt,
            part => part is QualifiedName table && SqliteText.Find(relations, table.Name) is { } found ? table with { Name = found }
                : part is TableAlias alias && SqliteText.Find(relations, alias.Name) is { } same ? alias with { Name = same }
                : part,
            word => word);
        return new(name, [.. ColumnsOf(name.Name)], respelt);
    }
}
