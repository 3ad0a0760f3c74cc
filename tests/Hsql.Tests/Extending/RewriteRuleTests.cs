using Hsql.Planner;
using Hsql.Planner.Expressions;
using Hsql.Planner.Plans;
using Hsql.Tests.Support;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Tests.Extending;

public sealed class RewriteRuleTests : HostTest
{
    private const string Schema = """
        CREATE TABLE t (id INT PRIMARY KEY, tenant INT, gone BOOLEAN);
        INSERT INTO t VALUES (1, 1, FALSE), (2, 1, TRUE), (3, 2, FALSE);
        CREATE TABLE n (i INT); INSERT INTO n VALUES (1), (2), (3);
        CREATE VIEW v AS SELECT id FROM t
        """;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_filter_reaches_every_read_of_its_table(bool useRules)
    {
        var db = Open(host => host.AddRewriteRule(Filter("NOT gone")).Services.AddSingleton(new PlannerOptions { UseRules = useRules }));
        db.Run(Schema);

        Assert.All(
            [
                "SELECT id FROM t",
                "SELECT id FROM v",
                "SELECT i FROM n WHERE i IN (SELECT id FROM t)",
                "SELECT i FROM n WHERE EXISTS (SELECT 1 FROM n m WHERE EXISTS (SELECT 1 FROM v WHERE id = m.i AND id = n.i))",
                "SELECT i FROM n LEFT JOIN t ON id = i WHERE id IS NOT NULL",
                "SELECT id FROM n, LATERAL (SELECT id FROM t WHERE id = i) x",
                "WITH c AS (SELECT id FROM t) SELECT id FROM c",
                "WITH c AS (SELECT id FROM t) SELECT a.id FROM c a JOIN c b ON a.id = b.id",
                "WITH RECURSIVE c (id) AS (SELECT MIN(id) FROM t UNION SELECT t.id FROM c, t WHERE t.id > c.id) SELECT id FROM c",
                "SELECT MAX(id) OVER (PARTITION BY id) FROM t GROUP BY id",
            ],
            sql => Assert.Equal(["1", "3"], db.Rows(sql).Order()));
        Assert.Empty(db.Rows("SELECT id FROM t WHERE id = 2"));
        Assert.Equal("2", db.Row("INSERT INTO n VALUES ((SELECT COUNT(*) FROM t)) RETURNING i"));
        Assert.Equal(2, db.Run("UPDATE t SET tenant = 9"));
        Assert.Equal(2, db.Run("MERGE INTO t USING (SELECT DISTINCT i FROM n) s ON id = i WHEN MATCHED THEN UPDATE SET tenant = 8"));
        Assert.Equal(2, db.Run("DELETE FROM t"));
        db.Run("ALTER TABLE t ADD COLUMN extra INT; ALTER TABLE t SET TYPE CACHED; TRUNCATE TABLE t");
        Assert.Equal("2 | 1", Open(_ => { }).Row("SELECT id, tenant FROM t"));
    }

    [Fact]
    public void A_kept_plan_follows_literals_and_the_function_that_a_rule_calls()
    {
        var (tenant, plans, filter) = (1, 0, Filter("tenant = current_tenant()"));
        var db = Open(host => host.AddFunction("current_tenant", () => tenant).AddRewriteRule(new Rule((plan, context) =>
        {
            plans++;
            return filter.Rewrite(plan, context);
        })));
        db.Run($"{Schema}; CREATE USER ann PASSWORD ''; GRANT SELECT ON t TO ann; CONNECT USER ann PASSWORD ''");

        Assert.Equal("2", db.Row("SELECT id FROM t WHERE id > 1"));
        tenant = 2;
        Assert.Equal("3", db.Row("SELECT id FROM t WHERE id > 0"));
        Assert.Equal(1, plans);
    }

    [Fact]
    public void A_rule_refuses_a_statement_with_its_own_error()
    {
        var db = Open(host => host.AddRewriteRule(new Rule((plan, context) =>
            context.Statement is DeletePlan delete && !delete.Source!.Walk().Any(node => node is FilterNode)
                ? throw SqlError.AccessDenied.With("DELETE needs WHERE.")
                : plan)));
        db.Run(Schema);

        Assert.Equal("DELETE needs WHERE.", db.Fails("S1000", "DELETE FROM t").Message);
        Assert.Equal(1, db.Run("DELETE FROM t WHERE id = 1"));
    }

    [Theory]
    [InlineData("null", "it is null")]
    [InlineData("width", "its columns are (INTEGER, INTEGER, BOOLEAN), and were (INTEGER)")]
    [InlineData("stranger", "reads column STRANGER")]
    [InlineData("condition", "condition is INTEGER")]
    [InlineData("name", "'missing' does not fit table T")]
    [InlineData("throw", "InvalidOperationException: oops")]
    public void A_faulty_rule_is_named(string fault, string message)
    {
        Open(_ => { }).Run(Schema);
        var db = Open(host => host.AddRewriteRule(new Rule((plan, context) => fault switch
        {
            "null" => null!,
            "width" => plan.Walk().OfType<LogicalScan>().Single(),
            "stranger" => plan.Where(new BoundColumn(new PlanColumn("STRANGER", SqlType.Boolean))),
            "condition" => Filter("id").Rewrite(plan, context),
            "name" => Filter("missing").Rewrite(plan, context),
            _ => throw new InvalidOperationException("oops"),
        })));

        var failure = db.Fails("S1000", "SELECT id FROM t WHERE id > 0");
        Assert.StartsWith("Rewrite rule Rule ", failure.Message, StringComparison.Ordinal);
        Assert.Contains(message, failure.Message, StringComparison.Ordinal);
    }

    private static Rule Filter(string condition) => new((plan, context) =>
        plan.Rewrite(node => node is LogicalScan { Table.Name: "T" } scan ? scan.Where(context.Bind(scan, condition)) : node));

    private sealed class Rule(Func<PlanNode, RewriteContext, PlanNode> rewrite) : IRewriteRule
    {
        public PlanNode Rewrite(PlanNode plan, RewriteContext context) => rewrite(plan, context);
    }
}
