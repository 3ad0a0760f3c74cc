using Hsql.Engine.Catalogs;
using Hsql.Planner;
using Hsql.Planner.Plans;

namespace Hsql.Engine.SystemTables;

/// <summary>Views, and what they use. Nothing here names a table that the reader may not know of.</summary>
internal static class ViewTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_VIEWS", "The query of each view, and whether it can be run",
            "TABLE_CATALOG TABLE_SCHEMA TABLE_NAME VIEW_DEFINITION CHECK_OPTION IS_UPDATABLE VALID:BOOLEAN",
            visible => Analyse(visible).Select(object?[] (found) => [.. found.Name, found.Text, "NONE", "NO", found.Usage is not null])),
        new("VIEWS", "The query of each view",
            "TABLE_CATALOG TABLE_SCHEMA! TABLE_NAME! VIEW_DEFINITION CHECK_OPTION! IS_UPDATABLE! INSERTABLE_INTO!",
            visible => Analyse(visible).Select(object?[] (found) => [.. found.Name, found.Text, "NONE", "NO", "NO"])),
        new("SYSTEM_VIEW_TABLE_USAGE", "The tables and views that each view names",
            "VIEW_CATALOG VIEW_SCHEMA VIEW_NAME TABLE_CATALOG TABLE_SCHEMA TABLE_NAME",
            visible => Analyse(visible).SelectMany(found => found.Sources.Select(object?[] (source) =>
                [.. found.Name, null, source.Schema, source.Name]))),
        new("SYSTEM_VIEW_COLUMN_USAGE", "The columns of tables that each view reads, directly or through other views",
            "VIEW_CATALOG VIEW_SCHEMA VIEW_NAME TABLE_CATALOG TABLE_SCHEMA TABLE_NAME COLUMN_NAME",
            visible => Analyse(visible).SelectMany(found => (found.Usage?.Columns ?? [])
                .Where(used => visible.Shows(used.Schema, used.Table))
                .Select(object?[] (used) => [.. found.Name, null, used.Schema, used.Table, used.Column]))),
        new("SYSTEM_VIEW_ROUTINE_USAGE", "The functions that each view calls, for the view's owner",
            "TABLE_CATALOG TABLE_SCHEMA TABLE_NAME SPECIFIC_CATALOG SPECIFIC_SCHEMA SPECIFIC_NAME",
            visible => Analyse(visible).Where(found => visible.Rights.Owns(found.View.Schema)).SelectMany(found =>
                (found.Usage?.Functions ?? []).Select(object?[] (function) => [.. found.Name, null, Schema.Public, function]))),
    ];

    private static IEnumerable<Analysis> Analyse(VisibleCatalog visible) => visible.Views.Select(view =>
    {
        var scope = visible.ScopeOf(view);
        var plan = visible.TryPlan(view, scope, new PlannerOptions { UseIndexes = false });
        var named = scope.Resolved.Select(found => (found.Schema, found.Name.Name)).Distinct().ToList();
        var shown = named.FindAll(source => visible.Shows(source.Schema, source.Name));
        var mayReadText = visible.Rights.Owns(view.Schema) || (plan is not null && shown.Count == named.Count);
        return new Analysis(view, mayReadText ? view.Query.ToString() : null, shown, plan is null ? null : PlanUsage.Of(plan.Root));
    });

    private sealed record Analysis(View View, string? Text, List<(string Schema, string Name)> Sources, PlanUsage? Usage)
    {
        public object?[] Name => [null, View.Schema, View.Name];
    }
}
