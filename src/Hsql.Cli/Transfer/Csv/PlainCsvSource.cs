using Hsql.Ado;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Native;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Csv;

/// <summary>CSV files from anywhere. Each is a table, with the columns that READ_CSV finds.</summary>
internal sealed class PlainCsvSource(IReadOnlyList<string> files, Job job) : ISource
{
    private const string Schema = "csv";

    private readonly HsqlDatabase _database = HsqlDatabase.InMemory(job);
    private readonly Dictionary<QualifiedName, string> _queries = [];

    public static bool IsCsv(string path) => Path.GetExtension(path).ToUpperInvariant() is ".CSV" or ".TSV";

    public static List<string> FilesIn(string folder) =>
        [.. Directory.EnumerateFiles(folder).Where(path => IsCsv(path) && Path.GetFileName(path)[0] != '.').Order(StringComparer.Ordinal)];

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        List<Table> tables = [];
        foreach (var path in files)
        {
            job.SourcePlaces.Add(Job.RealPath(path));
            var name = new QualifiedName(Schema, Path.GetFileNameWithoutExtension(path));
            name = _queries.ContainsKey(name) ? name with { Name = Path.GetFileName(path) } : name;
            _queries[name] = $"SELECT * FROM READ_CSV({SqlText.ToLiteral(SqlValue.From(Path.GetFullPath(path)))})";
            if (isWanted(name))
            {
                tables.Add(new(name, ColumnsOf(_queries[name])));
            }
        }

        return new(new(Folding.None, Schema), tables) { IsForeign = true };
    }

    public IEnumerable<SqlValue[]> Read(Table table) => _database.Read(_queries[table.Origin]);

    public void Dispose() => _database.Dispose();

    private static SqlType TypeNamed(string name) => ((CastExpression)SqlParser.ParseExpression($"CAST(NULL AS {name})")).Type;

    private List<ColumnDefinition> ColumnsOf(string query)
    {
        using var command = new HsqlCommand($"{query} WHERE FALSE", _database.Connection);
        using var registration = job.Cancellation.Register(command.Cancel);
        using var reader = command.ExecuteReader();
        return [.. Enumerable.Range(0, reader.FieldCount)
            .Select(i => new ColumnDefinition(reader.GetName(i), TypeNamed(reader.GetDataTypeName(i))))];
    }
}
