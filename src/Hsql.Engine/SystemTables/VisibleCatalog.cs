using System.Collections.Immutable;
using Hsql.Ado;
using Hsql.Engine.Access;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Planner;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.SystemTables;

/// <summary>A table, a view or a system table. The last has no <paramref name="Definition"/>.</summary>
internal sealed record Relation(string Schema, string Name, SchemaObject? Definition, Func<ImmutableArray<Column>> GetColumns)
{
    public string? Remarks { get; init; }

    /// <summary>Whether the application provides it. Then it has no definition either.</summary>
    public bool IsHostTable { get; init; }

    public string? Store => IsHostTable ? HostTable.Store : (Definition as Table)?.Store;
}

/// <summary>The catalog of a statement's snapshot, cut down to what the session's user may know of. Lists are in order of name.</summary>
internal sealed class VisibleCatalog(StatementContext context)
{
    public Catalog Catalog { get; } = context.Catalog;

    public Session Session { get; } = context.Session;

    public Rights Rights { get; } = new(context.Catalog, context.User);

    public IEnumerable<Schema> Schemas =>
        Catalog.Schemas.Values.Append(new(Schema.Information, Grantee.Dba)).OrderBy(schema => schema.Name, StringComparer.Ordinal);

    public IEnumerable<Table> Tables => Sorted<Table>().Where(Shows);

    public IEnumerable<View> Views => Sorted<View>().Where(Shows);

    /// <summary>All of them, since using one takes no right.</summary>
    public IEnumerable<Sequence> Sequences => Sorted<Sequence>();

    public IEnumerable<Relation> Relations => InformationSchema.Tables
        .Select(table => new Relation(Schema.Information, table.Name, null, () => table.Columns) { Remarks = table.Remarks })
        .Concat(Tables.Select(table => new Relation(table.Schema, table.Name, table, () => table.Columns) { Remarks = table.Comment }))
        .Concat(HostTables.Select(table => new Relation(table.Schema, table.Name, null, () => table.Columns) { IsHostTable = true }))
        .Concat(Views.Select(view => new Relation(view.Schema, view.Name, view, () => ColumnsOf(view))))
        .OrderBy(relation => relation.Schema, StringComparer.Ordinal)
        .ThenBy(relation => relation.Name, StringComparer.Ordinal);

    /// <summary>Everyone for an administrator; for others, themselves, their roles and PUBLIC.</summary>
    public IEnumerable<Grantee> Grantees =>
        Catalog.Grantees.Values.Where(grantee => Rights.IsAdmin || Rights.Identities.Contains(grantee.Name));

    private IEnumerable<HostTable> HostTables => Session.Database.HostTables.VisibleTo(Rights, Catalog);

    public bool Shows(SchemaObject found) => Rights.On(found) != TableActions.None;

    public bool Shows(string schema, string relation) => Catalog.FindRelation(schema, relation) is { } found
        ? Shows(found)
        : schema == Schema.Information || HostTables.Any(table => table.Schema == schema && table.Name == relation);

    public CatalogScope ScopeOf(SchemaObject definer) => CatalogScope.Of(definer, Session, Catalog);

    /// <summary>Null where a function that it calls is not registered, or its owner has lost a right that it needs.</summary>
    public QueryPlan? TryPlan(View view, CatalogScope scope, PlannerOptions? options = null)
    {
        context.ThrowIfInterrupted();
        return OrNull(() => (QueryPlan)QueryPlanner.Plan(new QueryStatement(view.Query), scope, [], options));
    }

    /// <summary>One object that cannot be bound must not hide all the others.</summary>
    public static T? OrNull<T>(Func<T?> bind)
        where T : class
    {
        try
        {
            return bind();
        }
        catch (HsqlException)
        {
            return null;
        }
    }

    private ImmutableArray<Column> ColumnsOf(View view) => TryPlan(view, ScopeOf(view)) is { } plan
        ? [.. plan.Columns.Select((column, i) => new Column(i < view.Columns.Count ? view.Columns[i] : column.Name, column.Type))]
        : [];

    private IEnumerable<T> Sorted<T>()
        where T : SchemaObject =>
        Catalog.Objects.OfType<T>()
            .OrderBy(found => found.Schema, StringComparer.Ordinal)
            .ThenBy(found => found.Name, StringComparer.Ordinal);
}
