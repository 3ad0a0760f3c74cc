using System.Collections.Immutable;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Planner;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>CREATE VIEW, and keeping views whole when their tables change.</summary>
internal static class ViewDefinitions
{
    public static void Create(CatalogEditor editor, CreateViewStatement create)
    {
        if (editor.Claim<View>(create.Name, create.IfNotExists) is not { } schema)
        {
            return;
        }

        var view = new View(editor.NewId(), schema, create.Name.Name, create.Columns, create.Query);
        editor.Bind(scope =>
        {
            var columns = Plan(create.Query, scope).Columns;
            view = view with { Query = StoredSql.Qualify(create.Query, scope) };
            view = view with
            {
                Columns = create.Columns.Count == 0
                && columns.Any(c => c.Name.Length == 0) ? Number(columns) : create.Columns
            };
            NameColumns(view, columns, create);
            if (view.Columns.Count > 0 || view.Query.Body is not SelectBody)
            {
                view = view with { Query = WithoutStars(view.Query, scope) };
            }
        });
        editor.Logged = create with { Columns = view.Columns, Query = view.Query };
        editor.Save(view);
    }

    /// <summary>Fails if a change of a table has broken a view, or taken a column from it. A view of <c>*</c> gains new columns.</summary>
    public static void CheckAfterChange(CatalogEditor editor, Catalog before, Table table, SyntaxNode at)
    {
        foreach (var view in editor.IsReplay ? [] : ObjectDefinitions.AllViewsOn(editor.Catalog, table))
        {
            if (TryGetColumns(editor, before, view, out _) is not { } had)
            {
                continue;
            }

            var has = TryGetColumns(editor, editor.Catalog, view, out var failure);
            if (has is null || had.Except(has).Any())
            {
                var reason = failure?.Message ?? $"It would lose column {had.Except(has!).First()}.";
                throw at.Position.Error(
                    SqlError.ColumnIsReferenced, $"View {view.Name} depends on table {table.Name} as it is: {reason}", failure);
            }
        }
    }

    // Under a list of names or in a set operation, a star must keep its width when its table gains a column.
    private static T WithoutStars<T>(T body, CatalogScope scope)
        where T : QueryBody => (T)(QueryBody)(body switch
        {
            Query { With.Count: 0 } query => query with { Body = WithoutStars(query.Body, scope) },
            SetOperationBody set => set with { Operands = [.. set.Operands.Select(operand => WithoutStars(operand, scope))] },
            SelectBody select => select with { Items = [.. select.Items.SelectMany(item => Expand(item, select, scope))] },
            _ => body,
        });

    private static IEnumerable<SelectItem> Expand(SelectItem item, SelectBody select, CatalogScope scope)
    {
        if (item.Expression is not StarExpression star)
        {
            return [item];
        }

        var names = Plan(new Query(new SelectBody([item]) { From = select.From }), scope).Columns.Select(column => column.Name).ToList();
        return names.Contains("") || names.Distinct().Count() < names.Count
            ? [item]
            : names.Select(name => new SelectItem(new ColumnExpression(star.Table, name)));
    }

    private static QueryPlan Plan(Query query, CatalogScope scope) => (QueryPlan)QueryPlanner.Plan(new QueryStatement(query), scope, []);

    private static SyntaxList<string> Number(IEnumerable<OutputColumn> columns) =>
        [.. columns.Select((column, i) => column.Name.Length > 0 ? column.Name : $"C{i + 1}")];

    private static List<string> NameColumns(View view, ImmutableArray<OutputColumn> columns, SyntaxNode at)
    {
        List<string> names = [.. view.Columns.Count > 0 ? view.Columns : columns.Select(column => column.Name)];
        if (names.Count != columns.Length)
        {
            throw at.Error(
                SqlError.ColumnCountMismatch, $"View {view.Name} names {names.Count} column(s), but its query has {columns.Length}.");
        }

        HashSet<string> seen = [];
        return names.Find(name => !seen.Add(name)) is { } repeated
            ? throw at.Error(SqlError.ColumnExists, $"View {view.Name} would have two columns named {repeated}.")
            : names;
    }

    private static List<string>? TryGetColumns(CatalogEditor editor, Catalog catalog, View view, out HsqlException? failure)
    {
        try
        {
            failure = null;
            return NameColumns(view, Plan(view.Query, CatalogScope.Of(view, editor.Session, catalog)).Columns, view.QualifiedName);
        }
        catch (HsqlException cause)
        {
            failure = cause;
            return null;
        }
    }
}
