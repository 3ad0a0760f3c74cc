using Hsql.Engine.Catalogs;
using Hsql.Planner;
using Hsql.Planner.Plans;
using static Hsql.Engine.SystemTables.ConstraintTables;

namespace Hsql.Engine.SystemTables;

/// <summary>CHECK constraints, and what they use.</summary>
internal static class CheckTables
{
    public static SystemTable[] All =>
    [
        Conditions("SYSTEM_CHECK_CONSTRAINTS"),
        Conditions("CHECK_CONSTRAINTS"),
        new("SYSTEM_CHECK_TABLE_USAGE", "The table that each check reads",
            $"{ConstraintName} {TableName}",
            visible => PerCheck(visible, (table, check) => [[null, table.Schema, check.Name, null, table.Schema, table.Name]])),
        new("SYSTEM_CHECK_COLUMN_USAGE", "The columns that each check reads",
            $"{ConstraintName} {TableName} COLUMN_NAME!",
            visible => PerCheck(visible, (table, check) => ColumnsOf(check, table, visible).Select(object?[] (column) =>
                [null, table.Schema, check.Name, null, table.Schema, table.Name, column]))),
        new("SYSTEM_CHECK_ROUTINE_USAGE", "The functions that each check calls",
            $"{ConstraintName} SPECIFIC_CATALOG SPECIFIC_SCHEMA SPECIFIC_NAME!",
            visible => PerCheck(visible, (table, check) => FunctionsOf(check, table, visible).Select(object?[] (function) =>
                [null, table.Schema, check.Name, null, Schema.Public, function]))),
    ];

    public static IEnumerable<object?[]> PerCheck(VisibleCatalog visible, Func<Table, CheckConstraint, IEnumerable<object?[]>> rows) =>
        visible.Tables.SelectMany(table => table.Checks.SelectMany(check => rows(table, check)));

    public static IEnumerable<string> ColumnsOf(CheckConstraint check, Table table, VisibleCatalog visible) =>
        table.NamesOf(TryBind(check, table, visible)?.UsedColumns ?? []);

    private static IEnumerable<string> FunctionsOf(CheckConstraint check, Table table, VisibleCatalog visible) =>
        TryBind(check, table, visible) is { } bound ? PlanUsage.Of(bound.Value).Functions : [];

    private static BoundRowExpression? TryBind(CheckConstraint check, Table table, VisibleCatalog visible) =>
        VisibleCatalog.OrNull(() => QueryPlanner.BindRowExpression(check.Condition, visible.ScopeOf(table), table, isCondition: true));

    private static SystemTable Conditions(string name) => new(name, "The condition of each check",
        $"{ConstraintName} CHECK_CLAUSE!",
        visible => PerCheck(visible, (table, check) => [[null, table.Schema, check.Name, check.Condition.ToString()]]));
}
