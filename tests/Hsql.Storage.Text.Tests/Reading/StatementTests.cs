using Hsql.Ado;
using Hsql.Functions;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Text.Tests.Reading;

public sealed class StatementTests
{
    private const string Sales = "id,item\n1,pen\n2,ink\n";

    [Theory]
    [InlineData("SELECT COUNT(*) FROM $", "2")]
    [InlineData("SELECT item FROM $ WHERE id = 2", "ink")]
    [InlineData("SELECT n FROM (VALUES (2), (3)) v(n) WHERE n IN (SELECT id FROM $)", "2")]
    [InlineData("SELECT (SELECT item FROM $ WHERE id = n) FROM (VALUES (2), (1)) v(n)", "ink / pen")]
    [InlineData("SELECT c.item FROM $ a JOIN $ b ON a.id + 1 = b.id JOIN $ c ON c.id = b.id", "ink")]
    [InlineData("WITH s AS (SELECT * FROM $) SELECT MAX(a.id + b.id) FROM s a, s b", "4")]
    [InlineData("CREATE VIEW v AS SELECT * FROM $; SELECT item FROM v ORDER BY item", "ink / pen")]
    [InlineData("CREATE TABLE t AS (SELECT * FROM $); SELECT SUM(id) FROM t", "3")]
    [InlineData("CREATE TABLE t (a INT, b VARCHAR); INSERT INTO t SELECT * FROM $; SELECT * FROM t", "1|pen / 2|ink")]
    public void A_call_works_wherever_a_table_does(string sql, string rows)
    {
        using var folder = new CsvFolder();
        var call = $"READ_CSV('{folder.Write("sales.csv", Sales)}', 'header=' || 'true')";
        Assert.Equal(rows, folder.Query(sql.Replace("$", call, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("?")]
    [InlineData("@path")]
    public void A_prepared_command_reads_the_file_that_it_is_given_as_it_is_then(string marker)
    {
        using var folder = new CsvFolder();
        using var command = folder.Command($"SELECT * FROM READ_CSV({marker})");
        var path = command.CreateParameter();
        (path.ParameterName, path.Value) = (marker.TrimStart('?'), folder.Write("a.csv", Sales));
        command.Parameters.Add(path);
        command.Prepare();
        Assert.Equal("1|pen / 2|ink", CsvFolder.Rows(command));
        path.Value = folder.Write("b.csv", "day\n31.12.2024\n");
        Assert.Equal("2024-12-31", CsvFolder.Rows(command));
        folder.Write("b.csv", "a;b;c\n1;2;3,5\n");
        Assert.Equal("1|2|3.5", CsvFolder.Rows(command));
    }

    [Fact]
    public void Statements_of_one_shape_read_their_own_files()
    {
        using var folder = new CsvFolder();
        folder.Write("a", "n\n1\n");
        folder.Write("b", "m;n\nx;2,5\n");
        Assert.Equal(["1", "2.5"], "ab".Select(name => folder.Query(
            $"SELECT n FROM (VALUES 1) x JOIN (VALUES 1) y ON TRUE CROSS JOIN READ_CSV('{folder.Root}/' || '{name}')")));
    }

    [Theory]
    [InlineData("CREATE TABLE t AS (SELECT a.n FROM probe('x') a, probe('x') b)")]
    [InlineData("CREATE VIEW v (m) AS SELECT * FROM probe('x')")]
    [InlineData("SELECT * FROM probe('x') WHERE n = 1")]
    public void One_run_binds_a_call_once(string sql)
    {
        var binds = 0;
        using var folder = new CsvFolder(builder => builder.Services.AddSingleton(new TableFunction("PROBE", [SqlType.VarChar], (_, _) =>
        {
            binds++;
            return new([new("N", SqlType.Integer)], (_, _, _) => []);
        })));
        folder.Query(sql);
        Assert.Equal(1, binds);
    }

    [Fact]
    public void Only_the_columns_that_a_query_uses_are_converted()
    {
        using var folder = new CsvFolder();
        Assert.Equal("3", folder.Query($"SELECT SUM(id) FROM READ_CSV('{folder.Write("s.csv", Sales)}', 'types=item:INTEGER')"));
    }

    [Theory]
    [InlineData("SELECT * FROM (VALUES 'a.csv') v(f), READ_CSV(f)")]
    [InlineData("SELECT (SELECT COUNT(*) FROM READ_CSV(f)) FROM (VALUES 'a.csv') v(f)")]
    [InlineData("SELECT * FROM READ_CSV((SELECT 'a.csv' FROM (VALUES 1) v))")]
    public void A_name_from_a_table_is_refused(string sql)
    {
        using var folder = new CsvFolder();
        Assert.Equal(SqlError.MisplacedExpression, folder.Fails(sql).Error);
    }

    [Fact]
    public void A_file_that_changes_during_a_statement_fails_it()
    {
        using var folder = new CsvFolder();
        var path = folder.Write("long.csv", "n\n" + string.Concat(Enumerable.Repeat("1234567\n", 30_000)));
        using var command = folder.Command($"SELECT * FROM READ_CSV('{path}')");
        using var reader = command.ExecuteReader();
        Assert.True(reader.Read());
        File.AppendAllText(path, "x\n");
        var failure = Assert.Throws<HsqlException>(() => reader.Cast<object>().Count());
        Assert.Contains("changed while", failure.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN SCRIPT")]
    public void A_database_opens_without_the_files_of_its_views(string shutdown)
    {
        using var folder = new CsvFolder(onDisk: true);
        var path = folder.Write("sales.csv", Sales);
        folder.Query($"CREATE VIEW v AS SELECT * FROM READ_CSV('{path}'); CREATE VIEW w AS SELECT item FROM v");
        folder.Query("CREATE TABLE t AS (SELECT * FROM v)");
        File.Delete(path);
        folder.Reopen(shutdown);
        Assert.Equal("2", folder.Query("SELECT COUNT(*) FROM t"));
        Assert.Equal("2", folder.Query("SELECT COUNT(*) FROM INFORMATION_SCHEMA.SYSTEM_COLUMNS WHERE TABLE_NAME = 'T'"));
        Assert.Contains("does not exist", folder.Fails("SELECT * FROM w").Message, StringComparison.Ordinal);
        folder.Write("sales.csv", "item;n\ncap;1\n");
        Assert.Equal("cap", folder.Query("SELECT * FROM w"));
    }
}
