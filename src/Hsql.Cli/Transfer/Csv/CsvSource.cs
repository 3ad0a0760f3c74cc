using System.Globalization;
using Hsql.Ado;
using Hsql.Cli.Transfer.Dump;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Reporting;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Csv;

/// <summary>A folder of CSV files with the schema that a transfer wrote.</summary>
internal sealed class CsvSource(string folder, Job job) : ISource
{
    private readonly DumpSource _schema = new(Path.Join(folder, CsvFolder.SchemaFile), job);
    private readonly Dictionary<QualifiedName, (string Path, Table Table)> _tables = [];

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        var design = _schema.ReadDesign(isWanted);
        var files = CsvFolder.FilesOf(design);
        foreach (var table in design.Tables)
        {
            _tables[table.Name] = (Path.Join(folder, files[table.Name]), table);
        }

        job.SourcePlaces.UnionWith(_tables.Values.Select(table => Job.RealPath(table.Path)));
        foreach (var stray in PlainCsvSource.FilesIn(folder).Select(Path.GetFileName).Except(files.Values))
        {
            job.Notes.Skip($"File {stray}", $"{CsvFolder.SchemaFile} has no table for it");
        }

        return design;
    }

    public IEnumerable<SqlValue[]> Read(Table table)
    {
        var (path, origin) = _tables[table.Origin];
        var values = new SqlValue[origin.Columns.Count];
        var hasHeader = false;
        foreach (var (line, fields) in CsvRecords.Read(path))
        {
            if (!hasHeader)
            {
                hasHeader = fields.SequenceEqual(origin.Columns.Select(column => Unicode.Repair(column.Name)));
                if (!hasHeader)
                {
                    break;
                }

                continue;
            }

            if (fields.Count != values.Length)
            {
                throw Job.Failure($"{path}, line {line}: The row has {Progress.Count(fields.Count, "field")}, not {values.Length}.");
            }

            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Parse(fields[i], origin.Columns[i], path, line);
            }

            yield return values;
        }

        if (!hasHeader)
        {
            throw Job.Failure($"{path} does not start with the columns that {CsvFolder.SchemaFile} gives it: {origin.ColumnList}.");
        }
    }

    public void Dispose() => _schema.Dispose();

    private static SqlValue Parse(string? field, ColumnDefinition column, string path, long line)
    {
        try
        {
            return column.Type.Kind == SqlKind.Double && field is "NaN" or "Infinity" or "-Infinity"
                ? SqlValue.From(double.Parse(field, CultureInfo.InvariantCulture))
                : SqlConvert.To(SqlValue.From(field), column.Type.Kind);
        }
        catch (HsqlException error)
        {
            throw Job.Failure($"{path}, line {line}, column {column.Name}: {error.Message}");
        }
    }
}
