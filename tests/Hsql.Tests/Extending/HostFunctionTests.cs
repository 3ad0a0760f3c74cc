using Hsql.Tests.Support;

namespace Hsql.Tests.Extending;

public sealed class HostFunctionTests : HostTest
{
    [Fact]
    public void Types_follow_from_the_delegate()
    {
        var db = Open(host => host
            .AddFunction("answer", () => 42UL)
            .AddFunction("next_day", (DateOnly day) => day.AddDays(1))
            .AddFunction("weekday", (DateTime moment) => moment.DayOfWeek)
            .AddFunction("all8", (int a, long b, double c, decimal d, string e, bool f, byte[] g, TimeSpan? h) =>
                $"{a + b}{e}{f}{g.Length}{h}"));

        using var command = db.Command(
            "SELECT answer(), next_day('2020-02-28'), weekday(DATE '2020-02-28'), all8(1, 2, 3, 4, 5, TRUE, X'00', NULL)");
        using var reader = command.ExecuteReader();
        Assert.Equal(["DECIMAL", "DATE", "INTEGER", "VARCHAR"], Enumerable.Range(0, 4).Select(reader.GetDataTypeName));
        Assert.Equal(["42 | 2020-02-29 | 5 | 35True1"], reader.RemainingRows());
    }

    [Fact]
    public void Null_reaches_only_nullable_parameters()
    {
        var db = Open(host => host
            .AddFunction("f", (int a, string? b) => $"{a}{b ?? "?"}")
            .AddFunction("g", (string a, int? b) => a.Length + b)
            .AddFunction<string?, bool>("h", text => text is null)
            .AddFunction<string?, bool>("is_blank", string.IsNullOrWhiteSpace));

        Assert.Equal("NULL | 1? | NULL | NULL | 3", db.Row("SELECT f(NULL, 'x'), f(1, NULL), g(NULL, 1), g('a', NULL), g('ab', 1)"));
        Assert.Equal("true | true", db.Row("SELECT h(NULL), is_blank(NULL)"));
    }

    [Fact]
    public void Nearest_overload_is_chosen()
    {
        var db = Open(host => host
            .AddFunction("kind", (int _) => "replaced")
            .AddFunction("kind", (double _) => "double")
            .AddFunction("KIND", (int _) => "int")
            .AddFunction("kind", (string _) => "text")
            .AddFunction("kind", (int _, int _) => "pair")
            .AddFunction("reverse", (string _) => "own"));

        Assert.Equal(
            "int | int | double | text | pair | own",
            db.Row("SELECT kind(1), kind(CAST(1 AS TINYINT)), kind(1.5), kind('1'), kind(1, 2), reverse('a')"));
        Assert.Contains("does not take", db.Fails("37000", "CALL kind()").Message);
    }

    [Fact]
    public void Only_a_deterministic_function_is_computed_once()
    {
        var (each, once) = (0, 0);
        var db = Open(host => host.AddFunction("each_row", () => ++each).AddFunction("once", () => ++once, isDeterministic: true));

        Assert.Equal(["1 | 1", "2 | 1", "3 | 1"], db.Rows("SELECT each_row(), once() FROM (VALUES (1), (2), (3))"));
    }

    [Fact]
    public void Exception_fails_the_statement_and_changes_nothing()
    {
        var db = Open(host => host.AddFunction("inverse", (int n) => 10 / n));
        db.Run("CREATE TABLE t (n INT)");

        var failure = db.Fails("S1000", "INSERT INTO t VALUES (inverse(1)), (inverse(0))");

        Assert.Equal(SqlError.FunctionFailed, failure.Error);
        Assert.IsType<DivideByZeroException>(failure.InnerException);
        Assert.Empty(db.Rows("SELECT * FROM t"));
    }

