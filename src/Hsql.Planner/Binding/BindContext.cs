using Hsql.Ado;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>The names that a part of a statement is bound against, and what all of its parts share.</summary>
internal sealed class BindContext(IPlannerCatalog catalog, IReadOnlyList<SqlType> parameterTypes)
{
    // Each use of a view is a copy of it, so a chain of views can double their number at every level.
    private const int MostViewUses = 5_000;

    public IPlannerCatalog Catalog => catalog;

    /// <summary>The tables that the statement reads.</summary>
    public IEnumerable<IPlannerTable> Tables => Shared.Tables.Distinct();

    private Totals Shared { get; init; } = new();

    public static HsqlException NotSupported(SyntaxNode node, string feature) =>
        node.Error(SqlError.NotSupported, $"Hsql does not support {feature}.");

    public IPlannerTable Read(IPlannerTable table)
    {
        Shared.Tables.Add(table);
        return table;
    }

    /// <summary>The context of a view's definition, which sees nothing of the query that uses it.</summary>
    public BindContext Enter(PlannerView view, SyntaxNode place) => ++Shared.ViewUses <= MostViewUses
        ? new(view.Scope, []) { Shared = Shared }
        : throw place.Error(SqlError.LimitExceeded, $"The statement uses views more than {MostViewUses} times, counting views in views.");

    public BoundParameter BindParameter(ParameterExpression parameter) => parameter.Index < parameterTypes.Count
        ? new(parameter.Index, parameterTypes[parameter.Index])
        : throw parameter.Error(SqlError.ParameterNotSet, $"Parameter {parameter} has no value here.");

    private sealed class Totals
    {
        public List<IPlannerTable> Tables { get; } = [];

        public int ViewUses { get; set; }
    }
}
