using System.Text;
using Hsql.Ado;
using Hsql.Manager.Database;
using Hsql.Manager.Files;
using Hsql.Manager.Querying;
using Hsql.Manager.Rows;
using Hsql.Manager.Schema;
using Hsql.Server;
using Hsql.Sql;

namespace Hsql.Cli.Tests.Manager;

/// <summary>What the page's actions do to a database, here one on a server.</summary>
public sealed class WorkTests : IAsyncLifetime
{
    private readonly HsqlDataSource _source = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");
    private HsqlServer _server = null!;
    private Link _link = null!;

    public async Task InitializeAsync()
    {
        _server = await HsqlServer.StartAsync(new() { Port = 0, AllowEmptyAdminPassword = true, Databases = { ["db"] = _source } });
        _link = new(new($"Data Source=hsql://127.0.0.1:{_server.EndPoint.Port}/db;Pooling=false"), default);
        await _link.Connection.OpenAsync();
    }

    public async Task DisposeAsync()
    {
        await _link.Connection.DisposeAsync();
        await _server.DisposeAsync();
        await _source.DisposeAsync();
    }

    [Theory]
    [InlineData("BIGINT", "9007199254740993", "9223372036854775807")]
    [InlineData("DECIMAL", "0.1234567890123456789012345678901234567890", "123456789012345678901234567890123456789.10")]
    [InlineData("TIMESTAMP", "2024-01-02 03:04:05.123456789", "2024-01-02 03:04:05.000000001")]
    [InlineData("VARBINARY", "00ff", "cafe")]
    [InlineData("BOOLEAN", "true", "false")]
    [InlineData("VARCHAR", "it's \"", "")]
    public async Task A_value_is_added_found_changed_and_deleted_exactly(string type, string first, string second)
    {
        await _link.Execute($"CREATE TABLE \"a\"\"b\" (\"k\"\"\" {type} PRIMARY KEY, d DOUBLE DEFAULT 0.1, n INT)");
        var rows = await Open();
        await Save(new(rows, null), first);
        var row = Assert.Single(await rows.Read(_link, Arrangement.None.Filtered(0, $"= {first}")).ToListAsync());
        Assert.Equal(first, new RowDraft(rows, row).Fields[0].Text);
        await Save(new(rows, row), second);
        row = Assert.Single(await rows.Read(_link, Arrangement.None.Filtered(0, second).Filtered(2, "null")).ToListAsync());
        Assert.Equal([second, "0.1", null], new RowDraft(rows, row).Fields.Select(field => field.Text));
        await new RowDraft(rows, row).Delete(_link);
        Assert.Equal(0, await rows.Count(_link, Arrangement.None));
    }

    [Fact]
    public async Task A_computed_column_follows_an_edit_and_takes_no_input()
    {
        await _link.Execute("""
            CREATE SCHEMA "Sales";
            CREATE TABLE "Sales"."Line" ("Id" INT PRIMARY KEY, "Twice" INT GENERATED ALWAYS AS ("Id" * 2),
              v INT DEFAULT 1 ON UPDATE (v + 1));
            COMMENT ON COLUMN "Sales"."Line"."Id" IS 'Given'
            """);
        var rows = await Open();
        await Save(new(rows, null), "1");
        var draft = new RowDraft(rows, await rows.Read(_link, Arrangement.None).SingleAsync());
        await Save(draft, "4");
        Assert.Equal("Id,Twice,V\n4,8,2\n", await Exported("SELECT * FROM \"Sales\".\"Line\""));
        Assert.Equal([false, true, false], draft.Fields.Select(field => field.IsComputed));
        Assert.Equal(["Given", null, null], rows.Table.Columns.Select(column => column.Comment));
        Assert.Equal(["Id", null, "V"], CsvImport.Match(new(rows.Columns, [], ""), rows.Table).AsEnumerable());
    }

    [Fact]
    public async Task A_row_that_changed_meanwhile_is_left_alone()
    {
        await _link.Execute("CREATE TABLE t (id INT PRIMARY KEY, v VARCHAR_IGNORECASE); INSERT INTO t VALUES (1, 'a')");
        var rows = await Open();
        var draft = new RowDraft(rows, await rows.Read(_link, Arrangement.None).SingleAsync());
        await _link.Execute("UPDATE t SET v = 'A'");
        await Assert.ThrowsAsync<RefusedException>(() => Save(draft, "2"));
        await Assert.ThrowsAsync<RefusedException>(() => draft.Delete(_link));
        Assert.Equal("ID,V\n1,A\n", await Exported("SELECT * FROM t"));
    }

    [Fact]
    public async Task A_result_with_repeated_names_pages_sorts_and_filters()
    {
        var run = await Run("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 250) SELECT i, i FROM n -- end");
        var grid = Assert.Single(run.Results).Grid!;
        await grid.GoToEnd(_link);
        Assert.Equal((201L, 50, 250L), (grid.Page.Rows[0][0].AsInt64, grid.Page.Rows.Length, grid.Page.Total));
        await grid.Arrange(_link, Arrangement.None.Sorted(1).Sorted(1).Filtered(0, "< 4"));
        Assert.Equal([3, 2, 1], grid.Page.Rows.Select(row => row[1].AsInt64));
    }