    [Fact]
    public void Aggregate_has_a_state_for_each_group()
    {
        var db = Open(host => host
            .AddAggregate("product", () => 1L, (long product, int n) => product * n, product => product)
            .AddAggregate("middle", () => new List<int>(), (List<int> all, int n) => [.. all, n], all => all[all.Count / 2]));
        db.Run("CREATE TABLE t (g INT, n INT); INSERT INTO t VALUES (1, 2), (1, 3), (1, 3), (1, NULL), (2, 5)");

        Assert.Equal(
            ["18 | 6 | 3", "5 | 5 | 5"], db.Rows("SELECT product(n), product(DISTINCT n), middle(n) FROM t GROUP BY g ORDER BY g"));
        Assert.Equal("1", db.Row("SELECT product(n) FROM t WHERE g = 0"));
        Assert.IsType<ArgumentOutOfRangeException>(db.Fails("S1000", "SELECT middle(n) FROM t WHERE g = 0").InnerException);
    }

    [Fact]
    public void Table_function_is_read_lazily_and_disposed()
    {
        var open = 0;
        var db = Open(host => host
            .AddTableFunction("count_from", (int first) => CountFrom(first), columns => columns.Add("n", n => n))
            .AddTableFunction("words", (string text) => text.Split(' '), columns => columns.Add("word", w => w).Add("initial", w => w[0])));

        Assert.Equal(["5", "6"], db.Rows("SELECT n FROM count_from(5) LIMIT 2"));
        Assert.Equal(0, open);
        Assert.Equal(["to | t", "be | b"], db.Rows("SELECT word, initial FROM words(?)", "to be"));
        Assert.Empty(db.Rows("SELECT * FROM words(NULL)"));
        Assert.IsType<IndexOutOfRangeException>(db.Fails("S1000", "SELECT * FROM words('')").InnerException);

        IEnumerable<long> CountFrom(long next)
        {
            open++;
            try
            {
                while (true)
                {
                    yield return next++;
                }
            }
            finally
            {
                open--;
            }
        }
    }

    [Fact]
    public void Other_users_need_a_grant_except_through_the_owners_definitions()
    {
        var db = Open(host => host.AddFunction("com.acme.Util.slug", (string text) => text.Replace(' ', '-')));
        db.Run("""
            CREATE ALIAS slug FOR "com.acme.Util.slug"; CREATE ALIAS root FOR "java.lang.Math.sqrt"; CREATE USER ann PASSWORD "";
            CREATE TABLE t (s VARCHAR DEFAULT slug('x y')); GRANT ALL ON t TO ann
            """);
        var ann = Connect();
        ann.Run("CONNECT USER ann PASSWORD \"\"");

        Assert.Equal(SqlError.AccessDenied, ann.Fails("S1000", "CALL slug('a b')").Error);
        Assert.Equal("x-y | 3.0", ann.Row("INSERT INTO t DEFAULT VALUES RETURNING s, root(9)"));
        db.Run("GRANT ALL ON CLASS \"com.acme.Util\" TO ann");
        Assert.Equal("a-b | c-d", ann.Row("SELECT slug('a b'), \"com.acme.Util.slug\"('c d')"));
    }

    [Theory]
    [InlineData("SHUTDOWN")]
    [InlineData("SHUTDOWN IMMEDIATELY")]
    [InlineData("SHUTDOWN SCRIPT")]
    public void Definitions_load_without_their_function_and_report_it_when_used(string shutdown)
    {
        Open(host => host.AddFunction("com.acme.twice", (int n) => n * 2)).Run($"""
            CREATE ALIAS twice FOR "com.acme.twice"; CREATE TABLE t (n INT DEFAULT twice(1) CHECK (twice(n) < 10));
            CREATE VIEW v AS SELECT twice(n) m FROM t; INSERT INTO t VALUES (1); {shutdown}
            """);
        var db = Open(_ => { });

        Assert.Equal("1", db.Row("SELECT n FROM t"));
        Assert.All(
            ["CALL twice(1)", "SELECT * FROM v", "INSERT INTO t VALUES (2)"],
            sql => Assert.Contains("com.acme.twice", db.Fails("S3000", sql).Message));
    }

    [Fact]
    public void Type_that_SQL_lacks_is_refused_at_registration() =>
        Assert.Contains("System.Uri", Assert.Throws<ArgumentException>(() => Open(host => host.AddFunction("f", (Uri uri) => 1))).Message);
}
