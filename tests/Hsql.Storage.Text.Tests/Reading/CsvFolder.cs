using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Storage.Text.Tests.Reading;

/// <summary>A temporary folder of files, and a database that reads them.</summary>
internal sealed class CsvFolder : IDisposable
{
    private readonly HsqlDataSource _source;

    public CsvFolder(Action<HsqlBuilder>? compose = null, bool onDisk = false)
    {
        var builder = new HsqlDataSourceBuilder(onDisk ? $"Data Source=file:{PathOf("db")}" : $"Data Source=mem:{Guid.NewGuid():N}");
        compose?.Invoke(builder.Composition);
        _source = builder.Build();
        Connection = _source.OpenConnection();
    }

    public string Root { get; } = Directory.CreateTempSubdirectory("hsql-read-csv-").FullName;

    public DbConnection Connection { get; private set; }

    /// <summary>Rows between <c> / </c>, with <c>|</c> between values.</summary>
    public static string Rows(DbCommand command)
    {
        using var reader = command.ExecuteReader();
        List<string> rows = [];
        while (reader.Read())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? "~" : reader.GetString(i))));
        }

        return string.Join(" / ", rows);
    }

    public string PathOf(string name) => Path.Combine(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public DbCommand Command(string sql)
    {
        var command = Connection.CreateCommand();
        command.CommandText = sql;
        return command;
    }

    public string Query(string sql)
    {
        using var command = Command(sql);
        return Rows(command);
    }

    public HsqlException Fails(string sql) => Assert.Throws<HsqlException>(() => Query(sql));

    /// <summary>A file's columns with their types, and its rows.</summary>
    public (string Columns, string Rows) Read(string text, string options = "")
    {
        using var command = Command($"SELECT * FROM READ_CSV('{Write("f.csv", text)}', '{options}')");
        var rows = Rows(command);
        using var reader = command.ExecuteReader();
        return (string.Join(", ", reader.GetColumnSchema().Select(column => $"{column.ColumnName} {column.DataTypeName}")), rows);
    }

    public void Reopen(string shutdown)
    {
        Query(shutdown);
        Connection.Dispose();
        Connection = _source.OpenConnection();
    }

    public void Dispose()
    {
        Connection.Dispose();
        _source.Dispose();
        Directory.Delete(Root, recursive: true);
    }
}
