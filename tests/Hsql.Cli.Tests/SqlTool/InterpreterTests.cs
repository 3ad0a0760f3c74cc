using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Output;
using Hsql.Cli.SqlTool;
using Hsql.Tests.Support;

namespace Hsql.Cli.Tests.SqlTool;

/// <summary>The interpreter on a direct source, and what it does beyond SqlTool.</summary>
public sealed class InterpreterTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("hsql-sqltool-").FullName;
    private readonly HsqlDataSource _database = HsqlDataSource.Create($"Data Source=mem:{Guid.NewGuid():N}");
    private readonly StringWriter _output = new() { NewLine = "\n" };
    private readonly HsqlConnection _connection;
    private readonly Interpreter _interpreter;

    public InterpreterTests()
    {
        _connection = _database.OpenConnection();
        _connection.Run("CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)");
        var properties = new SystemProperties(new Dictionary<string, string> { ["user.dir"] = _folder });
        _interpreter = new(_connection, new(_output, properties) { CreateWriter = text => ResultWriter.Create(OutputFormat.Csv, text) });
    }

    public void Dispose()
    {
        _interpreter.Dispose();
        _connection.Dispose();
        _database.Dispose();
        _output.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    [Theory]
    [InlineData("SELECT 2\n* 3 a;", "A\n6\n")]
    [InlineData("SELECT 'x;\r\n\\q\r\n* y\r\n:z' a", "A\n\"x;\r\n\\q\r\n* y\r\n:z\"\n")]
    [InlineData("/*\n\\q\n*/ -- it's\n\\p hi\r\nSELECT 1 a; SELECT 2 b", "hi\nA\n1\n\nB\n2\n")]
    [InlineData("SELECT 1 a\n\\p no semicolon\n", "A\n1\nno semicolon\n")]
    [InlineData("\\.\nSELECT 1 a\n.\n:;", "A\n1\n")]
    [InlineData("* x = old\n* x _\nSELECT id FROM t;\n\\p [*{:x}]", "[]\n")]
    [InlineData("\\d t", "name,datatype,no-nulls,value,comment\nID,INTEGER,*,\"\",\"\"\nS,VARCHAR,\"\",\"\",\"\"\n")]
    [InlineData("CREATE INDEX i ON t (s);\n\\di NOWHERE.", "TABLE_SCHEM,TABLE_NAME,NON_UNIQUE,INDEX_NAME,COLUMN_NAME,FILTER_CONDITION\n")]
    public async Task Commands_start_only_where_a_statement_could(string script, string output) => Assert.Equal(output, await Run(script));

    [Theory]
    [InlineData("\\d Sales.Orders tot", "Total,\"DECIMAL(8,2)\",\"\",AS (N * 2),Gross")]
    [InlineData("\\d \"Sales\".\"Orders\" n", "N,INTEGER,\"\",DEFAULT 1 ON UPDATE N + 1,\"\"")]
    [InlineData("\\dt \"Sales\".", "Sales,Orders")]
    [InlineData("\\dt sales.", "Sales,Orders")]
    [InlineData("\\dt ord", "Sales,Orders")]
    [InlineData("\\di Sales.Orders", "Sales,Orders,true,I,N,N > 0")]
    [InlineData("\\x \"Sales\".\"Orders\"\n\\m Sales.Orders.dsv\nSELECT SUM(\"Total\") FROM \"Sales\".\"Orders\"", "12")]
    public async Task Commands_find_and_describe_names_in_mixed_case(string script, string lastLine)
    {
        _connection.Run("""
            CREATE SCHEMA "Sales";
            CREATE TABLE "Sales"."Orders" (n INT DEFAULT 1 ON UPDATE (n + 1), "Total" DECIMAL(8,2) GENERATED ALWAYS AS (n * 2));
            CREATE INDEX i ON "Sales"."Orders" (n) WHERE n > 0;
            COMMENT ON COLUMN "Sales"."Orders"."Total" IS 'Gross';
            INSERT INTO "Sales"."Orders" (n) VALUES (3)
            """);

        Assert.EndsWith($"\n{lastLine}\n", await Run(script));
    }

    [Theory]
    [InlineData("CREATE SCHEMA s; CREATE TABLE s.\"Far\" (i INT);\n\\d far", "Table FAR not found. Did you mean S.\"Far\"?")]
    [InlineData("\\p a\r\n* x = 1\r\n\r\nCALL 1; SELECT nope FROM t;", "s.sql, line 4, column 16: error S0022")]
    [InlineData("* if (1)\r  CALL 1;\r  \\z\r* end if", "s.sql, line 3: \\z is not")]
    [InlineData("* if (1)\n* end while", "must end with * end if")]
    [InlineData("* load x self.txt\n\\p *{x}", "refers to itself")]
    [InlineData("\\i self.sql", "include itself")]
    [InlineData("\\o no/such/folder", "s.sql, line 1: ")]
    [InlineData("\\m self.txt", "error S0002")]
    public async Task Failure_names_its_place_and_cause(string script, string message)
    {
        Write("self.sql", "\\i self.sql");
        Write("self.txt", "*{x}");

        Assert.Contains(message, (await Assert.ThrowsAnyAsync<ToolException>(() => Run(script))).Message);
    }

    [Theory]
    [InlineData("SELECT 1", false)]
    [InlineData("SELECT 1; -- done", true)]
    [InlineData("SELECT 1; SELECT 2", false)]
    [InlineData("SELECT 1\n", true)]
    [InlineData("SELECT ';\n", false)]
    [InlineData("\\dt", true)]
    [InlineData("* if (1)\n\\p a", false)]
    [InlineData("* if (1)\n\\p a\n* end if", true)]
    [InlineData("\\.", true)]
    public void Entry_is_complete_after_a_whole_command_or_a_blank_line(string entry, bool isComplete) =>
        Assert.Equal(isComplete, _interpreter.IsComplete(entry));

    [Fact]
    public async Task Failed_entry_points_into_its_statement_and_can_be_mended()
    {
        var failure = await Assert.ThrowsAsync<StatementFailure>(() => Enter("CALL 1; SELECT\n  nope FROM t;"));
        await Enter(":s/.*nope/SELECT id/");
        await Enter(":a WHERE");

        Assert.Equal(("SELECT\n  nope FROM t;", 2, 3), (failure.Sql, failure.Error.Line, failure.Error.Column));
        Assert.Equal(("SELECT id FROM t WHERE", null), (_interpreter.TakeDraft(), _interpreter.TakeDraft()));
        Assert.False(_interpreter.HasQuit);
    }

    [Fact]
    public async Task Raw_mode_lasts_over_entries()
    {
        List<long> counts = [];
        _interpreter.RowsDone = counts.Add;
        await Enter("\\.");
        await Enter("INSERT INTO t VALUES (1, 'a'), (2, 'b');");
        Assert.True(_interpreter.IsInRawMode);

        await Enter("SELECT MAX(id) FROM t\n.;");

        Assert.False(_interpreter.IsInRawMode);
        Assert.Equal([2, 1], counts);
    }

    [Fact]
    public async Task Cancelling_an_endless_loop_leaves_the_interpreter_usable()
    {
        using var cancellation = new CancellationTokenSource();
        _interpreter.RowsDone = _ => cancellation.Cancel();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => _interpreter.RunEntry("* while (1)\nDELETE FROM t;\n* end while", cancellation.Token));
        await Enter("\\p alive");

        Assert.Equal("alive\n", _output.ToString());
    }

    [Fact]
    public async Task Html_output_and_reject_reports_escape_values()
    {
        Write("t.dsv", "id|s\n1|<b>\n<i>|x\n");

        var output = await Run("* *DSV_REJECT_REPORT = r.html\n\\m t.dsv\n\\H\n* x ~\nSELECT s \"<u>\" FROM t;\n\\p *{x}");

        var html = output + Read("r.html");
        Assert.DoesNotMatch("<[biu]>", html);
        Assert.All("biu", tag => Assert.Contains($"&lt;{tag}&gt;", html));
    }

    [Theory]
    [InlineData("targettable=t (id) VALUES (1); DROP TABLE t; --\nid\n1")]
    [InlineData("id) VALUES (1); DROP TABLE t; --\n1")]
    public async Task Names_in_a_dsv_file_are_never_sql(string file)
    {
        Write("t.dsv", file);

        await Assert.ThrowsAnyAsync<ToolException>(() => Run("\\m t.dsv"));

        Assert.Empty(_connection.Rows("SELECT * FROM t"));
    }

    [Fact]
    public async Task Awkward_names_and_the_guides_variables_round_trip()
    {
        _connection.Run("""CREATE TABLE "my ""table" ("select" INT, "a b" VARCHAR); INSERT INTO "my ""table" VALUES (1, NULL)""");

        await Run("""
            * *CSV_COL_DELIM = ,
            * *CSV_NULL_REP = ~
            * *CSV_FILEPATH = out.csv
            * *CSV_TABLENAME = my "table
            \x "my ""table"
            \m out.csv
            """);

        Assert.Equal("select,a b\n1,~\n", Read("out.csv").ReplaceLineEndings("\n"));
        Assert.Equal(["1 | NULL", "1 | NULL"], _connection.Rows("SELECT * FROM \"my \"\"table\""));
    }

    [Fact]
    public async Task Export_that_fails_leaves_no_part_of_itself()
    {
        _connection.Run("INSERT INTO t VALUES (1, 'a'), (2, '|b')");

        var failure = await Assert.ThrowsAnyAsync<ToolException>(() => Run("\\x t"));

        Assert.Contains("S in row 2 has the text of *DSV_COL_DELIM", failure.Message);
        Assert.Equal("", Read("t.dsv"));
    }

    [Fact]
    public async Task Reject_file_can_be_imported_onto_itself_with_progress()
    {
        Write("t.dsv", "id|s\r\n1|a\r\nx|b\r\n");
        (long, long?) last = default;
        _interpreter.Progress = (_, done, all) => last = (done, all);

        await Run("* *DSV_REJECT_FILE = t.dsv\n\\m t.dsv");

        Assert.Equal(("id|s\r\nx|b\r\n", "1 | a"), (Read("t.dsv"), _connection.Row("SELECT * FROM t")));
        Assert.Equal((16, 16), last);
        Assert.False(_connection.HasUncommittedChanges);
    }

    private async Task<string> Run(string script)
    {
        await _interpreter.RunScript(Script.FromText("s.sql", script), default);
        return _output.ToString();
    }

    private Task Enter(string entry) => _interpreter.RunEntry(entry, default);

    private void Write(string file, string text) => File.WriteAllText(Path.Combine(_folder, file), text);

    private string Read(string file) => File.ReadAllText(Path.Combine(_folder, file));
}
