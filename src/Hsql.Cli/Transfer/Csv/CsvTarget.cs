using Hsql.Cli.Transfer.Dump;
using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Csv;

/// <summary>A folder with a CSV file for each table, and a script of the definitions.</summary>
internal sealed class CsvTarget(string folder, Job job) : ITarget
{
    private readonly Staging _staging = new(folder, job);
    private Dictionary<QualifiedName, string> _files = [];

    public Naming Naming => Naming.Hsql;

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        _files = CsvFolder.FilesOf(design);
        List<Table> tables = [.. design.Tables.Where(table => !table.IsTemporary)];

        // The schema is published first: beside it a missing file is an error, while without it some files would pass for all.
        if (!job.IsDataOnly)
        {
            _staging.Claim(CsvFolder.SchemaFile);
            using var schema = _staging.CreateText(CsvFolder.SchemaFile);
            DumpTarget.WriteDefinitions(schema, design);
        }

        tables.ForEach(table => _staging.Claim(_files[table.Name]));
        return tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows)
    {
        using var file = _staging.CreateText(_files[table.Name]);
        file.WriteLine(string.Join(',', table.Columns.Select(column => ExportText.CsvField(column.Name, job.EscapesFormulas))));
        foreach (var row in rows)
        {
            file.WriteLine(string.Join(',', row.Select(Field)));
        }

        string Field(SqlValue value, int column)
        {
            if (value.Kind == SqlKind.Text && Unicode.Repair(value.AsText) != value.AsText)
            {
                job.Notes.ChangeValue(Naming.Describe(table.Name), table.Columns[column].Name, Unicode.HalfPairs);
            }

            return ExportText.CsvField(value.IsNull ? null : SqlText.Format(value), job.EscapesFormulas && value.Kind == SqlKind.Text);
        }
    }

    public void Complete()
    {
        // Every file is whole once its rows are written.
    }

    public long Count(Table table) => CsvRecords.Read(_staging.DraftOf(_files[table.Name])).LongCount() - 1;

    public void Commit() => _staging.Publish();

    public void Dispose() => _staging.Dispose();
}