    [Theory]
    [InlineData("SET AUTOCOMMIT TRUE", false)]
    [InlineData("SET AUTOCOMMIT FALSE", true)]
    [InlineData("START TRANSACTION", true)]
    public async Task Analyzing_a_change_undoes_it_and_nothing_else(string mode, bool isPending)
    {
        await _link.Execute($"CREATE TABLE t (id INT); {mode}; INSERT INTO t VALUES (1)");
        Assert.Equal(1, (await Run("DELETE FROM t", RunMode.Analyze)).Results[0].Plan![0].Rows);
        Assert.Null((await Run("EXPLAIN ANALYZE DELETE FROM t")).Failure);
        Assert.Equal("ID\n1\n", await Exported("SELECT * FROM t"));
        Assert.Equal(isPending, _link.Connection.HasUncommittedChanges);
    }

    [Theory]
    [InlineData("SELECT 1; SELECT x", false, 5, 24)]
    [InlineData("SELECT 1; SELECT x", true, 5, 24)]
    [InlineData("SELECT 1;\nSELECT 1 +;", false, 6, 11)]
    public async Task An_error_in_a_selection_has_its_place_in_the_editor(string sql, bool explains, int line, int column)
    {
        var run = await ScriptRun.Start(_link, new(sql, new(5, 7)), explains ? RunMode.Explain : RunMode.Execute);
        Assert.Equal((1, new SourcePosition(line, column)), (run.Statements, run.Failure!.Position));
    }

    [Fact]
    public async Task Exports_are_exact_unless_they_are_for_a_spreadsheet()
    {
        const string Sql = "SELECT '=1+1' a, -9007199254740993 a, '' b, CAST(NULL AS INT) c";
        Assert.Equal("A,A,B,C\n=1+1,-9007199254740993,\"\",\n", await Exported(Sql));
        Assert.Equal("\uFEFFA,A,B,C\n'=1+1,-9007199254740993,\"\",\n", await Exported(Sql, ExportFormat.SpreadsheetCsv));
        Assert.Equal(
            "[\n  {\"A\": \"=1+1\", \"A_2\": -9007199254740993, \"B\": \"\", \"C\": null}\n]\n", await Exported(Sql, ExportFormat.Json));
    }

    [Fact]
    public async Task A_user_without_DBA_imports_all_rows_or_none()
    {
        await _link.Execute("""
            CREATE TABLE t (id INT PRIMARY KEY, "Code" VARCHAR); CREATE TABLE hidden (id INT);
            CREATE USER clerk PASSWORD 'p'; GRANT ALL ON t TO clerk; CONNECT USER clerk PASSWORD 'p'
            """);
        var table = Assert.Single((await CatalogReader.Read(_link)).Tables);
        await Assert.ThrowsAsync<HsqlException>(() => Append("Code,id\n31.12.2024,1\n30.12.2024,1\n"));
        Assert.Equal(1, await Append("Code,id\n31.12.2024,1\n"));
        Assert.Equal("ID,Code\n1,31.12.2024\n", await Exported("SELECT * FROM t"));

        async Task<long> Append(string csv)
        {
            using var import = new CsvImport();
            await import.Receive(new MemoryStream(Encoding.UTF8.GetBytes(csv)), default);
            var preview = await import.Preview("", default);
            return await import.Append(_link, preview, table, CsvImport.Match(preview, table));
        }
    }

    [Fact]
    public void History_leaves_out_passwords()
    {
        var history = new History();
        string[] run = ["SELECT 1", "SELECT 2", "set password 'x'", "CREATE USER u PASWORD 'x'", "SELECT 1"];
        Array.ForEach(run, history.Add);
        Assert.Equal(["SELECT 1", "SELECT 2"], history.Entries);
    }

    private async Task<TableRows> Open() => await TableRows.Open(_link, Assert.Single((await CatalogReader.Read(_link)).Tables));

    private Task<ScriptRun> Run(string sql, RunMode mode = RunMode.Execute) => ScriptRun.Start(_link, new(sql, SourcePosition.Start), mode);

    private Task Save(RowDraft draft, string text)
    {
        draft.Fields[0].Text = text;
        return draft.Save(_link);
    }

    private async Task<string> Exported(string sql, ExportFormat format = ExportFormat.Csv)
    {
        var source = Assert.Single((await Run(sql)).Results).Grid!.Source;
        using var file = new MemoryStream();
        await Export.Write(file, format, [.. source.Columns.Select(c => c.ColumnName)], source.Read(_link, Arrangement.None), default);
        return Encoding.UTF8.GetString(file.ToArray());
    }
}
