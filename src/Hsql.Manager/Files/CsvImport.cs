using System.Data.Common;
using Hsql.Ado;
using Hsql.Manager.Database;
using Hsql.Manager.Schema;

namespace Hsql.Manager.Files;

internal sealed record CsvPreview(IReadOnlyList<DbColumn> Columns, List<SqlValue[]> Rows, string Options);

/// <summary>An uploaded file on its way into a table.</summary>
/// <remarks>A scratch database in this process runs READ_CSV, so the real one may be on a server, and its user need not be a DBA.</remarks>
internal sealed class CsvImport : IDisposable
{
    private const int PreviewRows = 20;
    private const string Query = "SELECT * FROM READ_CSV(?, ?)";

    private DirectoryInfo? _folder;

    private string Path => System.IO.Path.Combine((_folder ??= Directory.CreateTempSubdirectory("hsql-import-")).FullName, "upload.csv");

    /// <summary>The table's column for each of the file's, or null: by name, or by position where no name fits.</summary>
    /// <remarks>A computed column is left to the database, since it would refuse any other value.</remarks>
    public static string?[] Match(CsvPreview preview, Table table)
    {
        var names = table.Columns.Select(column => column.Name).ToList();
        string?[] byName = [.. preview.Columns.Select(column => names.Find(name => name == column.ColumnName)
            ?? names.Find(name => name.Equals(column.ColumnName, StringComparison.OrdinalIgnoreCase)))];
        string?[] matched = byName.Length == names.Count && byName.All(name => name is null) ? [.. names] : byName;
        return [.. matched.Select(name => table.Columns.Any(c => c.Name == name && c.Computation is not null) ? null : name)];
    }

    public async Task Receive(Stream upload, CancellationToken cancellation)
    {
        await using var file = File.Create(Path);
        await upload.CopyToAsync(file, cancellation);
    }

    public Task<CsvPreview> Preview(string options, CancellationToken cancellation) => Read(options, async reader =>
        new CsvPreview(reader.GetColumnSchema(), await Link.RowsOf(reader, cancellation).Take(PreviewRows).ToListAsync(), options),
        cancellation);

    /// <summary>Creates and fills a table in a transaction of its own.</summary>
    public async Task<long> Create(Link link, CsvPreview preview, TableName table, string store)
    {
        if (link.Connection.HasUncommittedChanges)
        {
            throw new RefusedException("Creating a table would commit your uncommitted changes. Commit or roll back first.");
        }

        await link.Execute("COMMIT");
        await using var transaction = await link.Connection.BeginTransactionAsync(link.Cancellation);
        var columns = preview.Columns.Select(column => $"{SqlText.Delimit(column.ColumnName)} {column.DataTypeName}");
        await link.Execute($"CREATE {store} TABLE {table.Sql} ({string.Join(", ", columns)})");
        var count = await Copy(link, preview.Options, table, [.. preview.Columns.Select(column => column.ColumnName)]);
        await transaction.CommitAsync(link.Cancellation);
        return count;
    }

    public Task<long> Append(Link link, CsvPreview preview, Table table, string?[] targets)
    {
        if (targets.All(target => target is null))
        {
            throw new RefusedException("Choose a column of the table for at least one column of the file.");
        }

        // What goes into a text column must keep its spelling, though it may look like a date or a number.
        string[] texts = [.. preview.Columns.Where((_, i) => table.Columns.Any(c => c.Name == targets[i] && IsText(c)))
            .Where(column => column.DataType != typeof(string) && !column.ColumnName.AsSpan().ContainsAny(",:"))
            .Select(column => $"{Escape(column.ColumnName)}:VARCHAR")];
        var isLeftAlone = texts.Length == 0 || preview.Options.Contains("types=", StringComparison.OrdinalIgnoreCase);
        return Copy(link, isLeftAlone ? preview.Options : $"types={string.Join(',', texts)};{preview.Options}", table.Name, targets);
    }

    public void Dispose()
    {
        _folder?.Delete(recursive: true);
        _folder = null;
    }

    private static bool IsText(Column column) => column.Type.Contains("CHAR", StringComparison.Ordinal);

    private static string Escape(string name) =>
        name.Replace("\\", "\\\\", StringComparison.Ordinal).Replace(";", "\\semi", StringComparison.Ordinal);

    private Task<long> Copy(Link link, string options, TableName table, string?[] targets)
    {
        var copy = new HsqlBulkCopy(link.Connection) { DestinationTableName = table.Sql };
        foreach (var (ordinal, target) in targets.Index().Where(pair => pair.Item is not null))
        {
            copy.ColumnMappings.Add(ordinal, SqlText.Delimit(target!));
        }

        return Read(options, reader => copy.WriteToServerAsync(reader, link.Cancellation), link.Cancellation);
    }

    private async Task<T> Read<T>(string options, Func<HsqlDataReader, Task<T>> read, CancellationToken cancellation)
    {
        await using var scratch = HsqlDataSource.Create($"Data Source=mem:import-{Guid.NewGuid():N}");
        await using var connection = await scratch.OpenConnectionAsync(cancellation);
        return await new Link(connection, cancellation).Read(Query, [SqlValue.From(Path), SqlValue.From(options)], read);
    }
}
