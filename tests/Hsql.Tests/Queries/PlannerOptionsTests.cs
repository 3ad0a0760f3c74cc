using Hsql.Functions;
using Hsql.Planner;
using Hsql.Planner.Catalog;
using Hsql.Sql;

namespace Hsql.Tests.Queries;

/// <summary>The planner alone, over a catalog with the one table T(ID PRIMARY KEY, N).</summary>
public sealed class PlannerOptionsTests
{
    [Fact]
    public void By_default_rules_and_indexes_apply() =>
        Assert.Equal(["Project T.N", "  Seek T [N] using primary key: ID = 2"], Explain(PlannerOptions.Default));

    [Fact]
    public void Without_indexes_the_table_is_scanned() =>
        Assert.Equal(["Project T.N", "  Filter T.ID = 2", "    Scan T [ID, N]"], Explain(new() { UseIndexes = false }));

    [Fact]
    public void Without_rules_the_query_stays_as_written() => Assert.Equal(
        ["Project T.N", "  Filter NOT (T.ID <> (1 + 1))", "    Scan T [ID, N]"], Explain(new() { UseRules = false }));

    private static IReadOnlyList<string> Explain(PlannerOptions options) =>
        QueryPlanner.Explain(
            QueryPlanner.Plan(SqlParser.ParseStatement("SELECT n FROM t WHERE NOT id <> 1 + 1"), new OneTable(), [], options));

    private sealed record Column(string Name, SqlType Type, bool IsNullable, bool IsIdentity = false, string? Default = null)
        : IPlannerColumn;

    private sealed record Key(string Name, IReadOnlyList<int> Columns, bool IsUnique = true, bool IsPrimaryKey = true) : IPlannerIndex;

    private sealed class OneTable : IPlannerCatalog, IPlannerTable
    {
        public string CurrentSchema => Schema;

        public IEnumerable<string> FunctionNames => [];

        public string Schema => "PUBLIC";

        public string Name => "T";

        public IReadOnlyList<IPlannerColumn> Columns { get; } =
            [new Column("ID", SqlType.Integer, false), new Column("N", SqlType.Integer, true)];

        public IReadOnlyList<IPlannerIndex> Indexes { get; } = [new Key("PK", [0])];

        public long EstimatedRows => 1000;

        public IEnumerable<string> GetTableNames(string schema) => [Name];

        public IPlannerTable? FindTable(string schema, string name) => name == Name ? this : null;

        public ScalarFunction? FindFunction(string name) => null;
    }
}
